"""Times that a professor, a group, a room or some sections must not use."""

from collections.abc import Iterator

from ttsolve.constraints.busy import busy_weeks, meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time


class NotAtTimes(Constraint):
    kind = "not-at"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        if self.who is not None:
            for busy in busy_weeks(self, term, timetable):
                yield busy.excess(len(busy.at), busy.at)
        else:
            meetings = meetings_of(timetable, self.sections)
            used = tuple(m for m in meetings if self.at is None or m.time in self.at)
            yield Excess(len(used), used)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        times = term.week.times if self.at is None else tuple(sorted(self.at))
        measure = Measure.LOAD if self.who is None else Measure.BUSY
        yield Windows(lessons_of(self, term), measure, (times,), most=0)

    def closes(self) -> frozenset[Time]:
        return self.at if self.hard and self.at and self.sections is None else frozenset()
