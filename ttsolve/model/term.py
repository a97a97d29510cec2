"""A term: everything that a timetable must satisfy. Equal names are the same thing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from itertools import chain
from typing import NamedTuple, TypeVar, cast

from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.week import Placement, Time, Week, When

CANNOT = -2

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Section:
    name: str
    course: str
    professor: str | None  # None is unassigned, and clashes with nobody
    periods: int  # 0 only in a loosened term: the section has seats, but never meets
    capacity: int
    room_type: str | None  # None needs no room, unless it names some
    lab: bool = False
    lab_tie: str | None = None
    link: str | None = None
    mandates: tuple[When, ...] = ()
    coprofessors: tuple[str, ...] = ()
    max_per_day: int = 1  # lessons
    not_at: frozenset[Time] = frozenset()
    capped: bool = True  # if not, capacity sizes the room, but any number may enrol
    co_teachers: tuple[str, ...] = ()  # they teach it as `professor` does
    lengths: tuple[int, ...] = ()  # of its lessons, where they were given
    rooms: tuple[str, ...] = ()  # the only ones that it may use
    room_optional: bool = False  # it may also do without any of `rooms`
    tags: tuple[str, ...] = ()
    # Where given, it has one lesson, which takes one of these; `periods` is the shortest's length.
    placements: tuple[Placement, ...] = ()
    code: str | None = None  # what a result's tables call it, where that is not its name

    @property
    def professors(self) -> tuple[str, ...]:
        """All who teach it."""
        return self.co_teachers if self.professor is None else (self.professor, *self.co_teachers)

    @property
    def staff(self) -> tuple[str, ...]:
        """The professors and the co-professors, each once."""
        return tuple(dict.fromkeys(self.professors + self.coprofessors))

    @property
    def lessons(self) -> tuple[int, ...]:
        """The length of each lesson, longest first."""
        if not self.periods:
            return ()
        if self.lengths:
            return tuple(sorted(self.lengths, reverse=True))
        return (self.periods,) if self.lab or self.placements else (1,) * self.periods

    @property
    def in_single_periods(self) -> bool:
        return not self.placements and len(self.lessons) == self.periods

    @property
    def most_in_a_day(self) -> int:
        """In periods."""
        if self.placements:
            return max(max(Counter(t.day for t in times).values()) for times in self.placements)
        return sum(self.lessons[: max(1, self.max_per_day)])

    @property
    def needs_room(self) -> bool:
        return (self.room_type is not None or bool(self.rooms)) and not self.room_optional


class Request(NamedTuple):
    """A first choice that may go unmet, at a cost. Its course may have no section."""

    course: str
    weight: int = 1


class Reserve(NamedTuple):
    """A course that may be given in the place of one unmet optional first choice."""

    course: str
    instead_of: tuple[str, ...] = ()  # the only ones that it may stand in for; none is any

    def backs(self, course: str) -> bool:
        return not self.instead_of or course in self.instead_of


@dataclass(frozen=True)
class Group:
    name: str
    size: int  # at least 1
    courses: tuple[str, ...]  # the required ones
    students: tuple[str, ...] = ()  # known only where the group was formed from requests
    optional: tuple[Request, ...] = ()
    reserves: tuple[Reserve, ...] = ()  # each backs at least one of `optional`

    @property
    def first_choices(self) -> tuple[str, ...]:
        return (*self.courses, *(request.course for request in self.optional))

    @property
    def asked(self) -> tuple[str, ...]:
        """Every course that its students may take, each once."""
        return (*self.first_choices, *(reserve.course for reserve in self.reserves))


@dataclass(frozen=True)
class Room:
    name: str
    capacity: int
    room_type: str
    building: str | None = None
    sets: tuple[tuple[str, ...], ...] = ()  # a virtual room takes one real room from each


@dataclass(frozen=True)
class Policy:
    soft_capacity: bool = False
    soft_unavailable: bool = False
    meeting_day: int | None = 1
    full_time_periods: int = 9
    tied_periods_per_day: int = 4
    soft_requests: bool = False  # already applied to the groups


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
    unmet_request: int = 100
    alternate_given: int = 50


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
    constraints: tuple[Constraint, ...] = ()
    # In a loosened term: times that were closed to somebody, and so are still no gaps of theirs.
    excused: Mapping[Who, frozenset[Time]] = field(default_factory=dict)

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
        return _index(self.sections, lambda section: section.professors)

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
        """The sections that may use any room of a type."""
        return _index(self.sections, lambda section: [] if section.rooms else [section.room_type])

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

    @cached_property
    def asked_by(self) -> Mapping[str, tuple[Group, ...]]:
        """Like `needed_by`, with optional requests and reserves."""
        return _index(self.groups, lambda group: group.asked)

    @cached_property
    def most_takers(self) -> Mapping[str, int]:
        """Like `demand`, with optional requests and reserves."""
        return {course: sum(g.size for g in groups) for course, groups in self.asked_by.items()}

    @cached_property
    def first_choices(self) -> Mapping[str, int]:
        """Like `demand`, with optional requests but no reserves."""
        asking = _index(self.groups, lambda group: group.first_choices)
        return {course: sum(g.size for g in groups) for course, groups in asking.items()}

    @cached_property
    def has_required_requests(self) -> bool:
        """Of named students."""
        return any(group.students and group.courses for group in self.groups)

    @cached_property
    def has_optional_requests(self) -> bool:
        return any(group.optional for group in self.groups)

    @cached_property
    def constraints_on(self) -> Mapping[Who | None, tuple[Constraint, ...]]:
        found = defaultdict(list)
        for constraint in self.constraints:
            found[constraint.who].append(constraint)
        return {who: tuple(constraints) for who, constraints in found.items()}

    @cached_property
    def counted_types(self) -> frozenset[str]:
        """The room types whose rooms differ only in size, so that counting them is enough."""
        named = {name for section in self.sections for name in section.rooms}
        named |= {name for room in self.rooms for members in room.sets for name in members}
        named |= {who.name for who in self.constraints_on if who and who.role == "room"}
        types: set[str | None] = {room.room_type for room in self.rooms if room.name in named}
        types |= {room.room_type for room in self.rooms if room.sets}
        types |= {section.room_type for section in self.sections if section.placements}
        for constraint in self.constraints:
            if constraint.names_rooms:
                types |= {self.section[name].room_type for name in constraint.watched(self)}
        return frozenset(self.sections_of_type.keys() - types)

    def counts_room(self, section: Section) -> bool:
        return not section.rooms and section.room_type in self.counted_types

    def rooms_for(self, section: Section) -> tuple[Room, ...]:
        """The rooms of the section's type and size, among those that it names if it does."""
        rooms: Iterable[Room] = self.rooms_of_type.get(section.room_type or "", ())
        if section.rooms:
            named = (self.room[name] for name in section.rooms if name in self.room)
            rooms = (room for room in named if section.room_type in (None, room.room_type))
        return tuple(room for room in rooms if room.capacity >= section.capacity)

    def placements(self, section: Section, length: int) -> tuple[Placement, ...]:
        """Where a lesson of this length could lie in an empty week, blocked times included."""
        return section.placements or self.week.runs(length)

    def sections_of(self, who: Who) -> tuple[str, ...]:
        """The sections that meet, and that a resource may have a part in."""
        return self._sections_by_resource.get(who, ())

    @cached_property
    def _sections_by_resource(self) -> Mapping[Who, tuple[str, ...]]:
        found: dict[Who, dict[str, None]] = defaultdict(dict)
        for section in filter(lambda section: section.periods, self.sections):
            resources = [Who("professor", name) for name in section.staff]
            resources += [Who("group", g.name) for g in self.asked_by.get(section.course, ())]
            for room in self.rooms_for(section):
                resources += [Who("room", name) for name in chain([room.name], *room.sets)]
            for who in resources:
                found[who][section.name] = None
        return {who: tuple(names) for who, names in found.items()}

    def closed_to(self, who: Who) -> frozenset[Time]:
        """The times that are no gaps of a professor or group."""
        away = self.unavailable(who.name) if who.role == "professor" else ()
        closures = (constraint.closes() for constraint in self.constraints_on.get(who, ()))
        return self.week.blocked.union(away, self.excused.get(who, ()), *closures)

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


def per_term(work: Callable[[Term], _Item]) -> Callable[[Term], _Item]:
    """Keeps a function's result with the term, as `cached_property` does."""
    key = f"{work.__module__}.{work.__qualname__}"

    @wraps(work)
    def cached(term: Term) -> _Item:
        if key not in vars(term):
            vars(term)[key] = work(term)
        return cast("_Item", vars(term)[key])

    return cached


def _index(
    items: Iterable[_Item], keys: Callable[[_Item], Iterable[str | None]]
) -> dict[str, tuple[_Item, ...]]:
    found = defaultdict(list)
    for item in items:
        for key in keys(item):
            if key is not None:
                found[key].append(item)
    return {key: tuple(members) for key, members in found.items()}
