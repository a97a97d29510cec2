"""A section's lessons lie at least so many days apart."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement


class DaysApart(Constraint):
    kind = "days-apart"
    looser = -1

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for name in self.sections or ():
            days = [lesson.times[0].day for lesson in timetable.lessons_of(name)]
            short = sum(
                max(0, self.limit - abs(one - other)) for one, other in combinations(days, 2)
            )
            yield Excess(short, timetable.meetings_of(name))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        for name in self.watched(term):
            yield Pairs(name, name, CloserThan(self.limit))


@dataclass(frozen=True)
class CloserThan:
    days: int

    def __call__(self, one: Placement, other: Placement) -> int:
        return max(0, self.days - abs(one[0].day - other[0].day))
