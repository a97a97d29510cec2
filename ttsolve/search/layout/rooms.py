"""The ways to house each lesson. Rooms that differ only in size are counted, and named afterwards.

Single periods fit if, for each size, no more of them need that size or more than there are such
rooms. A long lesson must keep one room, so it commits to a size; long lessons then fit the rooms
of one size whenever their count does.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice, product
from random import Random
from typing import NamedTuple

from ttsolve.model.constraint import Who
from ttsolve.model.monitors import Lessons
from ttsolve.model.term import Room, Section, Term
from ttsolve.model.timetable import Lesson
from ttsolve.search.layout.rows import Row, Rows

_MOST_WAYS = 200  # to choose the real rooms of a virtual one


class Housing(NamedTuple):
    rows: tuple[Row, ...] = ()
    room: str | None = None
    real_rooms: tuple[str, ...] = ()
    size: int | None = None  # of a counted room that a long lesson keeps


class Rooms:
    def __init__(self, term: Term, rows: Rows, random: Random) -> None:
        self._term, self._rows, self._random = term, rows, random
        self._watching: dict[str, dict[Row, None]] = defaultdict(dict)  # by room
        self._counted: dict[str, tuple[list[int], dict[int, Row], dict[int, Row]]] = {}

    def row_of(self, lessons: Lessons) -> Row:
        room = lessons.room or ""
        row = self._rows.of(("room", room), lessons.sections, starts=lessons.starts)
        self._watching[room][row] = None
        return row

    def housings(self, section: Section, length: int) -> list[Housing]:
        """Call it once every monitor has its row."""
        if self._term.counts_room(section):
            return list(self._by_size(section, length))
        rooms = self._term.rooms_for(section)
        named = [housing for room in rooms for housing in self._by_name(section, room)]
        return named if section.needs_room else [*named, Housing()]

    def earlier(self, housings: list[Housing], lesson: Lesson) -> int | None:
        """Which of the housings a lesson of an earlier timetable had."""
        room = self._term.room.get(lesson.room or "")
        for number, housing in enumerate(housings):
            if housing.size is None:
                if (housing.room, housing.real_rooms) == (lesson.room, lesson.real_rooms):
                    return number
            elif room is not None and room.capacity == housing.size:
                return number
        return None

    def _by_name(self, section: Section, room: Room) -> Iterator[Housing]:
        for real in self._real_rooms(room):
            for name in real or [room.name]:
                if not any(row.limit == 1 for row in self._watching[name]):
                    everything = self._term.sections_of(Who("room", name))
                    self.row_of(Lessons(everything, room=name)).limit = 1
            rows = (row for name in (room.name, *real) for row in self._watching[name])
            used = (row for row in rows if row.limit == 1 or section.name in row.sections)
            yield Housing(tuple(used), room.name, real)

    def _real_rooms(self, room: Room) -> list[tuple[str, ...]]:
        ways = list(islice(product(*room.sets), _MOST_WAYS + 1))
        if len(ways) > _MOST_WAYS:
            ways = [self._drawn(room) for _ in range(_MOST_WAYS)]
        return [way for way in dict.fromkeys(ways) if len(set(way)) == len(way)]

    def _drawn(self, room: Room) -> tuple[str, ...]:
        way: list[str] = []
        for members in room.sets:
            way.append(self._random.choice([x for x in members if x not in way] or members))
        return tuple(way)

    def _by_size(self, section: Section, length: int) -> Iterator[Housing]:
        sizes, exactly, at_least = self._counts(section.room_type or "")
        for size in sizes[bisect_left(sizes, section.capacity) :]:
            rows = tuple(row for level, row in at_least.items() if level <= size)
            if length == 1:
                yield Housing(rows)
                return
            yield Housing((exactly[size], *rows), size=size)

    def _counts(self, room_type: str) -> tuple[list[int], dict[int, Row], dict[int, Row]]:
        """The sizes, and by size the rows of the rooms that have just that, and that or more."""
        if room_type not in self._counted:
            sections = self._term.sections_of_type[room_type]
            supply = Counter(room.capacity for room in self._term.rooms_of_type.get(room_type, ()))
            sizes = sorted(supply)
            long = tuple(s.name for s in sections if not s.in_single_periods)
            exactly = {size: self._rows.of((room_type, size), long) for size in sizes if long}
            for size, row in exactly.items():
                row.limit = supply[size]
            # A count can only bind at a size that is the least for some single period.
            ranks = {bisect_left(sizes, s.capacity) for s in sections if 1 in s.lessons}
            at_least = {}
            for rank in sorted(ranks - {len(sizes)}):
                smaller = sizes[rank - 1] if rank else -1
                users = tuple(s.name for s in sections if s.capacity > smaller or s.name in long)
                row = at_least[sizes[rank]] = self._rows.of((room_type, rank, "or more"), users)
                row.limit = sum(supply[size] for size in sizes[rank:])
            self._counted[room_type] = sizes, exactly, at_least
        return self._counted[room_type]
