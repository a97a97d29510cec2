"""The CP-SAT model alone, since the local search would hide its slips."""

from dataclasses import replace

import pytest

from tests import oracle
from tests.random_terms import random_term
from tests.terms import section
from ttsolve.budget import Budget
from ttsolve.model.term import Group, Policy, Term
from ttsolve.model.timetable import Timetable
from ttsolve.search.draft import Draft
from ttsolve.search.events import HopelessError
from ttsolve.search.knot import Knot
from ttsolve.search.opening import open_draft
from ttsolve.search.rescue import Rescue
from ttsolve.search.snapshot import Snapshot
from ttsolve.verify import violations


def without_room_choices(term):
    """The model takes a lab's size of room as given, and leaves mandated meetings their rooms."""
    sections = [replace(s, room_type=None) if s.lab or s.mandates else s for s in term.sections]
    policy = Policy(tied_periods_per_day=term.policy.tied_periods_per_day)
    return replace(term, sections=tuple(sections), policy=policy)


@pytest.mark.parametrize("seed", range(200))
def test_the_knot_of_a_whole_term_of_single_students_agrees_with_the_oracle(seed):
    term = without_room_choices(random_term(seed))
    try:
        draft = Draft(term, seed)
    except HopelessError:
        assert not oracle.feasible(term)
        return
    open_draft(draft, Timetable(), Budget())
    knot = Knot(draft, draft.events, {group: [1] * group.size for group in term.groups}, Budget())
    assert knot.untie(10) == ("feasible" if oracle.feasible(term) else "infeasible")
    assert bool(draft.faults) != oracle.feasible(term)
    assert bool(draft.faults) == bool(violations(term, Snapshot(draft).timetable(Timetable())))


def test_the_rescue_cuts_a_group_that_fits_no_even_split():
    sections = (
        section("ALG-1", mandates="M1", capacity=8),
        section("ALG-2", mandates="M2", capacity=6),
        section("ALG-3", mandates="M3", capacity=2),
        section("LAT-1", mandates="M1"),
    )
    term = Term(sections, (Group("G", 8, ("ALG", "LAT")),))
    draft = Draft(term, 0)
    open_draft(draft, Timetable(), Budget())
    assert Rescue(draft, Budget()).attempt(draft.events) == "feasible"
    assert sorted(cohort.size for cohort in draft.cohorts["G"]) == [2, 6]
    assert not draft.faults
