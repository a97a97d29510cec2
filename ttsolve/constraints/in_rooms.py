"""Each lesson of some sections is held in one of some rooms."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Housed, Monitor
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class InRooms(Constraint):
    """It spares a section that is given no rooms at all."""

    kind = "in-rooms"
    names_rooms = True

    rooms: frozenset[str] = frozenset()

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for name in self.sections or ():
            section = term.section.get(name)
            if section is None or not (section.rooms or section.room_type):
                continue
            for lesson in timetable.lessons_of(name):
                if lesson.room not in self.rooms:
                    meetings = (m for m in timetable.meetings_of(name) if m.time in lesson.times)
                    yield Excess(1, tuple(meetings))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        for section in map(term.section.__getitem__, self.watched(term)):
            if section.rooms or section.room_type:
                yield Housed(section.name, _Elsewhere(self.rooms))


@dataclass(frozen=True)
class _Elsewhere:
    rooms: frozenset[str]

    def __call__(self, room: str | None) -> int:
        return int(room not in self.rooms)
