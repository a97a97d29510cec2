"""One row of a table: its values, and the way back to each cell."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.time_lists import time_entries
from ttcheck.read.cells.values import BadValueError, items, quoted, tidy
from ttcheck.read.files.sheet import Line
from ttcheck.read.tables.header import Header
from ttcheck.read.tables.layout import header_key, unnumbered

# Each entry of a list asks for its whole cell, which would take quadratic time and memory.
_tidy = lru_cache(maxsize=64, typed=True)(tidy)


@dataclass(eq=False, slots=True)
class Row:
    header: Header
    line: Line
    subject: str = ""
    values: dict[str, Any] = field(default_factory=dict)  # none for a blank or bad cell
    bad: frozenset[str] = frozenset()  # columns whose meaning is unknown, and already reported
    repeats: "Row | None" = None  # the earlier row with the same key
    heading: Location | None = None  # the professor's name above a grid

    def get(self, column: str) -> Any:
        """The parsed value; None where the cell is blank, bad or absent."""
        return self.values.get(column)

    def text(self, column: str) -> str:
        cells = (_tidy(self.line.cell(index)) for index in self.header.places.get(column, ()))
        return "; ".join(filter(None, cells))

    def entries(self, column: str, known: Container[str] = ()) -> Iterator[tuple[str, int]]:
        """Each entry of a list, with the index of its cell."""
        for index in self.values.get(column, ()):
            cell = self.line.cell(index)
            if self.header.layout.column[column].times:
                entries = time_entries(cell)
            else:
                entries = items(cell, known, commas=not self.holds_one(index))
            yield from ((entry, index) for entry in entries)

    def holds_one(self, index: int) -> bool:
        """Whether the cell is under a numbered header such as coprof2, and so holds one name."""
        return _numbered(self.header.line.cell(index))

    def at(self, column: str | None = None, index: int | None = None, label: str = "") -> Location:
        """The row, a column of it, or one of the cells that a list is spread over."""
        sheet, number = self.header.sheet, self.line.number
        if index is None:
            value = self.text(column or "")
            index = next(iter(self.header.places.get(column or "", ())), None)
        else:
            value = _tidy(self.line.cell(index))
        cell = None if index is None else sheet.address(number, index)
        file = sheet.path.as_posix()
        return Location(file, number, column, sheet.name, cell, self.subject, value, label)

    def reject(
        self, column: str, error: BadValueError, index: int | None = None, entry: str | None = None
    ) -> Finding:
        """Mark a cell, or an entry of a list, as bad, and give the finding that says why."""
        self.bad |= {column}
        if not self.header.layout.column[column].many:
            self.values.pop(column, None)
        return self.remark(column, error, index, entry)

    def remark(
        self, column: str, error: BadValueError, index: int | None = None, entry: str | None = None
    ) -> Finding:
        place = self.at(column, index)
        text = place.value if entry is None else entry
        what = f"period {column}" if column.isdigit() else column
        owner = self.subject if self.subject not in ("", text) else f"line {self.line.number}"
        message = f"{what} of {owner}" + (f": {quoted(text)} {error}" if text else f" {error}")
        names = (self.subject or self.header.layout.name, column, text)
        return Finding("bad-cell", "error", message, (place,), error.help, names)


def _numbered(header: str) -> bool:
    key = header_key(header)
    return unnumbered(key) != key
