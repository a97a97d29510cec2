"""Sets of times as integers: bit `n` stands for `week.times[n]`."""

from collections.abc import Iterable
from functools import lru_cache

from ttsolve.model.week import Time, Week


@lru_cache(maxsize=1 << 14)
def slots(mask: int) -> tuple[int, ...]:
    """The bits that are set."""
    return tuple(slot for slot in range(mask.bit_length()) if mask >> slot & 1)


class Grid:
    def __init__(self, week: Week) -> None:
        self.times = week.times
        self.size = len(week.times)
        self.slot = {time: slot for slot, time in enumerate(week.times)}
        self.days = [self.mask(week.times_on(day)) for day in range(len(week.days))]
        self.open = self.mask(time for time in week.times if time not in week.blocked)
        self._runs_on = self.mask(first for first, _ in week.runs(2))

    def mask(self, times: Iterable[Time]) -> int:
        """Times that the week lacks are left out."""
        return sum(1 << self.slot[time] for time in set(times) if time in self.slot)

    def runs(self, length: int) -> list[int]:
        """Every stretch of so many periods with no break inside."""
        firsts = (1 << self.size) - 1
        for step in range(min(length - 1, self.size)):
            firsts &= self._runs_on >> step
        return [((1 << length) - 1) << first for first in slots(firsts)]

    def beside(self, mask: int) -> int:
        """The periods just before and after these, with no break between."""
        return (mask & self._runs_on) << 1 | (mask >> 1) & self._runs_on
