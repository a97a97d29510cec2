"""One suite for both engines: each must find the least cost, and prove it."""

from dataclasses import replace

import pytest

from tests import oracle
from tests.random_terms import random_term, write_tables
from tests.terms import at, section, write_term
from ttcheck.commands.solve import solve
from ttcheck.read import load
from ttsolve.model.term import Group, Policy, Term
from ttsolve.model.week import Week

pytestmark = pytest.mark.parametrize("engine", ["cpsat", "gurobi"])


def solved(term, folder, engine):
    return solve(load(write_tables(term, folder)), engine=engine)


def assert_optimal(outcome, engine, **costs):
    assert {name: cost for name, cost in outcome.costs.items() if cost} == costs
    assert (outcome.details["status"], outcome.details["bound"]) == ("optimal", outcome.cost)
    assert outcome.engine == engine


@pytest.mark.parametrize("soft", [False, True])
def test_the_verdict_and_the_least_cost_are_the_oracles(engine, soft, tmp_path):
    costs = set()
    for seed in range(25):
        term = random_term(seed + 100 * soft)
        if soft:
            policy = replace(term.policy, soft_capacity=True, soft_unavailable=True)
            term = replace(term, policy=policy)
        least = oracle.least_cost(term)
        if least is None and seed % 4:
            continue  # explaining has tests of its own, and is the slower half
        outcome = solved(term, tmp_path / str(seed), engine)
        assert outcome.verdict == ("infeasible" if least is None else "feasible"), seed
        assert (outcome.cost, outcome.details.get("bound")) == (least, least), seed
        costs.add(least)
    assert None in costs
    assert len(costs) > 5


@pytest.mark.parametrize(
    ("sections", "costs"),
    [
        ([section("A-1", 5, professor="P")], {"day_off": 5}),
        (
            [section("A-1", 2, professor="P", max_per_day=2, mandates="M1 M7")],
            {"first_and_last": 3},
        ),
        ([section("A-1", 9, professor="P", max_per_day=9, mandates="M W")], {}),
        ([section("A-1", 2, mandates="R F")], {"two_in_a_row": 2}),
        ([section("A-1", 3, mandates="M T W")], {"three_in_a_row": 1}),
        (
            [section("A-1", 9, professor="P", max_per_day=9, not_at=frozenset(Week().times_on(1)))],
            {"meeting_day": 2},
        ),
    ],
)
def test_each_soft_rule_costs_only_where_it_must(engine, sections, costs, tmp_path):
    assert_optimal(solved(Term(tuple(sections)), tmp_path, engine), engine, **costs)


def test_a_coprofessor_of_two_sections_at_once_is_charged_once(engine, tmp_path):
    sections = tuple(section(name, mandates="M1", coprofessors=("P",)) for name in ("A-1", "B-1"))
    term = Term(sections, marks={"P": {at("M1"): -1}})
    assert_optimal(solved(term, tmp_path, engine), engine, preference=100)


def test_an_unavailable_time_only_costs_when_soft(engine, tmp_path):
    term = Term((section("A-1", professor="P", mandates="M1"),), marks={"P": {at("M1"): -2}})
    assert solved(term, tmp_path, engine).verdict == "infeasible"
    soft = replace(term, policy=Policy(soft_unavailable=True))
    assert_optimal(solved(soft, tmp_path, engine), engine, preference=1000)


def test_soft_capacity_overfills_the_fewest_seats_and_lists_them(engine, tmp_path):
    sections = section("A-1", capacity=4), section("A-2", capacity=3), section("A-3", capacity=0)
    term = Term(sections, (Group("G", 9, ("A",)),), policy=Policy(soft_capacity=True))
    outcome = solved(term, tmp_path, engine)
    assert_optimal(outcome, engine, over_capacity=2000)
    assert sum(row["over"] for row in outcome.details["over_capacity"]) == 2
    assert outcome.timetable.enrolled["A-3"] == 0


@pytest.mark.parametrize("first", [False, True])
def test_a_split_that_has_no_timetable_is_refined(engine, first, tmp_path):
    # The one section that seats the whole group meets with the only section of its other course.
    sections = (
        section("A-1", capacity=4, mandates="M1"),
        section("A-2", capacity=2),
        section("A-3", capacity=2),
        section("B-1", mandates="M1"),
    )
    data = load(write_tables(Term(sections, (Group("G", 4, ("A", "B")),)), tmp_path))
    outcome = solve(data, engine=engine, first=first)
    assert_optimal(outcome, engine)
    assert [subgroup.size for subgroup in outcome.timetable.subgroups] == [2, 2]


def test_a_finer_split_is_taken_where_it_is_cheaper(engine, tmp_path):
    # Whole, the group fits only A-3, which then cannot meet with B-1 at P's one good time.
    term = write_term(
        tmp_path,
        toml='[week]\ndays = ["M", "T"]\nperiods = 2\nbreaks_after = []',
        sections="""
            section,course,professor,periods,capacity,room_type,mandates
            A-1,A,Q,1,2,none,T1
            A-2,A,S,1,2,none,T2
            A-3,A,P,1,4,none,
            B-1,B,R,1,4,none,M1
            """,
        groups="group,size,courses\nG,4,A;B",
        rooms="room,capacity,room_type\n",
        availability="professor,day,1,2\nP,M,,0\nP,T,0,0",
    )
    outcome = solve(load(term), engine=engine)
    assert_optimal(outcome, engine)
    assert [subgroup.size for subgroup in outcome.timetable.subgroups] == [2, 2]


def test_sections_fill_evenly_and_groups_stay_whole(engine, tmp_path):
    groups = tuple(Group(name, 5, ("A",)) for name in "GHKL")
    timetable = solved(Term((section("A-1"), section("A-2")), groups), tmp_path, engine).timetable
    assert dict(timetable.enrolled) == {"A-1": 10, "A-2": 10}
    assert len(timetable.subgroups) == 4
