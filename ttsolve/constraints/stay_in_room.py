"""Lessons of some sections that follow one another at once are in one room, if both have rooms."""

from collections.abc import Iterator
from itertools import combinations

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Lessons, Measure, Monitor, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class StayInRoom(Constraint):
    """It counts, for each two sections, the periods after which they have left a room for others."""

    kind = "stay-in-room"
    names_rooms = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for pair in combinations(self.sections or (), 2):
            housed = [m for m in meetings_of(timetable, pair) if m.room is not None]
            for day, period in sorted({meeting.time for meeting in housed}):
                now, then = ([m for m in housed if m.time == (day, period + n)] for n in (0, 1))
                if then and {m.room for m in now} - {m.room for m in then}:
                    yield Excess(1, (*now, *then), day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        days = term.week.by_day
        for pair in combinations(self.watched(term), 2):
            rooms = (room.name for name in pair for room in term.rooms_for(term.section[name]))
            if places := tuple((room, room) for room in dict.fromkeys(rooms)):
                yield Windows(Lessons(pair), Measure.HURRIED, days, most=0, length=1, places=places)
