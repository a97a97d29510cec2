"""Some sections use at most so many rooms between them."""

from collections.abc import Iterator

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, RoomsUsed
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class MaxRooms(Constraint):
    kind = "max-rooms"
    looser = 1
    names_rooms = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = tuple(m for m in meetings_of(timetable, self.sections) if m.room is not None)
        yield Excess(len({meeting.room for meeting in meetings}) - self.limit, meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        yield RoomsUsed(self.watched(term), most=self.limit)
