"""Availability as a grid per professor: a name, a line of periods, then a line for each day."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line, Sheet, UnreadableError
from ttcheck.read.tables.header import header_line, read_header
from ttcheck.read.tables.layout import Layout
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table, judge, parse_rows, read_table


def read_availability(
    sheet: Sheet, layout: Layout, times: TimeReader | None, findings: list[Finding]
) -> Table:
    """In either layout."""
    _refuse_days_across(sheet, layout, times)
    top = header_line(sheet, layout)
    if layout.header_among([top]) or _corner(top, layout) is None or _is_wide(top, layout):
        return read_table(sheet, layout, findings)
    # The day's column needs no header, and the professor has no column.
    loose = tuple(replace(c, required=False) for c in layout.columns if c.name != "professor")
    grid = replace(layout, columns=loose)
    header, heading = None, None
    rows: list[Row] = []
    for line, named in _headings(sheet, layout, times):
        heading = named or heading
        if (corner := _corner(line, layout)) is not None:
            header = read_header(sheet, grid, line, findings)
            header = replace(header, layout=layout, places={**header.places, "day": (corner,)})
        elif header is not None and named is None:
            rows += parse_rows(header, [line], findings, heading)
    judge(layout, rows, findings)
    assert header is not None
    return Table(rows[0].header if rows else header, rows)


def _refuse_days_across(sheet: Sheet, layout: Layout, times: TimeReader | None) -> None:
    """A week drawn as on a wall would give an error for every line, and none would say why."""
    if times is None:
        return
    for line in sheet.lines[: limits.TITLE_LINES + 1]:
        if layout.header_among([line]) or _corner(line, layout) is not None:
            return
        texts = {tidy(cell) for cell in line.cells}
        if sum(_is_day(text, times) for text in texts if not text.isdigit()) > 2:
            help = (
                "give it a row for each professor and day, under the headers professor, day, "
                "1, 2 and so on; a spreadsheet's Paste Special can transpose a grid"
            )
            problem = "has the days across the top, where the periods belong"
            raise UnreadableError(sheet.at(line.number), problem, help, "missing-column")


def _corner(line: Line, layout: Layout) -> int | None:
    """Where the line reads 1, 2, 3 and so on, the index of the cell before those."""
    periods = [
        (index, int(found[1].name))
        for index, cell in enumerate(line.cells)
        if (found := layout.match(cell)) and found[1].name.isdigit()
    ]
    numbers = [number for _, number in periods]
    # Marks never reach 2, so no line of marks passes for this.
    if numbers[:2] != [1, 2] or periods[0][0] == 0:
        return None
    return periods[0][0] - 1


def _is_wide(line: Line, layout: Layout) -> bool:
    """Two headers before the periods: a row per professor and day, whatever they are called."""
    return sum(bool(tidy(cell)) for cell in line.cells[: (_corner(line, layout) or 0) + 1]) > 1


def _headings(
    sheet: Sheet, layout: Layout, times: TimeReader | None
) -> Iterator[tuple[Line, Location | None]]:
    """Each line, with the professor that it names, if it does."""
    corners = [_corner(line, layout) for line in sheet.lines]
    for line, corner, below in zip(sheet.lines, corners, [*corners[1:], None], strict=True):
        texts = [(index, text) for index, cell in enumerate(line.cells) if (text := tidy(cell))]
        if corner is not None:
            texts = [(i, text) for i, text in texts if i <= corner and not layout.match(text)]
            texts = [(i, text) for i, text in texts if "period" not in text.lower()]
        elif len(texts) == 2 and layout.match(texts[0][1]):  # "Professor:", then the name
            texts = texts[1:]
        if len(texts) != 1 or (corner is None and below is None and _is_day(texts[0][1], times)):
            yield line, None
            continue
        index, name = texts[0]
        cell = sheet.address(line.number, index)
        place = sheet.at(line.number)
        yield line, replace(place, column="professor", cell=cell, subject=name, value=name)


def _is_day(text: str, times: TimeReader | None) -> bool:
    try:
        return times is None or times.day(text) >= 0
    except BadValueError:
        return False
