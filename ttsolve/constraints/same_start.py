"""Lessons start at the same time, or in the same period of any days. Their lengths may differ."""

from ttsolve.constraints.pair import PairConstraint, PairCost
from ttsolve.model.week import Placement


class SameStart(PairConstraint):
    kind = "same-start"

    def measure(self, one: Placement, other: Placement) -> int:
        return 0 if one[0] == other[0] else 1

    def cost(self) -> PairCost:
        return _starts_differ


class SamePeriod(PairConstraint):
    kind = "same-period"

    def measure(self, one: Placement, other: Placement) -> int:
        return 0 if one[0].period == other[0].period else 1

    def cost(self) -> PairCost:
        return _periods_differ


def _starts_differ(one: Placement, other: Placement) -> int:
    return int(one[0] != other[0])


def _periods_differ(one: Placement, other: Placement) -> int:
    return int(one[0].period != other[0].period)
