"""What only so many sections can use at once: a professor, a group, or a set of rooms."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ttcheck.wording.students import groups_named
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section, Term

Kind = Literal["professor", "group", "rooms"]


@dataclass(frozen=True, eq=False)
class Resource:
    term: Term
    kind: Kind
    name: str  # of the professor, the group or the room type
    sections: Sequence[Section]  # each certainly takes a place whenever it meets
    size: int = 1  # how many sections it can hold at once
    choices: Sequence[tuple[Section, ...]] = ()  # one section of each of these takes a place

    def facts(self, sections: Iterable[Section]) -> list[Fact]:
        """Why these sections take a place."""
        return [fact for section in sections for fact in self._facts(section)]

    def _facts(self, section: Section) -> list[Fact]:
        name = section.name
        if self.kind == "rooms":
            return [f.NeedsRoom(name), f.Rooms(self.name)]
        if self.kind == "group":
            offer = self.term.courses[section.course]
            shut = [f.Seats(other.name) for other in offer if self.term.seat_limit(other) == 0]
            return [f.Needs(self.name, section.course), *shut]
        return [f.Teaches(name) if section.professor == self.name else f.Assists(name, self.name)]

    @property
    def subject(self) -> str:
        return groups_named([self.term.group[self.name]]) if self.kind == "group" else self.name

    def rooms(self, sections: Iterable[Section]) -> str:
        """`2 rooms of type LAB`, and where smaller ones exist, `with 31 seats or more`."""
        rooms = f"{'one room' if self.size == 1 else f'{self.size:,} rooms'} of type {self.name}"
        if self.size == len(self.term.rooms_of_type[self.name]):
            return rooms
        return f"{rooms} with {min(section.capacity for section in sections):,} seats or more"


def resources_of(term: Term) -> list[Resource]:
    found = [*_professors(term), *_groups(term), *_rooms(term)]
    return [
        resource
        for resource in found
        if len(resource.sections) + len(resource.choices) > resource.size
    ]


def _professors(term: Term) -> Iterator[Resource]:
    for name, own in term.taught_by.items():
        yield Resource(term, "professor", name, own)
        # They may assist in several sections at once, so each gets a resource of its own.
        for section in term.assisted_by.get(name, ()):
            if section.professor != name:
                yield Resource(term, "professor", name, (*own, section))


def _groups(term: Term) -> Iterator[Resource]:
    offers = {}
    for course, sections in term.courses.items():
        offer = tuple(section for section in sections if term.seat_limit(section) != 0)
        if offer and all(section.periods for section in offer):
            offers[course] = offer
    for group in term.groups:
        needed = [offers[course] for course in group.courses if course in offers]
        yield Resource(
            term,
            "group",
            group.name,
            sections=[offer[0] for offer in needed if len(offer) == 1],
            choices=[offer for offer in needed if len(offer) > 1],
        )


def _rooms(term: Term) -> Iterator[Resource]:
    """For each size of room, largest first, the sections that fit no smaller one."""
    for room_type, rooms in term.rooms_of_type.items():
        seats = sorted(room.capacity for room in rooms)
        sections = term.sections_of_type.get(room_type, ())
        fits = [len(seats) - bisect_left(seats, section.capacity) for section in sections]
        for size in sorted(set(fits) - {0}):
            members = [s for s, fit in zip(sections, fits, strict=True) if 0 < fit <= size]
            yield Resource(term, "rooms", room_type, members, size)
