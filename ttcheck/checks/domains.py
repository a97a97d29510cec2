"""The times at which one section can meet. A set of times is a bitmask, with a bit a period."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import and_, or_
from typing import NamedTuple

from ttsolve.model.week import Time, Week


def bits(mask: int) -> list[int]:
    """The positions of the set bits, in order."""
    found = []
    while mask:
        found.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return found


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


class Requirements(NamedTuple):
    """What a section's times must satisfy. `due` and `due_days` are its mandates."""

    periods: int
    lab: bool
    per_day: int
    closed: int = 0
    due: int = 0
    due_days: int = 0  # a bit a day


@dataclass(frozen=True, eq=False)
class Domain:
    """A summary of every placement that meets some requirements."""

    days: tuple[int, ...]  # the times of each day of the week
    periods: int
    possible: int
    certain: int
    least: tuple[int, ...]  # meetings, by day
    most: tuple[int, ...]
    runs: tuple[int, ...] = ()  # a lab's placements

    @cached_property
    def free(self) -> tuple[tuple[int, int, int], ...]:
        """By day, beyond the certain times: those to choose from, the fewest and most to take."""
        fixed = [(self.certain & day).bit_count() for day in self.days]
        return tuple(
            (self.possible & ~self.certain & day, least - taken, most - taken)
            for day, least, most, taken in zip(self.days, self.least, self.most, fixed, strict=True)
        )

    @cached_property
    def loose(self) -> int:
        """The meetings that are bound to no one day."""
        return self.periods - sum(self.least)

    @cached_property
    def density(self) -> float:
        """The largest share of any one time that it takes when spread evenly."""
        if self.certain:
            return 1.0
        share = self.loose / (sum(self.most) - sum(self.least) or 1)
        return max(
            (least + share * (most - least)) / times.bit_count()
            for times, least, most in self.free
            if times
        )

    def fewest_within(self, window: int) -> int:
        """The fewest meetings that any placement has within the window."""
        if self.runs:
            return min((run & window).bit_count() for run in self.runs)
        forced, escapes = (self.certain & window).bit_count(), 0
        for times, least, most in self.free:
            outside = min(most, (times & ~window).bit_count())
            forced += max(0, least - outside)
            escapes += max(0, outside - least)
        return forced + max(0, self.loose - escapes)


def merged(domains: Sequence[Domain]) -> Domain:
    """A domain that contains each of these."""
    if len(domains) == 1:
        return domains[0]
    labs = all(domain.runs for domain in domains)
    return Domain(
        days=domains[0].days,
        periods=min(domain.periods for domain in domains),
        possible=union(domain.possible for domain in domains),
        certain=reduce(and_, (domain.certain for domain in domains)),
        least=tuple(map(min, *(domain.least for domain in domains))),
        most=tuple(map(max, *(domain.most for domain in domains))),
        runs=tuple({run for domain in domains for run in domain.runs}) if labs else (),
    )


class Grid:
    """Converts between a week's times and bitmasks, and computes domains."""

    def __init__(self, week: Week) -> None:
        self.week = week
        self.days = tuple(self.mask(week.times_on(day)) for day in range(len(week.days)))
        self.open = union(self.days) & ~self.mask(week.blocked)
        self.joined = self.mask(run[0] for run in week.runs(2))  # no break or night follows
        self._runs: dict[int, list[int]] = {}
        self._domains: dict[Requirements, Domain | None] = {}

    def mask(self, times: Iterable[Time]) -> int:
        return union(1 << (time.day * self.week.periods + time.period - 1) for time in times)

    def times(self, mask: int) -> list[Time]:
        return [self.week.times[bit] for bit in bits(mask)]

    def neighbours(self, mask: int) -> int:
        return (mask & self.joined) << 1 | (mask >> 1) & self.joined

    def runs(self, length: int) -> list[int]:
        if length not in self._runs:
            self._runs[length] = [self.mask(run) for run in self.week.runs(length)]
        return self._runs[length]

    def domain(self, required: Requirements) -> Domain | None:
        """The placements that meet the requirements, or None if there is none."""
        if required not in self._domains:
            self._domains[required] = (
                self._lab(required) if required.lab else self._lecture(required)
            )
        return self._domains[required]

    def openings(self, required: Requirements) -> list[int]:
        """By day, the most meetings that a lecture could have."""
        return [min(required.per_day, (day & ~required.closed).bit_count()) for day in self.days]

    def _lab(self, required: Requirements) -> Domain | None:
        due_days = [self.days[day] for day in bits(required.due_days)]
        runs = tuple(
            run
            for run in self.runs(required.periods)
            if not (run & required.closed or required.due & ~run)
            and all(run & day for day in due_days)
        )
        if not runs or required.periods > required.per_day:
            return None
        possible = union(runs)
        least = tuple(0 if possible & ~day else required.periods for day in self.days)
        most = tuple(required.periods if possible & day else 0 for day in self.days)
        return Domain(self.days, required.periods, possible, reduce(and_, runs), least, most, runs)

    def _lecture(self, required: Requirements) -> Domain | None:
        due = [(required.due & day).bit_count() for day in self.days]
        low = [max(count, required.due_days >> day & 1) for day, count in enumerate(due)]
        high = self.openings(required)
        loose, spare = required.periods - sum(low), sum(high) - required.periods
        if (
            required.due & required.closed
            or min(loose, spare) < 0
            or any(map(int.__gt__, low, high))
        ):
            return None
        least = tuple(max(lo, hi - spare) for lo, hi in zip(low, high, strict=True))
        most = tuple(min(hi, lo + loose) for lo, hi in zip(low, high, strict=True))
        possible = certain = required.due
        for day, times in enumerate(self.days):
            times &= ~required.closed
            possible |= times if most[day] > due[day] else 0
            certain |= times if least[day] == times.bit_count() else 0
        return Domain(self.days, required.periods, possible, certain, least, most)
