"""Two or three sections of one lesson each meet one straight after another."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from ttsolve.constraints.busy import meetings_of
from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement, Time


@dataclass(frozen=True, kw_only=True)
class Consecutive(Constraint):
    """It counts the pairs that neither touch nor leave just the third one's length between them."""

    kind = "consecutive"
    needs_all_lessons = True

    in_order: bool = False
    across: frozenset[Time] = frozenset()  # breaks, which may lie in between

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        names = self.sections or ()
        for pair in combinations(names, 2):
            third = sum(len(timetable.meetings_of(name)) for name in names if name not in pair)
            for lessons in product(*map(timetable.lessons_of, pair)):
                times = [lesson.times for lesson in lessons]
                earlier, later = times if self.in_order else sorted(times)
                end, start = earlier[-1], later[0]
                between = {t for t in term.week.times_on(end.day) if end < t < start} - self.across
                if end.day != start.day or end >= start or len(between) not in (0, third):
                    yield Excess(1, meetings_of(timetable, pair))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        names = self.watched(term)
        for pair in combinations(names, 2):
            third = sum(term.section[name].periods for name in names if name not in pair)
            yield Pairs(*pair, _NotFollowing(self.in_order, self.across, third))


@dataclass(frozen=True)
class _NotFollowing:
    in_order: bool
    across: frozenset[Time]
    third: int

    def __call__(self, one: Placement, other: Placement) -> int:
        return int(
            not self._follows(one, other) and (self.in_order or not self._follows(other, one))
        )

    def _follows(self, one: Placement, other: Placement) -> bool:
        (day, end), (then, start) = one[-1], other[0]
        if day != then or end >= start:
            return False
        return sum((day, p) not in self.across for p in range(end + 1, start)) in (0, self.third)
