"""The single changes that would meet the most requests: more seats, or another section.

Each is tried with every lesson left where it is, and counts only for what a verified timetable
gains over one that was reseated in the same way without it.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ttsolve.budget import Budget
from ttsolve.model.loosen import part_of
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.model.week import When
from ttsolve.requests.annealer import Annealer
from ttsolve.search import find_timetable
from ttsolve.verify import violations
from ttsolve.verify.cost import cost
from ttsolve.verify.requests import request_counts, unmet_requests

_COURSES = 6  # tried, of those that lose most
_MOST = 5
_STEPS = 200  # to find a time and a room for a new section


class Gain(NamedTuple):
    course: str
    seats: dict[str, int]  # by section, how many more; none for a new section
    meetings: tuple[Meeting, ...]  # of a new section
    met: int  # further requests, all told
    saved: int
    term: Term  # with the change
    timetable: Timetable


def gains(term: Term, timetable: Timetable, budget: Budget) -> list[Gain]:
    """For a valid timetable. The greatest saving comes first."""
    lost, students = Counter[str](), Counter[str]()
    for subgroup, course, weight, _ in unmet_requests(term, timetable):
        if course in term.courses:
            lost[course] += weight * subgroup.size
            students[course] += subgroup.size
    if not lost or budget.spent:
        return []
    base, found = _reseated(term, timetable, budget), []
    met, price = request_counts(term, base)["met"], cost(term, base)
    for course, _ in lost.most_common(_COURSES):
        for changed, new in _changes(term, base, course, students[course], budget):
            seats = {
                s.name: more
                for s in term.courses[course]
                if (more := changed.section[s.name].capacity - s.capacity)
            }
            more_met = request_counts(changed, new)["met"] - met
            saved = price - cost(changed, new)
            meetings = tuple(m for m in new.meetings if m.section not in term.section)
            if more_met > 0 and saved > 0 and (seats or meetings) and not violations(changed, new):
                found.append(Gain(course, seats, meetings, more_met, saved, changed, new))
    return sorted(found, key=lambda gain: (-gain.saved, bool(gain.meetings)))[:_MOST]


def _changes(
    term: Term, base: Timetable, course: str, students: int, budget: Budget
) -> Iterator[tuple[Term, Timetable]]:
    sections = term.courses[course]
    full = [s for s in sections if 0 < s.capacity <= base.enrolled[s.name]]
    wanted = {s.name: min(s.capacity + students, _most_seats(term, base, s)) for s in full}
    if any(wanted[s.name] > s.capacity for s in full) and not budget.spent:
        new = _reseated(_with_capacities(term, wanted), base, budget)
        used = {s.name: max(s.capacity, min(wanted[s.name], new.enrolled[s.name])) for s in full}
        yield _with_capacities(term, used), new
    if not any(section.lab_tie for section in sections) and not budget.spent:
        model = max(sections, key=lambda section: section.capacity)
        added = replace(
            model,
            name=f"{course}\n",  # no name that was read holds a line break
            professor=None,
            co_teachers=(),
            coprofessors=(),
            link=None,
            mandates=(),
        )
        larger = replace(term, sections=(*term.sections, added))
        lessons = part_of(pinned := _pinned(larger, base), pinned.sections, ())
        start = Timetable(base.meetings)
        if placed := find_timetable(lessons, budget, start, steps=_STEPS).timetable:
            yield larger, _reseated(larger, replace(base, meetings=placed.meetings), budget, added)


def _most_seats(term: Term, timetable: Timetable, section: Section) -> int:
    """What its rooms hold, and at most a quarter more than now."""
    rooms = (term.room[m.room].capacity for m in timetable.meetings_of(section.name) if m.room)
    return min([section.capacity + 1 + section.capacity // 4, *rooms])


def _with_capacities(term: Term, capacities: dict[str, int]) -> Term:
    sections = (replace(s, capacity=capacities.get(s.name, s.capacity)) for s in term.sections)
    return replace(term, sections=tuple(sections))


def _pinned(term: Term, timetable: Timetable, free: Section | None = None) -> Term:
    sections = (
        s if s is free else replace(s, mandates=tuple(When(*t) for t in timetable.times_of(s.name)))
        for s in term.sections
    )
    return replace(term, sections=tuple(sections))


def _reseated(
    term: Term, start: Timetable, budget: Budget, new: Section | None = None
) -> Timetable:
    annealer = Annealer(_pinned(term, start, new), start, budget, [new.name] if new else [], 1)
    annealer.settle()
    return annealer.best()
