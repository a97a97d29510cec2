"""Constraints in words: what they state, where they were typed, and how far they are broken."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ttcheck.constraints import KINDS
from ttcheck.constraints.phrases import Phrases
from ttcheck.data import Data
from ttcheck.findings import Location
from ttcheck.words import time_name
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term
from ttsolve.model.week import When


def statement(term: Term, *constraints: Constraint) -> str:
    """`Noether may have lessons on at most 3 days`. Those that differ only in `who` are one."""
    alike: dict[Constraint, list[Constraint]] = defaultdict(list)
    for constraint in constraints:
        alike[replace(constraint, who=None)].append(constraint)
    sentences = [
        KINDS[same[0].kind].statement(Phrases(term, same[0], [c.who for c in same if c.who]))
        for same in alike.values()
    ]
    more = f"; and {len(sentences) - 2:,} more like these" if sentences[3:] else ""
    return "; ".join(sentences[:2] if more else sentences) + more


def noted(data: Data, *constraints: Constraint) -> str:
    """The statement of one row's constraints, with the row's note."""
    note = data.origin.note(constraints[0])
    return statement(data.term, *constraints) + (f' ("{note}")' if note else "")


def by_source(constraints: Iterable[Constraint]) -> list[Sequence[Constraint]]:
    """Those of each row together."""
    rows = defaultdict(list)
    for constraint in constraints:
        rows[constraint.source].append(constraint)
    return list(rows.values())


def constraint_cells(data: Data, constraints: Iterable[Constraint]) -> Iterator[Location]:
    """A location for each row, which says for whom the row is cited."""
    for row in by_source(constraints):
        yield replace(data.origin.constraint(row[0]), label=noted(data, *row))


def excess_words(
    term: Term, constraint: Constraint, amount: int, day: int | None, period: int | None = None
) -> str:
    """`2 gaps too many on Monday`."""
    words = KINDS[constraint.kind].excess(amount)
    words = words.replace("period", "meeting") if term.week.clock else words
    return words if day is None else f"{words} on {time_name(term.week, When(day, period))}"
