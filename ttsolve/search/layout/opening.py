"""Where each unit starts or which it is placed after, and the slight leanings that break ties."""

from collections import defaultdict

from ttsolve.model import timetable
from ttsolve.model.term import CANNOT
from ttsolve.search.kernel import state as k
from ttsolve.search.layout.lessons import Lesson, Lessons, Unit
from ttsolve.search.layout.monitors import Monitors
from ttsolve.search.layout.pool import HopelessError, Pool
from ttsolve.search.layout.rooms import Rooms
from ttsolve.search.layout.rows import UNLIMITED, Row, Rows

# Against a clash, which costs 1 at first.
_RELUCTANCE = {0: 0.01, -1: 0.03, CANNOT: 20.0}
_HOMING = 0.1  # draws a lesson back to its earlier time
_ROOM_BIAS = 1e-3  # against a room that costs


class Opening:
    """Only a `plain` search, which tracks no soft cost, leans towards any times."""

    def __init__(
        self,
        pool: Pool,
        rows: Rows,
        rooms: Rooms,
        lessons: Lessons,
        start: timetable.Timetable,
        *,
        plain: bool,
    ) -> None:
        self._pool, self._rows, self._rooms, self._lessons = pool, rows, rooms, lessons
        self._start, self._plain = start, plain
        self._crowding = {
            row: sum(pool.term.section[name].periods for name in row.sections) / row.limit
            for row in rows.all
            if 0 < row.limit < UNLIMITED
        }
        self.units = sorted(lessons.units(), key=self._freedom)
        self._refuse_fixed_clashes()
        self._earlier: dict[Lesson, tuple[int, timetable.Lesson]] = {}
        for name, own in lessons.of.items() if start.meetings else ():
            left = {lesson.times: lesson for lesson in start.lessons_of(name)}
            for lesson in sorted(own, key=lambda lesson: len(lesson.open)):
                if found := [x for x in lesson.open if pool.times[x] in left]:
                    self._earlier[lesson] = found[0], left.pop(pool.times[found[0]])

    def _used(self, lesson: Lesson) -> list[Row]:
        rooms = () if lesson.housings[1:] else lesson.housings[0].rows
        return [*self._rows.always_used[lesson.section.name], *rooms]

    def _freedom(self, unit: Unit) -> float:
        """Few positions, long lessons and many rivals make a unit hard to place late."""
        rivals = (
            x.length * self._crowding.get(row, 0) for x in unit.lessons for row in self._used(x)
        )
        return (len(unit.positions) - 1) / (1 + sum(rivals))

    def _refuse_fixed_clashes(self) -> None:
        booked = defaultdict(list)
        for unit in self.units:
            if unit.positions[1:]:
                break
            for lesson, placement in zip(unit.lessons, unit.positions[0], strict=True):
                for row in self._used(lesson):
                    if row.limit == 1 and not row.students:
                        for slot in self._pool.slots[placement]:
                            booked[row, slot].append(lesson.section)
        for sections in booked.values():
            if sections[1:]:
                raise HopelessError(sections)

    def tables(
        self, monitors: Monitors
    ) -> tuple[list[k.Room], list[k.Lesson], list[k.Unit], list[float]]:
        pool, units = self._pool, []
        biases: list[float] = []
        rooms: list[k.Room] = []
        lessons: dict[int, k.Lesson] = {}
        for number, unit in enumerate(self.units):
            by_slot = [k.NONE] * len(pool.slot)
            for position, placements in enumerate(unit.positions):
                by_slot[pool.slots[placements[0]][0]] = position
            members = pool.own([lesson.number for lesson in unit.lessons])
            count, start = len(unit.positions), self._position(unit)
            units.append(k.Unit(*members, count, pool.span(by_slot)[0], len(biases), start))
            biases += self._biases(unit)
            for lesson, placements in zip(
                unit.lessons, zip(*unit.positions, strict=True), strict=True
            ):
                first = len(rooms)
                rooms += self._housings(lesson, monitors)
                earlier = self._earlier.get(lesson)
                room = first + ((earlier and self._rooms.earlier(lesson.housings, earlier[1])) or 0)
                lessons[lesson.number] = k.Lesson(
                    pool.section[lesson.section.name],
                    number,
                    pool.span(placements)[0],
                    lesson.placements.start,
                    first,
                    len(rooms),
                    *pool.own(lesson.gauges),
                    room,
                    old_room=room,
                )
        return rooms, [lessons[number] for number in range(len(lessons))], units, biases

    def _position(self, unit: Unit) -> int:
        """The one that keeps most of its lessons where they were, if any does."""
        wanted = [
            (n, self._earlier[x][0]) for n, x in enumerate(unit.lessons) if x in self._earlier
        ]
        if not wanted:
            return k.NONE
        kept = [
            sum(position[n] == placement for n, placement in wanted) for position in unit.positions
        ]
        return kept.index(max(kept)) if any(kept) else k.NONE

    def _biases(self, unit: Unit) -> list[float]:
        pool, biases = self._pool, [0.0] * len(unit.positions)
        for number, lesson in enumerate(unit.lessons if self._plain else ()):
            leaning = dict.fromkeys(self._start.times_of(lesson.section.name), -_HOMING)
            for person in lesson.section.staff:
                for time, mark in pool.term.marks.get(person, {}).items():
                    leaning[time] = leaning.get(time, 0) + _RELUCTANCE[mark]
            for position, placements in enumerate(unit.positions if leaning else ()):
                for time in pool.times[placements[number]]:
                    biases[position] += leaning.get(time, 0)
        return biases

    def _housings(self, lesson: Lesson, monitors: Monitors) -> list[k.Room]:
        gauges = [monitors.gauges[n] for n in lesson.gauges if monitors.gauges[n].kind == k.HOUSED]
        costs = [
            sum(self._pool.items[x.table + n] * monitors.all[x.monitor].price for x in gauges)
            for n in range(len(lesson.housings))
        ]
        least, most = min(costs), max(costs)
        return [
            k.Room(
                *self._pool.span(row.number for row in housing.rows),
                monitors.room_number[housing.room],
                _ROOM_BIAS * (cost - least) / (most - least or 1),
            )
            for housing, cost in zip(lesson.housings, costs, strict=True)
        ]
