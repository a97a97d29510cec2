"""At most so many busy periods a day."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


@dataclass(frozen=True, kw_only=True)
class MaxPerDay(PersonConstraint):
    kind = "max-per-day"
    looser = 1

    once: bool = False  # a day counts 1, however far it is over

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for times in filter(None, map(busy.among, days)):
            over = len(times) - self.limit
            yield busy.excess(min(over, 1) if self.once else over, times, times[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.windows(term)
        yield Windows(lessons, Measure.BUSY, days, most=self.limit, once=self.once)
