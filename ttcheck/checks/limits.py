"""The limits on a section's times, each with the facts behind it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ttcheck.checks.domains import Grid, union
from ttcheck.checks.monitors import HardMonitors, binding, taking_part
from ttcheck.checks.resources import Resource, open_sections
from ttcheck.checks.rooms import RoomNeeds
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact
from ttsolve.model.monitors import Placed
from ttsolve.model.term import Section
from ttsolve.model.week import When


class Occupant(NamedTuple):
    """A section that certainly meets at some time, as the first `limits` of its limits show."""

    section: Section
    limits: int


@dataclass(frozen=True, eq=False)
class Limit:
    """One constraint on a section's times. With only `section` set: its length and daily limit."""

    section: Section | None  # None for a blocked time, which binds everyone
    facts: tuple[Fact, ...] = ()
    closed: int = 0
    due: When | None = None
    resource: Resource | None = None  # which the occupants fill at the closed time
    occupants: tuple[Occupant, ...] = ()
    choices: frozenset[int] | None = None  # the placements that it leaves to the only lesson
    constraint: Constraint | None = None  # where one alone is behind it


class Closures:
    """The limits that people's absences, `not_at` and the hard constraints put on each section."""

    def __init__(self, grid: Grid, monitors: HardMonitors, rooms: RoomNeeds) -> None:
        self._term, self._grid = monitors.term, grid
        self.of: dict[str, list[Limit]] = defaultdict(list)
        self._closed: dict[str, int] = defaultdict(int)
        self._allowed: dict[object, frozenset[int]] = {}
        for section in self._term.sections:
            self.of[section.name] += self._typed(section)
        for (who, names), constraint, times in monitors.closures():
            if who is None or who.role != "room":
                self._close(who, names, constraint, times)
        for name, placed in monitors.placed.items():
            self.of[name] += (self._placed(self._term.section[name], *each) for each in placed)
        for name in rooms.of:
            times, facts = rooms.closed_to(name)
            if times:
                self.of[name].append(Limit(self._term.section[name], tuple(facts), times))

    def _typed(self, section: Section) -> Iterator[Limit]:
        for person in section.staff:
            away = self._grid.mask(self._term.unavailable(person))
            for day, times in enumerate(self._grid.days):
                if away & times:
                    role = taking_part(self._term, Who("professor", person), section)
                    yield Limit(section, (*role, f.Unavailable(person, day)), away & times)
        if section.not_at:
            yield Limit(section, (f.NotAt(section.name),), self._grid.mask(section.not_at))

    def _close(
        self, who: Who | None, names: Sequence[str], constraint: Constraint, times: int
    ) -> None:
        term, offers = self._term, open_sections(self._term)
        for name in names:
            # The many groups of one section often have the same times closed.
            if not times & ~self._closed[name]:
                continue
            section = term.section[name]
            if who and who.role == "group" and offers.get(section.course) != (section,):
                continue  # its students may take another
            self._closed[name] |= times
            facts = *taking_part(term, who, section), *binding(term, [constraint])
            self.of[name].append(Limit(section, facts, times, constraint=constraint))

    def _placed(self, section: Section, constraint: Constraint, placed: Placed) -> Limit:
        key = placed.cost, section.lessons, section.placements
        if key not in self._allowed:
            every = (x for n in set(section.lessons) for x in self._term.placements(section, n))
            self._allowed[key] = frozenset(self._grid.mask(x) for x in every if not placed.cost(x))
        allowed = self._allowed[key]
        whole = len(section.lessons) == 1 and not section.in_single_periods
        return Limit(
            section,
            tuple(binding(self._term, [constraint])),
            closed=union(self._grid.days) & ~union(allowed),
            choices=allowed if whole else None,
            constraint=constraint,
        )
