"""Some sections never meet on the same day."""

from collections.abc import Iterator
from itertools import combinations

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement


class DifferentDays(Constraint):
    kind = "different-days"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for day in range(len(term.week.days)):
            lessons = [
                sum(any(time.day == day for time in x.times) for x in timetable.lessons_of(name))
                for name in self.sections or ()
            ]
            meetings = tuple(m for m in meetings_of(timetable, self.sections) if m.time.day == day)
            yield Excess(sum(one * other for one, other in combinations(lessons, 2)), meetings, day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        for first, second in combinations(self.watched(term), 2):
            yield Pairs(first, second, _days_shared)


def _days_shared(one: Placement, other: Placement) -> int:
    return len({time.day for time in one} & {time.day for time in other})
