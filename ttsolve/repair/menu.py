"""The edits that bear on a conflict, and their prices."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, islice

from ttsolve.model import facts as f
from ttsolve.model.facts import Fact
from ttsolve.model.suspects import likeliest_first
from ttsolve.model.term import Section, Term
from ttsolve.repair import people_edits as people
from ttsolve.repair import seat_edits as seats
from ttsolve.repair import time_edits as times
from ttsolve.repair.edit import Edit

PRICES: Mapping[str, int] = {
    times.MoveMandates.kind: 10,
    seats.RaiseCapacity.kind: 15,
    times.AllowTimes.kind: 15,
    times.DropMandate.kind: 20,
    times.OpenPeriods.kind: 20,
    seats.LowerCapacity.kind: 25,
    times.RaiseDailyLimit.kind: 30,
    people.Unlink.kind: 30,
    people.Untie.kind: 30,
    people.DropCoprofessor.kind: 30,
    times.Unblock.kind: 40,
    seats.AddRoom.kind: 50,
    people.Unassign.kind: 55,
    times.SplitLab.kind: 70,
    seats.AddSection.kind: 80,
    times.ShortenCourse.kind: 90,
    people.DropCourse.kind: 10_000,
}


@dataclass(frozen=True)
class Menu:
    term: Term
    prices: Mapping[str, int] = field(default_factory=lambda: PRICES)
    allowed: Callable[[Edit], bool] = lambda _: True

    def price(self, *edits: Edit) -> int:
        return sum(self.prices[edit.kind] * edit.units(self.term) for edit in edits)

    def edits_for(self, facts: Iterable[Fact], made: Collection[Edit] = ()) -> list[Edit]:
        """Every edit beyond those `made` that could clear these facts, the cheapest first."""
        own = [
            x for x in facts if not isinstance(x, f.SectionFact) or x.section in self.term.section
        ]
        edits = (edit for x in likeliest_first(self.term, own) for edit in self._edits(x, made))
        new = [edit for edit in dict.fromkeys(edits) if edit not in made and self.allowed(edit)]
        return sorted(new, key=lambda edit: (self.price(edit), self._extent(edit)))

    def _extent(self, edit: Edit) -> int:
        match edit:
            case seats.RaiseCapacity() | seats.LowerCapacity():
                return abs(edit.capacity - self.term.section[edit.section].capacity)
            case times.ShortenCourse():
                return self.term.courses[edit.course][0].periods - edit.periods
        return 0

    def _edits(self, fact: Fact, made: Collection[Edit]) -> Iterator[Edit]:
        match fact:
            case f.SectionFact(name):
                yield from self._section_edits(self.term.section[name], fact)
            case f.Unavailable(professor, day):
                closed = sorted(t for t in self.term.unavailable(professor) if t.day == day)
                yield times.OpenPeriods(tuple(closed), professor)
            case f.Blocked(time):
                yield times.Unblock(time)
            case f.Rooms(room_type):
                yield from self._another_room(room_type, made)
            case f.Needs(group, course):
                yield from self._another_section(course, made)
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
                yield from self._shapes(section)

    def _shapes(self, section: Section) -> Iterator[Edit]:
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
        for size in dict.fromkeys(min(size, demand) for size in sizes or [demand]):
            if size > section.capacity:
                yield seats.RaiseCapacity(section.name, size)

    def _another_room(self, room_type: str, made: Collection[Edit]) -> Iterator[Edit]:
        number = sum(isinstance(e, seats.AddRoom) and e.room_type == room_type for e in made)
        sizes = [section.capacity for section in self.term.sections_of_type[room_type]]
        if number < len(sizes):
            sizes += [room.capacity for room in self.term.rooms_of_type.get(room_type, ())]
            name = _unused(f"{room_type}-new", self.term.room, number)
            yield seats.AddRoom(name, number, room_type, max(sizes))

    def _another_section(self, course: str, made: Collection[Edit]) -> Iterator[Edit]:
        number = sum(isinstance(e, seats.AddSection) and e.like.course == course for e in made)
        like = max(self.term.courses[course], key=lambda section: section.capacity)
        if like.capacity and number * like.capacity < self.term.demand[course]:
            yield seats.AddSection(_unused(course, self.term.section, number), number, like)


def _unused(stem: str, taken: Collection[str], skip: int) -> str:
    folded = {name.casefold() for name in taken}
    names = (name for n in count(1) if (name := f"{stem}-{n}").casefold() not in folded)
    return next(islice(names, skip, None))
