"""Professors' marks, from the rows of the availability table in any of its layouts."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.marks import FREE, Mark, MarkReader
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.unknown import Mention
from ttcheck.read.cells.values import BadValueError
from ttcheck.read.tables.remarks import is_break
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import repeats
from ttcheck.read.term.origin import Cells, MarkCell
from ttcheck.read.term.period_columns import check_columns
from ttcheck.words import day_name, listed, time_codes, time_name
from ttsolve.model.week import Time, Week

_TITLE = re.compile(r"(professor|prof|dr|instructor|teacher)[.: ]+", re.IGNORECASE)
_Label = tuple[tuple[int, ...], tuple[int, ...]]  # a row's days and periods


def read_marks(
    cells: Cells, times: TimeReader | None, findings: list[Finding]
) -> dict[str, dict[Time, int]]:
    if times is None or cells.mark_reader is None or "availability" not in cells.tables:
        return {}
    week = times.week
    findings += check_columns(cells.tables["availability"], times)
    for (professor, label), rows in _labelled_rows(cells, times, findings).items():
        cells.availability.setdefault(professor, []).append(rows[0])
        if len(rows) > 1:
            findings.append(_repeated(professor, label, rows, week))
            continue
        for cell in _mark_cells(rows[0], label, week, cells.mark_reader, findings):
            for time in cell.levels:
                cells.mark_cells.setdefault((professor, time), []).append(cell)
    marks: dict[str, dict[Time, int]] = defaultdict(dict)
    for (professor, time), found in cells.mark_cells.items():
        # A row for every day and a row for one day may both speak of a time.
        found.sort(key=lambda cell: (not cell.row.text(cell.column), cell.levels[time]))
        typed = [cell for cell in found if cell.row.text(cell.column)] or found
        if len({cell.levels[time] for cell in typed}) > 1:
            findings.append(_disagreement(professor, time_name(week, time), typed))
        elif typed[0].levels[time] != FREE:
            marks[professor][time] = typed[0].levels[time]
    return dict(marks)


def mentions(cells: Cells) -> list[Mention]:
    """Each row's professor."""
    return [
        (name, row.heading or row.at("professor"))
        for name, rows in cells.availability.items()
        for row in rows
    ]


def _labelled_rows(
    cells: Cells, times: TimeReader, findings: list[Finding]
) -> dict[tuple[str, _Label], list[Row]]:
    rows = defaultdict(list)
    for row in cells.rows_of("availability"):
        side = "day" if "day" in row.header.layout.column else "period"
        if is_break(row.get("period") or "") and not _has_marks(row):
            continue
        try:
            days = times.days(row.get("day")) if row.get("day") else ()
            periods = times.periods(row.get("period")) if row.get("period") else ()
        except BadValueError as error:
            findings.append(row.reject(side, error))
            continue
        if row.get("professor") and (days or periods or side not in row.header.layout.column):
            row.subject = _professor(row, cells.professors)
            rows[row.subject, (days, periods)].append(row)
    return rows


def _has_marks(row: Row) -> bool:
    return any(row.header.layout.column[name].holds_marks for name in row.values)


def _mark_cells(
    row: Row, label: _Label, week: Week, reader: MarkReader, findings: list[Finding]
) -> Iterator[MarkCell]:
    for name in row.header.places:
        column = row.header.layout.column[name]
        if not column.holds_marks or name in row.bad:
            continue
        periods = column.periods or label[1] or range(1, week.periods + 1)
        days = column.days or label[0]
        times = [Time(day, p) for day in days for p in periods if 1 <= p <= week.periods]
        mark: Mark = row.values.get(name, reader.blank)
        if isinstance(mark, int):
            yield MarkCell(row, name, dict.fromkeys(times, mark))
        elif mark.keys() <= set(times):
            yield MarkCell(row, name, {time: mark.get(time, reader.blank) for time in times})
        else:
            help = f"this cell stands for {listed(time_codes(week, times))}"
            findings.append(row.reject(name, BadValueError("names another cell's time", help)))


def _professor(row: Row, known: Names) -> str:
    """A grid may be headed `Prof Gauss` where the sections say `Gauss`."""
    name: str = row.get("professor")
    prefix = _TITLE.match(name)
    return known.get(name) or (prefix and known.get(name[prefix.end() :])) or known.add(name)


def _repeated(professor: str, label: _Label, rows: list[Row], week: Week) -> Finding:
    days, periods = label
    if days:
        return repeats(f"{professor}'s {listed(day_name(week, d) for d in days)}", rows, "day")
    if periods:
        return repeats(f"{professor}'s period {listed(map(str, periods))}", rows, "period")
    return repeats(professor, rows, "professor")


def _disagreement(professor: str, time: str, cells: list[MarkCell]) -> Finding:
    places = tuple(cell.row.at(cell.column) for cell in cells)
    marks = listed(place.value for place in places)
    message = f"{professor} has different marks for {time}: {marks}"
    help = "leave one of the cells blank, or take that time out of the other's row"
    return Finding("repeated-name", "error", message, places, help, (professor, time))
