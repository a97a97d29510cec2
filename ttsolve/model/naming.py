"""Names a room for each lesson whose room was only counted."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain

from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Lesson, Timetable, meetings_in
from ttsolve.model.week import Placement, Time

# By section and placement, the size of room that a lesson of several periods was counted in.
Sizes = Mapping[tuple[str, Placement], int]


def name_rooms(
    term: Term, lessons: Iterable[Lesson], sizes: Sizes, earlier: Timetable | None = None
) -> list[Lesson]:
    """Gives each its `earlier` room where that is free, and else keeps a section in one room.

    Where the counts hold and every long lesson has its size, no lesson is left without a room.
    """
    named = list(lessons)
    plan = _Plan(term, named, earlier or Timetable())

    def turn(number: int) -> tuple[int, Placement, int, str]:
        """Long lessons in time order, so that a free room stays free; then the largest first,
        so that any room that one takes would have held all who follow."""
        name, times, *_ = named[number]
        long = len(times) > 1
        return not long, times[:1] if long else (), -term.section[name].capacity, name

    for number in sorted(range(len(named)), key=turn):
        lesson = named[number]
        if lesson.room is None and term.counts_room(term.section[lesson.section]):
            room = plan.hold(lesson, sizes.get((lesson.section, lesson.times)))
            named[number] = lesson._replace(room=room)
    return named


def in_home_rooms(term: Term, timetable: Timetable) -> Timetable:
    """Keeps each lecture's single periods in one room, where the other meetings allow it."""
    lessons = (
        lesson if lesson.times[1:] or term.section[lesson.section].lab else unnamed(term, lesson)
        for lesson in timetable.lessons()
    )
    return replace(timetable, meetings=meetings_in(name_rooms(term, lessons, {})))


def unnamed(term: Term, lesson: Lesson) -> Lesson:
    """The lesson without its room, if that is one that can be named again."""
    return lesson._replace(room=None) if term.counts_room(term.section[lesson.section]) else lesson


def sizes_in(term: Term, lessons: Iterable[Lesson]) -> Sizes:
    return {
        (lesson.section, lesson.times): term.room[lesson.room].capacity
        for lesson in lessons
        if lesson.room is not None and len(lesson.times) > 1
    }


class _Plan:
    def __init__(self, term: Term, lessons: list[Lesson], earlier: Timetable) -> None:
        self._term = term
        self._suitable: dict[tuple[str | None, int], dict[str | None, int]] = {}
        self._held: dict[Time, set[str | None]] = defaultdict(set)
        self._times: dict[str, list[Time]] = defaultdict(list)
        for lesson in lessons:
            self._times[lesson.section] += lesson.times
            for time in lesson.times:
                self._held[time].add(lesson.room)
        self._earlier = {(m.section, m.time): m.room for m in earlier.meetings}
        self._usual = {m.section: m.room for m in earlier.meetings}
        self._promised: dict[Time, set[str | None]] = defaultdict(set)
        for meeting in earlier.meetings:
            self._promised[meeting.time].add(meeting.room)

    def _sizes(self, section: Section) -> dict[str | None, int]:
        """Of the rooms that suit it, smallest first."""
        if (key := (section.room_type, section.capacity)) not in self._suitable:
            rooms = sorted(self._term.rooms_for(section), key=lambda room: room.capacity)
            self._suitable[key] = {room.name: room.capacity for room in rooms}
        return self._suitable[key]

    def hold(self, lesson: Lesson, size: int | None) -> str | None:
        """Takes the best room that is free throughout."""
        name, times, *_ = lesson
        earlier, usual = self._earlier.get((name, times[0])), self._usual.get(name)
        held, promised = ([table[t] for t in times] for table in (self._held, self._promised))
        others = [] if times[1:] else [self._held[time] for time in self._times[name]]
        sizes = self._sizes(self._term.section[name])
        room, least = None, (True, True, True, math.inf)
        for candidate in chain(filter(sizes.__contains__, (earlier, usual)), sizes):
            if size in (None, sizes[candidate]) and not any(candidate in rooms for rooms in held):
                wanted = any(candidate in rooms for rooms in promised)
                taken = sum(candidate in rooms for rooms in others)
                rank = candidate != earlier, wanted, candidate != usual, taken
                if rank < least:
                    room, least = candidate, rank
                if candidate == earlier or (not wanted and (candidate == usual or not taken)):
                    break
        self._usual[name] = room or usual
        for time in times:
            self._held[time].add(room)
        return room
