"""Who and what a set of facts is about."""

from collections.abc import Iterable
from functools import cached_property
from typing import TypeVar

from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section, Term

_Kind = TypeVar("_Kind", bound=Fact)


class ConflictFacts:
    def __init__(self, term: Term, facts: Iterable[Fact]) -> None:
        self.term = term
        self.facts = dict.fromkeys(facts)

    def of(self, kind: type[_Kind]) -> list[_Kind]:
        return [fact for fact in self.facts if isinstance(fact, kind)]

    def having(self, kind: type[f.SectionFact]) -> list[Section]:
        """The sections with a fact of this kind."""
        return [self.term.section[name] for name in dict.fromkeys(x.section for x in self.of(kind))]

    @cached_property
    def needs(self) -> dict[str, list[str]]:
        """Courses by group."""
        courses: dict[str, list[str]] = {}
        for need in self.of(f.Needs):
            courses.setdefault(need.group, []).append(need.course)
        return courses

    @cached_property
    def courses(self) -> list[str]:
        return list(dict.fromkeys(need.course for need in self.of(f.Needs)))

    @cached_property
    def staff(self) -> dict[str, list[str]]:
        """The sections that each professor teaches or assists."""
        sections: dict[str, list[str]] = {}
        for section in self.having(f.Teaches):
            for professor in section.professors:
                sections.setdefault(professor, []).append(section.name)
        for fact in self.of(f.Assists):
            sections.setdefault(fact.professor, []).append(fact.section)
        return sections

    def could_clash(self, one: str, other: str) -> bool:
        """Whether these facts give two sections a professor, a room or a student in common."""
        pair = {one, other}
        courses = {self.term.section[name].course for name in pair}
        sections = [self.term.section[name] for name in pair]
        rooms = [
            {*s.rooms} or {s.room_type or "", *(r.name for r in self.term.rooms_for(s))}
            for s in sections
        ]
        return len(pair) == 2 and (
            any(pair.issubset(taught) for taught in self.staff.values())
            or (len(courses) == 2 and any(map(courses.issubset, self.needs.values())))
            or (bool(rooms[0] & rooms[1]) and all(f.NeedsRoom(name) in self.facts for name in pair))
        )

    @cached_property
    def constraints(self) -> list[Constraint]:
        return [fact for fact in self.facts if isinstance(fact, Constraint)]

    @cached_property
    def named_rooms(self) -> list[str]:
        """The rooms that the sections ask for by name."""
        return list(dict.fromkeys(room for s in self.having(f.NeedsRoom) for room in s.rooms))

    def fewest_seats(self, room_type: str) -> int:
        """The size below which a room of this type is of no use to any of the sections."""
        sections = self.having(f.NeedsRoom)
        return min((s.capacity for s in sections if s.room_type == room_type), default=0)
