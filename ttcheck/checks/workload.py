"""Counts that show a person's lessons, or some sections', to be out of their bounds."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from ttcheck.checks.domains import Domain, Grid, bits, union
from ttcheck.checks.monitors import Bound
from ttcheck.checks.proof import times_text
from ttcheck.words import count
from ttsolve.model.monitors import Measure


class Part(NamedTuple):
    """A section, or the sections of a course of which a student takes one."""

    domain: Domain
    periods: int  # at most
    lessons: int  # at least
    days: int  # the most that it can touch
    required: bool  # else a student may avoid it
    alone: bool  # it never meets at the same time as another part that is `alone`


class Shortfall(NamedTuple):
    rule: str
    amount: int
    text: str  # follows the subject; `{}` stands for the sections


class Workload:
    def __init__(self, grid: Grid, parts: Sequence[Part], bounds: Sequence[Bound]) -> None:
        self.grid, self.parts, self.bounds = grid, parts, bounds
        self.required = [part for part in parts if part.required]
        self.certain = union(part.domain.certain for part in self.required)
        self.possible = union(part.domain.possible for part in parts)
        self.maxima = [x for x in bounds if x.most is not None]
        self.minima = [x for x in bounds if x.least and x.counts_periods]
        self._on_periods = [x for x in self.maxima if not (x.starts or (x.once and x.allowance))]
        self.fewest, self.room = cache(self._fewest), cache(self._room)

    def _fewest(self, times: int, measure: Measure = Measure.BUSY) -> int:
        """The busy periods, or the load, that no timetable can keep out of these times."""
        shares = [part.domain.fewest_within(times) for part in self.required]
        if measure is Measure.LOAD:
            return sum(shares)
        apart = sum(n for n, part in zip(shares, self.required, strict=True) if part.alone)
        return max(apart, *shares, (self.certain & times).bit_count())

    def most(self, times: int, measure: Measure = Measure.BUSY) -> int:
        """The same, that any timetable can have in them."""
        total = sum(
            min(
                part.periods - (part.domain.certain & ~times).bit_count(),
                part.domain.most_within(times),
            )
            for part in self.parts
        )
        return total if measure is Measure.LOAD else min(total, self.room(times))

    def _room(self, times: int) -> int:
        """The busy periods that the bounds on periods allow in these times."""
        times &= self.possible
        by_day = (
            min(most, self._allowed(times & day))
            for day, most in zip(self.grid.days, self._most_by_day, strict=True)
            if times & day
        )
        return min(sum(by_day), self._allowed(times))

    def _allowed(self, times: int) -> int:
        return min((_allowed(x, times) for x in self._on_periods), default=times.bit_count())

    @cached_property
    def _most_by_day(self) -> list[int]:
        each = (part.domain.most for part in self.parts)
        return list(map(sum, zip([0] * len(self.grid.days), *each, strict=True)))

    def room_in_some(self, windows: Sequence[int], number: int, least: int = 0) -> int:
        """The room, where only so many windows may be used, and each for `least` periods."""
        forced = [window for window in windows if self.fewest(window)]
        others = sorted((self.room(x) for x in windows if x not in forced), reverse=True)
        chosen = [*map(self.room, forced), *others[: max(0, number - len(forced))]]
        return self.room(~union(windows)) + sum(room for room in chosen if room >= least)

    def at_least(self, bound: Bound, window: int) -> int:
        """A lower bound on the measure of a window."""
        if bound.starts:
            inside = [x.lessons for x in self.required if not x.domain.possible & ~window]
            return sum(inside) if bound.measure is Measure.LOAD else 0
        if bound.counts_periods:
            return self.fewest(window, bound.measure)
        if bound.measure is Measure.GAPS:
            holes = self.holes(bound, window)
            return holes and holes.bit_count() - self.most(holes)
        return _measure(bound, window, self.certain)

    def holes(self, bound: Bound, window: int) -> int:
        """The times that are gaps, unless a lesson fills them."""
        busy = self.certain & window
        between = (1 << busy.bit_length()) - (busy & -busy) if busy else 0
        return between & window & ~busy & ~bound.excused


def _measure(bound: Bound, window: int, busy: int) -> int:
    """Of these busy times, where more of them could only add to it. Otherwise 0."""
    if bound.starts or not (busy := busy & window):
        return 0
    if bound.measure is Measure.SPAN:
        return (window & (1 << busy.bit_length()) - (busy & -busy)).bit_count()
    if bound.measure is Measure.RUNS:
        over = run = 0
        for time in bits(window):
            run = run + 1 if busy >> time & 1 else 0
            over += run > bound.length
        return over
    return busy.bit_count() if bound.counts_periods else 0


def _excess(bound: Bound, amounts: Iterator[int]) -> int:
    """Of a monitor whose windows are out of bounds by these amounts."""
    return sum(1 if bound.once else n for n in amounts if n > 0) - bound.allowance


@lru_cache(maxsize=65536)
def _allowed(bound: Bound, times: int) -> int:
    """The most of these times that can be busy."""
    most, total = bound.most or 0, times.bit_count()
    idle = 0
    for window in bound.windows:
        free = [times >> time & 1 for time in bits(window)]
        if bound.counts_periods:
            idle += max(0, sum(free) - most)
        elif bound.measure is Measure.SPAN and free:
            idle += sum(free) - max(sum(free[n : n + most]) for n in range(len(free)))
        elif bound.measure is Measure.RUNS and not (most or bound.allowance):
            stretches = "".join(map(str, free)).split("0")
            idle += sum(len(stretch) // (bound.length + 1) for stretch in stretches)
    return total - max(0, idle - bound.allowance)


@lru_cache(maxsize=4096)
def _has_place(bound: Bound, runs: tuple[int, ...]) -> bool:
    most = bound.most or 0
    return any(
        _excess(bound, (_measure(bound, window, run) - most for window in bound.windows)) <= 0
        for run in runs
    )


def _limits_days(bound: Bound) -> bool:
    return bound.counts_periods and bound.most == 0 and bound.once and bound.allowance > 0


def long_lessons(load: Workload) -> Iterator[Shortfall]:
    """One lesson that is over a bound wherever it lies."""
    for length, runs in {lesson for part in load.required for lesson in part.domain.long[:1]}:
        if not all(_has_place(bound, runs) for bound in load.maxima):
            text = f"cannot have a lesson of {length} periods in a row, which {{}} needs"
            yield Shortfall("limit-cannot-be-kept", 1, text)


def fixed_lessons(load: Workload) -> Iterator[Shortfall]:
    """Lessons that cannot leave a window, or the gaps between them."""
    for x in load.maxima:
        most = x.most or 0
        excess = _excess(x, (load.at_least(x, window) - most for window in x.windows))
        if x.measure is Measure.GAPS and not (x.once or x.starts):
            holes = [some for window in x.windows if (some := load.holes(x, window))]
            unfilled = union(holes).bit_count() - (load.most(union(holes)) if holes else 0)
            excess = max(excess, unfilled - most * len(holes) - x.allowance)
        if excess > 0 and x.allowance >= 0:
            yield Shortfall(
                "limit-cannot-be-kept", 1, _over(load, x) + ", given the times open to {}"
            )


def _over(load: Workload, bound: Bound) -> str:
    windows = [w for w in bound.windows if load.at_least(bound, w) > (bound.most or 0)]
    if bound.measure is Measure.GAPS:
        holes = union(load.holes(bound, window) for window in windows or bound.windows)
        return f"cannot fill enough of the gaps during {times_text(load.grid, holes)}"
    if _limits_days(bound):
        return f"cannot avoid lessons on {count(len(windows), 'day')}"
    if bound.counts_periods or bound.starts:
        amount = count(load.at_least(bound, windows[0]), "lesson" if bound.starts else "period")
        return f"cannot avoid {amount} during {times_text(load.grid, windows[0])}"
    return f"cannot avoid lessons during {times_text(load.grid, load.certain & union(windows))}"


def too_much(load: Workload) -> Iterator[Shortfall]:
    """More periods than the days and hours allowed, for all the parts or for one."""
    days = [bound for bound in load.maxima if _limits_days(bound)]
    for some in _whole_and_parts(load) if days else [load]:
        need = some.fewest(-1)
        room = min([some.room(-1), *(some.room_in_some(x.windows, x.allowance) for x in days)])
        if need > room:
            yield _no_room(need, room, "period")
    for x in load.maxima:
        if x.measure is Measure.LOAD and not (x.once and x.allowance):
            room = (x.most or 0) * sum(bool(w & load.possible) for w in x.windows) + x.allowance
            if (need := load.at_least(x, union(x.windows))) > room:
                yield _no_room(need, room, "lesson" if x.starts else "period")


def _no_room(need: int, room: int, unit: str) -> Shortfall:
    text = f"needs {count(need, unit)} for {{}}, but there is room for only {room:,}"
    return Shortfall("load-does-not-fit", need - room, text)


def _whole_and_parts(load: Workload) -> Iterator[Workload]:
    """A section that meets once a day may need more days than the whole load does."""
    yield load
    for part in dict.fromkeys(load.required):
        if part.lessons > 1:
            yield Workload(load.grid, [part], load.maxima)


def too_little(load: Workload) -> Iterator[Shortfall]:
    """Too few lessons for the days that they must fill."""
    for x in load.minima:
        total = load.most(union(x.windows), x.measure)
        has = f"has at most {count(total, 'period')} in {{}}"
        if not x.unless_empty:
            excess = _excess(x, (x.least - load.most(w, x.measure) for w in x.windows))
            if x.least == 1:
                excess = max(excess, len(x.windows) - _most_used(load, x, total) - x.allowance)
            elif not x.once:
                excess = max(excess, x.least * len(x.windows) - total - x.allowance)
            if excess > 0:
                yield Shortfall("load-too-small", 1, f"{has}, which cannot fill enough days")
        elif not x.allowance and x.measure is Measure.BUSY and not _fills_its_days(load, x, total):
            yield Shortfall("load-too-small", 1, f"{has}, too few for all the days that those take")


def _most_used(load: Workload, bound: Bound, total: int) -> int:
    """The most windows that can have a lesson."""
    limits = [total]
    if all(sum(bool(window & day) for window in bound.windows) <= 1 for day in load.grid.days):
        limits.append(sum(part.days for part in load.parts))
    for x in load.bounds:
        if x.windows == bound.windows and _limits_days(x):
            limits.append(x.allowance)
        elif x.windows == bound.windows and x.unless_empty and x.least and not x.allowance:
            limits += [total // x.least] * (x.measure is Measure.BUSY and not x.starts)
    return min(limits)


def _fills_its_days(load: Workload, bound: Bound, total: int) -> bool:
    days = total // bound.least
    forced = [window for window in bound.windows if load.fewest(window)]
    if len(forced) > days or any(load.most(window) < bound.least for window in forced):
        return False
    return load.fewest(-1) <= load.room_in_some(bound.windows, days, bound.least) and all(
        some.fewest(-1) <= some.room_in_some(bound.windows, days) for some in _whole_and_parts(load)
    )


Count = Callable[[Workload], Iterator[Shortfall]]
COUNTS: tuple[Count, ...] = (too_much, long_lessons, fixed_lessons, too_little)
