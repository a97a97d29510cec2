"""Students: the cohorts that a group is split into, and the rolls of the sections they are in."""

from dataclasses import dataclass

from ttsolve.model.term import Group, Section
from ttsolve.search.events import Event
from ttsolve.search.faults import Faults
from ttsolve.search.resources import Resource
from ttsolve.search.ties import TiedPair


class Roll:
    """Who is in a section."""

    def __init__(self, section: Section, event: Event, seats: int, faults: Faults) -> None:
        self.section = section
        self.event = event
        self.seats = seats
        self.spare = seats  # negative when over capacity
        self.faults = faults
        self.weight = 1
        self.refusals = 0  # times that the search could not bring it within a soft capacity
        self.cohorts: dict[Cohort, int] = {}  # each with the number of the choice that put it here

    def admit(self, students: int) -> None:
        self.spare -= students
        if self.spare < 0:
            self.faults[self] = None
        else:
            self.faults.pop(self, None)

    def stretch(self) -> None:
        """Adds seats for those who are over."""
        self.seats -= self.spare
        self.admit(self.spare)


@dataclass(frozen=True, eq=False)
class Option:
    """A section of a course; or, of courses that ties join, sections that may go together."""

    rolls: tuple[Roll, ...]
    pairs: tuple[TiedPair, ...]

    @property
    def spare(self) -> int:
        return min(roll.spare for roll in self.rolls)


Choice = tuple[Option, ...]


class Cohort(Resource):
    """Students of one group who take the same option of each choice."""

    def __init__(
        self, group: Group, size: int, choices: list[Choice], week_size: int, faults: Faults
    ) -> None:
        super().__init__(1, week_size, faults)
        self.group = group
        self.size = size
        self.choices = choices
        self.taken: dict[int, Option] = {}  # by the number of the choice

    def take(self, number: int, option: Option) -> None:
        if number in self.taken:
            self.drop(number)
        self.taken[number] = option
        for roll in option.rolls:
            roll.cohorts[self] = number
        self._count(option, 1)

    def drop(self, number: int) -> None:
        option = self.taken.pop(number)
        for roll in option.rolls:
            del roll.cohorts[self]
        self._count(option, -1)

    def resize(self, size: int) -> None:
        for option in self.taken.values():
            for roll in option.rolls:
                roll.admit(size - self.size)
        self.size = size

    def busy_without(self, number: int) -> int:
        """The times of its other choices."""
        busy = 0
        for other, option in self.taken.items():
            if other != number:
                for roll in option.rolls:
                    busy |= roll.event.mask
        return busy

    def _count(self, option: Option, sign: int) -> None:
        for roll in option.rolls:
            roll.admit(sign * self.size)
            roll.event.use(self, sign)
        for pair in option.pairs:
            pair.takers += sign
            pair.review()
