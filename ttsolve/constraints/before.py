"""One section's last lesson of the week ends before another's first begins."""

from collections.abc import Iterator
from itertools import pairwise

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement


class Before(Constraint):
    kind = "before"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for first, second in pairwise(map(timetable.meetings_of, self.sections or ())):
            if first and second and first[-1].time >= second[0].time:
                yield Excess(1, (first[-1], second[0]))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        meeting = self.watched(term)
        for first, second in pairwise(self.sections or ()):
            if first in meeting and second in meeting:
                yield Pairs(first, second, _out_of_order, once=True)


def _out_of_order(earlier: Placement, later: Placement) -> int:
    return int(earlier[-1] >= later[0])
