"""The report as a workbook, whose master list can be edited and read back as a result."""

import io

import xlsxwriter

from ttcheck.findings import Location
from ttcheck.result.tables import MASTER_LIST, Row, result_tables
from ttcheck.wording.charges import charge_words
from ttcheck.words import DAY_LETTERS
from ttcheck.write.findings.safe import visible
from ttcheck.write.report.report import FIX_EFFECTS, Report, fullness, source, unit
from ttcheck.write.report.workbook.book import Book
from ttcheck.write.report.workbook.grids import add_grids
from ttcheck.write.report.workbook.requests import add_requests
from ttsolve.model.timetable import Timetable

_HOW_TO_EDIT = (
    f"To move a meeting, change its day, time or room on the sheet {MASTER_LIST}.",
    "Then save, and check it with: ttcheck verify DATA THIS_FILE",
    "The weekly grids are a picture of the timetable as it was, and do not follow your edits.",
)


def render_workbook(report: Report) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        book = Book(workbook)
        _summary(book, report)
        if report.timetable is not None:
            _result(book, report, report.timetable)
        for views in report.weeks.values():
            add_grids(book, report, views)
        if report.requests is not None:
            add_requests(book, report, report.requests)
        book.table("Findings", _findings(report), wrap=True)
        book.table("Headroom", _headroom(report))
        if report.timetable is not None:
            book.table("Broken preferences", _charges(report), wrap=True)
    return content.getvalue()


def _summary(book: Book, report: Report) -> None:
    sheet = book.sheet("Summary")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 100)
    book.put(sheet, 0, 0, f"{visible(report.title)}: timetable report", "title")
    book.put(sheet, 2, 0, ". ".join(report.headline), "alarm" if report.failed else "text")
    if report.timetable is not None:
        cost = sum(charge.amount for charge in report.charges)
        lines = [f"Its broken preferences cost {cost:,}.", "", *_HOW_TO_EDIT]
        for row, line in enumerate(lines, 3):
            book.put(sheet, row, 0, line)


def _result(book: Book, report: Report, timetable: Timetable) -> None:
    term, by_clock = report.term, report.data.schedule is not None
    tables = result_tables(report.data.term, timetable, report.bookings if by_clock else None)
    meetings = tables.pop("timetable")
    master = book.table(MASTER_LIST, meetings)
    for name, rows in tables.items():
        book.table(name.capitalize(), rows)
    choices = book.sheet("Choices")
    choices.hide()
    lists: list[Row] = [term.week.days, tuple(range(1, term.week.periods + 1)), tuple(term.room)]
    if by_clock:  # a start and an end stand where the period does
        lists = [tuple(DAY_LETTERS), (), (), tuple(term.room)]
    for column, (letter, values) in enumerate(zip("ABCD", lists, strict=False)):
        for row, value in enumerate(values):
            book.put(choices, row, column, value)
        if values:
            source = f"=Choices!${letter}$1:${letter}${len(values)}"
            # An offer only: verify reads other spellings too, and says what it cannot read.
            offer = {"validate": "list", "source": source, "show_error": False}
            master.data_validation(1, column + 1, len(meetings), column + 1, offer)


def _findings(report: Report) -> list[Row]:
    """A row for each cited cell, under the finding's own."""
    rows: list[Row] = [("number", "severity", "rule", "what", "where", "column", "value")]
    for number, finding in enumerate(report.outcome.findings, 1):
        parts = [(finding.message, "", "", "")]
        parts += [
            (f"{at.subject} {at.label}".strip(), _place(at), at.column or "", at.value)
            for at in finding.locations
        ]
        advice = [
            f"Tried fix: {fix.description} ({FIX_EFFECTS[fix.clears]})" for fix in finding.fixes
        ]
        advice = advice or ([f"What to do: {finding.help}"] if finding.help else [])
        parts += [(line, "", "", "") for line in advice]
        for index, part in enumerate(parts):
            head = ("", "") if index else (finding.severity, finding.rule)
            rows.append((number, *head, *map(visible, part)))
    return rows


def _place(at: Location) -> str:
    return source(at) + (f", cell {at.cell}" if at.cell else f", line {at.line}" if at.line else "")


def _headroom(report: Report) -> list[Row]:
    header = "kind", "name", "used", "available", "spare", "counted in", "state"
    return [header] + [
        (x.kind, x.name, x.used, x.available, x.available - x.used, unit(x), fullness(x))
        for loads in report.loads.values()
        for x in loads
    ]


def _charges(report: Report) -> list[Row]:
    rows: list[Row] = [("preference", "what", "cost")]
    return rows + [
        (report.cost_titles[charge.name], visible(charge_words(report.data, charge)), charge.amount)
        for charge in report.charges
    ]
