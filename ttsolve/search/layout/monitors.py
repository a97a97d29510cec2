"""Monitors as the kernel's gauges. Some hard ones narrow the choices instead."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import assert_never

from ttsolve.model import monitors as m
from ttsolve.model.week import Placement
from ttsolve.search.kernel import state as k
from ttsolve.search.layout.lessons import Lesson, Lessons
from ttsolve.search.layout.pool import Pool
from ttsolve.search.layout.rooms import Rooms
from ttsolve.search.layout.rows import UNLIMITED, Row, Rows
from ttsolve.search.layout.students import Students

_Cost = Callable[[Placement, Placement], int]
_FEW_PARTNERS = 2  # a lesson that leaves another no more placements than this moves with it


class Monitors:
    def __init__(
        self, pool: Pool, rows: Rows, rooms: Rooms, students: Students, lessons: Lessons
    ) -> None:
        self._pool, self._rows, self._rooms = pool, rows, rooms
        self._students, self._lessons = students, lessons
        self.gauges: list[k.Gauge] = []
        self.all: list[k.Monitor] = []
        self.room_number = {None: 0} | {room.name: n for n, room in enumerate(pool.term.rooms, 1)}
        self._seen: set[Hashable] = set()
        self._tables: dict[Hashable, tuple[int, dict[int, list[int]] | None]] = {}
        self._windows: dict[Hashable, tuple[int, list[tuple[int, int]]]] = {}

    def rows_of(self, lessons: m.Lessons) -> dict[Row, int]:
        """Each with the number of students whose week it is, or 1."""
        if lessons.room is not None:
            return {self._rooms.row_of(lessons): 1}
        if lessons.group is None:
            return {self._rows.of_sections(lessons.sections, starts=lessons.starts): 1}
        rows: dict[Row, int] = defaultdict(int)
        for subgroup in self._students.of_group[lessons.group]:
            rows[self._students.row_of(subgroup, lessons)] += subgroup.size
        return rows

    def narrows(self, monitor: m.Monitor) -> bool:
        """Whether a hard monitor could be met for good, by limits on rows or on placements."""
        if isinstance(monitor, m.Placed):
            for lesson in self._lessons.of[monitor.section]:
                self._lessons.narrow(lesson, lambda times: not monitor.cost(times))
            return True
        if not isinstance(monitor, m.Windows) or monitor.most is None or not _by_slot(monitor):
            return False
        slots = [self._pool.slot[time] for window in monitor.windows for time in window]
        if monitor.most == 0 and monitor.lessons == m.Lessons(monitor.lessons.sections):
            for name in monitor.lessons.sections:
                self._lessons.close(name, slots)
            return True
        for row in self.rows_of(monitor.lessons):
            row.limits |= {x: min(monitor.most, row.limits.get(x, UNLIMITED)) for x in slots}
        return True

    def add(self, monitor: m.Monitor, price: int = 0) -> None:
        """With no price it is hard."""
        match monitor:
            case m.Windows():
                self._add_windows(monitor, price)
            case m.Pairs(once=True) if price:
                self.track(list(self.pair_gauges(monitor)), price=price, capped=1)
            case m.Pairs():
                for gauge in self.pair_gauges(monitor, join=not price):
                    self.track([gauge], price=price)
            case m.Placed(section, placed):
                for lesson in self._lessons.of[section]:
                    costs = (placed(self._pool.times[x]) for x in lesson.placements)
                    self._add_costs(k.PLACED, lesson, list(costs), price)
            case m.Housed(section, housed):
                for lesson in self._lessons.of[section]:
                    self._add_costs(
                        k.HOUSED, lesson, [housed(x.room) for x in lesson.housings], price
                    )
            case m.RoomsUsed(sections, most):
                own = [lesson for name in sections for lesson in self._lessons.of[name]]
                self.track([self._on_lessons(k.ROOMS_USED, own, most=most)], price=price)
            case m.Together():
                self._add_together(monitor, price)
            case _:
                assert_never(monitor)

    def track(self, gauges: Sequence[k.Gauge], **settings: float) -> k.Monitor:
        """Adds a monitor of gauges, which must be in the order in which they were made."""
        first = len(self.gauges)
        for number, gauge in enumerate(gauges, first):
            gauge.monitor = len(self.all)
            if k.PAIR <= gauge.kind <= k.ROOMS_USED:
                for lesson in self._pool.items[gauge.items : gauge.items_end]:
                    self._lessons.all[lesson].gauges.append(number)
        self.gauges += gauges
        self.all.append(k.Monitor(first, len(self.gauges), **settings))  # type: ignore[arg-type]
        return self.all[-1]

    def _on_lessons(self, kind: int, lessons: Sequence[Lesson], **settings: int) -> k.Gauge:
        items = self._pool.own([lesson.number for lesson in lessons])
        return k.Gauge(kind, *items, **({"most": 0} | settings))

    def _add_costs(self, kind: int, lesson: Lesson, costs: list[int], price: int) -> None:
        if any(costs):
            table, _ = self._pool.span(costs)
            self.track([self._on_lessons(kind, [lesson], table=table)], price=price)

    def _add_together(self, monitor: m.Together, price: int) -> None:
        pool, students = self._pool, self._students
        table, _ = pool.span(pool.section[name] for name in (monitor.first, monitor.second))
        for subgroup in students.of_group[monitor.group]:
            students.gauges[subgroup].append(len(self.gauges))
            choices, row = pool.span(students.choices_of[subgroup]), students.week_of[subgroup]
            gauge = k.Gauge(k.TOGETHER, *choices, row.number, table, most=0)
            self.track([gauge], price=price * subgroup.size)

    def _add_windows(self, monitor: m.Windows, price: int) -> None:
        if _by_slot(monitor):
            each = tuple((time,) for window in monitor.windows for time in window)
            monitor = replace(monitor, windows=each)
        shape = replace(monitor, lessons=m.Lessons(()))
        for row, size in self.rows_of(monitor.lessons).items():
            if not price and (row, shape) in self._seen:
                continue
            self._seen.add((row, None if price else shape))
            gauges = self.window_gauges(monitor, row, len(self.gauges))
            # Each window that must hold on its own gets a weight of its own.
            for some in [gauges] if monitor.allowance else [[gauge] for gauge in gauges]:
                self.track(some, allowance=monitor.allowance, once=monitor.once, price=price * size)

    def window_gauges(self, monitor: m.Windows, row: Row, first: int) -> list[k.Gauge]:
        """`first` is the number that the first of them will have."""
        pool, key = self._pool, (monitor.windows, monitor.excused)
        if key not in self._windows:
            window_at = {time: n for n, window in enumerate(monitor.windows) for time in window}
            table, _ = pool.span(window_at.get(time, k.NONE) for time in pool.slot)
            self._windows[key] = (
                table,
                [
                    pool.span(
                        ~pool.slot[t] if t in monitor.excused else pool.slot[t] for t in window
                    )
                    for window in monitor.windows
                ],
            )
        table, spans = self._windows[key]
        row.watchers += [table, first]
        places = k.NONE
        if monitor.measure in (m.Measure.CHANGES, m.Measure.HURRIED):
            place_of, row.places = dict(monitor.places), True
            numbers = {place: n for n, place in enumerate(place_of.values())}
            places, _ = pool.span(numbers.get(place_of.get(x), k.NONE) for x in self.room_number)  # type: ignore[arg-type]
        most = UNLIMITED if monitor.most is None else monitor.most
        bounds = monitor.least, most, monitor.length, monitor.unless_empty
        return [k.Gauge(int(monitor.measure), *span, row.number, places, *bounds) for span in spans]

    def pair_gauges(self, monitor: m.Pairs, *, join: bool = False) -> Iterator[k.Gauge]:
        ones, others = self._lessons.of[monitor.first], self._lessons.of[monitor.second]
        for one, other in combinations(ones, 2) if ones is others else product(ones, others):
            table, partners = self._table(monitor.cost, one.placements, other.placements)
            if monitor.moving or not (
                join and partners and self._lessons.join(one, other, partners)
            ):
                shape = {"table": table, "length": len(other.placements), "moving": monitor.moving}
                yield self._on_lessons(k.PAIR, [one, other], **shape)

    def _table(
        self, cost: _Cost, ones: range, others: range
    ) -> tuple[int, dict[int, list[int]] | None]:
        """The costs; and, if they are few, the placements that cost nothing beside each."""
        if (key := (cost, ones, others)) not in self._tables:
            times = self._pool.times
            costs = {one: [cost(times[one], times[other]) for other in others] for one in ones}
            free = {
                x: [y for y, n in zip(others, row, strict=True) if not n]
                for x, row in costs.items()
            }
            few = all(len(partners) <= _FEW_PARTNERS for partners in free.values())
            table, _ = self._pool.own([number for row in costs.values() for number in row])
            self._tables[key] = table, free if few else None
        return self._tables[key]


def _by_slot(monitor: m.Windows) -> bool:
    """Whether it only sets a ceiling on each slot's load."""
    if monitor.least or monitor.allowance or monitor.once or monitor.measure > m.Measure.LOAD:
        return False
    single = all(len(window) == 1 for window in monitor.windows)
    return monitor.most == 0 or (single and monitor.measure is m.Measure.LOAD)
