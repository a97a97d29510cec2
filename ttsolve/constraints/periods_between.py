"""Lessons that share a day have at least so many periods between them. With 0, none overlap."""

from dataclasses import dataclass

from ttsolve.constraints.pair import PairConstraint, PairCost
from ttsolve.model.week import Placement


@dataclass(frozen=True, kw_only=True)
class PeriodsBetween(PairConstraint):
    kind = "periods-between"
    looser = -1

    in_order: bool = False  # only where the first section's lesson is the earlier

    def measure(self, one: Placement, other: Placement) -> int:
        if one[0].day != other[0].day or (self.in_order and one[0] > other[0]):
            return 0
        earlier, later = sorted((one, other))
        between = later[0].period - earlier[-1].period - 1
        return max(1, self.limit) if between < 0 else self.limit - between

    def cost(self) -> PairCost:
        return _TooClose(self.limit, self.in_order)


@dataclass(frozen=True)
class _TooClose:
    periods: int
    in_order: bool

    def __call__(self, one: Placement, other: Placement) -> int:
        if other < one:
            if self.in_order and other[0] != one[0]:
                return 0
            one, other = other, one
        if one[0].day != other[0].day:
            return 0
        short = self.periods + one[-1].period + 1 - other[0].period
        return max(0, min(short, max(1, self.periods)))
