"""An export's sheet to rows whose columns are known."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.exports.columns import ColumnFinder
from ttcheck.read.exports.roles import DAY_COLUMNS, EXPORT, key_of, roles_named
from ttcheck.read.files.sheet import Line, Sheet, column_letters, title
from ttcheck.read.tables.header import Header, mapping_advice
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table
from ttcheck.words import listed

_BY_PERIOD = ("mandates", "not_at", "coprofessors", "lab_tie", "link", "lengths", "tags")
_TIMES = {"meets", "times", "start", "end"}
_SAID_AGAIN_BY = {  # where the first is read, the others only repeat it
    "meets": ("times", "start", "end", "length", "days", *DAY_COLUMNS),
    "times": ("start", "end", "length"),
    "end": ("length",),
    "days": DAY_COLUMNS,
    "course": ("subject", "number"),
    "professor": ("last_name", "first_name"),
    "first_day": ("dates",),
}


# Where a column that is asked for is not read, the first of these that is stands for it.
_STANDS_FOR = {
    "start": ("meets", "times"),
    "end": ("meets", "times", "length"),
    "periods": ("pattern", "start", "meets", "times"),
    "room": ("building", "meets"),
    "professor": ("last_name", "professor_id"),
    "first_day": ("dates", "meets"),
    "course": ("number", "subject", "section"),
    "link": ("cross_list",),
}


@dataclass(eq=False, slots=True)
class ExportRow(Row):
    read: tuple[str, ...] = ()

    def at(self, column: str | None = None, index: int | None = None, label: str = "") -> Location:
        if column and column not in self.read:
            others = [name for name in _STANDS_FOR.get(column, ()) if name in self.read]
            column = next(filter(self.text, others), others[0] if others else column)
        return Row.at(self, column, index, label)


@dataclass(frozen=True)
class ExportTable(Table):
    read: tuple[str, ...] = ()  # of the header's places; the others repeat one of these
    guessed: frozenset[str] = frozenset()  # known by their cells alone


def export_table(sheet: Sheet, mapped: Mapping[str, str]) -> ExportTable | None:
    """None where the sheet has neither times of day nor patterns."""
    layout = EXPORT.mapped(mapped)
    if (top := layout.header_among(sheet.lines)) is None:
        return None
    lines = [line for line in sheet.lines if line.number > top.number and line.cells != top.cells]
    found = ColumnFinder(top, lines, layout.headers)
    if not found.places.keys() & {*_TIMES, "pattern"}:
        return None
    read = dict(found.places)
    for first, others in _SAID_AGAIN_BY.items():
        # A column that the user mapped goes before one that was only recognised, or is blank.
        if first in read and first not in mapped and read.keys() & others:
            is_blank = not any(line.cell(read[first][0]).strip() for line in lines)
            if is_blank or any(map(mapped.get, others)):
                del read[first]
        for name in others if first in read else ():
            read.pop(name, None)
    twins = {
        f"{name} {column_letters(index)}": (index,)
        for name, indexes in found.twins.items()
        for index in indexes
        if (index,) not in found.places.values()
    }
    header = Header(sheet, layout, top, found.places | twins)
    columns = tuple(read)
    rows: list[Row] = [ExportRow(header, line, read=columns) for line in lines]
    return ExportTable(header, rows, columns, frozenset(found.guessed))


def header_findings(table: ExportTable) -> list[Finding]:
    return [*_missing(table), *_unread(table), *_columns_read(table)]


def _missing(table: ExportTable) -> list[Finding]:
    has, header = set(table.read), table.header
    missing = [] if has & {"course", "subject", "number", "section", "crn"} else ["course"]
    if has & _TIMES and "meets" not in has:
        missing += [] if has & {"days", *DAY_COLUMNS} else ["days"]
        missing += [] if has & {"times", "start"} else ["start"]
        missing += [] if has & {"times", "end", "length"} else ["end"]
    place = header.sheet.at(header.line.number)
    return [
        Finding(
            "missing-column",
            "error",
            f"{title(place)} has no {name} column",
            (place,),
            "add it" + mapping_advice(header.layout, name, "Your header"),
            ("sections", name),
        )
        for name in missing
    ]


def _unread(table: ExportTable) -> list[Finding]:
    """Columns that could bind the timetable must not go unread in silence."""
    header, findings = table.header, []
    for index, text in enumerate(map(tidy, header.line.cells)):
        numbered = re.fullmatch(r"(\D+)[2-9]", key_of(text))
        further = numbered and {"meets", "times", "start"} & {*roles_named(numbered[1])}
        if (further or text in _BY_PERIOD) and any(
            row.line.cell(index).strip() for row in table.rows
        ):
            help = "use times, cross_list, professor or constraints.csv; or remove the column"
            help = "give each further meeting a row of its own" if further else help
            message = f"column {quoted(text)} is not read by the clock"
            places, names = (header.at(index),), ("sections", text)
            findings.append(Finding("unread-column", "warning", message, places, help, names))
    return findings


def _columns_read(table: ExportTable) -> list[Finding]:
    header = table.header
    taken = []
    for name in sorted(table.read, key=header.places.__getitem__):
        indexes = header.places[name]
        texts = [tidy(header.line.cell(i)) or f"column {column_letters(i)}" for i in indexes]
        if [*map(key_of, texts)] != [key_of(name)]:
            why = " (by its cells)" if name in table.guessed else ""
            taken.append(f"{listed(map(quoted, texts))} as {name}{why}")
    if not taken:
        return []
    place = header.sheet.at(header.line.number)
    message = f"{title(place)} is read by the clock, with {listed(taken)}"
    help = 'to choose another, write it under [columns] in ttcheck.toml: room = "Your header"'
    return [Finding("columns-read", "note", message, (place,), help, (title(place),))]


def term_heading(line: Line) -> str | None:
    """The term that a heading such as `Fall 2027` begins."""
    pattern = r"(?i)\b(fall|autumn|spring|summer|winter)\b.{0,12}?\b(20\d\d)\b"
    text = " ".join(line.cells)
    swapped = re.sub(r"\b(20\d\d) (\w+)", r"\2 \1", text)
    found = re.search(pattern, text) or re.search(pattern, swapped)
    return f"{found[1].title()} {found[2]}" if found else None
