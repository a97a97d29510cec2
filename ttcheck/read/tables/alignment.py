"""Cells that stand under the wrong header, or under none."""

from collections.abc import Sequence
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line, column_letters, title
from ttcheck.read.tables.header import Header
from ttcheck.read.tables.layout import Column
from ttcheck.read.tables.row import Row


def misaligned(row: Row, width: int, usual: int, faulty: bool) -> Finding | None:
    """The finding for a row of text whose cells are not under their headers.

    `width` is the header's number of cells, and `usual` that of most rows.
    """
    sheet, line = row.header.sheet, row.line
    if sheet.text is None:
        return None
    extra = line.cells[width:]
    if any(map(tidy, extra)) or (
        len(line.cells) > max(width, usual) and (faulty or _list_overflows(row))
    ):
        problem = f"has {len(line.cells)} cells, but the header has {len(row.header.line.cells)}"
        help = f"put quotes around any cell that holds {quoted(sheet.separator)}"
    elif line.last > line.number and _swallows_rows(line, sheet.separator, width):
        problem = f"opens a quote that takes in the rows down to line {line.last}"
        help = "close the quote where its cell ends"
    else:
        return None
    place = row.at()
    message = f"line {line.number} of {title(place)} {problem}"
    return Finding("misaligned-row", "error", message, (place,), help, (row.subject,))


def _list_overflows(row: Row) -> bool:
    """Whether a list may have run on into the next column, for want of quotes."""
    lists = (name for name in row.values if row.header.layout.column[name].many)
    return any(tidy(row.line.cell(row.header.places[name][-1] + 1)) for name in lists)


def _swallows_rows(line: Line, separator: str, width: int) -> bool:
    """Whether each line of a record would be a whole row, but for two stray quotes."""
    parts = separator.join(line.cells).splitlines()
    return width > 1 and all(part.count(separator) == width - 1 for part in parts)


def with_unheaded(header: Header, lines: Sequence[Line], findings: list[Finding]) -> Header:
    """Let a required list run on into the columns after it, and warn of other unheaded ones."""
    places = dict(header.places)
    owner = {index: name for name, indexes in places.items() for index in indexes}
    used = {index for line in lines for index, cell in enumerate(line.cells) if cell.strip()}
    # In text, a cell beyond the header is a fault of its row.
    width = limits.COLUMNS if header.sheet.text is None else len(header.line.cells)
    before: Column | None = None
    for index in range(max(used, default=0) + 1):
        if tidy(header.line.cell(index)):
            before = header.layout.column.get(owner.get(index, ""))
        elif before is not None and before.many and before.required:
            places[before.name] += (index,)
        elif index in used and min(owner, default=index) < index < width:
            findings.append(_unheaded(header, index, lines))
    return replace(header, places=places)


def _unheaded(header: Header, index: int, lines: Sequence[Line]) -> Finding:
    line = next(line for line in lines if line.cell(index).strip())
    place = Row(header, line).at(index=index)
    letters = column_letters(index)
    return Finding(
        "unheaded-column",
        "warning",
        f"column {letters} of {title(place)} has no header, so {quoted(place.value)} is not read",
        (place,),
        "give the column a header; one that ttcheck does not know is left alone",
        (header.layout.name, letters),
    )
