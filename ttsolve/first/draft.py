"""A timetable in the making, which may break the rules that sections share."""

from collections.abc import Iterable
from random import Random
from typing import TypeVar

from ttsolve.first.choices import Choices
from ttsolve.first.events import HopelessError, events_of
from ttsolve.first.faults import Faults
from ttsolve.first.masks import Grid
from ttsolve.first.resources import Resource
from ttsolve.first.rooms import book_rooms
from ttsolve.first.students import Cohort, Roll
from ttsolve.term import Group, Section, Term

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
        for event in self.events:
            if event.periods and any(count > 1 for count in event.uses.values()):
                raise HopelessError(event.sections)
        self.lab_rooms = book_rooms(term, self.event_of, self.grid.size, self.faults)
        self.rolls = {
            s.name: Roll(s, self.event_of[s.name], self._seats(s), self.faults)
            for s in term.sections
        }
        choices = Choices(term, self.rolls, self.faults)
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
        part.weight = list(cohort.weight)
        for number, option in cohort.taken.items():
            part.take(number, option)
        return part

    def merge(self, cohort: Cohort, into: Cohort) -> None:
        for number in list(cohort.taken):
            cohort.drop(number)
        self.cohorts[cohort.group.name].remove(cohort)
        into.resize(into.size + cohort.size)

    def _seats(self, section: Section) -> int:
        return section.capacity if section.capped else self.term.demand.get(section.course, 0)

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
