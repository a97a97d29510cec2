"""Names a room for each meeting, once the rooms have been counted."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ttsolve.model.term import Room, Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.model.week import Time


def with_rooms(
    term: Term, times: Mapping[str, list[Time]], lab_sizes: Mapping[str, int], start: Timetable
) -> tuple[Meeting, ...]:
    """The meetings, in their rooms of `start` where possible. One that finds no room has none."""
    plan = _Plan(term, start)
    # In order of their first period, so that the runs in rooms of one size always fit.
    for name in sorted(lab_sizes, key=lambda name: times[name]):
        rooms = [r for r in term.rooms_for(term.section[name]) if r.capacity == lab_sizes[name]]
        plan.hold(name, times[name], rooms)
    lectures = defaultdict(list)
    for section in sorted(term.sections, key=lambda section: -section.capacity):
        if section.room_type is not None and section.name not in lab_sizes:
            for time in times[section.name]:
                lectures[section.room_type, time].append(section.name)
    for (room_type, time), names in lectures.items():
        plan.share_out(room_type, time, names)
    return tuple(
        Meeting(section.name, time, plan.room_of.get((section.name, time)))
        for section in term.sections
        for time in times[section.name]
    )


class _Plan:
    def __init__(self, term: Term, start: Timetable) -> None:
        self.term = term
        self.room_of: dict[tuple[str, Time], str] = {}
        self._held: dict[Time, set[str]] = defaultdict(set)
        self._earlier = {(m.section, m.time): m.room for m in start.meetings}
        self._promised: dict[Time, set[str | None]] = defaultdict(set)
        for meeting in start.meetings:
            self._promised[meeting.time].add(meeting.room)
        self._usual = {m.section: m.room for m in start.meetings}
        self._by_size = {
            room_type: sorted(rooms, key=lambda room: room.capacity)
            for room_type, rooms in term.rooms_of_type.items()
        }

    def hold(self, name: str, times: list[Time], rooms: Iterable[Room]) -> None:
        """Takes the best of these rooms that is free throughout."""
        held = {room for time in times for room in self._held[time]}
        promised = {room for time in times for room in self._promised[time]}
        earlier, usual = self._earlier.get((name, times[0])), self._usual.get(name)
        free = [room.name for room in rooms if room.name not in held]
        if not free:
            return
        room = min(free, key=lambda room: (room != earlier, room in promised, room != usual))
        self._usual[name] = room
        for time in times:
            self.room_of[name, time] = room
            self._held[time].add(room)

    def share_out(self, room_type: str, time: Time, names: list[str]) -> None:
        """Largest first: any room that holds one then holds all who follow, so none is wasted."""
        for name in names:
            capacity = self.term.section[name].capacity
            self.hold(name, [time], [r for r in self._by_size[room_type] if r.capacity >= capacity])
