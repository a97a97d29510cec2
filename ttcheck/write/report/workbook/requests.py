"""The workbook's sheets about requests."""

from ttcheck.result.tables import HEADERS
from ttcheck.write.findings.safe import visible
from ttcheck.write.report.report import Report
from ttcheck.write.report.requests import Requests
from ttcheck.write.report.workbook.book import Book

_MOST_COLUMNS = 16_000  # of a sheet


def add_requests(book: Book, report: Report, requests: Requests) -> None:
    if report.counts_requests:
        unmet = ((*row[:4], visible(row.reason)) for row in requests.unmet)
        book.table("Unmet", [HEADERS["unmet"], *unmet], wrap=True)
        book.table("Met by course", [("course", "asked", "met", "replaced"), *requests.by_course])
        fill = ((s.name, s.course, n, s.capacity, s.capacity - n) for s, n in requests.fill)
        book.table("Fill", [("section", "course", "students", "capacity", "spare"), *fill])
    if report.gains:
        gains = ([visible(gain)] for gain in report.gains)
        book.table("Gains", [["what one change would gain"], *gains], wrap=True)
    _matrix(book, requests)


def _matrix(book: Book, requests: Requests) -> None:
    sheet = book.sheet("Conflict matrix")
    place = {course: n for n, course in enumerate(requests.courses[:_MOST_COLUMNS], 1)}
    sheet.set_column(0, 0, 30)
    sheet.set_column(1, len(place), 4)
    sheet.freeze_panes(1, 1)
    book.put(sheet, 0, 0, "Students who ask for both; * has a single section", "prose")
    for course, number in place.items():
        name = visible(course) + " *" * requests.is_single(course)
        book.put(sheet, 0, number, name, "upright")
        book.put(sheet, number, 0, name)
    for (one, other), students in requests.shared.items():
        if one in place and other in place:
            singles = requests.is_single(one) and requests.is_single(other)
            style = "edge" if one == other else "against" if singles else "number"
            book.put(sheet, place[one], place[other], students, style)
