"""The rows in which lessons are booked. Whoever watches the same lessons shares a row."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from ttsolve.model.term import Section, Term
from ttsolve.search.kernel import state as k
from ttsolve.search.layout.pool import HopelessError, Pool

UNLIMITED = 2**30


@dataclass(eq=False)
class Row:
    number: int
    sections: tuple[str, ...]  # all that may use it
    starts: bool = False
    limit: int = UNLIMITED
    limits: dict[int, int] = field(default_factory=dict)  # by slot, where it is lower
    watchers: list[int] = field(default_factory=list)
    places: bool = False
    students: int = 0


class Rows:
    def __init__(self, term: Term) -> None:
        self.all: list[Row] = []
        self.always_used: dict[str, list[Row]] = defaultdict(list)  # by section
        self._known: dict[Hashable, Row] = {}
        for person, own in term.taught_by.items():
            # A co-professor may assist several sections at once, so each is kept apart on its own.
            each: list[tuple[Section, ...]] = [(s,) for s in term.assisted_by.get(person, ())]
            for assisted in each or [()]:
                if any(person in section.professors and section.periods for section in assisted):
                    raise HopelessError(assisted)
                self.of_sections(s.name for s in own + assisted if s.periods).limit = 1

    def of_sections(self, sections: Iterable[str], *, starts: bool = False) -> Row:
        """The row of all the lessons of these sections."""
        names, count = tuple(sections), len(self.all)
        row = self.of(None, names, starts=starts)
        for name in names if row.number == count else ():
            self.always_used[name].append(row)
        return row

    def of(self, owner: Hashable, sections: tuple[str, ...], *, starts: bool = False) -> Row:
        """A row that these sections use only while they have its owner: a room, or a subgroup."""
        key = owner, frozenset(sections), starts
        if key not in self._known:
            self._known[key] = Row(len(self.all), sections, starts)
            self.all.append(self._known[key])
        return self._known[key]

    def tables(self, pool: Pool, weight: float) -> tuple[list[k.Row], list[k.Cell]]:
        slots = range(len(pool.slot))
        rows = [
            k.Row(
                *pool.span(map(pool.section.__getitem__, row.sections)),
                *pool.span(row.watchers),
                row.starts,
                row.places,
                row.students,
            )
            for row in self.all
        ]
        cells = [k.Cell(row.number, row.limit, weight) for row in self.all for _ in slots]
        for row in self.all:
            for slot, limit in row.limits.items():
                cells[row.number * len(slots) + slot].limit = min(limit, row.limit)
        return rows, cells
