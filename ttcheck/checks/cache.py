"""What the checks work out about a term, each part once and only when asked for."""

from collections import defaultdict
from functools import cached_property

from ttcheck.checks.domains import Grid, bits
from ttcheck.checks.limits import Closures, Limit, Occupant
from ttcheck.checks.monitors import HardMonitors
from ttcheck.checks.openings import Openings
from ttcheck.checks.pairs import IncompatiblePairs
from ttcheck.checks.resources import Resource, resources_of, room_pools
from ttcheck.checks.rooms import RoomNeeds
from ttsolve.model.term import Term


class CheckCache:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.grid = Grid(term.week)

    @cached_property
    def monitors(self) -> HardMonitors:
        return HardMonitors(self.term, self.grid)

    @cached_property
    def rooms(self) -> RoomNeeds:
        return RoomNeeds(self.monitors)

    @cached_property
    def room_pools(self) -> list[Resource]:
        return room_pools(self.term, self.rooms)

    @cached_property
    def resources(self) -> list[Resource]:
        """Those that could be too small."""
        every = [*resources_of(self.term, self.grid, self.monitors), *self.room_pools]
        return [x for x in every if len(x.sections) + len(x.choices) > x.size]

    @cached_property
    def closures(self) -> Closures:
        return Closures(self.grid, self.monitors, self.rooms)

    @cached_property
    def alone(self) -> Openings:
        """The times open to each section or link, were it the only one."""
        return Openings(self.term, self.grid, self.closures)

    @cached_property
    def together(self) -> Openings:
        """The times open to each, less those that other sections are certain to take."""
        openings = Openings(self.term, self.grid, self.closures)
        changed = True
        while changed:
            changed = sum(_close_full_times(openings, resource) for resource in self.resources) > 0
        return openings

    @cached_property
    def pairs(self) -> IncompatiblePairs:
        return IncompatiblePairs(self.together)


def _close_full_times(openings: Openings, resource: Resource) -> bool:
    """Closes the times at which a resource is full to its other sections. True if any was open."""
    events = [openings.event[section.name] for section in resource.sections]
    holders = defaultdict(list)
    for section, event in zip(resource.sections, events, strict=True):
        if certain := event.certain:
            for bit in bits(certain):
                holders[bit].append(Occupant(section, len(event.limits)))
    changed = False
    for bit, held in holders.items():
        if len(held) < resource.size:
            continue
        occupants = tuple(held[: resource.size])
        names = {occupant.section.name for occupant in occupants}
        for section, event in zip(resource.sections, events, strict=True):
            if event.domain and event.domain.possible >> bit & 1 and section.name not in names:
                openings.close(
                    event, Limit(section, closed=1 << bit, resource=resource, occupants=occupants)
                )
                changed = True
    return changed
