"""What the constraints between the lessons of two sections share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, product

from ttsolve.model.constraint import Constraint, Excess
from ttsolve.model.monitors import Monitor, Pairs
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Placement

PairCost = Callable[[Placement, Placement], int]


@dataclass(frozen=True, kw_only=True)
class PairConstraint(Constraint):
    # The pairs of `sections` that it binds. None is each with every later one.
    pairs: tuple[tuple[str, str], ...] | None = None
    days_joined: int = 1  # 2 where the week's days are half days, and it speaks of whole ones

    @abstractmethod
    def measure(self, one: Placement, other: Placement) -> int:
        """The excess of two lessons."""

    @abstractmethod
    def cost(self) -> PairCost:
        """The same, for a monitor."""

    def excess(self, term: Term, timetable: Timetable) -> Iterator[Excess]:
        for first, second in self.bound():
            for one, other in product(timetable.lessons_of(first), timetable.lessons_of(second)):
                if (amount := self.measure(one.times, other.times)) > 0:
                    meetings = (
                        meeting
                        for lesson in (one, other)
                        for meeting in timetable.meetings_of(lesson.section)
                        if meeting.time in lesson.times
                    )
                    yield Excess(amount, tuple(meetings))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        meeting, cost = set(self.watched(term)), self.cost()
        for first, second in self.bound():
            if first in meeting and second in meeting:
                yield Pairs(first, second, cost)

    def bound(self) -> Iterable[tuple[str, str]]:
        return combinations(self.sections or (), 2) if self.pairs is None else self.pairs

    def days_between(self, one: Placement, other: Placement) -> int:
        """For `measure`."""
        return abs(one[0].day // self.days_joined - other[0].day // self.days_joined)
