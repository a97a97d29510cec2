"""Some sections between them fill at most or at least so many periods, or at most so many days."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.busy import meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


class MaxOccupied(Constraint):
    kind = "max-occupied"
    looser = 1

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        then = tuple(m for m in meetings if self.at is None or m.time in self.at)
        yield Excess(len({meeting.time for meeting in then}) - self.limit, then)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        times = term.week.times if self.at is None else tuple(sorted(self.at))
        yield Windows(lessons_of(self, term), Measure.BUSY, (times,), most=self.limit)


class MinOccupied(Constraint):
    kind = "min-occupied"
    looser = -1
    needs_all_lessons = True

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        times = {m.time for m in meetings if self.at is None or m.time in self.at}
        yield Excess(self.limit - len(times), meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        times = term.week.times if self.at is None else tuple(sorted(self.at))
        yield Windows(lessons_of(self, term), Measure.BUSY, (times,), least=self.limit)


@dataclass(frozen=True, kw_only=True)
class MaxDaysOccupied(Constraint):
    kind = "max-days-occupied"
    looser = 1

    days: tuple[Window, ...] | None = None  # what counts as a day, where the week's own do not

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        meetings = meetings_of(timetable, self.sections)
        used = sum(any(m.time in day for m in meetings) for day in self.days or term.week.by_day)
        yield Excess(used - self.limit, meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.days or term.week.by_day
        yield Windows(lessons, Measure.BUSY, days, most=0, once=True, allowance=self.limit)
