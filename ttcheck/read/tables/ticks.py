"""Groups with a column for each course, and a tick where the group takes it."""

from collections.abc import Sequence
from dataclasses import replace

from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import BadValueError, flag, fold, intact, tidy
from ttcheck.read.files.sheet import BadCell, Line, Sheet
from ttcheck.read.tables.header import header_line
from ttcheck.read.tables.layout import Layout


def ticks_as_lists(sheet: Sheet, layout: Layout, courses: Names) -> Sheet:
    """The sheet with each tick replaced by its course, under headers `course 1`, `course 2`, …

    A sheet that has a column of courses, or no column headed by a course, is left as it is.
    """
    header = header_line(sheet, layout)
    unread = {i: tidy(cell) for i, cell in enumerate(header.cells) if not layout.match(cell)}
    known = [index for index, name in unread.items() if name in courses]
    if "courses" in layout.named_by(header.cells) or not known:
        return sheet
    named = [i for i, cell in enumerate(header.cells) if i not in unread and tidy(cell)]
    rows = [
        sheet.spread(line, unread)
        for line in sheet.lines
        if line.number > header.number
        and line.cells != header.cells
        and any(tidy(line.cell(index)) for index in named)
        and not fold(tidy("".join(line.cells))).startswith("total")
    ]
    ticks = {tick for index in known for tick in _ticks(rows, index) or ()}
    # A column that is ticked like the others is a course too, perhaps misspelt or not offered.
    columns = {
        index: name
        for index, name in unread.items()
        if index in known or (name and ticks & (_ticks(rows, index) or set()))
    }
    changed = {row.number: _listed(row, columns) for row in rows}
    cells = [f"course {i}" if i in columns else cell for i, cell in enumerate(header.cells)]
    changed |= {h.number: h._replace(cells=cells) for h in sheet.lines if h.cells == header.cells}
    return replace(sheet, lines=[changed.get(line.number, line) for line in sheet.lines])


def _ticks(rows: Sequence[Line], index: int) -> set[str] | None:
    """The ways in which a column says yes; None if it holds anything but yes and no."""
    try:
        return {fold(text) for row in rows if (text := tidy(row.cell(index))) and flag(text)}
    except BadValueError:
        return None


def _listed(row: Line, columns: dict[int, str]) -> Line:
    cells = [
        _course(cell, columns[i]) if i in columns else cell for i, cell in enumerate(row.cells)
    ]
    return row._replace(cells=cells)


def _course(cell: str, course: str) -> str:
    try:
        text = intact(cell)
    except BadValueError:
        return cell
    try:
        return course if text and (fold(text) == fold(course) or flag(text)) else ""
    except BadValueError:
        help = f"write x if the group takes {course}, and leave the cell blank if it does not"
        return BadCell(text, f"is not a tick for {course}", help)
