"""Rooms as resources. They are counted during the search, and named after it.

Lectures fit if, for each size, no more of them need that size or more than there are such rooms.
A lab must keep one room, so it commits to a size; runs then fit the rooms of one size whenever
their count does.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping

from ttsolve.model.term import Term
from ttsolve.search.events import Event, HopelessError, is_run
from ttsolve.search.faults import Faults
from ttsolve.search.resources import Resource


class LabRoom:
    """The size of room that a lab holds."""

    def __init__(self, event: Event, needs: Mapping[int, list[Resource]]) -> None:
        self.event = event
        self.needs = needs  # by each size that would do, smallest first
        self.size = next(iter(needs))
        for resource in needs[self.size]:
            event.use(resource)

    def change_to(self, size: int) -> None:
        for resource in self.needs[self.size]:
            self.event.use(resource, -1)
        self.size = size
        for resource in self.needs[size]:
            self.event.use(resource)


def book_rooms(
    term: Term, event_of: Mapping[str, Event], week_size: int, faults: Faults
) -> dict[str, LabRoom]:
    """Makes each event use its rooms. Gives the labs' rooms, by section."""
    labs = {}
    for room_type, of_type in term.sections_of_type.items():
        sections = [section for section in of_type if section.periods]
        rooms = Counter(room.capacity for room in term.rooms_of_type.get(room_type, ()))
        sizes = sorted(rooms)
        exactly = [Resource(rooms[size], week_size, faults) for size in sizes]
        at_least = [
            Resource(sum(rooms[size] for size in sizes[level:]), week_size, faults)
            for level in range(len(sizes))
        ]
        # A count can only bind at a size that is the least for some lecture.
        least = {s.name: bisect_left(sizes, s.capacity) for s in sections}
        levels = sorted({least[s.name] for s in sections if not is_run(s)})
        for section in sections:
            event, first = event_of[section.name], least[section.name]
            if first == len(sizes):
                raise HopelessError([section])
            if is_run(section):
                needs = {
                    sizes[own]: [exactly[own], *(at_least[n] for n in levels if n <= own)]
                    for own in range(first, len(sizes))
                }
                labs[section.name] = LabRoom(event, needs)
            else:
                for level in levels:
                    if level <= first:
                        event.use(at_least[level])
    return labs
