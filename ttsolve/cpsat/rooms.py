"""Rooms: rule 3, and a lab's one room.

Rooms are counted per type and size, and named once the times are known. Counting is exact for
lectures. A lab must keep its room, so where naming fails, each lab of that type also chooses a
room size in the model; naming then cannot fail.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExpr

from ttsolve.cpsat.meetings import Meetings
from ttsolve.model.term import Room, Section, Term
from ttsolve.model.timetable import Meeting
from ttsolve.model.week import Time


class Rooms:
    def __init__(self, meetings: Meetings) -> None:
        self.meetings = meetings
        self.frame, self.term, self.cp = meetings.frame, meetings.term, meetings.cp
        self.lab_size: dict[str, dict[int, IntVar]] = {}
        for room_type, sections in self.term.sections_of_type.items():
            self._rooms_suffice(room_type, sections, {})

    def choose_lab_sizes(self, room_type: str) -> None:
        sections = self.term.sections_of_type[room_type]
        labs_in: dict[tuple[Time, int], list[IntVar]] = defaultdict(list)
        for lab in filter(_keeps_its_room, sections):
            sizes = sorted({room.capacity for room in self.term.rooms_for(lab)})
            chosen = self.lab_size[lab.name] = {size: self.frame.flag() for size in sizes}
            self.cp.add_at_most_one(chosen.values())
            for time, meets in self.meetings.at[lab.name].items():
                there = {size: self.frame.flag() for size in sizes}
                self.cp.add_exactly_one([~meets, *there.values()])
                for size in sizes:
                    self.cp.add_implication(there[size], chosen[size])
                    labs_in[time, size].append(there[size])
        supply = self._supply(room_type)
        for (_, size), labs in labs_in.items():
            self.cp.add(LinearExpr.sum(labs) <= supply[size])
        self._rooms_suffice(room_type, [s for s in sections if not _keeps_its_room(s)], labs_in)

    def lab_sizes(self, solver: CpSolver) -> dict[str, int]:
        return {
            lab: size
            for lab, choices in self.lab_size.items()
            for size, chosen in choices.items()
            if solver.boolean_value(chosen)
        }

    def _supply(self, room_type: str) -> Counter[int]:
        return Counter(room.capacity for room in self.term.rooms_of_type.get(room_type, ()))

    def _rooms_suffice(
        self,
        room_type: str,
        sections: Sequence[Section],
        labs_in: Mapping[tuple[Time, int], list[IntVar]],
    ) -> None:
        """At each time and size, what needs that size or more fits the rooms that have it."""
        supply = self._supply(room_type)
        sizes = sorted(supply)
        needing: dict[int, list[Section]] = defaultdict(list)
        for section in sections:
            needing[bisect_left(sizes, section.capacity)].append(section)
        for too_large in self.meetings.by_time(needing[len(sizes)]).values():
            self.cp.add_bool_and([~meets for meets in too_large])
        users: dict[Time, list[IntVar]] = defaultdict(list)
        rooms = 0
        for rank, size in reversed(list(enumerate(sizes))):
            self.frame.budget.check()
            rooms += supply[size]
            newcomers = self.meetings.by_time(needing[rank])
            for time in self.term.week.times:
                added = newcomers.get(time, []) + labs_in.get((time, size), [])
                users[time] += added
                if added:
                    self.frame.at_most(rooms, users[time])


def name_rooms(
    term: Term, times: Mapping[str, Sequence[Time]], lab_sizes: Mapping[str, int]
) -> tuple[list[Meeting], list[str]]:
    """The meetings with their rooms, and the room types for which that failed."""
    starts = [
        (run, section)
        for section in term.sections
        for run in _stays(section, sorted(times[section.name]))
    ]
    # In time order, so that a free room is free for the whole stay; the choosiest go first.
    starts.sort(key=lambda s: (s[0][0], s[1].name not in lab_sizes, -s[1].capacity))
    fitting = {s.name: sorted(term.rooms_for(s), key=lambda r: r.capacity) for s in term.sections}
    taken: set[tuple[str, Time]] = set()
    meetings, failed = [], []
    for run, section in starts:
        room = _first_free(fitting[section.name], lab_sizes.get(section.name), run[0], taken)
        if room is not None:
            taken.update((room, time) for time in run)
        elif section.room_type is not None:
            failed.append(section.room_type)
        meetings += [Meeting(section.name, time, room) for time in run]
    return meetings, list(dict.fromkeys(failed))


def _first_free(
    rooms: list[Room], size: int | None, time: Time, taken: set[tuple[str, Time]]
) -> str | None:
    free = (r.name for r in rooms if size in (None, r.capacity) and (r.name, time) not in taken)
    return next(free, None)


def _keeps_its_room(section: Section) -> bool:
    return section.lab and section.periods > 1


def _stays(section: Section, times: list[Time]) -> list[list[Time]]:
    return [times] if times and _keeps_its_room(section) else [[time] for time in times]
