"""The weeks of one kind, one under another on a sheet, and one to a printed page."""

import math
from itertools import accumulate, zip_longest

from ttcheck.words import day_name
from ttcheck.write.findings.safe import visible
from ttcheck.write.report.layout import Cell, Layout, clock_times, hour_at, lay_out
from ttcheck.write.report.report import DRAFT, Report
from ttcheck.write.report.view import WeekView
from ttcheck.write.report.workbook.book import Book

_WEEKS_A_SHEET = 1000  # Excel takes 1,023 page breaks on a sheet
_DAY_WIDTH, _LANE_WIDTH = 24, 15  # at the least, in characters
_LINE = 15  # points
_TALLEST_ROW = 409


def add_grids(book: Book, report: Report, views: list[WeekView]) -> None:
    for number, start in enumerate(range(0, len(views), _WEEKS_A_SHEET), 1):
        name = f"By {views[0].kind}" + (f" {number}" if number > 1 else "")
        _GridSheet(book, report, name, views[start : start + _WEEKS_A_SHEET]).draw()


def _lane_width(lanes: int) -> float:
    return max(_LANE_WIDTH, _DAY_WIDTH / lanes)


class _GridSheet:
    def __init__(self, book: Book, report: Report, name: str, views: list[WeekView]) -> None:
        self._book, self._report, self._week = book, report, report.data.term.week
        self._sheet = book.sheet(name)
        self._laid = [(view, lay_out(self._week, view)) for view in views]
        # Weeks share the sheet's columns, so a day has as many as its most crowded week needs.
        self._lanes = [
            max(n) for n in zip_longest(*(laid.lanes for _, laid in self._laid), fillvalue=1)
        ]
        self._starts = list(accumulate(self._lanes, initial=1))

    def draw(self) -> None:
        self._sheet.hide_gridlines(2)
        self._sheet.set_column(0, 0, 12)
        for start, lanes in zip(self._starts, self._lanes, strict=False):
            self._sheet.set_column(start, start + lanes - 1, _lane_width(lanes))
        tops = [0]
        for view, laid in self._laid:
            tops.append(self._week_at(tops[-1], view, laid) + 1)
        self._sheet.set_h_pagebreaks(tops[1:-1])

    def _week_at(self, top: int, view: WeekView, laid: Layout) -> int:
        """Returns the first row below it."""
        book, sheet, week = self._book, self._sheet, view.week or self._week
        book.put(sheet, top, 0, visible(view.title), "title")
        about = (DRAFT, "alarm") if self._report.draft else (visible(view.about), "text")
        book.put(sheet, top + 1, 0, *about)
        book.put(sheet, top + 2, 0, "Time" if view.week else "Period", "edge")
        for day in range(len(week.days)):
            columns = range(self._starts[day], self._starts[day + 1])
            book.merge(sheet, range(top + 2, top + 3), columns, day_name(week, day), "edge")
        row = top + 3
        for period, cells in enumerate(laid.rows, 1):
            if view.week is None:
                clock = clock_times(self._report.data.settings.calendar, period)
                label = week.label(period) if week.hours else period
                book.put(sheet, row, 0, f"{label}\n{clock}" if clock else label, "edge")
            elif hour := hour_at(week, period):
                book.merge(sheet, range(row, row + 4), range(1), hour, "edge")
            lines = max((self._cell_at(row, view, laid, cell) for cell in cells), default=0)
            sheet.set_row(
                row, min(_TALLEST_ROW, _LINE * max(laid.lines_a_row if view.week else 3, lines) + 4)
            )
            row += 1
            if period in week.breaks_after and period < week.periods:
                book.merge(sheet, range(row, row + 1), range(self._starts[-1]), "Break", "closed")
                row += 1
        return row

    def _cell_at(self, row: int, view: WeekView, laid: Layout, cell: Cell) -> int:
        """Returns the lines of text that each of its rows must hold."""
        start, columns = self._starts[cell.day], self._lanes[cell.day]
        left, right = (
            start + lane * columns // laid.lanes[cell.day]
            for lane in (cell.lane, cell.lane + cell.width)
        )
        lessons = [list(map(visible, view.lines(lesson))) for lesson in cell.lessons]
        lines = lessons[0] if len(lessons) == 1 else [f"{t}: {', '.join(d)}" for t, *d in lessons]
        text = "\n".join(lines) or cell.closed
        self._book.merge(
            self._sheet, range(row, row + cell.height), range(left, right), text, cell.look
        )
        width = (right - left) * _lane_width(columns)
        return math.ceil(sum(math.ceil(1.1 * len(line) / width) for line in lines) / cell.height)
