"""The rooms that each section may use, and the times at which those are closed."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import reduce
from itertools import chain
from operator import and_
from typing import NamedTuple

from ttcheck.checks.domains import union
from ttcheck.checks.monitors import HardMonitors, binding, room_facts
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.term import Room, Section


class RoomNeed(NamedTuple):
    """Each lesson of a section takes one of these rooms."""

    rooms: Sequence[Room]
    facts: Sequence[Fact]
    by_type: bool  # they are all the rooms of its type that seat it, and none is virtual

    @property
    def pools(self) -> list[frozenset[str]]:
        """Sets of real rooms, of each of which every lesson takes one."""
        if len(self.rooms) == 1 and self.rooms[0].sets:
            return [frozenset(members) for members in self.rooms[0].sets]
        real = (chain(*room.sets) if room.sets else [room.name] for room in self.rooms)
        return [frozenset(chain(*real))] if self.rooms else []


class Closure(NamedTuple):
    constraint: Constraint
    times: int
    sections: Collection[str]


class RoomNeeds:
    def __init__(self, monitors: HardMonitors) -> None:
        self._monitors, self._term = monitors, monitors.term
        needs = ((s.name, self._need(s)) for s in self._term.sections if s.periods)
        self.of = {name: need for name, need in needs if need is not None}
        self.closures: dict[str, list[Closure]] = defaultdict(list)
        for (who, sections), constraint, times in monitors.closures():
            if who is not None and who.role == "room":
                self.closures[who.name].append(Closure(constraint, times, frozenset(sections)))

    def _need(self, section: Section) -> RoomNeed | None:
        rooms, needed = self._term.rooms_for(section), section.needs_room
        narrowing = []
        for constraint, housed in self._monitors.housed.get(section.name, ()):
            left = tuple(room for room in rooms if not housed.cost(room.name))
            if len(left) < len(rooms) or (not needed and housed.cost(None)):
                rooms, needed = left, needed or bool(housed.cost(None))
                narrowing.append(constraint)
        if not needed:
            return None
        by_type = not (section.rooms or narrowing or any(room.sets for room in rooms))
        return RoomNeed(rooms, room_facts(section) + binding(self._term, narrowing), by_type)

    def closed_to(self, section: str) -> tuple[int, list[Fact]]:
        """The times at which every room that a section may use is closed, and why."""
        need = self.of.get(section)
        if need is None or not need.rooms or not self.closures:
            return 0, []
        used: list[Closure] = []

        def closed(room: str) -> int:
            own = [x for x in self.closures.get(room, ()) if section in x.sections]
            used.extend(own)
            return union(closure.times for closure in own)

        times = -1
        for room in need.rooms:
            sets = (reduce(and_, map(closed, members)) for members in room.sets if members)
            if not (times := times & (closed(room.name) | union(sets))):
                return 0, []
        constraints = dict.fromkeys(x.constraint for x in used if x.times & times)
        return times, [*need.facts, *binding(self._term, constraints)]
