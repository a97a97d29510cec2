"""How full each professor, group, room type and course is, before any timetable is made."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ttsolve.model.term import Section, Term
from ttsolve.model.week import Time

NEARLY_FULL = 0.9


@dataclass(frozen=True)
class Load:
    """Periods, or for a course seats."""

    kind: Literal["professor", "group", "room type", "course"]
    name: str
    used: int
    available: int


def loads(term: Term) -> list[Load]:
    """By kind, and within a kind in the order of the tables."""
    week = frozenset(term.week.times) - term.week.blocked

    def open_to(sections: Iterable[Section]) -> frozenset[Time]:
        """The week, less the times that `not_at` closes to every one of the sections."""
        closed = None
        for section in sections:
            closed = section.not_at if closed is None else closed & section.not_at
            if not closed:
                break
        return week - closed if closed else week

    periods = {course: min(s.periods for s in offer) for course, offer in term.courses.items()}
    found = []
    for name, own in term.taught_by.items():
        free = len(open_to(own) - term.unavailable(name))
        found.append(Load("professor", name, sum(section.periods for section in own), free))
    for group in term.groups:
        free = len(open_to(s for course in group.courses for s in term.courses.get(course, ())))
        used = sum(periods.get(course, 0) for course in group.courses)
        found.append(Load("group", group.name, used, free))
    for room_type, rooms in term.rooms_of_type.items():
        sections = term.sections_of_type.get(room_type, ())
        used = sum(section.periods for section in sections)
        found.append(Load("room type", room_type, used, len(open_to(sections)) * len(rooms)))
    found += [
        Load("course", course, term.first_choices.get(course, 0), sum(s.capacity for s in offer))
        for course, offer in term.courses.items()
    ]
    return found
