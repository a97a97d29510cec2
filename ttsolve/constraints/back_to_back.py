"""One section's lessons directly follow another's. Both meet at most once a day.

Where one has fewer lessons, each of those has its partner, and the other's may stand alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from ttsolve.constraints.busy import meetings_of
from ttsolve.constraints.person import lessons_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Measure, Monitor, Pairs, Windows
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement


class BackToBack(Constraint):
    kind = "back-to-back"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        lessons = [timetable.lessons_of(name) for name in self.sections or ()]
        if len(lessons) != 2 or not all(lessons):
            return
        meetings = meetings_of(timetable, self.sections)
        # Lessons that share no day with the other section, and then those that share it badly.
        apart = max(0, len({m.time.day for m in meetings}) - max(map(len, lessons)))
        for first, second in product(*lessons):
            end, start = first.times[-1], second.times[0]
            follows = start.period == end.period + 1 and end.period not in term.week.breaks_after
            apart += end.day == start.day and not follows
        yield Excess(apart, meetings)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        if len(pair := self.watched(term)) == 2:
            most = max(len(term.section[name].lessons) for name in pair)
            lessons, days = lessons_of(self, term), term.week.by_day
            yield Windows(lessons, Measure.BUSY, days, most=0, once=True, allowance=most)
            yield Pairs(pair[0], pair[1], _ApartOnOneDay(term.week.breaks_after))


@dataclass(frozen=True)
class _ApartOnOneDay:
    breaks_after: frozenset[int]

    def __call__(self, first: Placement, second: Placement) -> int:
        (day, last), (other_day, start) = first[-1], second[0]
        return int(day == other_day and (start - last != 1 or last in self.breaks_after))
