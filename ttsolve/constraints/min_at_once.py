"""At least so many of some sections meet at each of some times."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class MinAtOnce(Constraint):
    kind = "min-at-once"
    looser = -1
    needs_all_lessons = True

    unless_empty: bool = True  # a time with none of them is spared

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        for time in term.week.times if self.at is None else sorted(self.at):
            then = tuple(meeting for meeting in meetings if meeting.time == time)
            if then or not self.unless_empty:
                yield Excess(self.limit - len(then), then, time.day, time.period)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        each = tuple((time,) for time in (term.week.times if self.at is None else sorted(self.at)))
        lessons = lessons_of(self, term)
        yield Windows(lessons, Measure.LOAD, each, least=self.limit, unless_empty=self.unless_empty)
