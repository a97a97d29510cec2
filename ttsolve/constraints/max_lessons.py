"""At most so many lessons of some sections start on each day."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable


@dataclass(frozen=True, kw_only=True)
class MaxLessons(Constraint):
    kind = "max-lessons"
    looser = 1

    days: tuple[Window, ...] | None = None  # what counts as a day, where the week's own do not

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        lessons = [x for name in self.sections or () for x in timetable.lessons_of(name)]
        for day in self.days or term.week.by_day:
            then = [lesson for lesson in lessons if lesson.times[0] in day]
            meetings = (m for x in then for m in timetable.meetings_of(x.section) if m.time in day)
            yield Excess(len(then) - self.limit, tuple(meetings))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons = lessons_of(self, term, starts=True)
        yield Windows(lessons, Measure.LOAD, self.days or term.week.by_day, most=self.limit)
