"""At most so many of some sections meet at one time."""

from collections import Counter
from collections.abc import Iterator

from ttsolve.constraints.busy import meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class MaxAtOnce(Constraint):
    kind = "max-at-once"
    looser = 1

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        for time, count in Counter(meeting.time for meeting in meetings).items():
            if count > self.limit and (self.at is None or time in self.at):
                then = tuple(meeting for meeting in meetings if meeting.time == time)
                yield Excess(count - self.limit, then, time.day, time.period)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        times = term.week.times if self.at is None else sorted(self.at)
        each = tuple((time,) for time in times)
        yield Windows(lessons_of(self, term), Measure.LOAD, each, most=self.limit)
