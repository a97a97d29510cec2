"""How full each professor, group, room type and course is, before any timetable is made."""

from dataclasses import dataclass
from typing import Literal

from ttsolve.model.term import Term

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
    blocked = term.week.blocked
    week = len(term.week.times) - len(blocked)
    periods = {course: min(s.periods for s in offer) for course, offer in term.courses.items()}
    found = []
    for name, own in term.taught_by.items():
        free = week - len(term.unavailable(name) - blocked)
        found.append(Load("professor", name, sum(section.periods for section in own), free))
    found += [
        Load("group", group.name, sum(periods.get(course, 0) for course in group.courses), week)
        for group in term.groups
    ]
    for room_type, rooms in term.rooms_of_type.items():
        used = sum(section.periods for section in term.sections_of_type.get(room_type, ()))
        found.append(Load("room type", room_type, used, week * len(rooms)))
    found += [
        Load("course", course, term.demand.get(course, 0), sum(s.capacity for s in offer))
        for course, offer in term.courses.items()
    ]
    return found
