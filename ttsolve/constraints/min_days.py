"""At least so many days with a busy period."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MinDays(PersonConstraint):
    kind = "min-days"
    looser = -1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        used = [day for day in days if busy.among(day)]
        yield busy.excess(self.limit - len(used), busy.at)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.windows(term)
        yield Windows(lessons, Measure.BUSY, days, least=1, allowance=len(days) - self.limit)
