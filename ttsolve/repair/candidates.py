"""The edits that could loosen each fact of a conflict.

A repair is proved the cheapest only if none is missing here, so an edit is offered even where it
can work only together with another.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import ceil
from typing import assert_never

from ttsolve.constraints.not_at import NotAtTimes
from ttsolve.constraints.starts_at import StartsAt
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact
from ttsolve.model.term import Room, Section, Term, per_term
from ttsolve.model.week import Time
from ttsolve.repair import constraint_edits as rows
from ttsolve.repair import people_edits as people
from ttsolve.repair import seat_edits as seats
from ttsolve.repair import time_edits as times
from ttsolve.repair.edit import Edit

_MOST_SPLITS = 200  # of one section's lessons


@dataclass(frozen=True)
class Candidates:
    original: Term
    term: Term  # with the sections that were added
    conflict: Collection[Fact]
    made: Collection[Edit]
    picks: Callable[[Section | Room], tuple[seats.Pick, ...]]

    def for_fact(self, fact: Fact) -> Iterator[Edit]:
        match fact:
            case f.SectionFact(name):
                yield from self._section_edits(self.term.section[name], fact)
            case f.Unavailable(professor, day):
                closed, who = self.term.unavailable(professor), Who("professor", professor)
                for some in self._openings(closed, day, [who]):
                    yield times.OpenPeriods(some, professor)
            case f.Blocked(time):
                yield times.Unblock(time)
            case f.TiedLimit():
                yield times.RaiseTiedLimit(self.term.week.periods)
            case f.Rooms(room_type):
                yield from self._another_room(room_type)
            case f.Needs(group, course):
                yield from self._another_section(course)
                yield people.DropCourse(group, course)
            case Constraint():
                yield from self._constraint_edits(fact)
            case _:
                assert_never(fact)

    def _openings(
        self, closed: Collection[Time], day: int, people: list[Who | None]
    ) -> Iterator[tuple[Time, ...]]:
        """A day's closed times. A time that is opened may become a gap, so then each alone too."""
        whole = tuple(sorted(time for time in closed if time.day == day))
        yield whole
        theirs = (x for who in people if who for x in self.term.constraints_on.get(who, ()))
        if any(x.hard and x.needs_all_lessons for x in theirs):
            yield from ((time,) for time in whole)

    def _constraint_edits(self, fact: Constraint) -> Iterator[Edit]:
        """The fact may be one that an edit has loosened, so each edit starts from its row."""
        row = _hard_rows(self.original)[fact.source]
        first = next(x for x in row if x.kind == fact.kind)
        if loosest := _loosest(self.original, first):
            yield rows.LoosenLimit(first, loosest)
        if isinstance(fact, NotAtTimes) and first.at:
            for day in sorted({time.day for time in first.at}):
                openings = self._openings(first.at, day, [x.who for x in row])
                yield from (rows.OpenTimes(first, some) for some in openings)
        subject = rows.subject_of(fact)
        own = next((x for x in row if rows.subject_of(x) == subject), None)
        several = any(rows.subject_of(x) != subject for x in row)
        if own and several and (own.who or len(own.sections or ()) == 1):
            yield rows.Exempt(own)
        yield rows.Soften(row[0])
        locked = isinstance(first, StartsAt) and len(first.at or ()) == 1
        yield (rows.Unlock if locked else rows.Remove)(row[0])

    def _section_edits(self, section: Section, fact: f.SectionFact) -> Iterator[Edit]:
        name = section.name
        match fact:
            case f.Mandate(when=when):
                one_run = len(section.lessons) == 1 and (section.lab or section.periods > 1)
                yield times.MoveMandates(name, section.mandates if one_run else (when,))
                # With too many, dropping any one of them may be what lets this one move.
                for each in section.mandates if times.over_mandated(section) else [when]:
                    yield times.DropMandate(name, each)
            case f.NotAt():
                yield times.AllowTimes(section=name, times=tuple(sorted(section.not_at)))
            case f.Seats():
                yield from self._capacities(section, more=True)
            case f.NeedsRoom():
                yield from self._capacities(section, more=False)
                types = self._room_types(section) if section.rooms else ()
                yield from (seats.FreeRooms(name, room_type) for room_type in types)
            case f.Linked():
                yield people.Unlink(name)
            case f.Tied():
                yield people.Untie(name)
                yield from [times.SplitLab(name)] * section.lab
            case f.Assists(professor=professor):
                yield people.DropCoprofessor(name, professor)
            case f.Teaches():
                several = section.professors if section.professors[1:] else ()
                yield from (people.DropCoTeacher(name, professor) for professor in several)
                yield people.Unassign(name)
            case f.Meets():
                if section.periods > 1 and not section.placements:
                    yield from self._length_edits(section)
            case _:
                raise NotImplementedError(f"no edits are known for {fact}")

    def _length_edits(self, section: Section) -> Iterator[Edit]:
        for lengths in _splits(section.lessons) if section.lengths else ():
            yield times.SplitLesson(section.name, lengths, len(lengths) - len(section.lessons))
        if section.lab and not section.lengths:
            yield times.SplitLab(section.name)
        elif section.max_per_day < (most := min(section.periods, self.term.week.periods)):
            yield times.RaiseDailyLimit(section.name, most)
        for periods in range(1, min(section.periods, len(self.term.week.times) + 1)):
            yield times.ShortenCourse(section.course, periods)

    def _room_types(self, section: Section) -> list[str]:
        if section.room_type is not None:
            return [section.room_type]
        named = (self.term.room[name] for name in section.rooms if name in self.term.room)
        return list(dict.fromkeys(room.room_type for room in named))

    def _capacities(self, section: Section, *, more: bool) -> Iterator[Edit]:
        """Between two room sizes nothing changes but the seats, so only those sizes are tried."""
        by_type = (self.term.rooms_of_type.get(name, ()) for name in self._room_types(section))
        sizes = sorted({room.capacity for rooms in by_type for room in rooms})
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
        sections = [s for s in self.term.sections if room_type in self._room_types(s)]
        if number < len(sections):
            sizes = [max(s.capacity, self.term.demand.get(s.course, 1)) for s in sections]
            sizes += [room.capacity for room in self.term.rooms_of_type.get(room_type, ())]
            name = _unused(f"{room_type}-new", self.term.room, number)
            picks = self.picks(Room(name, max(sizes), room_type))
            yield seats.AddRoom(name, number, room_type, max(sizes), picks=picks)

    def _another_section(self, course: str) -> Iterator[Edit]:
        offered = self.original.courses[course]
        number = len(self.term.courses[course]) - len(offered)
        like = max(offered, key=lambda section: section.capacity)
        if not number or number < self._most_new_sections(like):
            name = _unused(course, self.original.section, number)
            yield seats.AddSection(name, number, like, picks=self.picks(like))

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


@per_term
def _hard_rows(term: Term) -> dict[int, list[Constraint]]:
    found: dict[int, list[Constraint]] = {}
    for constraint in term.constraints:
        if constraint.hard:
            found.setdefault(constraint.source, []).append(constraint)
    return found


@per_term
def _loosest_forms(term: Term) -> dict[Constraint, Constraint | None]:
    return {}


def _loosest(term: Term, constraint: Constraint) -> Constraint | None:
    known = _loosest_forms(term)
    if constraint not in known:
        known[constraint] = [None, *constraint.loosenings(term)][-1]
    return known[constraint]


def _splits(lessons: tuple[int, ...]) -> list[tuple[int, ...]]:
    """The ways to cut lessons shorter, those with the fewest cuts first."""
    found = [lessons]
    for whole in islice(found, _MOST_SPLITS):
        for n, length in enumerate(whole):
            for piece in range(length // 2, 0, -1):
                cut = *whole[:n], length - piece, piece, *whole[n + 1 :]
                if (lengths := tuple(sorted(cut, reverse=True))) not in found:
                    found.append(lengths)
    return found[1:]


def _unused(stem: str, taken: Collection[str], skip: int) -> str:
    folded = {name.casefold() for name in taken}
    names = (name for n in count(1) if (name := f"{stem}-{n}").casefold() not in folded)
    return next(islice(names, skip, None))
