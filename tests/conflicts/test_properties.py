"""Random terms, against the student-by-student oracle."""

import pytest

from tests import oracle
from tests.random_terms import random_term, write_tables
from ttcheck import explain, load
from ttcheck.write.mended.copy import write_mended
from ttsolve.budget import Budget
from ttsolve.conflicts import exact, schedules
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only, without


@pytest.mark.parametrize("seed", range(150))
def test_the_exact_decision_is_the_oracles(seed):
    term = random_term(seed)
    decision = exact.decide(term, Budget.of(60), core=True)
    assert decision.status == ("feasible" if oracle.feasible(term) else "infeasible")
    if decision.status == "infeasible":
        assert not oracle.feasible(only(term, decision.core))


@pytest.mark.parametrize("seed", range(20))
def test_dropping_a_fact_only_loosens(seed):
    term = random_term(seed)
    facts = facts_of(term)
    assert set(facts_of(only(term, facts))) == set(facts)
    if oracle.feasible(term):
        assert all(oracle.feasible(without(term, [fact])) for fact in facts[seed % 4 :: 4])


@pytest.mark.parametrize(
    ("seed", "engine", "solver_only"),
    [(seed, "cpsat", True) for seed in range(200, 230)]
    + [(seed, "gurobi", True) for seed in range(230, 245)]
    + [(seed, "cpsat", False) for seed in range(245, 265)],
)
def test_conflicts_are_minimal_and_fixes_do_what_they_say(seed, engine, solver_only, tmp_path):
    write_tables(random_term(seed), tmp_path / "term")
    data = load(tmp_path / "term")
    outcome = explain(data, engine=engine, solver_only=solver_only)
    assert outcome.verdict == ("feasible" if oracle.feasible(data.term) else "infeasible")
    conflicts = [finding for finding in outcome.findings if finding.severity == "error"]
    assert bool(conflicts) == (outcome.verdict == "infeasible")
    for number, conflict in enumerate(conflicts):
        part = only(data.term, conflict.facts)
        assert not oracle.feasible(part)
        assert conflict.minimal or not solver_only
        if conflict.minimal:
            assert all(oracle.feasible(without(part, [fact])) for fact in conflict.facts)
        assert conflict.fixes
        for count, fix in enumerate(conflict.fixes):
            write_mended(data, fix.changes, tmp_path / f"{number}-{count}")
            mended = load(tmp_path / f"{number}-{count}").term
            new = set(facts_of(mended)) - set(facts_of(data.term))
            claimed = mended if fix.clears == "term" else only(mended, new.union(conflict.facts))
            assert oracle.feasible(claimed), fix


@pytest.mark.parametrize("widest", [1, 300])
def test_the_flow_of_schedules_refutes_no_feasible_term(widest, monkeypatch):
    monkeypatch.setattr(schedules, "_WIDEST", widest)
    refuted = 0
    for seed in range(400, 550):
        term = random_term(seed)
        status, seating = schedules.seat_by_schedules(term, Budget.of(60), 10_000)
        if status == "infeasible":
            refuted += 1
            used = [fact for fact in facts_of(term) if isinstance(fact, schedules.FACTS_USED)]
            assert not oracle.feasible(only(term, used))
        else:
            assert sum(part.size for part in seating) == sum(group.size for group in term.groups)
    assert refuted
