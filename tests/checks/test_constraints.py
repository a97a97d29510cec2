"""Each count about constraints at its edge: it fails by one, and passes with one more."""

from dataclasses import replace

import pytest

from ttcheck.checks.proving import proofs
from ttsolve.constraints.before import Before
from ttsolve.constraints.different_days import DifferentDays
from ttsolve.constraints.max_at_once import MaxAtOnce
from ttsolve.constraints.max_days import MaxDays
from ttsolve.constraints.max_in_a_row import MaxInARow
from ttsolve.constraints.max_per_day import MaxPerDay
from ttsolve.constraints.min_days import MinDays
from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.term import Group, Room, Section, Term
from ttsolve.model.week import Week

WEEK = Week(("M", "T", "W"), 5, frozenset())
ABEL, GROUP = Who("professor", "Abel"), Who("group", "G")
ROOMS = (Room("Gym", 9, "SPORT"), Room("Yard", 9, "SPORT"))


def singles(number, professor="Abel", **fields):
    return [Section(f"S{n}", f"S{n}", professor, 1, 9, None, **fields) for n in range(number)]


def names(number):
    return tuple(f"S{n}" for n in range(number))


def first_periods(number):
    return frozenset(WEEK.times[:number])


def term_of(sections, *constraints, groups=()):
    numbered = tuple(replace(x, source=n) for n, x in enumerate(constraints))
    return Term(tuple(sections), groups, ROOMS, week=WEEK, constraints=numbered)


def days_and_runs(n):
    harmless = MaxPerDay(who=ABEL, limit=5)
    return term_of(singles(n), harmless, MaxDays(who=ABEL, limit=2), MaxInARow(who=ABEL, limit=2))


def doubles(n):
    return term_of(replace(section, periods=2, lengths=(2,)) for section in singles(n))


def choices_when_away(n):
    sections = singles(n, None)
    sections += [replace(section, name=f"{section.name}b") for section in sections]
    away = NotAtTimes(who=GROUP, at=first_periods(11))
    return term_of(sections, away, groups=(Group("G", 2, names(n)),))


def rooms_closed_in_turn(n):
    gym = NotAtTimes(who=Who("room", "Gym"), at=first_periods(10))
    yard = NotAtTimes(who=Who("room", "Yard"), at=frozenset(WEEK.times[5:]))
    return term_of(singles(n, None, rooms=("Gym", "Yard")), gym, yard)


def min_days(n):
    return term_of(singles(2), MinDays(who=ABEL, limit=n))


def different_days(n):
    return term_of(singles(n), DifferentDays(sections=names(n)))


def at_once(n):
    return term_of(singles(n, None), MaxAtOnce(sections=names(n), limit=2))


def chain(n):
    return term_of(singles(3), *(Before(sections=(f"S{k}", f"S{(k + 1) % 3}")) for k in range(n)))


@pytest.mark.parametrize(
    ("term", "most", "rule", "rows"),
    [
        (days_and_runs, 8, "load-does-not-fit", {1, 2}),
        (doubles, 6, "professor-overloaded", set()),
        (choices_when_away, 4, "load-does-not-fit", {0}),
        (rooms_closed_in_turn, 10, "rooms-overloaded", {0, 1}),
        (min_days, 2, "load-too-small", {0}),
        (different_days, 3, "days-too-close", {0}),
        (at_once, 30, "too-many-at-once", {0}),
        (chain, 2, "order-goes-round", {0, 1, 2}),
    ],
)
def test_one_more_than_fits_is_proved(term, most, rule, rows):
    assert proofs(term(most)) == []
    [proof] = proofs(term(most + 1))
    assert proof.rule == rule
    assert {fact.source for fact in proof.facts if isinstance(fact, Constraint)} == rows


def test_a_row_that_fails_for_everybody_is_one_error():
    groups = tuple(Group(f"G{n}", 1, names(4)) for n in range(70))
    row = tuple(MaxPerDay(who=Who("group", group.name), limit=1) for group in groups)
    sections = tuple(singles(4, None, capped=False))
    [proof] = proofs(Term(sections, groups, week=WEEK, constraints=row))
    assert proof.names == [group.name for group in groups[:30]]
