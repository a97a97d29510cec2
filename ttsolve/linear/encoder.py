"""Holds a constraint's excess at 0, or prices it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import assert_never

from ttsolve.linear.builder import Builder, Literal
from ttsolve.linear.logic import Logic, Sum, count, total
from ttsolve.linear.pairs import costly_pairs
from ttsolve.linear.windows import Week
from ttsolve.model import facts as f
from ttsolve.model import monitors as m
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact


class Encoder:
    def __init__(self, builder: Builder) -> None:
        self.builder, self.term = builder, builder.term
        self.logic = Logic(builder)
        self._weeks: dict[m.Lessons, list[tuple[int, Week]]] = {}
        self._counted: set[m.Lessons] = set()

    def require(self, constraint: Constraint) -> None:
        facts = self._facts(constraint)
        for monitor in constraint.monitors(self.term):
            for _, excess in self._excesses(monitor, priced=False):
                self.logic.forbid(excess, facts)
            if isinstance(monitor, m.Windows) and not _only_closes_times(monitor):
                self._count_busy_periods(constraint.who, monitor.lessons)

    def price(self, constraint: Constraint) -> Sum:
        """No less than its cost, and no more once it is minimised."""
        costs = []
        for monitor in constraint.monitors(self.term):
            for factor, excess in self._excesses(monitor, priced=True):
                costs.append(self.logic.positive(excess).times(factor * (constraint.weight or 0)))
            if isinstance(monitor, m.Windows):
                self._count_busy_periods(constraint.who, monitor.lessons)
        return total(costs)

    def _weeks_of(self, lessons: m.Lessons) -> list[tuple[int, Week]]:
        """One for each subgroup, with its size; or else just one."""
        if lessons not in self._weeks:
            self._weeks[lessons] = (
                [(1, Week(self.logic, lessons, None))]
                if lessons.group is None
                else [
                    (size, Week(self.logic, lessons, takes))
                    for size, takes in self.builder.students(lessons.group)
                ]
            )
        return self._weeks[lessons]

    def _count_busy_periods(self, who: Who | None, lessons: m.Lessons) -> None:
        """Once for each week of a person. One who assists may be in two places, so is left out."""
        if who is None or who.role == "room" or lessons.starts:
            return
        if len(lessons.sections) < 2 or lessons in self._counted:
            return
        facts: list[Fact] = [*map(f.Meets, lessons.sections)]
        if who.role == "professor":
            if any(who.name not in self.term.section[x].professors for x in lessons.sections):
                return
            facts += map(f.Teaches, lessons.sections)
        self._counted.add(lessons)
        for _, week in self._weeks_of(lessons):
            week.count_busy_periods(facts)

    def _excesses(self, monitor: m.Monitor, *, priced: bool) -> Iterator[tuple[int, Sum]]:
        """Factors and values: the excess adds up their products, where those are positive."""
        logic, builder = self.logic, self.builder
        match monitor:
            case m.Windows(lessons):
                for size, week in self._weeks_of(lessons):
                    yield from ((size, excess) for excess in week.excesses(monitor))
            case m.Pairs(once=True) if priced:
                pairs = costly_pairs(logic, monitor, all_of_them=False)
                yield 1, count([logic.any_of(logic.all_of(both) for both, _ in pairs)])
            case m.Pairs():
                for both, cost in costly_pairs(logic, monitor, all_of_them=priced):
                    yield cost, count(both, 1 - len(both))
            case m.Placed(section, placed):
                lessons_held = builder.lessons(section).items()
                yield 1, Sum([(held, placed(times)) for times, held in lessons_held])
            case m.Housed(section, housed):
                stays = (stay for stay in builder.stays(section) if not stay.real)
                yield 1, Sum([(stay.literal, housed(stay.room)) for stay in stays])
            case m.RoomsUsed(sections, most):
                yield 1, count(self._rooms_used(sections), -most)
            case m.Together(group, first, second):
                for size, takes in builder.students(group):
                    one, other = takes.get(first, logic.false), takes.get(second, logic.false)
                    yield size, count([one, ~other], -1)
                    yield size, count([~one, other], -1)
            case _:
                assert_never(monitor)

    def _rooms_used(self, sections: Iterable[str]) -> Iterator[Literal]:
        used = defaultdict(list)
        for stay in (stay for name in sections for stay in self.builder.stays(name)):
            if stay.room is not None and not stay.real:
                used[stay.room].append(stay.literal)
        return map(self.logic.any_of, used.values())

    def _facts(self, constraint: Constraint) -> list[Fact]:
        """The constraint, and the facts without which its rows would say too much."""
        role, name = constraint.who or (None, "")
        facts: list[Fact] = [constraint]
        for section in map(self.term.section.__getitem__, constraint.watched(self.term)):
            if role == "professor":
                teaches = name in section.professors
                facts.append(f.Teaches(section.name) if teaches else f.Assists(section.name, name))
            if (role == "room" or constraint.names_rooms) and section.needs_room:
                facts.append(f.NeedsRoom(section.name))
                facts += [] if section.rooms else [f.Rooms(section.room_type or "")]
            if constraint.needs_all_lessons:
                facts.append(f.Meets(section.name))
                facts += [f.Needs(name, section.course)] if role == "group" else []
        return list(dict.fromkeys(facts))


def _only_closes_times(monitor: m.Windows) -> bool:
    return monitor.measure is m.Measure.BUSY and monitor.most == monitor.allowance == 0
