"""At most so many gaps, in the week or on each day."""

from collections.abc import Iterator
from dataclasses import dataclass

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


@dataclass(frozen=True, kw_only=True)
class MaxGapsPerDay(PersonConstraint):
    kind = "max-gaps-per-day"
    looser = 1
    needs_all_lessons = True

    spare: int = 0  # gaps over the limit that the whole week may have

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        spare = self.spare
        for day in filter(None, days):
            over = max(0, len(busy.gaps(day)) - self.limit)
            yield busy.excess(over - spare, busy.among(day), day[0].day)
            spare = max(0, spare - over)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, excused = lessons_of(self, term), self.windows(term), self.excused(term)
        yield Windows(
            lessons, Measure.GAPS, days, most=self.limit, allowance=self.spare, excused=excused
        )
