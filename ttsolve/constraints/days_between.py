"""The lessons of different sections lie at least, or at most, so many days apart."""

from dataclasses import dataclass

from ttsolve.constraints.pair import PairConstraint, PairCost
from ttsolve.model.week import Placement


class MinDaysBetween(PairConstraint):
    kind = "min-days-between"
    looser = -1

    def measure(self, one: Placement, other: Placement) -> int:
        return self.limit - self.days_between(one, other)

    def cost(self) -> PairCost:
        return _DaysOutside(self.limit, None, self.days_joined)


class MaxDaysBetween(PairConstraint):
    kind = "max-days-between"
    looser = 1

    def measure(self, one: Placement, other: Placement) -> int:
        return self.days_between(one, other) - self.limit

    def cost(self) -> PairCost:
        return _DaysOutside(0, self.limit, self.days_joined)


@dataclass(frozen=True)
class _DaysOutside:
    least: int
    most: int | None
    joined: int

    def __call__(self, one: Placement, other: Placement) -> int:
        apart = abs(one[0].day // self.joined - other[0].day // self.joined)
        return max(0, self.least - apart, 0 if self.most is None else apart - self.most)
