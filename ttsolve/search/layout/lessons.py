"""Each lesson's placements, and the units of lessons that move as one."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ttsolve.model.term import Section
from ttsolve.model.week import Placement, When
from ttsolve.search.layout.pool import HopelessError, Pool
from ttsolve.search.layout.rooms import Housing


@dataclass(eq=False)
class Lesson:
    number: int
    section: Section
    length: int
    placements: range  # all of its length
    open: Sequence[int]
    housings: list[Housing] = field(default_factory=list)
    gauges: list[int] = field(default_factory=list)


@dataclass(eq=False)
class Unit:
    lessons: list[Lesson]
    positions: list[tuple[int, ...]]  # a placement for each lesson


class Lessons:
    def __init__(self, pool: Pool) -> None:
        self._pool, self._term = pool, pool.term
        self.all: list[Lesson] = []
        self.of: dict[str, list[Lesson]] = {}
        self.unit_of: dict[Lesson, Unit] = {}
        self._open: dict[tuple[range, frozenset[int]], list[int]] = {}
        for section in self._term.sections:
            self.of[section.name] = []
            for length in section.lessons:
                placements = pool.placements_of(section, length)
                self.all.append(Lesson(len(self.all), section, length, placements, placements))
                self.of[section.name].append(self.all[-1])
            away = (time for name in section.staff for time in self._term.unavailable(name))
            closed = self._term.week.blocked.union(section.not_at, away)
            self.close(section.name, (pool.slot[time] for time in closed if time in pool.slot))
            self._meet_mandates(section)

    def close(self, section: str, slots: Iterable[int]) -> None:
        closed = frozenset(slots)
        for lesson in self.of[section] if closed else ():
            if isinstance(lesson.open, range):  # most lessons begin alike
                if (lesson.open, closed) not in self._open:
                    self._open[lesson.open, closed] = self._avoiding(lesson.open, closed)
                lesson.open = self._open[lesson.open, closed]
            else:
                lesson.open = self._avoiding(lesson.open, closed)

    def _avoiding(self, placements: Iterable[int], closed: frozenset[int]) -> list[int]:
        return [x for x in placements if closed.isdisjoint(self._pool.slots[x])]

    def narrow(self, lesson: Lesson, allowed: Callable[[Placement], object]) -> None:
        lesson.open = [x for x in lesson.open if allowed(self._pool.times[x])]

    def _meet_mandates(self, section: Section) -> None:
        """Gives each mandate to a lesson. Where lessons differ in length, a monitor does it."""
        lessons, mandates = self.of[section.name], self._mandates(section)
        if len(lessons) == 1:
            for when in mandates:
                self.narrow(lessons[0], _covered_by(when))
        elif section.in_single_periods and lessons:
            days = [when.day for when in mandates]
            if len(mandates) > len(lessons) or any(
                days.count(x) > section.max_per_day for x in days
            ):
                raise HopelessError([section])
            for lesson, when in zip(lessons, mandates, strict=False):
                self.narrow(lesson, _covered_by(when))
            full = {day for day in days if days.count(day) == section.max_per_day}
            for lesson in lessons[len(mandates) :] if full else ():
                self.narrow(lesson, lambda times: times[0].day not in full)

    def _mandates(self, section: Section) -> list[When]:
        """Its own and its link's, less the days that a period already covers."""
        members = self._term.links.get(section.link or "", [section])
        mandates = dict.fromkeys(when for member in members for when in member.mandates)
        days = {when.day for when in mandates if when.period is not None}
        return [when for when in mandates if when.period is not None or when.day not in days]

    def form_units(self) -> None:
        """Call it once the placements are narrowed."""
        for lessons in self.of.values():
            days = {self._pool.times[x][0].day for lesson in lessons for x in lesson.open}
            for lesson in lessons:
                if not lesson.open or len(lessons) > len(days) * max(1, lesson.section.max_per_day):
                    raise HopelessError([lesson.section])
                self.unit_of[lesson] = Unit([lesson], [(x,) for x in lesson.open])
        for first, *others in self._term.links.values():
            for other in others:
                if first.periods != other.periods and not (first.placements or other.placements):
                    raise HopelessError([first, *others])
                for one, twin in self.twins(first, other):
                    self.join(one, twin, {x: [x] for x in one.open})

    def twins(self, first: Section, other: Section) -> list[tuple[Lesson, Lesson]]:
        """The lessons of two linked sections in pairs, if they are of the same shapes."""
        ones, others = self.of[first.name], self.of[other.name]
        alike = [x.placements for x in ones] == [x.placements for x in others]
        return list(zip(ones, others, strict=True)) if alike else []

    def join(self, one: Lesson, other: Lesson, partners: Mapping[int, Sequence[int]]) -> bool:
        """Makes one unit of two lessons', given the other's placements for each of the one's."""
        ours, theirs = self.unit_of[one], self.unit_of[other]
        here, there = ours.lessons.index(one), theirs.lessons.index(other)
        if ours is theirs:
            ours.positions = [x for x in ours.positions if x[there] in partners[x[here]]]
        else:
            by_placement = defaultdict(list)
            for position in theirs.positions:
                by_placement[position[there]].append(position)
            both = [
                x + y for x in ours.positions for p in partners[x[here]] for y in by_placement[p]
            ]
            if len(both) > 4 * len(one.placements):
                return False
            ours.positions = both
            ours.lessons += theirs.lessons
            self.unit_of |= dict.fromkeys(theirs.lessons, ours)
        if not ours.positions:
            raise HopelessError(lesson.section for lesson in ours.lessons)
        return True

    def units(self) -> Iterator[Unit]:
        return iter(dict.fromkeys(self.unit_of.values()))


def _covered_by(when: When) -> Callable[[Placement], bool]:
    return lambda times: any(map(when.covers, times))
