"""A college's schedule by the clock, as its export states it."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol, TypeVar

from ttcheck.findings import Location
from ttcheck.words import DAY_LETTERS, clock_range
from ttsolve.model.week import Placement

_Node = TypeVar("_Node")
_WEEK = dt.timedelta(days=6)


class Slot(NamedTuple):
    """Weekdays, Monday being 0, and minutes since midnight. The end is not included."""

    days: tuple[int, ...]
    start: int
    end: int

    def __str__(self) -> str:
        days = "".join(DAY_LETTERS[day] for day in self.days)
        return f"{days} {clock_range(self.start, self.end)}"

    def shared_days(self, other: "Slot") -> list[int]:
        """The weekdays on which the two share a minute."""
        if self.start < other.end and other.start < self.end:
            return [day for day in self.days if day in other.days]
        return []


class Dates(NamedTuple):
    """When in the year a meeting runs. A missing date is the term's own."""

    term: str = ""
    part: str = ""
    first: dt.date = dt.date.min
    last: dt.date = dt.date.max
    yearless: bool = False  # typed as 08/26, so that no date's weekday is known

    @property
    def given(self) -> bool:
        return (self.first, self.last) != (dt.date.min, dt.date.max)

    def share(self, other: "Dates", weekday: int) -> bool:
        """Whether both include some date that falls on this weekday."""
        first, last = max(self.first, other.first), min(self.last, other.last)
        if self.term != other.term or first > last:
            return False
        if self.yearless or other.yearless:  # a meeting's own dates must include its days
            return last - first >= _WEEK or (first, last) in (self[2:4], other[2:4])
        return (weekday - first.weekday()) % 7 <= (last - first).days

    def may_differ(self, other: "Dates") -> bool:
        """Whether they are of different parts of the term, and the dates of one are unknown."""
        return self.part != other.part and any(d.part and not d.given for d in (self, other))


class SourceRow(Protocol):
    def at(
        self, column: str | None = None, index: int | None = None, label: str = ""
    ) -> Location: ...


@dataclass(eq=False, slots=True)
class Offering:
    """A section, which may be spread over several rows."""

    name: str  # unique, as a result gives it
    title: str  # for messages, always with the course
    course: str
    row: SourceRow  # its first
    dates: Dates
    capacity: int | None = None
    enrolled: int | None = None
    cross_list: str | None = None
    professors: tuple[str, ...] = ()  # of all its rows
    # Of a section that is yet to be placed:
    pattern: str | None = None
    rooms: tuple[str, ...] = ()
    room_type: str | None = None


@dataclass(eq=False, slots=True)
class Booking:
    """One weekly meeting of a section, in one room."""

    section: Offering
    slot: Slot
    dates: Dates
    room: str | None
    professors: tuple[str, ...]
    row: SourceRow
    entry: int = 0  # which of the row's meetings it is
    room_type: str | None = None  # where the solver is to choose the room
    seats: int | None = None  # of the room, where the row gives them
    time_typed: bool = True  # false where it was chosen from a pattern

    def overlaps(self, other: "Booking") -> bool:
        return any(self.dates.share(other.dates, day) for day in self.slot.shared_days(other.slot))

    @property
    def class_key(self) -> object:
        """Equal for the sections of one cross-list."""
        return self.section.cross_list or self.section


class Choice(NamedTuple):
    """One of the times that a pattern allows."""

    slot: Slot
    weight: int
    row: SourceRow


class Part(NamedTuple):
    """What a section of the model stands for."""

    sections: tuple[Offering, ...]
    slots: Mapping[Placement, Slot]  # the choices, where it is yet to be placed
    bookings: tuple[Booking, ...] = ()  # where it is fixed


@dataclass(frozen=True)
class Schedule:
    sections: tuple[Offering, ...] = ()
    bookings: tuple[Booking, ...] = ()  # the fixed meetings
    patterns: Mapping[str, tuple[Choice, ...]] = field(default_factory=dict)
    seats: Mapping[str, int] = field(default_factory=dict)  # by room, where they are known
    backwards: tuple[Booking, ...] = ()  # they end before they start, and so are not among them
    parts: Mapping[str, Part] = field(default_factory=dict)  # by the model's name for it

    @cached_property
    def section(self) -> Mapping[str, Offering]:
        return {section.name: section for section in self.sections}

    @cached_property
    def classes(self) -> Mapping[object, list[Offering]]:
        """The sections that are taught as one, by cross-list or else by the lone section."""
        found: dict[object, list[Offering]] = {}
        for section in self.sections:
            found.setdefault(section.cross_list or section, []).append(section)
        return found

    @cached_property
    def bookings_of(self) -> Mapping[Offering, list[Booking]]:
        found: dict[Offering, list[Booking]] = {section: [] for section in self.sections}
        for booking in self.bookings:
            found[booking.section].append(booking)
        return found

    @cached_property
    def classes_by_slot(self) -> Counter[Slot]:
        """How many classes meet at each time. Those in one room at once count as one."""
        classes = {(b.slot, b.dates.term, b.room or b.class_key): b.slot for b in self.bookings}
        return Counter(classes.values())

    def size_of(self, section: Offering) -> int:
        """The seats that its class needs: its capacity, or its enrolment if that is more."""
        members = self.classes[section.cross_list or section]
        return max(sum(m.capacity or 0 for m in members), sum(m.enrolled or 0 for m in members))

    def choices(self, members: Sequence[Offering]) -> list[Slot]:
        """The times that suit all the sections of a class, of which some are yet to be placed."""
        first, *others = ([c.slot for c in self.patterns[m.pattern]] for m in members if m.pattern)
        slots = [slot for slot in first if all(slot in other for other in others)]
        fixed = {b.slot for m in members if not m.pattern for b in self.bookings_of[m]}
        return [slot for slot in slots if slot in fixed][:1] if fixed else slots


def connected(edges: Iterable[tuple[_Node, _Node]]) -> list[set[_Node]]:
    """The sets of nodes that hang together."""
    import networkx as nx

    return list(nx.connected_components(nx.Graph(list(edges))))
