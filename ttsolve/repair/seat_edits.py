"""Edits to seats and rooms."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, NamedTuple, Self

from ttsolve.model.constraint import Constraint, Who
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
class FreeRooms(SectionEdit):
    """Lets a section that names its rooms use any room of a type."""

    kind = "free-room"
    tightens: ClassVar[bool] = True  # it may have named rooms of other types too
    room_type: str

    @property
    def slot(self) -> object:
        return FreeRooms, self.section

    def apply(self, term: Term) -> Term:
        if self.section not in term.section or not term.section[self.section].rooms:
            return term  # a part of a term, in which it needs no room
        return self._with(term, rooms=(), room_type=self.room_type)


class Pick(NamedTuple):
    """A row of constraints that picks by course, tag or `*`, and so binds an addition too."""

    source: int
    alone: bool  # the addition gets a constraint of its own, or else joins the others


@dataclass(frozen=True)
class Addition(Edit):
    name: str
    number: int  # counted from 0 for each room type or course
    picks: tuple[Pick, ...] = field(default=(), kw_only=True)

    @property
    def series(self) -> object:
        """The same for all additions to one room type or course."""
        return replace(self, name="", number=0)


@dataclass(frozen=True)
class AddRoom(Addition):
    kind = "add-room"
    stage: ClassVar[int] = -1  # the edits to a row of constraints hold for the new room too
    narrowed_last: ClassVar[int] = 1  # it is sized for the sections as they end up
    room_type: str
    capacity: int

    def apply(self, term: Term) -> Term:
        sources, who = {pick.source for pick in self.picks}, Who("room", self.name)
        own = {replace(x, who=who): None for x in term.constraints if x.source in sources}
        room = Room(self.name, self.capacity, self.room_type)
        return replace(term, rooms=(*term.rooms, room), constraints=(*term.constraints, *own))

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
        added = replace(
            self.like,
            name=self.name,
            professor=None,
            co_teachers=(),
            coprofessors=(),
            mandates=(),
            not_at=frozenset(),
            link=None,
            lab_tie=None,
            capped=True,
        )
        constraints = tuple(x for old in term.constraints for x in self._extended(old))
        return replace(term, sections=(*term.sections, added), constraints=constraints)

    def _extended(self, constraint: Constraint) -> list[Constraint]:
        names, alone = constraint.sections or (), dict(self.picks).get(constraint.source)
        if alone is None or self.like.name not in names:
            return [constraint]
        if not alone:
            return [replace(constraint, sections=(*names, self.name))]
        own = tuple(self.name if name == self.like.name else name for name in names)
        return [constraint, replace(constraint, sections=own)]
