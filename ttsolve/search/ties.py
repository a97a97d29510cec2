"""Two sections of one tie, which a student of both must not have too close together."""

from typing import TYPE_CHECKING

from ttsolve.search.faults import Faults

if TYPE_CHECKING:
    from ttsolve.search.events import Event


class TiedPair:
    def __init__(self, one: "Event", other: "Event", daily_limit: int, faults: Faults) -> None:
        self.one, self.other = one, other
        self.daily_limit = daily_limit
        self.faults = faults
        self.takers = 0  # cohorts that are in both
        self.weight = 1
        self.strain = 0  # breaches at the present times, were anybody in both
        one.ties.append((self, other))
        if other is not one:
            other.ties.append((self, one))

    def breaches(self, ones: int, others: int) -> int:
        grid = self.one.grid
        count = (grid.beside(ones) & others).bit_count()
        if ones.bit_count() + others.bit_count() > self.daily_limit:
            for day in grid.days:
                count += (ones & day).bit_count() + (others & day).bit_count() > self.daily_limit
        return count

    def review(self) -> None:
        """To be called when the times or the takers have changed."""
        self.strain = self.breaches(self.one.mask, self.other.mask)
        if self.strain and self.takers:
            self.faults[self] = None
        else:
            self.faults.pop(self, None)
