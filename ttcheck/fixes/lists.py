"""Editing a list that people typed, so that the entries which stay are left as they were."""

import re
from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import Generic, NamedTuple, TypeVar

from ttcheck.findings import Change, Location
from ttcheck.read.tables.row import Row
from ttsolve.model.week import Time

_Value = TypeVar("_Value", bound=Hashable)
_NO_COLUMN = -1


class Entry(NamedTuple, Generic[_Value]):
    cell: int
    text: str
    values: Sequence[_Value]  # MWF2 stands for three


def edited(
    entries: Sequence[Entry[_Value]],
    cells: Sequence[int],
    wanted: Sequence[_Value],
    spell: Callable[[_Value], str],
) -> dict[int, list[str]]:
    """For each cell that must change, its entries, so that the list reads as `wanted`."""
    typed = [value for entry in entries for value in entry.values]
    owners = [number for number, entry in enumerate(entries) for _ in entry.values]
    becomes: list[list[_Value]] = [[] for _ in entries]
    added: list[_Value] = []
    for _, i, j, m, n in SequenceMatcher(None, typed, wanted, autojunk=False).get_opcodes():
        for offset, value in enumerate(wanted[m:n]):
            if i == len(typed):
                added.append(value)
            else:  # in the place of what it replaces
                becomes[owners[max(i, min(i + offset, j - 1))]].append(value)
    texts: dict[int, list[str]] = {cell: [] for cell in cells}
    changed = set()
    for entry, values in zip(entries, becomes, strict=True):
        if values == list(entry.values):
            texts[entry.cell].append(entry.text)
        else:
            texts[entry.cell] += map(spell, values)
            changed.add(entry.cell)
    last = max((entry.cell for entry in entries), default=-1)
    free = [cell for cell in cells if cell > last] or [last]
    for number, value in enumerate(added):
        cell = free[min(number, len(free) - 1)]
        texts[cell].append(spell(value))
        changed.add(cell)
    return {cell: texts[cell] for cell in cells if cell in changed}


def joined(entries: Sequence[str], like: str = "") -> str:
    """With the separator that the cell had, unless a name holds a comma."""
    if any("," in entry for entry in entries):
        return ";".join(entries) + (";" if len(entries) == 1 else "")
    separator = re.search("; ?", like) or re.search(", ?", like)
    return (separator[0] if separator else ";").join(entries)


def keeping_order(typed: list[Time], wanted: frozenset[Time]) -> list[Time]:
    return [time for time in typed if time in wanted] + sorted(wanted.difference(typed))


def list_changes(
    row: Row,
    column: str,
    read: Callable[[str], Sequence[_Value]],
    wanted: Sequence[_Value],
    spell: Callable[[_Value], str],
    known: Container[str] = (),
) -> Iterator[Change]:
    entries = [Entry(index, text, read(text)) for text, index in row.entries(column, known)]
    cells = row.header.places.get(column, (_NO_COLUMN,))
    for index, texts in edited(entries, cells, wanted, spell).items():
        place = row.at(column, None if index == _NO_COLUMN else index)
        commas_split = index == _NO_COLUMN or not row.holds_one(index)
        # A comma within a name says nothing of how the list is separated.
        plain = commas_split and not any("," in entry.text for entry in entries)
        yield change(place, joined(texts, place.value if plain else ""))


def change(place: Location, new: str) -> Change:
    column = place.column or ""
    return Change(
        place.file, place.line, column, place.value, new, place.sheet, place.cell, place.subject
    )
