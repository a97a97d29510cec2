"""Rooms for sections that choose among placements, without a variable for each section and room.

The sections of a type that take one placement share a pool of rooms. Larger rooms seat all that
smaller ones do, so it is enough to count: the largest section then gets the pool's largest room.
"""

from collections import defaultdict
from collections.abc import Iterator

from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExpr

from ttsolve.cpsat.meetings import Meetings
from ttsolve.model.term import Room, Section, Term, per_term
from ttsolve.model.week import Placement


@per_term
def poolable(term: Term) -> list[Section]:
    """None where a constraint tells one room from another."""
    if any(c.names_rooms or (c.who and c.who.role == "room") for c in term.constraints):
        return []
    if any(room.sets for room in term.rooms):
        return []
    return [s for s in term.sections if s.placements and s.needs_room and not s.rooms]


class Pools:
    def __init__(self, meetings: Meetings, sections: list[Section]) -> None:
        term, context = meetings.term, meetings.context
        self._takers: dict[tuple[str, Placement], list[tuple[Section, IntVar]]] = defaultdict(list)
        for section in sorted(sections, key=lambda section: -section.capacity):
            for times, held in meetings.lessons[section.name].items():
                self._takers[section.room_type or "", times].append((section, held))
        self._rooms: dict[tuple[str, Placement], list[tuple[Room, IntVar]]] = {}
        for pool, takers in self._takers.items():
            context.check()
            fitting = sorted(term.rooms_for(takers[-1][0]), key=lambda room: -room.capacity)
            rooms = self._rooms[pool] = [(room, context.flag()) for room in fitting]
            # The smallest section of those that fit the same rooms stands for them all.
            sizes = {sum(r.capacity >= s.capacity for r in fitting): s.capacity for s, _ in takers}
            for number, size in sizes.items():
                needing = [held for section, held in takers if section.capacity >= size]
                given = [chosen for _, chosen in rooms[:number]]
                context.cp.add(LinearExpr.sum(needing) <= LinearExpr.sum(given))

    def uses(self) -> Iterator[tuple[str, Placement, IntVar]]:
        """Each room and placement, with whether its pool has the room."""
        for (_, times), rooms in self._rooms.items():
            yield from ((room.name, times, chosen) for room, chosen in rooms)

    def rooms_by_section(self, solver: CpSolver) -> dict[str, str]:
        found: dict[str, str] = {}
        for pool, takers in self._takers.items():
            sections = (section.name for section, held in takers if solver.boolean_value(held))
            rooms = (
                room.name for room, chosen in self._rooms[pool] if solver.boolean_value(chosen)
            )
            found.update(zip(sections, rooms, strict=False))
        return found
