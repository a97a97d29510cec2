"""Rooms by name in the compact model, as far as it takes to tell which meetings stay put."""

from collections import defaultdict
from dataclasses import replace

from ortools.sat.python.cp_model import CpSolver, IntVar

from ttsolve.cpsat.model import CompactModel
from ttsolve.model.term import Section
from ttsolve.model.timetable import Meeting, Timetable, meetings_in
from ttsolve.model.week import Time
from ttsolve.optimise.merging import with_any_rooms

_NO_TIME = Time(-1, 0)


class UnmovedMeetings:
    """A lab chooses its room by name. A lecture keeps its old one, or is counted and named last."""

    def __init__(self, model: CompactModel, old: Timetable) -> None:
        self.model, self.term, self.context, self.old = model, model.term, model.context, old
        self.held: dict[Meeting, IntVar] = {}
        # By room type and time: the seats that each meeting takes, whether named or counted.
        self._uses: dict[tuple[str, Time], list[tuple[int, IntVar]]] = defaultdict(list)
        for section in self.term.sections:
            self.context.budget.check()
            at = model.meetings.at[section.name]
            if section.room_type is None:
                self.held |= {m: at[m.time] for m in old.meetings_of(section.name) if m.time in at}
            elif section.lab:
                self._chooses_a_room(section, at)
            else:
                self._may_keep_its_room(section, at)
        self._rooms_suffice()

    def meetings(self, solver: CpSolver) -> tuple[Meeting, ...]:
        rooms = {(m.section, m.time): m.room for m in self.held if solver.value(self.held[m])}
        wanted = tuple(
            replace(meeting, room=rooms.get((meeting.section, meeting.time)))
            for meeting in meetings_in(self.model.lessons(solver))
        )
        # A meeting that moves likes its old room, without laying claim to it at any time.
        liked = tuple(replace(meeting, time=_NO_TIME) for meeting in self.old.meetings)
        return self._with_spare_rooms(with_any_rooms(self.term, Timetable(wanted), liked))

    def _with_spare_rooms(self, meetings: tuple[Meeting, ...]) -> tuple[Meeting, ...]:
        """A section that needs no room keeps one that it was given, unless another now needs it."""
        taken = {(m.room, m.time) for m in meetings}
        spare = {(m.room, m.time): m for m in self.old.meetings if (m.room, m.time) not in taken}
        kept = {
            replace(m, room=None): m
            for m in spare.values()
            if self.term.section[m.section].room_type is None and m.room in self.term.room
        }
        return tuple(kept.get(meeting, meeting) for meeting in meetings)

    def _chooses_a_room(self, lab: Section, at: dict[Time, IntVar]) -> None:
        chosen = {room: self.context.flag() for room in self.term.rooms_for(lab)}
        self.context.cp.add_exactly_one(chosen.values())
        for time, meets in at.items():
            there = {room: self.context.flag() for room in chosen}
            self.context.cp.add_exactly_one([~meets, *there.values()])
            for room, held in there.items():
                self.context.cp.add_implication(held, chosen[room])
                self.held[Meeting(lab.name, time, room.name)] = held
                self._uses[room.room_type, time].append((room.capacity, held))

    def _may_keep_its_room(self, lecture: Section, at: dict[Time, IntVar]) -> None:
        suitable = {room.name: room for room in self.term.rooms_for(lecture)}
        was = {m.time: m for m in self.old.meetings_of(lecture.name) if m.room in suitable}
        for time, meets in at.items():
            uses, elsewhere = self._uses[lecture.room_type or "", time], meets
            if time in was:
                held = self.held[was[time]] = self.context.flag()
                elsewhere = self.context.flag()
                self.context.cp.add_exactly_one([~meets, held, elsewhere])
                uses.append((suitable[was[time].room or ""].capacity, held))
            uses.append((lecture.capacity, elsewhere))

    def _rooms_suffice(self) -> None:
        guests = defaultdict(list)
        for meeting, held in self.held.items():
            if self.term.section[meeting.section].room_type is not None:
                guests[meeting.room, meeting.time].append(held)
        for rivals in guests.values():
            self.context.at_most(1, rivals)
        for (room_type, _), uses in self._uses.items():
            self.context.budget.check()
            sizes = [room.capacity for room in self.term.rooms_of_type[room_type]]
            for too_small in sorted({-1, *sizes})[:-1]:
                larger = [used for seats, used in uses if seats > too_small]
                self.context.at_most(sum(size > too_small for size in sizes), larger)
