"""A timetable in the making, which may break the rules that sections share."""

from collections.abc import Iterable, Sequence
from math import ceil
from random import Random
from typing import TypeVar

from ttsolve.model.term import Group, Section, Term
from ttsolve.search.choices import Choices
from ttsolve.search.events import HopelessError, events_of
from ttsolve.search.faults import Faults
from ttsolve.search.masks import Grid, slots
from ttsolve.search.resources import Resource
from ttsolve.search.rooms import book_rooms
from ttsolve.search.students import Cohort, Roll

_Item = TypeVar("_Item")


class Draft:
    """Starts with the mandated meetings and no students. Raises HopelessError."""

    def __init__(self, term: Term, seed: int) -> None:
        self.term = term
        self.random = Random(seed)
        self.grid = Grid(term.week)
        self.faults: Faults = {}
        self.events = events_of(term, self.grid)
        self.event_of = {s.name: event for event in self.events for s in event.sections}
        self._book_staff()
        self.lab_rooms = book_rooms(term, self.event_of, self.grid.size, self.faults)
        self.rolls: dict[str, Roll] = {}
        for course, sections in term.courses.items():
            self.rolls |= self._enrol(course, sections)
        choices = Choices(term, self.rolls, self.faults, self.random)
        self.choices = {group.name: choices.of(group) for group in term.groups}
        self.cohorts: dict[str, list[Cohort]] = {group.name: [] for group in term.groups}

    def some(self, items: list[_Item], count: int) -> list[_Item]:
        """At most so many of the items, drawn at random."""
        return items if len(items) <= count else self.random.sample(items, count)

    def add_cohort(self, group: Group, size: int) -> Cohort:
        cohort = Cohort(group, size, self.choices[group.name], self.grid.size, self.faults)
        self.cohorts[group.name].append(cohort)
        return cohort

    def split(self, cohort: Cohort, size: int) -> Cohort:
        """Makes a cohort of some of another's students."""
        cohort.resize(cohort.size - size)
        part = self.add_cohort(cohort.group, size)
        for number, option in cohort.taken.items():
            part.take(number, option)
        return part

    def remove(self, cohort: Cohort) -> None:
        for number in list(cohort.taken):
            cohort.drop(number)
        self.cohorts[cohort.group.name].remove(cohort)

    def _enrol(self, course: str, sections: Sequence[Section]) -> dict[str, Roll]:
        """Where seats are short and capacity is soft, the sections share the shortage."""
        demand = self.term.demand.get(course, 0)
        seats = {s.name: s.capacity if s.capped else demand for s in sections}
        if (short := demand - sum(seats.values())) > 0:
            soft = [s.name for s in sections if self.term.seat_limit(s) is None]
            if not soft:
                raise HopelessError(sections)
            for name in soft:
                seats[name] += ceil(short / len(soft))
        return {
            s.name: Roll(s, self.event_of[s.name], seats[s.name], self.faults) for s in sections
        }

    def _book_staff(self) -> None:
        for person, own in self.term.taught_by.items():
            # A co-professor may assist several sections at once, so each is kept apart on its own.
            assisted = self.term.assisted_by.get(person, ())
            for section in assisted:
                self._keep_apart((*own, section))
            if not assisted:
                self._keep_apart(own)

    def _keep_apart(self, sections: Iterable[Section]) -> None:
        person = Resource(1, self.grid.size, self.faults)
        for section in sections:
            self.event_of[section.name].use(person)
        for event, count in person.users.items():
            mandates_clash = any(person.load[slot] > 1 for slot in slots(event.mask))
            if mandates_clash or (count > 1 and event.periods):
                raise HopelessError([s for user in person.users for s in user.sections])
