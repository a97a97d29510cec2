"""Events: sections that meet as one. Their own rules about times are never broken."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ttsolve.model.term import CANNOT, Section, Term
from ttsolve.model.week import Time
from ttsolve.search.masks import Grid, slots
from ttsolve.search.resources import Resource
from ttsolve.search.ties import TiedPair
from ttsolve.search.wishes import Wish

# Against a clash, which costs 1 at first. Lesser marks only break ties.
SHUNNED = 20.0
_RELUCTANCE = {0: 0.01, -1: 0.03, CANNOT: SHUNNED}


class HopelessError(Exception):
    """No search could place these sections, or seat a group in them."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections = tuple(section.name for section in sections)


class Event(ABC):
    """A section, or all the sections of a link. It moves a piece at a time."""

    def __init__(self, term: Term, grid: Grid, sections: Sequence[Section]) -> None:
        self.grid = grid
        self.sections = sections
        self.periods = sections[0].periods
        self.mask = 0
        self.uses: dict[Resource, int] = {}
        self.ties: list[tuple[TiedPair, Event]] = []
        self.wishes: list[Wish] = []
        self.daily_limit = min(s.periods if s.lab else s.max_per_day for s in sections)

        staff = dict.fromkeys(person for section in sections for person in section.staff)
        closed = [time for section in sections for time in section.not_at]
        closed += [time for person in staff for time in term.unavailable(person)]
        self.open = grid.open & ~grid.mask(closed)
        self.reluctance = [0.0] * grid.size
        for person in staff:
            for time, mark in term.marks.get(person, {}).items():
                if time in grid.slot:
                    self.reluctance[grid.slot[time]] += _RELUCTANCE[mark]

        mandates = [when for section in sections for when in section.mandates]
        self.fixed = grid.mask(Time(day, period) for day, period in mandates if period is not None)
        self.due_days = [grid.days[day] for day in sorted({when.day for when in mandates})]

    @abstractmethod
    def possible(self) -> bool:
        """Whether it could meet if it had the school to itself."""

    @abstractmethod
    def pieces(self, mask: int) -> list[int]:
        """The parts of these times that can move, each on its own."""

    @abstractmethod
    def places(self, rest: int, prices: Sequence[float]) -> list[tuple[float, int]]:
        """Where one more piece may go beside the times `rest`, each place after its price."""

    def can_shift(self, source: int, target: int) -> bool:
        """Whether its meeting at one time could go, on its own, to another."""
        return False

    @property
    def placed(self) -> bool:
        return self.mask.bit_count() == self.periods

    def move_to(self, mask: int) -> None:
        left, entered = slots(self.mask & ~mask), slots(mask & ~self.mask)
        self.mask = mask
        for resource, count in self.uses.items():
            resource.book(left, -count)
            resource.book(entered, count)
        for pair, _ in self.ties:
            pair.review()
        for wish in self.wishes:
            wish.review()

    def use(self, resource: Resource, count: int = 1) -> None:
        """Takes up a resource, or with a negative count gives it back."""
        if total := self.uses.get(resource, 0) + count:
            self.uses[resource] = resource.users[self] = total
        else:
            del self.uses[resource], resource.users[self]
        if self.mask:
            resource.book(slots(self.mask), count)


class Lecture(Event):
    """Each meeting is a piece."""

    def possible(self) -> bool:
        days, limit = self.grid.days, self.daily_limit
        fewest = self.fixed.bit_count() + sum(not day & self.fixed for day in self.due_days)
        most = sum(min(limit, (day & self.open).bit_count()) for day in days)
        return (
            fewest <= self.periods <= most
            and not self.fixed & ~self.open
            and all(day & self.open for day in self.due_days)
            and all((day & self.fixed).bit_count() <= limit for day in days)
        )

    def pieces(self, mask: int) -> list[int]:
        return [1 << slot for slot in slots(mask & ~self.fixed)]

    def places(self, rest: int, prices: Sequence[float]) -> list[tuple[float, int]]:
        return [(prices[slot], 1 << slot) for slot in slots(self._free(rest))]

    def can_shift(self, source: int, target: int) -> bool:
        piece = 1 << source
        return not piece & self.fixed and bool(self._free(self.mask & ~piece) >> target & 1)

    def _free(self, rest: int) -> int:
        free = self.open & ~rest
        for day in self.grid.days:
            if (rest & day).bit_count() >= self.daily_limit:
                free &= ~day
        owed = [day for day in self.due_days if not day & rest]
        if len(owed) == self.periods - rest.bit_count():
            free &= sum(owed)
        return free


class Lab(Event):
    """The whole run is one piece."""

    def __init__(self, term: Term, grid: Grid, sections: Sequence[Section]) -> None:
        super().__init__(term, grid, sections)
        self.runs = [
            (run, slots(run)[0])
            for run in grid.runs(self.periods)
            if not run & ~self.open
            and not self.fixed & ~run
            and all(day & run for day in self.due_days)
        ]
        self.fixed = self.runs[0][0] if len(self.runs) == 1 else 0

    def possible(self) -> bool:
        return bool(self.runs) and self.periods <= self.daily_limit

    def pieces(self, mask: int) -> list[int]:
        return [] if self.fixed or not mask else [self.mask]

    def places(self, rest: int, prices: Sequence[float]) -> list[tuple[float, int]]:
        return [(sum(prices[first : first + self.periods]), run) for run, first in self.runs]


def is_run(section: Section) -> bool:
    """A lab of one period is placed, and given a room, like a lecture."""
    return section.lab and section.periods > 1


def events_of(term: Term, grid: Grid) -> list[Event]:
    """Each at its mandated times, and at no others yet."""
    alone = [(section,) for section in term.sections if section.link is None]
    events: list[Event] = []
    for sections in (*term.links.values(), *alone):
        event = (Lab if any(map(is_run, sections)) else Lecture)(term, grid, sections)
        if len({section.periods for section in sections}) > 1 or not event.possible():
            raise HopelessError(sections)
        event.move_to(event.fixed)
        events.append(event)
    return events
