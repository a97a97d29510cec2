"""Edits to seats and rooms."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from ttsolve.model.term import Room, Section, Term
from ttsolve.model.timetable import Timetable
from ttsolve.repair.edit import Edit, SectionEdit


@dataclass(frozen=True)
class _SetCapacity(SectionEdit):
    tightens: ClassVar[bool] = True  # more seats need a larger room, and fewer hold fewer
    capacity: int

    @property
    def slot(self) -> object:
        return _SetCapacity, self.section

    def apply(self, term: Term) -> Term:
        return self._with(term, capacity=self.capacity)


@dataclass(frozen=True)
class RaiseCapacity(_SetCapacity):
    kind = "raise-capacity"

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        needed = min(self.capacity, timetable.enrolled[self.section])
        if needed <= term.section[self.section].capacity:
            return None
        return replace(self, capacity=needed)

    def smaller(self, term: Term) -> Iterator[Self]:
        before = term.section[self.section].capacity
        for capacity in dict.fromkeys([(before + self.capacity) // 2, self.capacity - 1]):
            if capacity > before:
                yield replace(self, capacity=capacity)


@dataclass(frozen=True)
class LowerCapacity(_SetCapacity):
    """So that the section fits a smaller room."""

    kind = "lower-capacity"


@dataclass(frozen=True)
class Addition(Edit):
    name: str
    number: int  # counted from 0 for each room type or course

    @property
    def series(self) -> object:
        """The same for all additions to one room type or course."""
        return replace(self, name="", number=0)


@dataclass(frozen=True)
class AddRoom(Addition):
    kind = "add-room"
    room_type: str
    capacity: int

    def apply(self, term: Term) -> Term:
        return replace(term, rooms=(*term.rooms, Room(self.name, self.capacity, self.room_type)))

    def narrowed(self, term: Term, timetable: Timetable) -> Self | None:
        guests = {meeting.section for meeting in timetable.meetings if meeting.room == self.name}
        if not guests:
            return None
        sizes = (term.section[name].capacity for name in guests if name in term.section)
        needed = max(sizes, default=self.capacity)
        # A section of capacity 0 asks for no size, so its room is like the smallest of the type.
        rooms = term.rooms_of_type.get(self.room_type, ())
        usual = min((room.capacity for room in rooms if room.capacity), default=1)
        return replace(self, capacity=min(self.capacity, needed or usual))

    def smaller(self, term: Term) -> Iterator[Self]:
        sizes = {section.capacity for section in term.sections_of_type.get(self.room_type, ())}
        if reduced := [size for size in sizes if 0 < size < self.capacity]:
            yield replace(self, capacity=max(reduced))


@dataclass(frozen=True)
class AddSection(Addition):
    """Another section of a course, with its professor still to be found."""

    kind = "add-section"
    tightens: ClassVar[bool] = True  # it takes a room
    stage: ClassVar[int] = -1  # a course that is shortened takes its new sections along
    like: Section

    def touches(self, section: Section) -> bool:
        return section.name == self.name

    def apply(self, term: Term) -> Term:
        like = self.like
        added = Section(self.name, like.course, None, like.periods, like.capacity, like.room_type)
        added = replace(added, lab=like.lab, max_per_day=like.max_per_day)
        return replace(term, sections=(*term.sections, added))
