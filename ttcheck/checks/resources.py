"""What only so many sections can use at once: a professor, a group, some rooms, or a limit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ttcheck.checks.domains import Grid, union
from ttcheck.checks.monitors import HardMonitors, binding, taking_part
from ttcheck.checks.rooms import RoomNeed, RoomNeeds
from ttcheck.wording.students import groups_named
from ttcheck.words import listed
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact
from ttsolve.model.monitors import Measure
from ttsolve.model.term import Section, Term, per_term

Kind = Literal["professor", "group", "rooms", "limit"]


@dataclass(frozen=True, eq=False)
class Resource:
    term: Term
    kind: Kind
    name: str  # of the professor, the group, the room type, the rooms or the kind of constraint
    sections: Sequence[Section]  # each certainly takes a place whenever it meets
    size: int = 1  # how many sections it can hold at once
    choices: Sequence[tuple[Section, ...]] = ()  # one section of each of these takes a place
    pool: Sequence[str] = ()  # the rooms
    by_type: bool = False  # they are all the rooms of a type, from some size up
    needs: Mapping[str, RoomNeed] = field(default_factory=dict)
    constraint: Constraint | None = None  # that sets the limit

    def facts(self, sections: Iterable[Section]) -> list[Fact]:
        """Why these sections take a place."""
        if self.kind == "rooms":
            return [fact for section in sections for fact in self.needs[section.name].facts]
        if self.kind == "limit":
            return binding(self.term, filter(None, [self.constraint]))
        who = Who(self.kind, self.name)
        return [fact for section in sections for fact in taking_part(self.term, who, section)]

    @property
    def subject(self) -> str:
        if self.kind == "limit":
            return f"the limit of {self.size:,} at once"
        return groups_named([self.term.group[self.name]]) if self.kind == "group" else self.name

    def rooms(self, sections: Iterable[Section]) -> str:
        """`2 rooms of type LAB`, and where smaller ones exist, `with 31 seats or more`."""
        rooms = "one room" if self.size == 1 else f"{self.size:,} rooms"
        needs = [(section, self.needs[section.name]) for section in sections]
        if not (self.by_type and all(need.by_type for _, need in needs)):
            return f"{rooms} that they may use ({listed(self.pool, most=4)})"
        rooms += f" of type {self.name}"
        if self.size == len(self.term.rooms_of_type[self.name]):
            return rooms
        return f"{rooms} with {min(section.capacity for section, _ in needs):,} seats or more"


def resources_of(term: Term, grid: Grid, monitors: HardMonitors) -> list[Resource]:
    """All but the rooms."""
    return [*_professors(term), *_groups(term), *_limits(term, grid, monitors)]


@per_term
def open_sections(term: Term) -> dict[str, tuple[Section, ...]]:
    """By course, the sections that have seats, where a student cannot avoid the lessons of one."""
    offers = {}
    for course, sections in term.courses.items():
        offer = tuple(section for section in sections if term.seat_limit(section) != 0)
        if offer and all(section.periods for section in offer):
            offers[course] = offer
    return offers


def _professors(term: Term) -> Iterator[Resource]:
    for name, own in term.taught_by.items():
        yield Resource(term, "professor", name, own)
        # They may assist in several sections at once, so each gets a resource of its own.
        for section in term.assisted_by.get(name, ()):
            if name not in section.professors:
                yield Resource(term, "professor", name, (*own, section))


def _groups(term: Term) -> Iterator[Resource]:
    offers = open_sections(term)
    for group in term.groups:
        needed = [offers[course] for course in group.courses if course in offers]
        yield Resource(
            term,
            "group",
            group.name,
            sections=[offer[0] for offer in needed if len(offer) == 1],
            choices=[offer for offer in needed if len(offer) > 1],
        )


def _limits(term: Term, grid: Grid, monitors: HardMonitors) -> Iterator[Resource]:
    """The constraints that let only so many of some sections meet at each time of the week."""
    for (who, names), bounds in monitors.bounds.items():
        for constraint, x in bounds if who is None else ():
            each_time = len(x.windows) == union(x.windows).bit_count() == len(grid.week.times)
            exact = x.measure is Measure.LOAD and not (x.starts or x.allowance)
            if x.most and exact and each_time and all(x.windows):
                members = [term.section[name] for name in names]
                yield Resource(
                    term, "limit", constraint.kind, members, x.most, constraint=constraint
                )


def room_pools(term: Term, needs: RoomNeeds) -> list[Resource]:
    """For each set of rooms that some section is confined to, all who are. Small sets first."""
    confined: dict[frozenset[str], list[str]] = defaultdict(list)
    for name, need in needs.of.items():
        for pool in filter(None, need.pools):
            confined[pool].append(name)
    order = {name: number for number, name in enumerate(term.section)}
    types = {name: number for number, name in enumerate(term.rooms_of_type)}
    found = []
    for pool, own in confined.items():
        names = {name for other, some in confined.items() if other <= pool for name in some}
        members = [term.section[name] for name in sorted(names, key=order.__getitem__)]
        kind = next((term.section[n].room_type for n in own if needs.of[n].by_type), None)
        rooms = sorted(pool)
        title = kind or listed(rooms, most=4)
        found.append(
            Resource(term, "rooms", title, members, len(pool), (), rooms, bool(kind), needs.of)
        )
    return sorted(found, key=lambda x: (types[x.name] if x.by_type else -1, x.size))
