"""The rows of an export to sections and their fixed meetings."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names, skeleton
from ttcheck.read.cells.values import BadValueError, fold, tidy
from ttcheck.read.exports.cross_lists import join_cross_lists
from ttcheck.read.exports.rows import RowReader
from ttcheck.read.exports.table import ExportTable, term_heading
from ttcheck.read.tables.row import Row
from ttcheck.schedule import Booking, Dates, Offering
from ttcheck.words import count

_TOTAL = re.compile(r"(?i)\s*(grand |sub-?)?totals?\b.*")
_COURSE_AND_SECTION = re.compile(
    r"([A-Za-z&]+[ _*-]*\d+[A-Za-z]{0,2})(?:[ *.-]+(\w{1,4}))?(?: - .*)?"
)


class SectionReader:
    def __init__(
        self, table: ExportTable, parts: Mapping[str, Dates], rooms: Names, findings: list[Finding]
    ) -> None:
        self._cells = RowReader(table, rooms, findings)
        self._parts, self._findings = parts, findings
        self._sections: dict[object, Offering] = {}
        self._unnamed: Counter[tuple[str, str]] = Counter()
        self._numbers: dict[Offering, str] = {}
        titles = takewhile(lambda line: line != table.header.line, table.header.sheet.lines)
        self._heading = next(filter(None, map(term_heading, titles)), "")
        self._above: Offering | None = None
        self._cancelled: list[Row] = []
        self.courses = Names()
        self.bookings: list[Booking] = []
        for row in table.rows:
            self._read(row)
        self.sections = tuple(self._sections.values())
        _name_uniquely(self.sections)
        join_cross_lists(self._numbers, self.bookings)
        findings += _cancelled_note(self._cancelled)

    def _read(self, row: Row) -> None:
        cells = self._cells
        if self._is_heading(row):
            self._heading = term_heading(row.line) or self._heading
            return
        course, number, crn = self._identity(row)
        row.subject = _title(course, number, crn) if course else getattr(self._above, "title", "")
        if course and cells.is_cancelled(row):
            self._cancelled.append(row)
            self._above = None
        elif any(map(str.strip, row.line.cells[len(row.header.line.cells) :])):
            self._findings.append(_too_long(row))
        elif course:
            dates = self._dates(row, Dates(self._heading))
            self._above = self._section(row, dates, course, number, crn)
            self._add_row(self._above, row, dates)
        elif cells.has_times(row):
            self._continue(row)

    def _is_heading(self, row: Row) -> bool:
        """A total, or one text alone (which a merged cell repeats) that is no course."""
        texts = set(map(str.strip, row.line.cells)) - {""}
        if len(texts) > 1:
            return any(
                _TOTAL.fullmatch(cell) for cell in row.line.cells[:3]
            ) and not self._cells.has_times(row)
        course = self._cells.raw(row, "course").strip()
        return not re.fullmatch(r"\S+( \d\w*)?", course) or term_heading(row.line) is not None

    def _continue(self, row: Row) -> None:
        """A row with times and no course is a further meeting of the section above."""
        above = self._above
        if self._cells.is_cancelled(row) or (above is None and self._cancelled):
            self._cancelled.append(row)
        elif above is not None:
            self._add_row(above, row, self._dates(row, above.dates))
        elif not row.bad:
            error = BadValueError("is blank, and no section stands above it", "fill it in")
            self._findings.append(row.reject("course", error))

    def _identity(self, row: Row) -> tuple[str, str, str]:
        name = self._cells.name
        number, crn = name(row, "section").partition(" - ")[0], name(row, "crn")
        course = name(row, "course") or " ".join(
            filter(None, [name(row, "subject"), name(row, "number")])
        )
        if not any(map(self._cells.has, ("course", "subject", "number"))):
            course, number = number or crn, ""
        # Some systems give MATH-101-A, or add the title.
        found = _COURSE_AND_SECTION.fullmatch(course)
        if found and not self._cells.has("number") and (not number or found[2] in (None, number)):
            course, number = found[1], number or (course.split(" - ")[0] if found[2] else "")
        return course and self.courses.add(course), number, crn

    def _dates(self, row: Row, above: Dates) -> Dates:
        name = self._cells.name
        term = " ".join(filter(None, [name(row, "term"), name(row, "year")])) or above.term
        part = fold(name(row, "part"))
        if part in ("", above.part):
            return above._replace(term=fold(term))
        return self._parts.get(part, Dates())._replace(term=fold(term), part=part)

    def _section(self, row: Row, dates: Dates, course: str, number: str, crn: str) -> Offering:
        if not number and not crn:
            self._unnamed[dates.term, course] += 1
            number = row.subject = f"{course}-{self._unnamed[dates.term, course]}"
        key = (dates.term, course, fold(crn or number))
        if key not in self._sections:
            with suppress(BadValueError):
                dates = self._cells.dates(row, dates)[0]
            name = crn or (row.subject if self._cells.has("crn") else number)
            self._sections[key] = section = Offering(name, row.subject, course, row, dates)
            self._numbers[section] = number
        return self._sections[key]

    def _add_row(self, section: Offering, row: Row, dates: Dates) -> None:
        cells = self._cells
        professors, room_type = cells.professors(row), cells.name(row, "room_type") or None
        section.professors = tuple(dict.fromkeys(section.professors + professors))
        capacity, enrolled = cells.count(row, "capacity"), cells.count(row, "enrolled")
        section.capacity = capacity if section.capacity is None else section.capacity
        section.enrolled = enrolled if section.enrolled is None else section.enrolled
        section.cross_list = (
            section.cross_list or tidy(cells.raw(row, "cross_list").replace("\n", ";")) or None
        )
        meetings = cells.meetings(row, dates)
        for entry, slot, own, rooms, seats in meetings:
            # A stand-in such as ONLINE asks for no room, whatever the type.
            wanted = None if rooms or tidy(cells.raw(row, "room")) else room_type
            self.bookings += (
                Booking(section, slot, own, room, professors, row, entry, wanted, seats)
                for room in rooms or [None]
            )
        # Times that were typed beside a pattern are the choice already made.
        if (pattern := cells.name(row, "pattern")) and not meetings and not row.bad:
            self._to_be_placed(section, row, pattern, room_type)

    def _to_be_placed(
        self, section: Offering, row: Row, pattern: str, room_type: str | None
    ) -> None:
        if section.pattern and fold(section.pattern) != fold(pattern):
            error = BadValueError("is its second pattern", "give each pattern a section of its own")
            self._findings.append(row.reject("pattern", error))
        elif not section.pattern:
            section.pattern, section.row = pattern, row
            section.rooms = tuple(filter(None, self._cells.rooms_of(row)))
            section.room_type = None if tidy(self._cells.raw(row, "room")) else room_type
            with suppress(BadValueError):
                section.dates = self._cells.dates(row, self._dates(row, Dates(section.dates.term)))[
                    0
                ]


def _title(course: str, number: str, crn: str) -> str:
    if len(number) >= len(course) - 2 and number and skeleton(course) in skeleton(number):
        return number
    if re.fullmatch(r"\d{4,}", code := number or crn):
        return f"{course} ({code})"
    return f"{course}-{code}" if code else course


def _name_uniquely(sections: tuple[Offering, ...]) -> None:
    """A CRN names a section; a number within the course does not."""
    typed = Counter((section.dates.term, fold(section.name)) for section in sections)
    numbered = any(number > 1 for number in typed.values())
    for section in sections:
        section.name = section.title if numbered else section.name
    uses, taken = Counter(fold(section.name) for section in sections), Names()
    for section in sections:
        if uses[fold(section.name)] > 1 and section.dates.term:
            section.name += f" ({section.dates.term})"
        section.name = taken.add_unlike(section.name)


def _too_long(row: Row) -> Finding:
    place = row.at()
    message = f"line {place.line} has more cells than the header, so its columns cannot be told"
    help = "put quotes around a cell that holds the separator, or remove the stray cell"
    return Finding("misaligned-row", "error", message, (place,), help, (row.subject or "row",))


def _cancelled_note(rows: list[Row]) -> list[Finding]:
    places = tuple(replace(row.at("status"), label="is skipped") for row in rows)
    message = f"{count(len(rows), 'row is', 'rows are')} cancelled, and not checked"
    return (
        [Finding("cancelled-rows", "note", message, places, names=("cancelled",))] if rows else []
    )
