"""At most so many busy periods a day."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MaxPerDay(PersonConstraint):
    kind = "max-per-day"
    looser = 1

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for times in filter(None, map(busy.among, days)):
            yield busy.excess(len(times) - self.limit, times, times[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        yield Windows(lessons_of(self, term), Measure.BUSY, self.windows(term), most=self.limit)
