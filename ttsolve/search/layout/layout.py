"""All the kernel's tables for one term, and the timetable that they stand for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sized
from random import Random

from ttsolve.constraints.paper_rules import soft_constraints_by_bearer
from ttsolve.model import monitors as m
from ttsolve.model.bearers import Bearer
from ttsolve.model.naming import name_rooms
from ttsolve.model.term import Term
from ttsolve.model.timetable import Lesson, Timetable, meetings_in
from ttsolve.search.kernel import state as k
from ttsolve.search.kernel.annealing import HARD
from ttsolve.search.kernel.jit import column
from ttsolve.search.kernel.proposals import MOST_MOVES
from ttsolve.search.layout.lessons import Lessons
from ttsolve.search.layout.menus import Option
from ttsolve.search.layout.monitors import Monitors
from ttsolve.search.layout.opening import Opening
from ttsolve.search.layout.pool import HopelessError, Pool
from ttsolve.search.layout.rooms import Rooms
from ttsolve.search.layout.rows import Rows
from ttsolve.search.layout.seating import seated, seats_of
from ttsolve.search.layout.section_rules import link_rule, own_rules, tie_rules
from ttsolve.search.layout.students import Students
from ttsolve.verify.lessons import with_lessons

_PER_STUDENT = 0.2  # over capacity, after the first


class Layout:
    """Raises HopelessError. The soft costs are left out, unless they are `priced`, for annealing,
    or each bearer's share is held to one of the `caps`."""

    def __init__(
        self,
        term: Term,
        start: Timetable,
        seed: int,
        *,
        caps: Mapping[Bearer, int] | None = None,
        priced: bool = False,
        extra_seats: Mapping[str, int] | None = None,
    ) -> None:
        self.term, self.start, self._priced = term, with_lessons(term, start), priced
        random, pool, rows = Random(seed), Pool(term), Rows(term)
        self.seats = seats_of(term, start if caps is not None else Timetable())
        for name, more in (extra_seats or {}).items():
            self.seats[name] += more
        self._pool, self._rows, self._rooms = pool, rows, Rooms(term, rows, random)
        self.lessons = Lessons(pool)
        self.students = Students(pool, rows, seated(term, start, self.seats, random))
        self.monitors = Monitors(pool, rows, self._rooms, self.students, self.lessons)
        self.seat_monitors: dict[str, int] = {}  # by section
        self._accounts: list[k.Account] = []
        soft = self._soft_monitors() if priced or caps is not None else {}
        for monitor in self._narrowed(soft):
            self.monitors.add(monitor)
        counters = self._count_takers()
        for bearer, monitors in soft.items():
            self._add_soft(monitors, None if caps is None else caps.get(bearer, 0))
        self._opening = Opening(pool, rows, self._rooms, self.lessons, self.start, plain=not soft)
        self.state = self._state(counters, random.randrange(1, 2**31 - 1))

    def _soft_monitors(self) -> dict[Bearer, list[tuple[m.Monitor, int]]]:
        return {
            bearer: [(x, c.weight or 0) for c in constraints for x in c.monitors(self.term)]
            for bearer, constraints in soft_constraints_by_bearer(self.term).items()
        }

    def _hard_monitors(self) -> Iterator[m.Monitor]:
        term = self.term
        for section in term.sections:
            yield from own_rules(term, section)
        for first, *others in term.links.values():
            unlike = (x for x in others if x.periods and not self.lessons.twins(first, x))
            yield from (link_rule(term, first, other) for other in unlike)
        for constraint in term.constraints:
            yield from constraint.monitors(term) if constraint.hard else ()

    def _narrowed(self, soft: Mapping[Bearer, list[tuple[m.Monitor, int]]]) -> list[m.Monitor]:
        """Settles what each lesson may take, and gives the hard monitors that must be tracked."""
        hard = [x for x in self._hard_monitors() if not self.monitors.narrows(x)]
        for monitor in (*hard, *(x for monitors in soft.values() for x, _ in monitors)):
            if isinstance(monitor, m.Windows) and monitor.lessons.room is not None:
                self.monitors.rows_of(monitor.lessons)
        barred = defaultdict(list)
        for monitor in hard:
            if isinstance(monitor, m.Housed):
                barred[monitor.section].append(monitor.cost)
        for lesson in self.lessons.all:
            housings = self._rooms.housings(lesson.section, lesson.length)
            costs = barred[lesson.section.name]
            lesson.housings = [x for x in housings if not any(cost(x.room) for cost in costs)]
            if not lesson.housings:
                raise HopelessError([lesson.section])
        for name, lessons in self.lessons.of.items():
            rows = self._rows.always_used[name]
            if lessons and not any(lesson.housings[1:] for lesson in lessons):
                rows = [*rows, *lessons[-1].housings[0].rows]
            limits = (row.limits.items() for row in rows if not row.starts)
            self.lessons.close(name, (slot for some in limits for slot, limit in some if not limit))
        self.lessons.form_units()
        return hard

    def _count_takers(self) -> dict[Option, int]:
        """Adds the monitors of seats and ties. Gives the gauge of each section and tied pair."""
        term, monitors, counters = self.term, self.monitors, {}
        certain, possible = self.students.counted()
        for key in dict.fromkeys([*certain, *possible]):
            section, first = term.section[key[0]], len(monitors.gauges)
            choices = self._pool.span(possible.get(key, ()))
            if key[1:]:
                gauges = [k.Gauge(k.TAKERS, *choices, most=0, count=certain[key])]
                for rule in tie_rules(term, *key):
                    if isinstance(rule, m.Pairs):
                        gauges += monitors.pair_gauges(rule)
                    else:
                        (row,) = monitors.rows_of(rule.lessons)
                        gauges += monitors.window_gauges(rule, row, first + len(gauges))
                monitors.track(gauges, gated=1)
            elif section.capped and section.capacity < term.most_takers[section.course]:
                seats, price = self.seats[section.name], 0
                if self._priced and term.seat_limit(section) is None:
                    weights, seats = term.weights, section.capacity
                    if not (
                        price := weights.over_capacity_lab if section.lab else weights.over_capacity
                    ):
                        continue
                self.seat_monitors[section.name] = len(monitors.all)
                gauge = k.Gauge(k.SEATS, *choices, most=seats, count=certain[key])
                monitors.track([gauge], slope=_PER_STUDENT, price=price)
            else:
                continue
            counters[key] = first
        return counters

    def _add_soft(self, monitors: list[tuple[m.Monitor, int]], cap: int | None) -> None:
        first = len(self.monitors.all)
        for monitor, weight in monitors:
            self.monitors.add(monitor, weight)
        if cap is not None:
            for added in self.monitors.all[first:]:
                added.account = len(self._accounts)
            numbers = range(first, len(self.monitors.all))
            self._accounts.append(k.Account(*self._pool.own(numbers), cap))

    def _state(self, counters: Mapping[Option, int], seed: int) -> k.State:
        pool, monitors, opening = self._pool, self.monitors, self._opening
        weight = HARD if self._priced else 1.0
        for monitor in monitors.all if self._priced else ():
            monitor.weight = monitor.price or weight
        rows, cells = self._rows.tables(pool, weight)
        options, choices = self.students.tables(counters)
        rooms, lessons, units, biases = opening.tables(monitors)
        sections, spare, first = [], self.students.spare_uses(), 0
        for name, own in self.lessons.of.items():
            uses = [x for row in self._rows.always_used[name] for x in (row.number, k.NONE)]
            sections.append(k.Section(first, first + len(own), *pool.own(uses, 2 * spare[name])))
            first += len(own)
        faults = len(cells) + len(monitors.all) + len(self._accounts)
        lists: tuple[Sized, ...] = (
            cells,
            units,
            choices,
            monitors.gauges,
            monitors.all,
            self._accounts,
        )
        starts = [pool.own([], length)[0] for length in (faults, *map(len, lists), 4 * MOST_MOVES)]
        run = k.Run(len(pool.slot), seed, *starts, len(biases))  # type: ignore[call-arg]
        biases += [0.0] * max((unit.positions for unit in units), default=0)
        return k.State(
            [run],
            pool.items,
            biases,
            cells,
            rows,
            pool.placements,
            rooms,
            sections,
            lessons,
            units,
            options,
            choices,
            monitors.gauges,
            monitors.all,
            self._accounts,
        )

    def best(self, state: k.State) -> Timetable:
        """The best that a search has remembered. Its subgroups have no names yet."""
        placement_of = {
            lesson: placement
            for unit, position in zip(self._opening.units, column(state.units, "best"), strict=True)
            for lesson, placement in zip(unit.lessons, unit.positions[position], strict=True)
        }
        rooms = zip(column(state.lessons, "best_room"), column(state.lessons, "rooms"), strict=True)
        lessons, sizes = [], {}
        for lesson, (room, first) in zip(self.lessons.all, rooms, strict=True):
            housing, times = lesson.housings[room - first], self._pool.times[placement_of[lesson]]
            lessons.append(Lesson(lesson.section.name, times, housing.room, housing.real_rooms))
            if housing.size is not None:
                sizes[lesson.section.name, times] = housing.size
        meetings = meetings_in(name_rooms(self.term, lessons, sizes, self.start))
        return Timetable(meetings, tuple(self.students.seated(column(state.choices, "best"))))
