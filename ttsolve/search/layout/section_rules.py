"""The paper's hard rules about a section's own lessons, links and ties, as monitors."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.model.monitors import Lessons, Measure, Monitor, Pairs, Windows
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Placement


def own_rules(term: Term, section: Section) -> Iterator[Monitor]:
    """What a choice of placements for each lesson alone does not settle."""
    name, week = (section.name,), term.week
    if len(section.lessons) < 2:
        return
    if section.max_per_day == 1:
        yield Pairs(section.name, section.name, _same_day)
    else:
        yield Pairs(section.name, section.name, _overlap)
        if section.max_per_day < len(section.lessons):
            starts = Lessons(name, starts=True)
            yield Windows(starts, Measure.LOAD, week.by_day, most=section.max_per_day)
    for when in () if section.in_single_periods else section.mandates:
        times = tuple(filter(when.covers, week.times))
        yield Windows(Lessons(name), Measure.BUSY, (times,), least=1)


def link_rule(term: Term, one: Section, other: Section) -> Monitor:
    """For linked sections whose lessons differ in shape."""
    each = tuple((time,) for time in term.week.times)
    return Windows(Lessons((one.name, other.name)), Measure.LOAD, each, least=2, unless_empty=True)


def tie_rules(term: Term, one: str, other: str) -> Iterator[Windows | Pairs]:
    """For two tied sections, where somebody takes both."""
    yield Pairs(one, other, _Neighbours(term.week.breaks_after))
    limit = term.policy.tied_periods_per_day
    if term.section[one].most_in_a_day + term.section[other].most_in_a_day > limit:
        yield Windows(Lessons((one, other)), Measure.LOAD, term.week.by_day, most=limit)


def _same_day(one: Placement, other: Placement) -> int:
    return int(one[0].day == other[0].day)


def _overlap(one: Placement, other: Placement) -> int:
    return int(not set(one).isdisjoint(other))


@dataclass(frozen=True)
class _Neighbours:
    breaks_after: frozenset[int]

    def __call__(self, one: Placement, other: Placement) -> int:
        return sum(
            a.day == b.day
            and abs(a.period - b.period) == 1
            and min(a.period, b.period) not in self.breaks_after
            for a in one
            for b in other
        )
