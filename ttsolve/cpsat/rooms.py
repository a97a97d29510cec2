"""Rooms: rule 3, and a lesson's one room.

Rooms that differ only in size are counted, and named once the times are known. That is exact for
single periods. A long lesson must keep its room, so where naming fails, each long lesson of that
type also chooses a room size in the model; naming then cannot fail. Other rooms are chosen by name.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import CpSolver, IntVar

from ttsolve.cpsat.meetings import Meetings
from ttsolve.cpsat.pools import Pools, poolable
from ttsolve.model.naming import Sizes
from ttsolve.model.term import Section
from ttsolve.model.timetable import Lesson
from ttsolve.model.week import Placement, Time


class RoomChoice(NamedTuple):
    room: str | None
    chosen: IntVar
    sets: Sequence[Mapping[str, IntVar]] = ()  # of a virtual room: each real room that it may take


class Rooms:
    def __init__(self, meetings: Meetings, *, pooled: bool = False) -> None:
        self.meetings = meetings
        self.context, self.term, self.cp = meetings.context, meetings.term, meetings.cp
        self.named: dict[str, dict[Placement, list[RoomChoice]]] = {}
        self._size: dict[tuple[str, Placement], dict[int, IntVar]] = {}
        in_pools = {section.name: section for section in poolable(self.term) if pooled}
        self.pools = Pools(meetings, list(in_pools.values()))
        for section in (each for each in self.term.sections if each.name not in in_pools):
            if (section.rooms or section.room_type) and not self.term.counts_room(section):
                self.context.check()
                self.named[section.name] = dict(self._choices(section))
        self._named_rooms_hold_one_lesson()
        for room_type in sorted(self.term.counted_types):
            self._rooms_suffice(room_type, {})

    def choose_sizes(self, room_type: str) -> None:
        """Gives each long lesson of the type a choice among the sizes that seat it."""
        long_in: dict[tuple[Time, int], list[IntVar]] = defaultdict(list)
        for section in self.term.sections_of_type[room_type]:
            sizes = sorted({room.capacity for room in self.term.rooms_for(section)})
            for times, held in self.meetings.lessons[section.name].items():
                if len(times) > 1:
                    flags = self.context.one_of(held, len(sizes))
                    self._size[section.name, times] = dict(zip(sizes, flags, strict=True))
                    for size, chosen in self._size[section.name, times].items():
                        for time in times:
                            long_in[time, size].append(chosen)
        supply = self._supply(room_type)
        for (_, size), lessons in long_in.items():
            self.context.at_most(supply[size], lessons)
        self._rooms_suffice(room_type, long_in)

    def sizes(self, solver: CpSolver) -> Sizes:
        return {
            lesson: size
            for lesson, choices in self._size.items()
            for size, chosen in choices.items()
            if solver.boolean_value(chosen)
        }

    def housed(self, lesson: Lesson, solver: CpSolver) -> Lesson:
        """The lesson with its room, where that is chosen by name."""
        for room, chosen, sets in self.named.get(lesson.section, {}).get(lesson.times, ()):
            if solver.boolean_value(chosen):
                real = (name for some in sets for name in some if solver.boolean_value(some[name]))
                return lesson._replace(room=room, real_rooms=tuple(real))
        return lesson

    def _choices(self, section: Section) -> Iterator[tuple[Placement, list[RoomChoice]]]:
        always = self.context.always
        if kept := self.context.kept.lessons_of(section.name):
            for _, times, room, real in kept:
                yield times, [RoomChoice(room, always, [{name: always} for name in real])]
            return
        rooms = {room.name: room.sets for room in self.term.rooms_for(section)}
        names: list[str | None] = [*rooms, None] if section.room_optional else [*rooms]
        for times, held in self.meetings.lessons[section.name].items():
            yield (
                times,
                [
                    RoomChoice(name, x, [self._real(x, some) for some in rooms.get(name or "", ())])
                    for name, x in zip(names, self.context.one_of(held, len(names)), strict=True)
                ],
            )

    def _real(self, chosen: IntVar, members: Sequence[str]) -> dict[str, IntVar]:
        return dict(zip(members, self.context.one_of(chosen, len(members)), strict=True))

    def _named_rooms_hold_one_lesson(self) -> None:
        guests: dict[tuple[str, Time], list[IntVar]] = defaultdict(list)
        for lessons in self.named.values():
            for times, choices in lessons.items():
                for room, chosen, sets in choices:
                    for some in sets or ([] if room is None else [{room: chosen}]):
                        for name, held in some.items():
                            for time in times:
                                guests[name, time].append(held)
        for name, times, held in self.pools.uses():
            for time in times:
                guests[name, time].append(held)
        for rivals in guests.values():
            self.context.at_most(1, rivals)

    def _supply(self, room_type: str) -> Counter[int]:
        return Counter(room.capacity for room in self.term.rooms_of_type.get(room_type, ()))

    def _rooms_suffice(
        self, room_type: str, long_in: Mapping[tuple[Time, int], list[IntVar]]
    ) -> None:
        """At each time and size, what needs that size or more fits the rooms that have it."""
        supply = self._supply(room_type)
        sizes = sorted(supply)
        needing: dict[tuple[Time, int], list[IntVar]] = defaultdict(list)
        for section in self.term.sections_of_type[room_type]:
            rank, at = bisect_left(sizes, section.capacity), self.meetings.at[section.name]
            if rank == len(sizes):
                self.context.at_most(0, list(at.values()))
                continue
            if long_in:
                lessons = self.meetings.lessons[section.name]
                at = {times[0]: held for times, held in lessons.items() if len(times) == 1}
            for time, meets in at.items():
                needing[time, sizes[rank]].append(meets)
        users: dict[Time, list[IntVar]] = defaultdict(list)
        rooms = 0
        for size in reversed(sizes):
            self.context.check()
            rooms += supply[size]
            for time in self.term.week.times:
                if added := needing.get((time, size), []) + long_in.get((time, size), []):
                    users[time] += added
                    self.context.at_most(rooms, users[time])
