"""Keeps each lecture in one room, where the other meetings allow it."""

from dataclasses import replace

from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.model.week import Time


def in_home_rooms(term: Term, timetable: Timetable) -> Timetable:
    """Labs stay. Lectures choose largest first, so any room that one takes would hold the rest."""
    taken = {(m.room, m.time) for m in timetable.meetings if term.section[m.section].lab}
    lectures = [s for s in term.sections if not s.lab and s.room_type is not None]
    room_of: dict[tuple[str, Time], str] = {}
    for lecture in sorted(lectures, key=lambda lecture: (-lecture.capacity, -lecture.periods)):
        rooms = [room.name for room in sorted(term.rooms_for(lecture), key=lambda r: r.capacity)]
        homeless = set(timetable.times_of(lecture.name))
        for _ in range(lecture.periods):
            room = max(rooms, key=lambda name: sum((name, t) not in taken for t in homeless))
            for time in [time for time in homeless if (room, time) not in taken]:
                room_of[lecture.name, time] = room
                taken.add((room, time))
                homeless.remove(time)
    meetings = (
        replace(m, room=room_of.get((m.section, m.time), m.room)) for m in timetable.meetings
    )
    return replace(timetable, meetings=tuple(meetings))
