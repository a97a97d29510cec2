"""What the checks work out about a term, each part once and only when asked for."""

from collections import defaultdict
from functools import cached_property

from ttcheck.checks.domains import Grid, bits
from ttcheck.checks.openings import Limit, Occupant, Openings
from ttcheck.checks.pairs import IncompatiblePairs
from ttcheck.checks.resources import Resource, resources_of
from ttsolve.model.term import Term


class CheckCache:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.grid = Grid(term.week)

    @cached_property
    def resources(self) -> list[Resource]:
        return resources_of(self.term)

    @cached_property
    def alone(self) -> Openings:
        """The times open to each section or link, were it the only one."""
        return Openings(self.term, self.grid)

    @cached_property
    def together(self) -> Openings:
        """The times open to each, less those that other sections are certain to take."""
        openings = Openings(self.term, self.grid)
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
