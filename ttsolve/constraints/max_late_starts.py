"""At most so many days that begin later than the first period open to a person."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MaxLateStarts(PersonConstraint):
    kind = "max-late-starts"
    looser = 1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        starts = [(day, times[0]) for day in days if (times := busy.among(day))]
        late = [start for day, start in starts if busy.idle(day[: day.index(start)])]
        yield busy.excess(len(late) - self.limit, late)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, excused = lessons_of(self, term), self.windows(term), self.excused(term)
        yield Windows(
            lessons, Measure.LATE, days, most=0, once=True, allowance=self.limit, excused=excused
        )
