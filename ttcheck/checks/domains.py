"""The times at which one section can meet. A set of times is a bitmask, with a bit a period."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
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
    lab: bool  # one unbroken run
    per_day: int  # periods
    closed: int = 0
    due: int = 0
    due_days: int = 0  # a bit a day
    choices: frozenset[int] | None = None  # the only placements of its one lesson
    lengths: tuple[int, ...] = ()  # of several lessons, not all of them single; longest first
    lessons_a_day: int = 0  # beside `lengths`


@dataclass(frozen=True, eq=False)
class Domain:
    """A summary of every placement that meets some requirements, and for `lengths` of more."""

    days: tuple[int, ...]  # the times of each day of the week
    periods: int
    possible: int
    certain: int
    least: tuple[int, ...]  # meetings, by day
    most: tuple[int, ...]
    runs: tuple[int, ...] = ()  # the placements of its only lesson
    # The length and the placements of each unbroken lesson of two periods or more.
    long: tuple[tuple[int, tuple[int, ...]], ...] = ()
    _fewest: dict[int, int] = field(default_factory=dict, init=False, repr=False)
    _most: dict[int, int] = field(default_factory=dict, init=False, repr=False)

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
        if window not in self._fewest:
            if self.runs:
                self._fewest[window] = _fewest(self.runs, window)
            else:
                self._fewest[window] = max(self._fewest_by_day(window), self.fewest_long(window, 2))
        return self._fewest[window]

    @cached_property
    def spans(self) -> dict[int, int]:
        """By length, the times open to its long lessons."""
        return {length: union(runs) for length, runs in self.long}

    def most_within(self, window: int) -> int:
        """No placement has more meetings within the window."""
        if window not in self._most:
            inside = ((self.possible & window & day).bit_count() for day in self.days)
            self._most[window] = sum(map(min, inside, self.most))
        return self._most[window]

    def fewest_long(self, window: int, length: int) -> int:
        """The fewest meetings within the window of its lessons that are at least so long."""
        return sum(_fewest(runs, window) for periods, runs in self.long if periods >= length)

    def _fewest_by_day(self, window: int) -> int:
        forced, escapes = (self.certain & window).bit_count(), 0
        for times, least, most in self.free:
            outside = min(most, (times & ~window).bit_count())
            forced += max(0, least - outside)
            escapes += max(0, outside - least)
        return forced + max(0, self.loose - escapes)


def _fewest(runs: Sequence[int], window: int) -> int:
    if not all(map(window.__and__, runs)):
        return 0
    return min((run & window).bit_count() for run in runs)


def merged(domains: Sequence[Domain]) -> Domain:
    """A domain that contains each of these."""
    if len(domains) == 1:
        return domains[0]
    labs = all(domain.runs for domain in domains)
    long = (
        (min(length for length, _ in nth), tuple({run for _, runs in nth for run in runs}))
        for nth in zip(*(domain.long for domain in domains), strict=False)
    )
    return Domain(
        days=domains[0].days,
        periods=min(domain.periods for domain in domains),
        possible=union(domain.possible for domain in domains),
        certain=reduce(and_, (domain.certain for domain in domains)),
        least=tuple(map(min, *(domain.least for domain in domains))),
        most=tuple(map(max, *(domain.most for domain in domains))),
        runs=tuple({run for domain in domains for run in domain.runs}) if labs else (),
        long=tuple(long),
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
            if required.lab or required.choices is not None:
                self._domains[required] = self._one_lesson(required)
            elif required.lengths:
                self._domains[required] = self._lessons(required)
            else:
                self._domains[required] = self._lecture(required, self.openings(required))
        return self._domains[required]

    def openings(self, required: Requirements) -> list[int]:
        """By day, the most meetings that a lecture could have."""
        return [min(required.per_day, (day & ~required.closed).bit_count()) for day in self.days]

    def places(self, required: Requirements, length: int) -> int:
        """The most lessons of this length that fit side by side, within the daily limit."""
        taken = ends = 0
        for run in self.runs(length):
            if not run & (required.closed | taken):
                taken, ends = taken | run, ends | run & -run
        return sum(min(required.lessons_a_day, (ends & day).bit_count()) for day in self.days)

    def _one_lesson(self, required: Requirements) -> Domain | None:
        due_days = [self.days[day] for day in bits(required.due_days)]
        every = self.runs(required.periods)
        runs = tuple(
            run
            for run in (every if required.choices is None else sorted(required.choices))
            if not (run & required.closed or required.due & ~run)
            and all(run & day for day in due_days)
        )
        if not runs or (required.lab and required.periods > required.per_day):
            return None
        by_day = [[(run & day).bit_count() for run in runs] for day in self.days]
        least, most = tuple(map(min, by_day)), tuple(map(max, by_day))
        periods = min(run.bit_count() for run in runs)
        long = ((periods, runs),) if periods > 1 and set(every).issuperset(runs) else ()
        return Domain(self.days, periods, union(runs), reduce(and_, runs), least, most, runs, long)

    def _lessons(self, required: Requirements) -> Domain | None:
        """As single periods, in the times and on the days where lessons of these lengths fit."""
        lengths, due = required.lengths, required.due
        if required.due_days.bit_count() > len(lengths) or any(
            self.places(required, length) < number for number, length in enumerate(lengths, 1)
        ):
            return None
        runs = {n: tuple(r for r in self.runs(n) if not r & required.closed) for n in set(lengths)}
        reach = {length: union(some) for length, some in runs.items()}
        for time in bits(required.due):
            covering = [run for some in runs.values() for run in some if run >> time & 1]
            due |= reduce(and_, covering) if covering else 0
        required = required._replace(closed=union(self.days) & ~reach[lengths[-1]], due=due)
        high = [
            min(most, sum([n for n in lengths if reach[n] & day][: required.lessons_a_day]))
            for day, most in zip(self.days, self.openings(required), strict=True)
        ]
        domain = self._lecture(required, high)
        return domain and replace(domain, long=tuple((n, runs[n]) for n in lengths if n > 1))

    def _lecture(self, required: Requirements, high: list[int]) -> Domain | None:
        due = [(required.due & day).bit_count() for day in self.days]
        low = [max(count, required.due_days >> day & 1) for day, count in enumerate(due)]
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
