"""Rooms by name in the compact model, as far as it takes to tell which meetings stay put."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ortools.sat.python.cp_model import CpSolver, IntVar

from ttsolve.cpsat.model import CompactModel
from ttsolve.model.naming import name_rooms
from ttsolve.model.term import Room, Section
from ttsolve.model.timetable import Lesson, Meeting, Timetable, meetings_in
from ttsolve.model.week import Placement, Time
from ttsolve.replan.moves import unit_of
from ttsolve.verify import violations

_NO_TIME = Time(-1, 0)
_Ways = Iterator[tuple[Meeting, IntVar]]


class UnmovedMeetings:
    """Where the model only counts rooms, a long lesson now chooses one by name. A single period
    keeps its old room, or is still counted and gets one last."""

    def __init__(self, model: CompactModel, old: Timetable) -> None:
        self.model, self.term, self.context, self.old = model, model.term, model.context, old
        ways: dict[Meeting, list[IntVar]] = defaultdict(list)
        self._chosen: dict[tuple[str, Placement], dict[Room, IntVar]] = {}
        # By room type and time: the seats that each meeting takes, whether named or counted.
        self._uses: dict[tuple[str, Time], list[tuple[int, IntVar]]] = defaultdict(list)
        for section in self.term.sections:
            self.context.check()
            for meeting, way in self._ways_to_stay(section):
                ways[meeting].append(way)
        self._rooms_suffice()
        stays = {meeting: self.context.exclusive_or(some) for meeting, some in ways.items()}
        parts = defaultdict(list)
        for meeting in old.meetings:
            parts[unit_of(self.term, meeting)].append(stays.get(meeting, 0))
        self.count = len(parts)
        # One for each of those, which is set where it stays.
        self.flags = [self._all_of(some) for some in parts.values()]

    def _all_of(self, flags: Sequence[IntVar | int]) -> IntVar | int:
        if len(flags) == 1:
            return flags[0]
        every = self.context.flag()
        for flag in flags:
            self.context.cp.add(every <= flag)
        return every

    def timetable(self, solver: CpSolver) -> Timetable:
        lessons = []
        for lesson in self.model.lessons(solver):
            rooms = self._chosen.get((lesson.section, lesson.times), {})
            chosen = (room.name for room, flag in rooms.items() if solver.boolean_value(flag))
            lessons.append(lesson._replace(room=next(chosen, lesson.room)))
        # A meeting that moves likes its old room, without laying claim to it at any time.
        liked = Timetable(tuple(replace(meeting, time=_NO_TIME) for meeting in self.old.meetings))
        lessons = name_rooms(self.term, lessons, {}, liked)
        found = Timetable(meetings_in(lessons), self.model.students.seated(solver))
        housed = replace(found, meetings=meetings_in(self._with_spare_rooms(lessons)))
        return found if housed == found or violations(self.term, housed) else housed

    def _with_spare_rooms(self, lessons: list[Lesson]) -> Iterator[Lesson]:
        """A section that needs no room keeps one that it was given, unless another now needs it."""
        taken = {(name, t) for x in lessons for name in (x.room, *x.real_rooms) for t in x.times}
        for lesson in lessons:
            section = self.term.section[lesson.section]
            old = self.old.meetings_of(section.name)
            spare = (
                meeting.room
                for meeting in (() if section.room_type or section.rooms else old)
                if meeting.time in lesson.times and meeting.room in self.term.room
                if taken.isdisjoint((meeting.room, time) for time in lesson.times)
            )
            room = next(spare, lesson.room)
            taken.update((room, time) for time in lesson.times)
            yield lesson._replace(room=room)

    def _ways_to_stay(self, section: Section) -> _Ways:
        if section.name in self.model.rooms.named:
            return self._in_named_rooms(section)
        if section.room_type is not None:
            return self._in_counted_rooms(section)
        at = self.model.meetings.at[section.name]
        return ((m, at[m.time]) for m in self.old.meetings_of(section.name) if m.time in at)

    def _in_named_rooms(self, section: Section) -> _Ways:
        for meeting in self.old.meetings_of(section.name):
            for times, choices in self.model.rooms.named[section.name].items():
                for room, chosen, sets in choices if meeting.time in times else ():
                    if room == meeting.room and len(sets) == len(meeting.real_rooms):
                        same = self.context.flag() if sets else chosen
                        for members, name in zip(sets, meeting.real_rooms, strict=True):
                            self.context.cp.add(same <= members.get(name, 0))
                        yield meeting, same

    def _in_counted_rooms(self, section: Section) -> _Ways:
        suitable, old = self.term.rooms_for(section), self.old.meetings_of(section.name)
        for times, held in self.model.meetings.lessons[section.name].items():
            was = [meeting for meeting in old if meeting.time in times]
            long = len(times) > 1
            rooms = [room for room in suitable if long or any(m.room == room.name for m in was)]
            seats = [room.capacity for room in rooms] + ([] if long else [section.capacity])
            flags = self.context.one_of(held, len(seats))
            chosen = self._chosen[section.name, times] = dict(zip(rooms, flags, strict=False))
            for time in times:
                self._uses[section.room_type or "", time] += zip(seats, flags, strict=True)
            yield from ((m, chosen[room]) for room in rooms for m in was if m.room == room.name)

    def _rooms_suffice(self) -> None:
        guests = defaultdict(list)
        for (_, times), rooms in self._chosen.items():
            for room, chosen in rooms.items():
                for time in times:
                    guests[room.name, time].append(chosen)
        for rivals in guests.values():
            self.context.at_most(1, rivals)
        for (room_type, _), uses in self._uses.items():
            self.context.check()
            sizes = [room.capacity for room in self.term.rooms_of_type.get(room_type, ())]
            for too_small in sorted({-1, *sizes})[:-1]:
                larger = [used for seats, used in uses if seats > too_small]
                self.context.at_most(sum(size > too_small for size in sizes), larger)
