"""From a file to checked rows. Every fault goes to `findings`, and affects only its own cell."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mode

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.values import BadValueError, intact, quoted, tidy
from ttcheck.read.files.decoding import decode
from ttcheck.read.files.delimited import split_text
from ttcheck.read.files.sheet import Line, Sheet, read_bytes, title
from ttcheck.read.files.workbook import Workbook, is_workbook
from ttcheck.read.tables import schema
from ttcheck.read.tables.alignment import misaligned, with_unheaded
from ttcheck.read.tables.header import Header, header_line, read_header
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.remarks import without_remarks
from ttcheck.read.tables.row import Row
from ttcheck.words import count, listed

_TOTAL = re.compile(r"(grand |sub-?)?totals?:?( [ \d.,-]*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    header: Header
    rows: list[Row]


def read_sheet(
    path: Path, layout: Layout, findings: list[Finding], encoding: str | None = None
) -> Sheet:
    """The cells of a text file or workbook that holds one table. Raises UnreadableError."""
    raw = read_bytes(path)
    if is_workbook(raw):
        return Workbook(path, raw).sheet_for(layout)
    return split_text(path, decode(path, raw, encoding, findings), layout)


def read_table(sheet: Sheet, layout: Layout, findings: list[Finding]) -> Table:
    """Raises UnreadableError where the sheet has no header."""
    header = read_header(sheet, layout, header_line(sheet, layout), findings)
    lines = [
        line
        for line in sheet.lines
        # A paged export repeats its header.
        if line.number > header.line.number and line.cells != header.line.cells
    ]
    lines = [line for line in lines if not _TOTAL.fullmatch(tidy(" ".join(line.cells)))]
    lines = without_remarks(header, lines, findings)
    header = with_unheaded(header, lines, findings)
    rows = list(parse_rows(header, lines, findings))
    check_rows(layout, rows, findings)
    return Table(header, rows)


def parse_rows(
    header: Header, lines: Sequence[Line], findings: list[Finding], heading: Location | None = None
) -> Iterator[Row]:
    layout = header.layout
    cells = [(layout.column[name], i) for name, places in header.places.items() for i in places]
    width = max([len(header.line.cells), *(index + 1 for _, index in cells)])
    usual = mode(len(line.cells) for line in lines) if lines else width
    marks = {index for column, index in cells if column.holds_marks}
    for line in lines:
        row = Row(header, header.sheet.spread(line, marks), bad=header.unclear, heading=heading)
        row.subject = next(filter(None, map(row.text, layout.subject)), "")
        if heading is not None:
            row.subject = row.values[layout.subject[0]] = heading.value
        faults = [fault for column, index in cells if (fault := _parse(row, column, index))]
        if problem := misaligned(row, width, usual, bool(faults)):
            row.values, row.bad = {}, frozenset(layout.column)
            faults = [problem]
        findings += faults
        if row.values or faults:
            yield row


def check_rows(layout: Layout, rows: Sequence[Row], findings: list[Finding]) -> None:
    """Check parsed rows against the table's schema."""
    repeated: dict[str | None, list[Row]] = defaultdict(list)
    failed: dict[Row, list[Finding]] = defaultdict(list)
    for row, column in list(schema.failures(layout, rows)):
        if column == schema.KEY:
            repeated[schema.key_of(row)].append(row)
        elif column not in row.bad:
            failed[row].append(_schema_error(row, layout.column[column]))
    for row, errors in failed.items():
        findings += _lone_cell(row, errors) or errors
    for row in rows if repeated else ():
        if later := repeated.pop(schema.key_of(row), None):
            what = ", ".join(f"{column} {row.get(column)}" for column in layout.key)
            findings.append(repeats(what, [row, *later], layout.key[-1]))


def repeats(what: str, rows: Sequence[Row], column: str) -> Finding:
    """Mark all rows but the first as its repeats, and give the finding."""
    first, *later = rows
    for row in later:
        row.repeats = first
    places = [row.at(column, label="listed again") for row in later]
    lines = listed((str(row.line.number) for row in rows), most=5)
    return Finding(
        "repeated-name",
        "error",
        f"{what} is listed {count(len(rows), 'time')} in {title(places[0])}, on lines {lines}",
        (*places, first.at(column, label="first listed here")),
        _repeat_advice(rows),
        tuple(dict.fromkeys((first.subject, first.text(column)))),
    )


def _repeat_advice(rows: Sequence[Row]) -> str:
    table = rows[0].header.layout.name
    if table == "sections" and len({row.text("course") for row in rows}) > 1:
        return (
            "give each section a name of its own; if they are numbered within each course, "
            'put section = "" under [columns.sections] in ttcheck.toml'
        )
    if table == "groups" and len({row.text("courses") for row in rows}) > 1:
        return 'correct its name, or give the group one row, with ";" between its courses'
    return "remove the repeat, or correct its name"


def _parse(row: Row, column: Column, index: int) -> Finding | None:
    try:
        cell = row.line.cell(index)
        if cell and (text := tidy(cell) if column.timed else intact(cell)):
            if column.many:
                row.values.setdefault(column.name, []).append(index)
            else:
                row.values[column.name] = column.parse(text)
    except BadValueError as error:
        return row.reject(column.name, error, index)
    return None


def _lone_cell(row: Row, errors: list[Finding]) -> list[Finding]:
    """A row with one cell filled is one fault, however many cells it lacks."""
    texts = [text for cell in row.line.cells if (text := tidy(cell))]
    if len(texts) != 1 or len(errors) < 2:
        return []
    place = row.at()
    message = f"line {place.line} of {title(place)} holds nothing but {quoted(texts[0])}"
    lacking = listed(error.locations[0].column or "" for error in errors)
    help = f"fill in its {lacking}, or remove it if it is a heading or a remark"
    names = (row.header.layout.name, "row", texts[0])
    return [Finding("bad-cell", "error", message, (place,), help, names)]


def _schema_error(row: Row, column: Column) -> Finding:
    value = row.get(column.name)
    if value is None or column.bounds is None:
        return row.reject(column.name, BadValueError("is blank", "fill it in"))
    least, most = column.bounds
    help = f"write a whole number from {least:,} to {most:,}"
    problem = f"is less than {least}" if value < least else f"is over the limit of {most:,}"
    return row.reject(column.name, BadValueError(problem, help))
