"""Every engine against trying every timetable, on seeded terms with constraints of every kind.

For a long run: `python -m tests.constraints.test_engines_agree FIRST_SEED LAST_SEED`.
"""

import random
import sys
from dataclasses import replace
from functools import lru_cache
from itertools import permutations, product

import pytest

from tests.constraints import every_timetable
from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.conflicts.diagnosis import diagnose
from ttsolve.conflicts.parts import parts_around
from ttsolve.conflicts.prover import Prover
from ttsolve.constraints import KINDS
from ttsolve.gurobi.engine import Gurobi
from ttsolve.model.facts import NotAt
from ttsolve.model.loosen import only, without
from ttsolve.model.split import exact_split
from ttsolve.optimise.bounds import first_bound
from ttsolve.optimise.cheapest import cheapest
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.tidying import reseated
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.moves import meeting_moves, seat_moves
from ttsolve.replan.nearest import nearest
from ttsolve.verify import verified
from ttsolve.verify.cost import cost

SEEDS = range(60)


@lru_cache(len(SEEDS))
def school(seed):
    """A term, and all its valid timetables with their costs, cheapest first."""
    term = every_timetable.tiny_school(seed)
    costed = ((cost(term, one), one) for one in every_timetable.valid_timetables(term))
    return term, sorted(costed, key=lambda pair: pair[0])


def assert_infeasible(part):
    if every_timetable.size(part) <= 5000:
        assert not every_timetable.feasible(part)
    else:
        assert exact.decide(part, Budget()).status == "infeasible"


def check_conflicts(seed, gurobi):
    term, valid = school(seed)
    prover = Prover(gurobi if seed % 3 == 0 else None)
    found = diagnose(term, Budget.of(60), prover, exhaustive=True)
    assert bool(found.conflicts) == (not valid)
    assert found.rest.status == "feasible"
    for conflict in found.conflicts:
        part = only(term, conflict.facts)
        assert_infeasible(part)
        assert conflict.minimal
        for fact in conflict.facts:  # each of these timetables is verified
            assert exact.decide(without(part, [fact]), Budget()).timetable is not None
    for part in parts_around(term, list(term.section)) if valid else ():
        assert exact.decide(part, Budget()).status == "feasible"


def check_cheapest(seed, gurobi):
    term, valid = school(seed)
    if valid and not term.has_optional_requests:  # those have an optimiser of their own
        (least, _), (_, dearest) = valid[0], valid[-1]
        floors = floors_of(term, dearest, Budget())
        assert floors.total() <= first_bound(term, floors, dearest, Budget()).bound <= least
        found, bound = cheapest(term, dearest, Budget.of(60))
        assert cost(term, verified(term, reseated(term, found, Budget()))) == bound == least


def check_gurobi(seed, gurobi):
    term, valid = school(seed)
    split = exact_split(term, priced=True)
    decision = gurobi.decide(term, split, Budget())
    assert decision.status == ("feasible" if valid else "infeasible")
    best = gurobi.minimise(term, split, Budget(), decision.timetable if seed % 2 else None)
    assert best.status == decision.status
    if valid:
        verified(term, decision.timetable)
        assert cost(term, verified(term, best.timetable)) == best.bound == valid[0][0]
    else:
        assert_infeasible(only(term, decision.core))


def check_replan(seed, gurobi):
    term, valid = school(seed)
    if not valid:
        return
    before = replace(without(term, map(NotAt, term.section)), constraints=())
    if seed % 3 == 0:  # before the doubles were brought in
        singles = (replace(s, lengths=(), max_per_day=3) for s in before.sections)
        before = replace(before, sections=tuple(singles))
    old = exact.decide(before, Budget(seed=seed)).timetable
    if seed % 2:  # as made by hand
        old = replace(old, meetings=tuple(replace(m, lesson=0) for m in old.meetings))
    earlier = Earlier(term, old)
    found, proved, bound = nearest(earlier, random.Random(seed).choice(valid)[1], Budget.of(60))
    verified(term, earlier.with_names(found))
    assert proved
    assert bound <= valid[0][0]
    moved = sum(bool(move.before) for move in meeting_moves(earlier, found))
    moved += sum(len(move.students) for move in seat_moves(earlier, found) if move.before)
    fewest, least = min((changes(old, one), price) for price, one in valid)
    assert moved == fewest
    # A result that is still valid is left alone, though it might meet more requests.
    assert cost(term, found) == least or (term.has_optional_requests and not moved)


def changes(old, new):
    """With each group's students matched to their earlier selves in the best way."""
    lost = len(set(old.meetings) - set(new.meetings))
    for group in {subgroup.group for subgroup in old.subgroups}:
        had, has = (
            [set(s.sections) for s in one.subgroups_of(group) for _ in range(s.size)]
            for one in (old, new)
        )
        lost += min(sum(map(len, map(set.difference, had, order))) for order in permutations(has))
    return lost


CHECKS = check_conflicts, check_cheapest, check_gurobi, check_replan


@pytest.fixture(scope="module")
def gurobi():
    with Gurobi({"Threads": 1}) as engine:
        yield engine


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
@pytest.mark.parametrize("seed", SEEDS)
def test_it_agrees_with_trying_every_timetable(seed, check, gurobi):
    check(seed, gurobi)


def test_the_seeds_hold_every_kind_and_both_verdicts():
    assert len(SEEDS) >= len(KINDS)
    assert 0.25 < sum(bool(school(seed)[1]) for seed in SEEDS) / len(SEEDS) < 0.75


if __name__ == "__main__":
    with Gurobi({"Threads": 1}) as engine:
        for number, one_check in product(range(*map(int, sys.argv[1:])), CHECKS):
            try:
                one_check(number, engine)
            except Exception as error:
                print(number, one_check.__name__, repr(error)[:200], flush=True)
            print(number, end="\r", file=sys.stderr)
