"""Each lesson of some sections starts at one of some times."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Placed
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement, Time


class StartsAt(Constraint):
    kind = "starts-at"

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for name in self.sections or ():
            for lesson in timetable.lessons_of(name):
                if self.at is not None and lesson.times[0] not in self.at:
                    meetings = (m for m in timetable.meetings_of(name) if m.time in lesson.times)
                    yield Excess(1, tuple(meetings))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        if self.at is not None:
            yield from (Placed(name, _StartsOutside(self.at)) for name in self.watched(term))


@dataclass(frozen=True)
class _StartsOutside:
    times: frozenset[Time]

    def __call__(self, placement: Placement) -> int:
        return int(placement[0] not in self.times)
