"""Columns whose headers are unknown, but which say something that the timetable should heed."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.time_lists import time_entries
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, quoted, says_nothing, tidy
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.binding_columns import binding_advice
from ttcheck.read.tables.header import Header, mapping_advice
from ttcheck.read.tables.layout import header_key, unnumbered
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells

_TIME_COLUMNS = ("mandates", "not_at")
_NEGATIVE = re.compile(r"\b(no|un|never|avoid|off|block|can.?t|cannot|ex)", re.IGNORECASE)


def unread_columns(
    cells: Cells, times: TimeReader | None, reported: list[Finding]
) -> Iterator[Finding]:
    named = {replace(place, column=None) for finding in reported for place in finding.locations}
    for table in cells.tables.values():
        header = table.header
        read = {index for places in header.places.values() for index in places}
        for index, cell in enumerate(header.line.cells):
            if index in read:
                continue
            if not header_key(cell) or header.layout.match(cell) or header.at(index) in named:
                continue
            filled = [row for row in table.rows if tidy(row.line.cell(index))]
            if not filled:
                continue
            if column := _continued(header, cell):
                help = f"a row has one {column}: give the others rows of their own"
                if column == "professor" and "coprofessors" in header.layout.column:
                    help = (
                        'if they teach too, list them in the professor cell, as "A; B"; '
                        "if they only assist, rename it coprofessors"
                    )
                yield _unread(header, index, f"looks like a second {column} column", help)
            elif times and _takes_times(header) and _holds_times(filled, index, times):
                likelier = "not_at" if _NEGATIVE.search(cell) else "mandates"
                help = (
                    "rename it mandates if the section must meet then, or not_at if it must not"
                    + mapping_advice(header.layout, likelier, tidy(cell))
                )
                yield _unread(header, index, "holds times", help)
            else:
                yield from _binding(header, index, filled, times)


def _binding(
    header: Header, index: int, filled: list[Row], times: TimeReader | None
) -> Iterator[Finding]:
    """Warn of a column that looks like a limit or a wish, by its header or by its values."""
    table, cell = header.layout.name, header.line.cell(index)
    values = {tidy(row.line.cell(index)) for row in filled}
    if all(map(says_nothing, values)):
        return
    has_times = table != "sections" and times is not None and _holds_times(filled, index, times)
    if help := binding_advice(table, cell, values, has_times):
        reason = "looks as if the timetable should heed it"
        yield replace(_unread(header, index, reason, help), rule="unread-column")


def _continued(header: Header, cell: str) -> str | None:
    """The column that a header such as `Teacher 2` would carry on."""
    stem = unnumbered(header_key(cell))
    for column, (index, *_) in header.places.items():
        if (
            not header.layout.column[column].holds_marks
            and stem
            and stem == unnumbered(header_key(header.line.cell(index)))
        ):
            return column
    return None


def _takes_times(header: Header) -> bool:
    """Whether the table has columns of times, and `[columns]` has turned none of them off."""
    layout = header.layout
    return all(name in layout.column and layout.headers.get(name) != "" for name in _TIME_COLUMNS)


def _holds_times(rows: list[Row], index: int, times: TimeReader) -> bool:
    """Whether most of a column's values are times. Lone letters are not: F may be a grade."""
    timed, other = [], 0
    for text in {row.line.cell(index) for row in rows}:
        try:
            timed += [text] if [times.read(entry) for entry in time_entries(text)] else []
        except BadValueError:
            other += 1
    return len(timed) > other and any(len(tidy(text)) > 1 for text in timed)


def _unread(header: Header, index: int, reason: str, help: str) -> Finding:
    place = header.at(index)
    message = f"column {quoted(place.value)} of {title(place)} is not read, but {reason}"
    names = (header.layout.name, place.value)
    return Finding("misspelt-column", "warning", message, (place,), help, names)
