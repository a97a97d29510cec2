"""Sets of times as integers: bit `n` stands for `week.times[n]`."""

from collections.abc import Iterable
from functools import lru_cache

from ttsolve.week import Time, Week


@lru_cache(maxsize=1 << 14)
def slots(mask: int) -> tuple[int, ...]:
    """The bits that are set."""
    return tuple(slot for slot in range(mask.bit_length()) if mask >> slot & 1)


class Grid:
    def __init__(self, week: Week) -> None:
        self.times = week.times
        self.size = len(week.times)
        self._bit = {time: 1 << slot for slot, time in enumerate(week.times)}
        self.days = [self.mask(week.times_on(day)) for day in range(len(week.days))]
        self.open = self.mask(time for time in week.times if time not in week.blocked)
        self._runs_on = self.mask(first for first, _ in week.runs(2))

    def mask(self, times: Iterable[Time]) -> int:
        """Times that the week lacks are left out."""
        return sum(self._bit.get(time, 0) for time in set(times))

    def beside(self, mask: int) -> int:
        """The periods just before and after these, with no break between."""
        return (mask & self._runs_on) << 1 | (mask >> 1) & self._runs_on
