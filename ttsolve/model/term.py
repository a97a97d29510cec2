"""A term: everything that a timetable must satisfy. Equal names are the same thing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from ttsolve.model.week import Time, Week, When

CANNOT = -2

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Section:
    name: str
    course: str
    professor: str | None  # None is unassigned, and clashes with nobody
    periods: int  # 0 only in a loosened term: the section has seats, but never meets
    capacity: int
    room_type: str | None  # None needs no room
    lab: bool = False
    lab_tie: str | None = None
    link: str | None = None
    mandates: tuple[When, ...] = ()
    coprofessors: tuple[str, ...] = ()
    max_per_day: int = 1
    not_at: frozenset[Time] = frozenset()
    capped: bool = True  # False only in a loosened term: capacity sizes the room, but seats all

    @property
    def staff(self) -> tuple[str, ...]:
        """The professor and the co-professors, each once."""
        own = () if self.professor is None else (self.professor,)
        return tuple(dict.fromkeys(own + self.coprofessors))


@dataclass(frozen=True)
class Group:
    name: str
    size: int  # at least 1
    courses: tuple[str, ...]
    students: tuple[str, ...] = ()  # known only where the group was formed from requests


@dataclass(frozen=True)
class Room:
    name: str
    capacity: int
    room_type: str


@dataclass(frozen=True)
class Policy:
    soft_capacity: bool = False
    soft_unavailable: bool = False
    meeting_day: int | None = 1
    full_time_periods: int = 9
    tied_periods_per_day: int = 4


@dataclass(frozen=True)
class Weights:
    preference: int = 10
    adjunct_factor: int = 100
    day_off: int = 5
    first_and_last: int = 3
    meeting_day: int = 2
    two_in_a_row: int = 2
    three_in_a_row: int = 1
    over_capacity: int = 1000
    over_capacity_lab: int = 100000


@dataclass(frozen=True)
class Term:
    sections: tuple[Section, ...] = ()
    groups: tuple[Group, ...] = ()
    rooms: tuple[Room, ...] = ()
    # By professor, the times marked 0, -1 or -2. A free time has no entry.
    marks: Mapping[str, Mapping[Time, int]] = field(default_factory=dict)
    adjuncts: frozenset[str] = frozenset()
    week: Week = field(default_factory=Week)
    policy: Policy = field(default_factory=Policy)
    weights: Weights = field(default_factory=Weights)

    @cached_property
    def section(self) -> Mapping[str, Section]:
        return {section.name: section for section in self.sections}

    @cached_property
    def group(self) -> Mapping[str, Group]:
        return {group.name: group for group in self.groups}

    @cached_property
    def room(self) -> Mapping[str, Room]:
        return {room.name: room for room in self.rooms}

    @cached_property
    def courses(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: [section.course])

    @cached_property
    def taught_by(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: [section.professor])

    @cached_property
    def assisted_by(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: section.coprofessors)

    @cached_property
    def duties(self) -> Mapping[str, tuple[Section, ...]]:
        """By professor, the sections that they teach and then those that they assist."""
        own, assisted = self.taught_by, self.assisted_by
        return {name: own.get(name, ()) + assisted.get(name, ()) for name in [*own, *assisted]}

    @cached_property
    def links(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: [section.link])

    @cached_property
    def ties(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: [section.lab_tie])

    @cached_property
    def sections_of_type(self) -> Mapping[str, tuple[Section, ...]]:
        return _index(self.sections, lambda section: [section.room_type])

    @cached_property
    def rooms_of_type(self) -> Mapping[str, tuple[Room, ...]]:
        return _index(self.rooms, lambda room: [room.room_type])

    @cached_property
    def needed_by(self) -> Mapping[str, tuple[Group, ...]]:
        return _index(self.groups, lambda group: group.courses)

    @cached_property
    def demand(self) -> Mapping[str, int]:
        """Students by course, for the courses that somebody needs."""
        return {
            course: sum(group.size for group in groups) for course, groups in self.needed_by.items()
        }

    def rooms_for(self, section: Section) -> tuple[Room, ...]:
        """The rooms of the section's type that are large enough."""
        rooms = self.rooms_of_type.get(section.room_type or "", ())
        return tuple(room for room in rooms if room.capacity >= section.capacity)

    def unavailable(self, professor: str) -> frozenset[Time]:
        """The times that are closed to a professor, as opposed to costly."""
        if self.policy.soft_unavailable:
            return frozenset()
        marks = self.marks.get(professor, {})
        return frozenset(time for time, mark in marks.items() if mark == CANNOT)

    def seat_limit(self, section: Section) -> int | None:
        """The most students that a section may hold, or None where nothing forbids more."""
        if not section.capped or (self.policy.soft_capacity and section.capacity > 0):
            return None
        return section.capacity


def _index(
    items: Iterable[_Item], keys: Callable[[_Item], Iterable[str | None]]
) -> dict[str, tuple[_Item, ...]]:
    found = defaultdict(list)
    for item in items:
        for key in keys(item):
            if key is not None:
                found[key].append(item)
    return {key: tuple(members) for key, members in found.items()}
