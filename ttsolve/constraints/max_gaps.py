"""At most so many gaps, in the week or on each day."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MaxGaps(PersonConstraint):
    kind = "max-gaps"
    looser = 1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        gaps = [len(busy.gaps(day)) for day in days]
        times = (t for day, some in zip(days, gaps, strict=True) if some for t in busy.among(day))
        yield busy.excess(sum(gaps) - self.limit, times)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, excused = lessons_of(self, term), self.windows(term), self.excused(term)
        yield Windows(lessons, Measure.GAPS, days, most=0, allowance=self.limit, excused=excused)


class MaxGapsPerDay(PersonConstraint):
    kind = "max-gaps-per-day"
    looser = 1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for day in filter(None, days):
            yield busy.excess(len(busy.gaps(day)) - self.limit, busy.among(day), day[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, excused = lessons_of(self, term), self.windows(term), self.excused(term)
        yield Windows(lessons, Measure.GAPS, days, most=self.limit, excused=excused)
