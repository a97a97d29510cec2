"""Conflicts among constraints are found in small parts, and counting them does not stall."""

from dataclasses import replace

import pytest

from tests.terms import section
from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.conflicts.parts import parts_around
from ttsolve.constraints import Before, MaxDays, MaxGaps, MaxInARow, MaxPerDay, NotAtTimes
from ttsolve.model.constraint import Who
from ttsolve.model.term import Group, Room, Term
from ttsolve.model.week import Week

SCHOOL = Term(
    sections=tuple(section(f"C{n}-1", 2, professor=f"P{n // 2}") for n in range(40)),
    groups=tuple(Group(f"G{n}", 1, (f"C{n}", f"C{n + 20}")) for n in range(20)),
    rooms=(Room("Gym", 99, "GYM"),),
    constraints=tuple(MaxDays(who=Who("professor", f"P{n}"), limit=3) for n in range(20)),
)
CIRCLE = "C30-1", "C33-1", "C36-1", "C30-1"
IN_THE_GYM = {"C21-1", "C39-1"}
LET = frozenset(Week().times[8:])


@pytest.mark.parametrize(
    ("added", "sections"),
    [
        ([MaxDays(who=Who("professor", "P19"), limit=1)], {"C38-1", "C39-1"}),
        ([MaxDays(who=Who("group", "G19"), limit=1)], {"C19-1", "C39-1"}),
        ([Before(sections=CIRCLE[n : n + 2]) for n in range(3)], set(CIRCLE)),
        ([NotAtTimes(who=Who("room", "Gym"), at=LET)], IN_THE_GYM),
    ],
)
def test_a_conflict_is_found_alone_even_where_the_trouble_seemed_elsewhere(added, sections):
    housed = (replace(s, rooms=("Gym",)) if s.name in IN_THE_GYM else s for s in SCHOOL.sections)
    term = replace(SCHOOL, sections=tuple(housed), constraints=(*SCHOOL.constraints, *added))
    parts = parts_around(term, ["C0-1"])
    part = next(x for x in parts if exact.decide(x, Budget()).status == "infeasible")
    assert set(part.section) == sections


@pytest.mark.parametrize(
    "limits", [{MaxDays: 4, MaxPerDay: 5}, {MaxPerDay: 4}, {MaxGaps: 0, MaxInARow: 2}]
)
def test_a_load_past_its_limits_is_refuted_though_the_sections_are_still_to_be_chosen(limits):
    courses = tuple(f"C{n}" for n in range(7))
    term = Term(
        sections=tuple(section(f"{c}-{n}", 3, max_per_day=2) for c in courses for n in (1, 2)),
        groups=(Group("G", 1, courses),),
        constraints=tuple(kind(who=Who("group", "G"), limit=n) for kind, n in limits.items()),
    )
    assert exact.decide(term, Budget.of(120)).status == "infeasible"
