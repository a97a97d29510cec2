"""The constraints that were added or edited. One that was deleted can be in no conflict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.since.difference import Difference, added_row, change, edited_cell
from ttcheck.wording.constraints import by_source
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Section, Term

Row = Sequence[Constraint]


def constraint_differences(
    old: Data, new: Data, same: Mapping[str, Section]
) -> Iterator[Difference]:
    names = {was.name: name for name, was in same.items()}

    def renamed(c: Constraint) -> Constraint:
        kept = c.sections and tuple(names[name] for name in c.sections if name in names)
        return replace(c, sections=kept)

    def meaning(c: Constraint) -> Constraint:
        kept = c.sections and [name for name in c.sections if name in same]
        return replace(c, source=0, sections=None if kept is None else tuple(kept))

    before = [renamed(c) for c in old.term.constraints]
    stated, still = set(map(meaning, before)), set(map(meaning, new.term.constraints))
    # A row whose text is as it was may yet cover a new professor or section: that is their edit.
    old_texts = {_texts(old, row) for row in by_source(before)} - {()}
    new_texts = {_texts(new, row) for row in by_source(new.term.constraints)} - {()}
    gone = [
        row
        for row in by_source(before)
        if not still.issuperset(map(meaning, row)) and _texts(old, row) not in new_texts
    ]
    for row in by_source(new.term.constraints):
        facts = [c for c in row if c.hard and meaning(c) not in stated]
        if facts and _texts(new, row) not in old_texts:
            was = next((other for other in gone if _alike(other[0], row[0])), ())
            gone = [other for other in gone if other is not was]
            yield _difference(old, new, was, row, facts)


def _texts(data: Data, row: Row) -> tuple[tuple[str, str], ...]:
    cells = data.origin.row(data.origin.constraint(row[0]))
    return tuple(sorted((column, text) for column, text in cells if text and column != "note"))


def _alike(one: Constraint, other: Constraint) -> bool:
    """Whether they differ in at most one thing."""
    parts = ("kind", "who", "sections", "limit", "at", "weight")
    return sum(getattr(one, part) != getattr(other, part) for part in parts) <= 1


def _difference(old: Data, new: Data, was: Row, now: Row, facts: Row) -> Difference:
    source, name = now[0].source, f"the {now[0].kind} constraint"

    def undo(term: Term) -> Term:
        others = (c for c in term.constraints if c.source != source)
        return replace(term, constraints=(*others, *(replace(c, source=source) for c in was)))

    cell = new.origin.constraint(now[0])
    if not was:
        return added_row(new, cell, f"a {now[0].kind} constraint", facts, undo)
    before, after = dict(_texts(old, was)), dict(_texts(new, now))
    columns = [column for column in after | before if before.get(column) != after.get(column)]
    if not columns:  # an element, which has no cells
        if was[0].limit != now[0].limit:
            cell = replace(cell, value=str(now[0].limit))
            return edited_cell(cell, str(was[0].limit), facts, undo, f"the limit of {name}")
        return edited_cell(cell, old.origin.constraint(was[0]).value, facts, undo, name)
    cells = {new.origin.constraint(now[0], column): before.get(column, "") for column in columns}
    first = edited_cell(*next(iter(cells.items())), facts, undo, f"the {columns[0]} cell of {name}")
    return replace(first, changes=tuple(change(at, text) for at, text in cells.items()))
