"""At most so many periods from the start of a day's first lesson to the end of its last."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


@dataclass(frozen=True, kw_only=True)
class MaxSpan(PersonConstraint):
    kind = "max-span"
    looser = 1

    spare: int = 0  # periods over the limit that the whole week may have

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        over, times = 0, []
        for day in days:
            if then := busy.among(day):
                span = day.index(then[-1]) - day.index(then[0]) + 1
                over += max(0, span - self.limit)
                times += then if span > self.limit else []
        yield busy.excess(over - self.spare, times)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.windows(term)
        yield Windows(lessons, Measure.SPAN, days, most=self.limit, allowance=self.spare)
