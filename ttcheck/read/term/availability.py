"""Professors' marks, from a row per professor and day or from a grid per professor."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding, Location, Severity
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.unknown import Mention
from ttcheck.read.cells.values import BadValueError
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table, repeats
from ttcheck.read.term.origin import Cells
from ttcheck.words import count, day_name, listed
from ttsolve.model.week import Time

_FREE = 1
_TITLE = re.compile(r"(professor|prof|dr|instructor|teacher)[.: ]+", re.IGNORECASE)


def read_marks(
    cells: Cells, times: TimeReader | None, findings: list[Finding]
) -> dict[str, dict[Time, int]]:
    if times is None or "availability" not in cells.tables:
        return {}
    week = times.week
    findings += _period_columns(cells.tables["availability"], week.periods)
    by_day: dict[tuple[str, int], list[Row]] = defaultdict(list)
    for row in cells.rows_of("availability"):
        try:
            day = None if row.get("day") is None else times.day(row.get("day"))
        except BadValueError as error:
            findings.append(row.reject("day", error))
            continue
        if day is not None and row.get("professor") is not None:
            row.subject = _professor(row, cells.professors)
            by_day[row.subject, day].append(row)
    marks: dict[str, dict[Time, int]] = defaultdict(dict)
    for (professor, day), rows in by_day.items():
        cells.availability[professor, day] = rows[0]
        if len(rows) > 1:
            findings.append(repeats(f"{professor}'s {day_name(week, day)}", rows, "day"))
            continue
        for time in week.times_on(day):
            if (mark := rows[0].get(str(time.period))) not in (None, _FREE):
                marks[professor][time] = mark
    return dict(marks)


def mentions(cells: Cells) -> list[Mention]:
    """Each row's professor."""
    return [(name, _name_cell(row)) for (name, _), row in cells.availability.items()]


def _name_cell(row: Row) -> Location:
    return row.at("professor") if row.heading is None else row.heading


def _professor(row: Row, known: Names) -> str:
    """A grid may be headed `Prof Gauss` where the sections say `Gauss`."""
    name: str = row.get("professor")
    prefix = _TITLE.match(name)
    return known.get(name) or (prefix and known.get(name[prefix.end() :])) or known.add(name)


def _period_columns(table: Table, periods: int) -> Iterator[Finding]:
    header = table.header
    place = header.sheet.at(header.line.number)
    given = [int(name) for name in (*header.places, *header.unclear) if name.isdigit()]
    outside = [
        str(period)
        for period in given
        if not 1 <= period <= periods
        and (period == 0 or any(row.get(str(period)) not in (None, _FREE) for row in table.rows))
    ]
    absent = [str(period) for period in range(1, periods + 1) if period not in given]
    day = f"a day has {count(periods, 'period')}"
    help = f"head the columns 1 to {periods}, or set [week] periods in ttcheck.toml"
    if outside:
        message = f"{title(place)} marks period {listed(outside, most=4)}, but {day}, from 1"
        place = replace(place, column=outside[0])
        yield Finding("period-columns", "error", message, (place,), help, ("availability",))
    elif absent and table.rows:
        which = f"period {absent[0]}" + (f" or {len(absent) - 1} more" if absent[1:] else "")
        message = f"{title(place)} has no column for {which if given else 'any period'}, but {day}"
        severity: Severity = "warning" if given else "error"
        yield Finding("period-columns", severity, message, (place,), help, ("availability",))
