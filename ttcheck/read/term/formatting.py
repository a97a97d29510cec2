"""Warnings for what a workbook says by formatting alone: fill colours and struck-out text."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.files.sheet import Style, title
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table
from ttcheck.read.term.origin import Cells
from ttcheck.words import count, listed


def unread_formatting(cells: Cells) -> Iterator[Finding]:
    for table in cells.tables.values():
        if table.header.sheet.styles:
            yield from _struck_out(table)
            yield from _coloured_blanks(table)


def _struck_out(table: Table) -> Iterator[Finding]:
    places = []
    for row in table.rows:
        struck = (
            row.at(column, index, "is struck out")
            for column, indexes in row.header.places.items()
            for index in indexes
            if _style(row, index).struck and tidy(row.line.cell(index))
        )
        if place := next(struck, None):
            places.append(place)
    if places:
        first, more = places[0], len(places) - 1
        message = f"{quoted(first.value)} in row {first.line} of {title(first)} is struck out, "
        message += "but still counts" + (f", as in {count(more, 'more row')}" if more else "")
        help = "delete what no longer holds, or move it to a sheet of another name"
        names = (table.header.layout.name, *dict.fromkeys(place.subject for place in places))
        yield Finding("struck-out", "warning", message, tuple(places), help, names)


def _coloured_blanks(table: Table) -> Iterator[Finding]:
    """Blank cells of availability whose colour is not just the sheet's design."""
    cells = [
        (row, column, indexes[0])
        for row in table.rows
        for column, indexes in row.header.places.items()
        if row.header.layout.column[column].holds_marks
    ]
    fills = {_style(row, index).fill for row, _, index in cells}
    has_marks = any(row.text(column) for row, column, _ in cells)
    places = tuple(
        row.at(column, label="is coloured, but blank")
        for row, column, index in cells
        if _style(row, index).fill
        and not row.text(column)
        and not (has_marks and (len(fills) == 1 or _is_banding(row, index)))
    )
    if places:
        names = tuple(dict.fromkeys(place.subject for place in places))
        message = (
            f"{title(places[0])} has {count(len(places), 'cell')} with a colour and no mark, "
            f"for {listed(names, most=3)}; colours are not read"
        )
        help = "type a mark, such as -2 for cannot, in each cell whose colour means something"
        yield Finding("unread-colour", "warning", message, places, help, names)


def _is_banding(row: Row, index: int) -> bool:
    """Whether a cell has the colour of its row's label, or of its whole column."""
    header, fill = row.header, _style(row, index).fill
    labels = [i for c, (i, *_) in header.places.items() if not header.layout.column[c].holds_marks]
    column = (
        header.sheet.styles.get((n, index)) for n in range(header.line.number, row.line.number)
    )
    return any(_style(row, label).fill == fill for label in labels) or all(
        style and style.fill == fill for style in column
    )


def _style(row: Row, index: int) -> Style:
    return row.header.sheet.styles.get((row.line.number, index), Style())
