"""The rows of the sections table as sections. A bad cell is read as binding nothing."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.row import Row
from ttcheck.read.term.named_rooms import named_rooms
from ttcheck.read.term.origin import Cells
from ttcheck.read.term.staff import professors_in
from ttcheck.read.term.times import times_in
from ttcheck.words import time_name
from ttsolve.model import facts as f
from ttsolve.model.term import Section
from ttsolve.model.week import When

NO_ROOM = "none"


class SectionReader:
    def __init__(self, cells: Cells, times: TimeReader | None, findings: list[Finding]) -> None:
        self._cells = cells
        self._times = times
        self._findings = findings
        available = (row.get("professor") for row in cells.rows_of("availability"))
        self._whole_names = Names([*cells.professors, *available])
        self._labels = {column: Names() for column in ("room_type", "link", "lab_tie", "tags")}
        self._rooms = named_rooms(cells, findings)

    def read(self) -> tuple[Section, ...]:
        """A section for each row whose course is known."""
        return tuple(self._section(row, course) for row, course in self._named_rows())

    def _named_rows(self) -> Iterator[tuple[Row, str]]:
        rows = self._cells.rows_of("sections")
        taken = Names(row.get("section") for row in rows)
        numbers: Counter[str] = Counter()
        for row in rows:
            if row.get("course") is None:
                continue
            course = self._cells.courses.add(row.get("course"))
            numbers[course] += 1
            if row.repeats:
                row.subject = taken.add_unlike(f"{row.subject} (line {row.line.number})")
            elif row.get("section") is None:
                while f"{course}-{numbers[course]}" in taken:
                    numbers[course] += 1
                row.subject = taken.add(f"{course}-{numbers[course]}")
            self._cells.sections[row.subject] = row
            yield row, course

    def _section(self, row: Row, course: str) -> Section:
        periods = row.get("periods") or 0
        professors = self._professors(row)
        room_type = self._label(row, "room_type")
        section = Section(
            name=row.subject,
            course=course,
            professor=professors[0] if professors else None,
            periods=periods,
            capacity=1 if row.get("capacity") is None else row.get("capacity"),
            room_type=None if fold(room_type or NO_ROOM) == NO_ROOM else room_type,
            lab=bool(row.get("lab")),
            lab_tie=self._label(row, "lab_tie"),
            link=self._label(row, "link"),
            mandates=self._mandates(row),
            coprofessors=self._coprofessors(row),
            max_per_day=row.get("max_per_day") or 1,
            co_teachers=professors[1:],
            lengths=self._lengths(row),
            rooms=self._rooms[row],
            tags=tuple({self._labels["tags"].add(tag): 0 for tag, _ in row.entries("tags")}),
        )
        if self._times is not None:
            whens = times_in(row, "not_at", self._times, self._findings)
            section = replace(section, not_at=self._times.covered(when for when, _ in whens))
        if row.bad & {"lab", "max_per_day"}:
            section = replace(section, max_per_day=max(periods, 1))
        return section

    def _label(self, row: Row, column: str) -> str | None:
        text = row.get(column)
        return None if text is None else self._labels[column].add(text)

    def _professors(self, row: Row) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(self._cells.professors.add, professors_in(row))))

    def _lengths(self, row: Row) -> tuple[int, ...]:
        lengths, periods = row.get("lengths"), row.get("periods")
        if lengths is None or periods is None:
            return ()
        if sum(lengths) == periods:
            return tuple(lengths)
        problem = f"adds up to {sum(lengths):,}, but its periods are {periods:,}"
        help = f"give the length of every lesson, so that they add up to {periods:,}"
        self._findings.append(row.reject("lengths", BadValueError(problem, help)))
        return ()

    def _mandates(self, row: Row) -> tuple[When, ...]:
        if self._times is None:
            return ()
        week = self._times.week
        whens = times_in(row, "mandates", self._times, self._findings)
        return tuple(
            when
            for when, index in whens
            if self._is_new(row, "mandates", when, time_name(week, when), index)
        )

    def _coprofessors(self, row: Row) -> tuple[str, ...]:
        professors = self._cells.professors
        entries = row.entries("coprofessors", self._whole_names)
        named = [(professors.add(name), i) for name, i in entries if not is_unassigned(name)]
        return tuple(name for name, i in named if self._is_new(row, "coprofessors", name, name, i))

    def _is_new(self, row: Row, column: str, entry: object, shown: str, index: int) -> bool:
        """Note where an entry of a list stands, or warn that it has stood there before."""
        key = (row.subject, column, entry)
        if key not in self._cells.entries:
            self._cells.entries[key] = index
            return True
        message = f"{row.subject} lists {shown} more than once in {column}, which counts as once"
        help = "remove the repeat, or correct it if something else was meant"
        place = row.at(column, index)
        names = (row.subject, shown)
        self._findings.append(Finding("repeated-entry", "warning", message, (place,), help, names))
        return False


def doubted_facts(cells: Cells, week_is_known: bool) -> Iterator[f.Fact]:
    """The facts about sections that a bad cell leaves unknown."""
    for name, row in cells.sections.items():
        # A repeated row may be a section or a mistake, so it offers its seats and asks for nothing.
        if row.bad & {"periods", "lengths"} or row.repeats or not week_is_known:
            yield f.Meets(name)
        if "capacity" in row.bad:
            yield from (f.Seats(name), f.NeedsRoom(name))
        if "room" in row.bad:
            yield f.NeedsRoom(name)
        if "lab" in row.bad or row.repeats:
            yield f.Tied(name)
