"""The monitors of a term's hard constraints, sorted by what they bind.

The checks argue from these, and so know no kind of constraint by name.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ttcheck.checks.domains import Grid, union
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.facts import Fact
from ttsolve.model.monitors import Housed, Measure, Pairs, Placed, Window, Windows
from ttsolve.model.term import Section, Term


class Bound(NamedTuple):
    """A `Windows` monitor without its lessons, and with bitmasks for its times."""

    measure: Measure
    windows: tuple[int, ...]
    least: int
    most: int | None
    unless_empty: bool
    once: bool
    allowance: int
    excused: int
    length: int
    starts: bool

    @property
    def counts_periods(self) -> bool:
        return self.measure in (Measure.BUSY, Measure.LOAD) and not self.starts

    @property
    def closed(self) -> int:
        """The times that it forbids outright."""
        forbids = self.counts_periods and self.most == 0 and not self.allowance
        return union(self.windows) if forbids else 0


class Watched(NamedTuple):
    who: Who | None
    sections: tuple[str, ...]


class HardMonitors:
    def __init__(self, term: Term, grid: Grid) -> None:
        self.term, self._grid = term, grid
        self.bounds: dict[Watched, list[tuple[Constraint, Bound]]] = defaultdict(list)
        self.pairs: list[tuple[Constraint, list[Pairs]]] = []
        self.placed: dict[str, list[tuple[Constraint, Placed]]] = defaultdict(list)
        self.housed: dict[str, list[tuple[Constraint, Housed]]] = defaultdict(list)
        self._masks: dict[tuple[Window, ...], tuple[int, ...] | None] = {}
        for constraint in term.constraints:
            if constraint.hard:
                self._add(constraint)

    def _add(self, constraint: Constraint) -> None:
        pairs = []
        for monitor in constraint.monitors(self.term):
            match monitor:
                case Windows():
                    self._add_windows(constraint, monitor)
                case Pairs() if not monitor.moving:
                    pairs.append(monitor)
                case Placed():
                    self.placed[monitor.section].append((constraint, monitor))
                case Housed():
                    self.housed[monitor.section].append((constraint, monitor))
        if pairs:
            self.pairs.append((constraint, pairs))

    def _add_windows(self, constraint: Constraint, x: Windows) -> None:
        if x.windows not in self._masks:
            # A bitmask cannot hold a window that wraps round the end of the week.
            in_order = all(list(window) == sorted(window) for window in x.windows)
            self._masks[x.windows] = tuple(map(self._grid.mask, x.windows)) if in_order else None
        if (windows := self._masks[x.windows]) is None or x.places:
            return
        limits = x.least, x.most, x.unless_empty, x.once, x.allowance
        excused = self._grid.mask(x.excused)
        bound = Bound(x.measure, windows, *limits, excused, x.length, x.lessons.starts)
        self.bounds[Watched(constraint.who, x.lessons.sections)].append((constraint, bound))

    def closures(self) -> Iterator[tuple[Watched, Constraint, int]]:
        """The times that a constraint closes to some lessons."""
        for watched, bounds in self.bounds.items():
            for constraint, bound in bounds:
                if closed := bound.closed:
                    yield watched, constraint, closed


def binding(term: Term, constraints: Iterable[Constraint]) -> list[Fact]:
    """The constraints, and all the lessons of those that hold only with all their lessons."""
    facts: list[Fact] = []
    for constraint in constraints:
        facts.append(constraint)
        for name in constraint.watched(term) if constraint.needs_all_lessons else ():
            facts += [f.Meets(name), *taking_part(term, constraint.who, term.section[name])]
    return facts


def taking_part(term: Term, who: Who | None, section: Section) -> list[Fact]:
    """Why a professor or a group has a part in a section."""
    if who is None:
        return []
    if who.role == "group":
        offer = term.courses[section.course]
        shut = [f.Seats(other.name) for other in offer if term.seat_limit(other) == 0]
        return [f.Needs(who.name, section.course), *shut]
    if who.role == "room":
        return room_facts(section)
    teaches = who.name in section.professors
    return [f.Teaches(section.name) if teaches else f.Assists(section.name, who.name)]


def room_facts(section: Section) -> list[Fact]:
    """Why a section has no other rooms than `rooms_for` gives it."""
    facts: list[Fact] = [f.NeedsRoom(section.name)] if section.needs_room else []
    return facts if section.rooms else [*facts, f.Rooms(section.room_type or "")]
