"""At least so many busy periods on a day that has any."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MinPerDay(PersonConstraint):
    kind = "min-per-day"
    looser = -1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for times in filter(None, map(busy.among, days)):
            yield busy.excess(self.limit - len(times), times, times[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.windows(term)
        yield Windows(lessons, Measure.BUSY, days, least=self.limit, unless_empty=True)
