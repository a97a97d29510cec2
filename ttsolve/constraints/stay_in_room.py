"""Lessons of some sections that follow one another at once are in one room, if both have rooms."""

from collections.abc import Iterator
from itertools import combinations, permutations

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement


class StayInRoom(Constraint):
    kind = "stay-in-room"
    names_rooms = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        housed = [x for name in self.sections or () for x in timetable.lessons_of(name) if x.room]
        for one, other in permutations(housed, 2):
            day, period = one.times[-1]
            differ = one.section != other.section and one.room != other.room
            if differ and other.times[0] == (day, period + 1):
                yield Excess(1, meetings_of(timetable, (one.section, other.section)), day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        housed = (name for name in self.watched(term) if term.rooms_for(term.section[name]))
        for first, second in combinations(housed, 2):
            yield Pairs(first, second, _adjacent, moving=True)


def _adjacent(one: Placement, other: Placement) -> int:
    ends = ((one[-1], other[0]), (other[-1], one[0]))
    return sum(end.day == start.day and end.period + 1 == start.period for end, start in ends)
