"""The repair that removes a conflict's constraints, and then puts back what it can."""

from tests.terms import section
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.constraints import MaxDays, MaxGaps, NotAtTimes
from ttsolve.model.constraint import Who
from ttsolve.model.term import Term
from ttsolve.repair.edit import edited
from ttsolve.repair.menu import Menu
from ttsolve.repair.taking_back import by_taking_back
from ttsolve.verify import violations

ADA = Who("professor", "Ada")
TERM = Term((section("ALG-1", professor="Ada", periods=3, room_type=None),))


def repaired(*constraints, known):
    term = Term(TERM.sections, constraints=constraints)
    found = by_taking_back(Menu(term), constraints[:known], Budget.of(60), Prover(), None)
    assert not violations(edited(term, found.edits), found.timetable)
    return [(edit.kind, edit.constraint.source) for edit in found.edits]


def test_only_the_day_that_is_needed_stays_open():
    away = NotAtTimes(who=ADA, at=frozenset(t for t in TERM.week.times if t.day > 1), source=1)
    assert repaired(away, MaxGaps(who=ADA, source=2), known=2) == [("open-period", 1)]


def test_a_conflict_that_was_not_known_is_found_and_its_limit_loosened():
    constraints = MaxGaps(who=ADA, source=1), MaxDays(who=ADA, limit=2, source=2)
    assert repaired(*constraints, known=1) == [("loosen-limit", 2)]
