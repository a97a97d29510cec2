"""The ways in which one section can lie in the week. A set of times is an integer, a bit each."""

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


class Form(NamedTuple):
    """What is asked of a section's times."""

    periods: int
    lab: bool
    per_day: int
    closed: int = 0
    due: int = 0
    due_days: int = 0  # a bit a day


@dataclass(frozen=True, eq=False)
class Shape:
    """What all the placings of a form have in common."""

    days: tuple[int, ...]  # the times of each day of the week
    periods: int
    possible: int
    certain: int
    least: tuple[int, ...]  # meetings, by day
    most: tuple[int, ...]
    runs: tuple[int, ...] = ()  # a lab's placings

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

    def inside(self, window: int) -> int:
        """The fewest meetings that any placing has within the window."""
        if self.runs:
            return min((run & window).bit_count() for run in self.runs)
        forced, escapes = (self.certain & window).bit_count(), 0
        for times, least, most in self.free:
            outside = min(most, (times & ~window).bit_count())
            forced += max(0, least - outside)
            escapes += max(0, outside - least)
        return forced + max(0, self.loose - escapes)


def either(shapes: Sequence[Shape]) -> Shape:
    """A shape loose enough to stand for any one of these."""
    if len(shapes) == 1:
        return shapes[0]
    labs = all(shape.runs for shape in shapes)
    return Shape(
        days=shapes[0].days,
        periods=min(shape.periods for shape in shapes),
        possible=union(shape.possible for shape in shapes),
        certain=reduce(and_, (shape.certain for shape in shapes)),
        least=tuple(map(min, *(shape.least for shape in shapes))),
        most=tuple(map(max, *(shape.most for shape in shapes))),
        runs=tuple({run for shape in shapes for run in shape.runs}) if labs else (),
    )


class Grid:
    """A week as bits."""

    def __init__(self, week: Week) -> None:
        self.week = week
        self.days = tuple(self.mask(week.times_on(day)) for day in range(len(week.days)))
        self.open = union(self.days) & ~self.mask(week.blocked)
        self.joined = self.mask(run[0] for run in week.runs(2))  # no break or night follows
        self._runs: dict[int, list[int]] = {}
        self._shapes: dict[Form, Shape | None] = {}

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

    def shape(self, form: Form) -> Shape | None:
        """None where the form has no placing."""
        if form not in self._shapes:
            self._shapes[form] = self._lab(form) if form.lab else self._lecture(form)
        return self._shapes[form]

    def openings(self, form: Form) -> list[int]:
        """By day, the most meetings that a lecture could have."""
        return [min(form.per_day, (day & ~form.closed).bit_count()) for day in self.days]

    def _lab(self, form: Form) -> Shape | None:
        due_days = [self.days[day] for day in bits(form.due_days)]
        runs = tuple(
            run
            for run in self.runs(form.periods)
            if not (run & form.closed or form.due & ~run) and all(run & day for day in due_days)
        )
        if not runs or form.periods > form.per_day:
            return None
        possible = union(runs)
        least = tuple(0 if possible & ~day else form.periods for day in self.days)
        most = tuple(form.periods if possible & day else 0 for day in self.days)
        return Shape(self.days, form.periods, possible, reduce(and_, runs), least, most, runs)

    def _lecture(self, form: Form) -> Shape | None:
        due = [(form.due & day).bit_count() for day in self.days]
        low = [max(count, form.due_days >> day & 1) for day, count in enumerate(due)]
        high = self.openings(form)
        loose, spare = form.periods - sum(low), sum(high) - form.periods
        if form.due & form.closed or min(loose, spare) < 0 or any(map(int.__gt__, low, high)):
            return None
        least = tuple(max(lo, hi - spare) for lo, hi in zip(low, high, strict=True))
        most = tuple(min(hi, lo + loose) for lo, hi in zip(low, high, strict=True))
        possible = certain = form.due
        for day, times in enumerate(self.days):
            times &= ~form.closed
            possible |= times if most[day] > due[day] else 0
            certain |= times if least[day] == times.bit_count() else 0
        return Shape(self.days, form.periods, possible, certain, least, most)
