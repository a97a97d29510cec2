"""Lessons are on one day; or, if they are, they are next to each other, or in order."""

from dataclasses import dataclass

from ttsolve.constraints.pair import PairConstraint, PairCost
from ttsolve.model.week import Placement


class SameDay(PairConstraint):
    kind = "same-day"

    def measure(self, one: Placement, other: Placement) -> int:
        return min(1, self.days_between(one, other))

    def cost(self) -> PairCost:
        return _DaysDiffer(self.days_joined)


class AdjacentIfSameDay(PairConstraint):
    kind = "adjacent-if-same-day"

    def measure(self, one: Placement, other: Placement) -> int:
        (day, last), start = min(one, other)[-1], max(one, other)[0]
        return int(self.days_between(one, other) == 0 and start != (day, last + 1))

    def cost(self) -> PairCost:
        return _ApartInADay(self.days_joined)


class BeforeIfSameDay(PairConstraint):
    kind = "before-if-same-day"

    def measure(self, one: Placement, other: Placement) -> int:
        return int(self.days_between(one, other) == 0 and not one[-1] < other[0])

    def cost(self) -> PairCost:
        return _OutOfOrderInADay(self.days_joined)


@dataclass(frozen=True)
class _DaysDiffer:
    joined: int

    def __call__(self, one: Placement, other: Placement) -> int:
        return int(one[0].day // self.joined != other[0].day // self.joined)


@dataclass(frozen=True)
class _ApartInADay:
    joined: int

    def __call__(self, one: Placement, other: Placement) -> int:
        if one[0].day // self.joined != other[0].day // self.joined:
            return 0
        ends = ((one[-1], other[0]), (other[-1], one[0]))
        return int(not any(a.day == b.day and a.period + 1 == b.period for a, b in ends))


@dataclass(frozen=True)
class _OutOfOrderInADay:
    joined: int

    def __call__(self, one: Placement, other: Placement) -> int:
        return int(one[0].day // self.joined == other[0].day // self.joined and one[-1] >= other[0])
