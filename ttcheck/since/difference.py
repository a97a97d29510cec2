"""One edit between two states of a term, and the way to take it back."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ttcheck.data import Data
from ttcheck.findings import Change, Location
from ttsolve.model.facts import Fact
from ttsolve.model.term import Term

Undo = Callable[[Term], Term]
_LONGEST_VALUE = 30


@dataclass(frozen=True, eq=False)
class Difference:
    cell: Location  # marked as changed; for a deleted row, its file
    facts: frozenset[Fact]  # today's facts that it added or altered
    what: str  # "G's size went from 9 to 11"
    undoing: str  # "put G's size back to 9"
    undo: Undo | None  # None where it can be undone only with all the others
    changes: tuple[Change, ...]  # the cells that undoing it rewrites


def edited_cell(
    cell: Location, old: str, facts: Iterable[Fact], undo: Undo | None, name: str = ""
) -> Difference:
    """`name` is what to call the cell, where its subject and column will not do."""
    name = name or (f"{cell.subject}'s {cell.column}" if cell.subject else cell.column or "")
    was, now = _shown(old), _shown(cell.value)
    return Difference(
        replace(cell, changed=True, old=old, label=f"was {was}" if was != now else "was edited"),
        frozenset(facts),
        f"{name} went from {was} to {now}" if was != now else f"{name} changed",
        f"put {name} back " + (f"to {was}" if was != now else "as it was"),
        undo,
        (change(cell, old),),
    )


def added_row(
    data: Data, cell: Location, name: str, facts: Iterable[Fact], undo: Undo | None
) -> Difference:
    cells = (replace(cell, column=column, value=text) for column, text in data.origin.row(cell))
    return Difference(
        replace(cell, changed=True, old="", label="is new"),
        frozenset(facts),
        f"{name} was added",
        f"take {name} out again",
        undo,
        tuple(change(replace(at, cell=None), "") for at in cells if at.value)
        or (change(cell, ""),),
    )


def deleted_row(
    table: Location,
    earlier: Data,
    row: Location,
    name: str,
    facts: Iterable[Fact],
    undo: Undo | None,
) -> Difference:
    """`table` is any cell of today's table, and `row` one of the row as it was."""
    texts = [(column, text) for column, text in earlier.origin.row(row) if text]
    place = Location(table.file, sheet=table.sheet, subject=row.subject)
    old = ", ".join(text for _, text in texts)
    return Difference(
        replace(place, changed=True, old=old, label="its row was deleted" + f": {old}" * bool(old)),
        frozenset(facts),
        f"{name} was deleted",
        f"put {name} back",
        undo,
        tuple(change(replace(place, column=column), text) for column, text in texts),
    )


def change(at: Location, new: str) -> Change:
    return Change(at.file, at.line, at.column or "", at.value, new, at.sheet, at.cell, at.subject)


def _shown(text: str) -> str:
    return text[: _LONGEST_VALUE - 3] + "..." if len(text) > _LONGEST_VALUE else text or "blank"
