"""The grid of days and periods."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple


class Time(NamedTuple):
    """One period of the week. Days count from 0; periods from 1, as people write them."""

    day: int
    period: int


# The times that one lesson fills, in order.
Placement = tuple[Time, ...]


class When(NamedTuple):
    """A mandate's time: one period, or any period of the day."""

    day: int
    period: int | None = None

    def covers(self, time: Time) -> bool:
        return self.day == time.day and self.period in (None, time.period)


class Span(NamedTuple):
    """A period's clock time, in minutes since midnight."""

    start: int
    end: int
    named: bool = False  # a constraint names it as typed, and nothing meets in it


@dataclass(frozen=True)
class Week:
    days: tuple[str, ...] = ("M", "T", "W", "R", "F")
    periods: int = 7
    breaks_after: frozenset[int] = frozenset({4})
    blocked: frozenset[Time] = frozenset()
    # By the clock, the span of each period of each day. A day may leave its last periods unused.
    clock: tuple[tuple[Span, ...], ...] = field(default=(), repr=False, hash=False)
    hours: tuple[str, ...] = ()  # the names of the periods, where they have any

    @cached_property
    def times(self) -> tuple[Time, ...]:
        """Every period in order, blocked ones too."""
        return tuple(time for day in range(len(self.days)) for time in self.times_on(day))

    @cached_property
    def by_day(self) -> tuple[tuple[Time, ...], ...]:
        return _days(len(self.days), self.periods)

    def times_on(self, day: int) -> tuple[Time, ...]:
        return self.by_day[day]

    def span(self, time: Time) -> Span:
        spans = self.clock[time.day]
        return spans[time.period - 1] if time.period <= len(spans) else Span(0, 0)

    def runs(self, length: int) -> tuple[Placement, ...]:
        """Every stretch of `length` periods with no break inside, blocked ones too."""
        return _runs(len(self.days), self.periods, self.breaks_after, length)

    def label(self, period: int) -> str:
        return self.hours[period - 1] if self.hours else str(period)

    def code(self, time: Time | When) -> str:
        """A time as the tables spell it: `T3`, or `T` for a whole day."""
        return f"{self.days[time.day]}{time.period or ''}"


@lru_cache(maxsize=16)
def _days(days: int, periods: int) -> tuple[tuple[Time, ...], ...]:
    return tuple(tuple(Time(day, n) for n in range(1, periods + 1)) for day in range(days))


@lru_cache(maxsize=256)
def _runs(days: int, periods: int, breaks: frozenset[int], length: int) -> tuple[Placement, ...]:
    return tuple(
        day[first - 1 : first - 1 + length]  # slices share their times, which saves memory
        for day in _days(days, periods)
        for first in range(1, periods - length + 2)
        if breaks.isdisjoint(range(first, first + length - 1))
    )
