"""A result's timetable: a row for each meeting."""

from collections import defaultdict

from ttcheck.findings import Finding
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold, items, says_nothing, tidy, whole_number
from ttcheck.read.results.rows import Lookup, cells_of, typed
from ttcheck.read.tables.definitions import AVAILABILITY, ROOMS, SECTIONS, is_unassigned
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row
from ttcheck.result.loaded import Cells
from ttcheck.result.tables import unguarded
from ttsolve.model.term import Section, Term
from ttsolve.model.timetable import Meeting
from ttsolve.model.week import Time


def timetable_layout(term: Term) -> Layout:
    needs_rooms = any(section.needs_room for section in term.sections)
    columns: tuple[Column, ...] = (
        Column("section", SECTIONS.column["section"].synonyms, required=True),
        AVAILABILITY.column["day"],
        Column("period", ("period number", "slot"), whole_number, required=True),
        Column("room", ROOMS.column["room"].synonyms, required=needs_rooms, blank=True),
        Column("course"),
        Column("professor"),
        Column("lesson", parse=_lesson_number),
    )
    if any(room.sets for room in term.rooms):
        columns += (Column("real_rooms", many=True),)
    return Layout("timetable", columns, subject=("section",))


def _lesson_number(text: str) -> int:
    """Anything but a number is left to be worked out: a hand-made result may hold titles here."""
    try:
        return max(0, whole_number(text))
    except BadValueError:
        return 0


def read_meetings(rows: list[Row], lookup: Lookup) -> dict[Meeting, list[Cells]]:
    meetings, times, unread_rows = (
        defaultdict(list),
        TimeReader(lookup.term.week),
        lookup.unread_rows,
    )
    for row in rows:
        section, time = lookup.name(row, "section"), _time(row, times, lookup)
        text = row.get("room") or ""
        blank = says_nothing(text) and not lookup.known(row, "room")
        room = None if blank else lookup.name(row, "room")
        if section is None:
            unread_rows.nameless_meetings += 1
        elif time is None:
            unread_rows.sections.add(section)
        else:
            meeting = Meeting(section, time, room, _real_rooms(row, lookup), row.get("lesson") or 0)
            meetings[meeting].append(cells_of(row))
            if "room" in row.bad or (room is None and not blank):
                unread_rows.rooms.add(meeting)
            if not lookup.stale:
                lookup.findings += _edits_without_effect(row, lookup.term.section[section])
    return dict(meetings)


def _real_rooms(row: Row, lookup: Lookup) -> tuple[str, ...]:
    rooms, names = lookup.names["room"], []
    for entry, index in row.entries("real_rooms", rooms):
        if name := rooms.get(entry) or rooms.get(unguarded(entry)):
            names.append(name)
        else:
            lookup.unknown("room", entry, row.at("real_rooms", index))
    return tuple(names)


def _time(row: Row, times: TimeReader, lookup: Lookup) -> Time | None:
    day, period, periods = None, row.get("period"), times.week.periods
    try:
        if text := typed(row, "day"):
            exact = [tidy(name) for name in times.week.days]
            day = exact.index(text) if text in exact else times.day(text)
    except BadValueError as error:
        lookup.report_mismatch(row.reject("day", error))
    if period is not None and not 1 <= period <= periods:
        problem = BadValueError("is no period of the day", f"write a number from 1 to {periods}")
        lookup.report_mismatch(row.reject("period", problem))
        return None
    return None if day is None or period is None else Time(day, period)


def _same_names(one: str, other: str) -> bool:
    return {*map(fold, items(one, commas=False))} == {*map(fold, items(other, commas=False))}


def _edits_without_effect(row: Row, section: Section) -> list[Finding]:
    """These columns are there to sort by. Whoever changes one expects an effect, and gets none."""
    findings = []
    for column, true in (("course", section.course), ("professor", "; ".join(section.professors))):
        text = typed(row, column)
        if text is None or (_same_names(text, true) if true else is_unassigned(text)):
            continue
        message = (
            f"the timetable gives {section.name} the {column} {text}, "
            f"but it is checked with the term's, {true or 'nobody'}"
        )
        help = f"to change a section's {column}, change it in the term's sections table"
        names = (section.name, text)
        findings.append(
            Finding("result-edit-ignored", "warning", message, (row.at(column),), help, names)
        )
    return findings
