"""A section keeps one room for all its lessons."""

from collections.abc import Iterator

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, RoomsUsed
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class SameRoom(Constraint):
    kind = "same-room"
    names_rooms = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for meetings in map(timetable.meetings_of, self.sections or ()):
            yield Excess(len({meeting.room for meeting in meetings} - {None}) - 1, meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        for name in self.watched(term):
            yield RoomsUsed((name,), most=1)
