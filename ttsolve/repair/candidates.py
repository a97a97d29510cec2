"""The edits that could loosen each fact of a conflict.

A repair is proved the cheapest only if none is missing here, so an edit is offered even where it
can work only together with another.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import ceil

from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section, Term
from ttsolve.repair import people_edits as people
from ttsolve.repair import seat_edits as seats
from ttsolve.repair import time_edits as times
from ttsolve.repair.edit import Edit


@dataclass(frozen=True)
class Candidates:
    original: Term
    term: Term  # with the sections that were added
    conflict: Collection[Fact]
    made: Collection[Edit]

    def for_fact(self, fact: Fact) -> Iterator[Edit]:
        match fact:
            case f.SectionFact(name):
                yield from self._section_edits(self.term.section[name], fact)
            case f.Unavailable(professor, day):
                closed = sorted(t for t in self.term.unavailable(professor) if t.day == day)
                yield times.OpenPeriods(tuple(closed), professor)
            case f.Blocked(time):
                yield times.Unblock(time)
            case f.TiedLimit():
                yield times.RaiseTiedLimit(self.term.week.periods)
            case f.Rooms(room_type):
                yield from self._another_room(room_type)
            case f.Needs(group, course):
                yield from self._another_section(course)
                yield people.DropCourse(group, course)

    def _section_edits(self, section: Section, fact: f.SectionFact) -> Iterator[Edit]:
        name = section.name
        match fact:
            case f.Mandate(when=when):
                yield times.MoveMandates(name, section.mandates if section.lab else (when,))
                # With too many, dropping any one of them may be what lets this one move.
                for each in section.mandates if times.over_mandated(section) else [when]:
                    yield times.DropMandate(name, each)
            case f.NotAt():
                yield times.AllowTimes(section=name, times=tuple(sorted(section.not_at)))
            case f.Seats() | f.NeedsRoom():
                yield from self._capacities(section, more=isinstance(fact, f.Seats))
            case f.Linked():
                yield people.Unlink(name)
            case f.Tied():
                yield people.Untie(name)
                yield from [times.SplitLab(name)] * section.lab
            case f.Assists(professor=professor):
                yield people.DropCoprofessor(name, professor)
            case f.Teaches():
                yield people.Unassign(name)
            case f.Meets() if section.periods > 1:
                yield from self._length_edits(section)

    def _length_edits(self, section: Section) -> Iterator[Edit]:
        if section.lab:
            yield times.SplitLab(section.name)
        elif section.max_per_day < (most := min(section.periods, self.term.week.periods)):
            yield times.RaiseDailyLimit(section.name, most)
        for periods in range(1, min(section.periods, len(self.term.week.times) + 1)):
            yield times.ShortenCourse(section.course, periods)

    def _capacities(self, section: Section, *, more: bool) -> Iterator[Edit]:
        """Between two room sizes nothing changes but the seats, so only those sizes are tried."""
        rooms = self.term.rooms_of_type.get(section.room_type or "", ())
        sizes = sorted({room.capacity for room in rooms})
        if not more:
            lower = (size for size in sizes if 0 < size < section.capacity)
            yield from (seats.LowerCapacity(section.name, size) for size in lower)
            return
        demand = self.term.demand.get(section.course, 0)
        # The last size may need a room that is added too.
        for size in dict.fromkeys(min(size, demand) for size in [*sizes, demand]):
            if size > section.capacity:
                yield seats.RaiseCapacity(section.name, size)

    def _another_room(self, room_type: str) -> Iterator[Edit]:
        """Large enough for any section, even one whose capacity is raised to seat everybody."""
        number = sum(isinstance(e, seats.AddRoom) and e.room_type == room_type for e in self.made)
        sections = self.term.sections_of_type[room_type]
        if number < len(sections):
            sizes = [max(s.capacity, self.term.demand.get(s.course, 1)) for s in sections]
            sizes += [room.capacity for room in self.term.rooms_of_type.get(room_type, ())]
            name = _unused(f"{room_type}-new", self.term.room, number)
            yield seats.AddRoom(name, number, room_type, max(sizes))

    def _another_section(self, course: str) -> Iterator[Edit]:
        offered = self.original.courses[course]
        number = len(self.term.courses[course]) - len(offered)
        like = max(offered, key=lambda section: section.capacity)
        if not number or number < self._most_new_sections(like):
            yield seats.AddSection(_unused(course, self.original.section, number), number, like)

    def _most_new_sections(self, like: Section) -> int:
        """Enough for each group in the conflict to have its own, since their free times differ."""
        needs = [x for x in self.conflict if isinstance(x, f.Needs) and x.course == like.course]
        full = {
            self.term.section[x.section].course for x in self.conflict if isinstance(x, f.Seats)
        }
        lowered = [edit.capacity for edit in self.made if isinstance(edit, seats.LowerCapacity)]
        # Another course's seats may split a group into students with different free times.
        size = 1 if full - {like.course} else min([like.capacity or 1, *lowered])
        return sum(ceil(self.term.group[need.group].size / size) for need in needs)


def _unused(stem: str, taken: Collection[str], skip: int) -> str:
    folded = {name.casefold() for name in taken}
    names = (name for n in count(1) if (name := f"{stem}-{n}").casefold() not in folded)
    return next(islice(names, skip, None))
