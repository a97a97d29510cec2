"""The availability table: one list of rows, or a grid for each professor."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.marks import MarkReader
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, tidy
from ttcheck.read.files.sheet import Line, Sheet
from ttcheck.read.tables.header import Header, header_line, read_header
from ttcheck.read.tables.layout import Layout
from ttcheck.read.tables.remarks import is_break_line, skipped
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table, check_rows, parse_rows, read_table
from ttcheck.read.tables.week_columns import layout_for, period_numbers


def read_availability(
    sheet: Sheet, layout: Layout, times: TimeReader, marks: MarkReader, findings: list[Finding]
) -> Table:
    sheet, layout = layout_for(sheet, layout, times)
    columns = (replace(c, parse=marks.read) if c.holds_marks else c for c in layout.columns)
    layout = replace(layout, columns=tuple(columns))
    top = header_line(sheet, layout)
    if layout.header_among([top]) or _corner(top, layout) is None or _is_list(top, layout):
        return read_table(sheet, layout, findings)
    return _read_grids(sheet, layout, times, findings)


def _read_grids(sheet: Sheet, layout: Layout, times: TimeReader, findings: list[Finding]) -> Table:
    # The column down the side needs no header, and the professor has no column.
    side = "day" if "day" in layout.column else "period"
    loose = tuple(replace(c, required=False) for c in layout.columns if c.name != "professor")
    grid = replace(layout, columns=loose)
    header: Header | None = None
    heading: Location | None = None
    rows: list[Row] = []
    lone: list[Line] = []  # since the last row; only the last of these names a professor
    for line, named in _headings(sheet, layout, times):
        if side == "period" and is_break_line(line):
            continue
        heading = named or heading
        if (corner := _corner(line, layout)) is not None:
            findings += skipped(sheet, lone if named else lone[:-1]) if header else ()
            lone = []
            header = read_header(sheet, grid, line, findings)
            header = replace(header, layout=layout, places={side: (corner,), **header.places})
        elif named is not None:
            lone.append(line)
        elif header is not None:
            findings += skipped(sheet, lone[:-1])
            lone = []
            rows += parse_rows(header, [line], findings, heading)
    findings += skipped(sheet, lone)
    check_rows(layout, rows, findings)
    assert header is not None
    return Table(rows[0].header if rows else header, rows)


def _corner(line: Line, layout: Layout) -> int | None:
    """Where the line heads a grid, the index of the cell before its periods or its days."""
    marks = [
        (index, found[1].name)
        for index, cell in enumerate(line.cells)
        if (found := layout.match(cell)) and found[1].holds_marks
    ]
    if "day" in layout.column:
        is_header = period_numbers(line, layout)[:2] == [1, 2]
    else:
        is_header = "period" in layout.column and len({name for _, name in marks}) > 1
    return marks[0][0] - 1 if is_header and marks[0][0] > 0 else None


def _is_list(line: Line, layout: Layout) -> bool:
    """Whether the header has a column for the professor, under a name that is not known."""
    before = [
        text for cell in line.cells[: (_corner(line, layout) or 0) + 1] if (text := tidy(cell))
    ]
    return sum(text.lower() != "time" for text in before) > 1


def _headings(
    sheet: Sheet, layout: Layout, times: TimeReader
) -> Iterator[tuple[Line, Location | None]]:
    """Each line, with the professor that it names, if it does."""
    corners = [_corner(line, layout) for line in sheet.lines]
    names = [_names(*pair, layout) for pair in zip(sheet.lines, corners, strict=True)]
    # Above a grid whose corner is empty, even `F` or `7` is a professor's name.
    unnamed = [c is not None and not texts for c, texts in zip(corners, names, strict=True)]
    for line, corner, texts, heads_grid in zip(
        sheet.lines, corners, names, [*unnamed[1:], False], strict=True
    ):
        if len(texts) != 1 or (
            corner is None and not heads_grid and _labels_row(texts[0][1], layout, times)
        ):
            yield line, None
            continue
        index, name = texts[0]
        cell = sheet.address(line.number, index)
        place = sheet.at(line.number)
        yield line, replace(place, column="professor", cell=cell, subject=name, value=name)


def _names(line: Line, corner: int | None, layout: Layout) -> list[tuple[int, str]]:
    """The cells of a line that may hold a professor's name, with their indexes."""
    texts = [(index, text) for index, cell in enumerate(line.cells) if (text := tidy(cell))]
    if corner is not None:
        return [
            (i, t) for i, t in texts if i <= corner and not (layout.match(t) or _labels_corner(t))
        ]
    return texts[1:] if len(texts) == 2 and _labels_name(texts[0][1], layout) else texts


def _labels_corner(text: str) -> bool:
    return "period" in text.lower() or text.lower() in ("time", "day")


def _labels_name(text: str, layout: Layout) -> bool:
    """Such as `Professor:`, in the cell before the name."""
    found = layout.match(text)
    return found is not None and found[1].name == "professor"


def _labels_row(text: str, layout: Layout, times: TimeReader) -> bool:
    """Whether a cell that is alone on its line is a day or a period with no marks."""
    try:
        return bool(times.days(text) if "day" in layout.column else times.periods(text))
    except BadValueError:
        return text[0].isdigit() and "period" in layout.column
