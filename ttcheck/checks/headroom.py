"""How full each professor, group, room type and course is, before any timetable is made."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ttsolve.constraints.max_days import MaxDays
from ttsolve.constraints.max_per_day import MaxPerDay
from ttsolve.model.constraint import Who
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Time

NEARLY_FULL = 0.9


@dataclass(frozen=True)
class Load:
    """Periods; for a course seats, and for a room by the clock hours."""

    kind: Literal["professor", "group", "room type", "room", "course"]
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
        free = _most_busy(term, Who("professor", name), open_to(own))
        found.append(Load("professor", name, sum(section.periods for section in own), free))
    for group in term.groups:
        times = open_to(s for course in group.courses for s in term.courses.get(course, ()))
        free = _most_busy(term, Who("group", group.name), times)
        used = sum(periods.get(course, 0) for course in group.courses)
        found.append(Load("group", group.name, used, free))
    # A section that names its rooms counts for their type, if they have only one.
    naming = (section for section in term.sections if section.rooms and section.needs_room)
    named = [(s, {room.room_type for room in term.rooms_for(s)}) for s in naming]
    for room_type, rooms in term.rooms_of_type.items():
        sections = [*term.sections_of_type.get(room_type, ())]
        sections += [section for section, types in named if types == {room_type}]
        used = sum(section.periods for section in sections)
        times = open_to(sections)
        free = sum(len(times - term.closed_to(Who("room", room.name))) for room in rooms)
        found.append(Load("room type", room_type, used, free))
    found += [
        Load("course", course, term.first_choices.get(course, 0), sum(s.capacity for s in offer))
        for course, offer in term.courses.items()
    ]
    return found


def _most_busy(term: Term, who: Who, times: frozenset[Time]) -> int:
    """How many of these times a person can use, within their hard limits on days and hours."""
    days = Counter(time.day for time in times - term.closed_to(who))
    own = term.constraints_on.get(who, ())
    limits = [c for c in own if c.hard and c.sections is None and c.at is None]
    limits = [c for c in limits if isinstance(c, MaxDays | MaxPerDay) and c.days is None]
    most_days = min((c.limit for c in limits if isinstance(c, MaxDays)), default=len(days))
    a_day = min((c.limit for c in limits if isinstance(c, MaxPerDay)), default=term.week.periods)
    return sum(min(free, a_day) for _, free in days.most_common(most_days))
