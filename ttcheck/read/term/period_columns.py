"""The columns of the availability table must be the week's own periods and days."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding, Severity
from ttcheck.read.cells.marks import FREE
from ttcheck.read.cells.times import OutsideWeekError, TimeReader
from ttcheck.read.cells.values import BadValueError, tidy
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.table import Table
from ttcheck.words import count, listed, time_codes
from ttsolve.model.week import Week


def check_columns(table: Table, times: TimeReader) -> Iterator[Finding]:
    header, week = table.header, times.week
    place = header.sheet.at(header.line.number)
    if "day" not in header.layout.column:
        yield from list(_outside_week(table, times)) or _missing_times(table, week)
        return
    periods = week.periods
    given = [int(name) for name in (*header.places, *header.unclear) if name.isdigit()]
    outside = [
        str(period)
        for period in given
        if not 1 <= period <= periods
        and (period == 0 or any(row.get(str(period)) not in (None, FREE) for row in table.rows))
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


def _outside_week(table: Table, times: TimeReader) -> Iterator[Finding]:
    """Marks under headers such as `Sat` or `Mon 8`. Period 0 would shift the marks, even blank."""
    header, places = table.header, []
    for index, cell in enumerate(header.line.cells):
        try:
            times.read(cell)
        except OutsideWeekError:
            marks = {tidy(row.line.cell(index)) for row in table.rows} - {"", str(FREE)}
            if marks or re.search(r"\D0$", tidy(cell)):
                places.append(header.at(index))
        except BadValueError:
            continue
    if places:
        headers = listed((place.value for place in places), most=4)
        message = f"{title(places[0])} marks {headers}, which the week does not have"
        help = "correct the headers, or set [week] days and periods in ttcheck.toml"
        yield Finding("period-columns", "error", message, tuple(places), help, ("availability",))


def _missing_times(table: Table, week: Week) -> Iterator[Finding]:
    """Where the columns are days, or days and periods."""
    header = table.header
    columns = [header.layout.column[name] for name in (*header.places, *header.unclear)]
    absent = [
        time
        for time in week.times
        if not any(time.day in c.days and time.period in (c.periods or time[1:]) for c in columns)
    ]
    if absent and table.rows:
        place = header.sheet.at(header.line.number)
        message = f"{title(place)} has no column for {listed(time_codes(week, absent), 'or', 4)}"
        help = "add the columns or correct their headers, or set [week] in ttcheck.toml"
        yield Finding("period-columns", "warning", message, (place,), help, ("availability",))
