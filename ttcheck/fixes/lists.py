"""Editing a list that people typed, so that the entries which stay are left as they were."""

import re
from collections.abc import Callable, Hashable, Sequence
from difflib import SequenceMatcher
from typing import Generic, NamedTuple, TypeVar

_Value = TypeVar("_Value", bound=Hashable)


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
