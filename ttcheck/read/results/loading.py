"""A result, read as tolerantly as a term: it may have been through a spreadsheet and a hand."""

from pathlib import Path

from ttcheck.data import Data
from ttcheck.findings import Finding, Location
from ttcheck.read.fet.loading import is_fet
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.files.sheet import UnreadableError
from ttcheck.read.results.clock import CLOCK_TIMETABLE, ClockResult
from ttcheck.read.results.enrollment import ENROLLMENT, read_enrollment
from ttcheck.read.results.locked import load_locked, with_whole_groups
from ttcheck.read.results.meetings import read_meetings, timetable_layout
from ttcheck.read.results.regrouping import regrouped
from ttcheck.read.results.rows import Lookup
from ttcheck.read.results.sources import result_sources
from ttcheck.read.results.students import STUDENTS, follow_students, seat_students
from ttcheck.read.results.unenrolled import left_over, with_unenrolled
from ttcheck.read.tables.layout import Layout
from ttcheck.read.tables.table import Table, read_table
from ttcheck.result.loaded import Result
from ttsolve.model.timetable import Timetable


def load_result(data: Data, path: Path, *, stale: bool = False) -> Result:
    """Read a result folder or workbook. Only a path that holds no result raises.

    A `stale` one was made for the term as it once was: what the term no longer has is left out.
    """
    if is_fet(path) and path.exists():
        return load_locked(data, path, stale=stale)
    result = _tables(data, path, stale=stale)
    return with_whole_groups(data.term, result) if isinstance(data.origin, FetFile) else result


def _tables(data: Data, path: Path, *, stale: bool) -> Result:
    term, sources = data.term, result_sources(path)
    if isinstance(data.origin, FetFile):
        sources.pop("enrollment", None)
    lookup = Lookup(term, stale, findings=[])

    def read(layout: Layout) -> Table | None:
        if layout.name not in sources:
            return None
        try:
            sheet = sources[layout.name].read(layout, lookup.findings, data.settings.encoding)
            return read_table(sheet, layout, lookup.findings)
        except UnreadableError as error:
            lookup.findings.append(error.finding)
            return None

    layout = timetable_layout(term) if data.schedule is None else CLOCK_TIMETABLE
    timetable, enrolled = read(layout), read(ENROLLMENT)
    students = read(STUDENTS) if any(group.students for group in term.groups) else None
    if timetable is None:
        lookup.unread_rows.sections.update(term.section)
    if enrolled is None:
        lookup.unread_rows.groups.update(term.group)
    if "enrollment" not in sources and term.asked_by and not stale:
        lookup.findings.append(_no_enrollment(path))

    if data.schedule is None or timetable is None:
        meetings, bookings = read_meetings(timetable.rows if timetable else [], lookup), []
    else:
        by_clock = ClockResult(data.schedule, timetable.rows, lookup, sources["timetable"].place)
        meetings, bookings = by_clock.meetings, by_clock.bookings
    by_student = any(lookup.names["student"]) and (stale or students is not None)
    enrollment = read_enrollment(enrolled.rows if enrolled else [], lookup, by_student=by_student)
    subgroups = enrollment.subgroups
    if stale:
        subgroups = follow_students(students.rows if students else [], subgroups, lookup)
    elif students is not None:
        enrollment, moved = regrouped(students.rows, enrollment, lookup)
        enrollment = with_unenrolled(students.rows, enrollment, moved, lookup)
        subgroups = seat_students(students, enrollment, moved, lookup)
    if not stale:
        rest = list(left_over(subgroups, lookup, named=students is not None))
        subgroups += rest
        enrollment.rows.update({(part.group, part.name): {} for part in rest})
    lookup.finish()
    return Result(
        Timetable(tuple(m for m, rows in meetings.items() for _ in rows), tuple(subgroups)),
        tuple(lookup.findings),
        {table: source.place for table, source in sources.items()},
        meetings,
        enrollment.rows,
        lookup.unread_rows,
        _texts([table for table in (timetable, enrolled, students) if table is not None]),
        tuple(bookings),
    )


def _no_enrollment(path: Path) -> Finding:
    wanted = "enrollment.csv" if path.is_dir() else "a sheet named enrollment"
    place = Location((path / wanted if path.is_dir() else path).as_posix())
    message = "the result has no enrollment table, so no student is in any section"
    return Finding("missing-table", "error", message, (place,), f"add {wanted}", ("enrollment",))


def _texts(tables: list[Table]) -> dict[Location, tuple[tuple[str, str], ...]]:
    return {
        table.header.sheet.at(row.line.number): tuple(
            (column, row.text(column)) for column in table.header.places
        )
        for table in tables
        for row in table.rows
    }
