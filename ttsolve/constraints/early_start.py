"""A day begins with its first open period; on so many days, with the second."""

from collections.abc import Iterator

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class EarlyStart(PersonConstraint):
    kind = "early-start"
    looser = 1
    needs_all_lessons = True

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        firsts = [(day, times[0]) for day in days if (times := busy.among(day))]
        late = {first: len(busy.idle(day[: day.index(first)])) for day, first in firsts}
        yield busy.excess(sum(late.values()) - self.limit, filter(late.__getitem__, late))
        if self.limit > 1:  # a lower limit leaves no room for a later start anyway
            yield from (busy.excess(late[first] - 1, [first], first.day) for first in late)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days, excused = lessons_of(self, term), self.windows(term), self.excused(term)
        yield Windows(lessons, Measure.LATE, days, most=0, allowance=self.limit, excused=excused)
        if self.limit > 1:
            yield Windows(lessons, Measure.LATE, days, most=1, excused=excused)
