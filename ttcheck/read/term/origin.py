"""The way back from each part of a term to the cell that it was typed in."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ttcheck.data import Data
from ttcheck.findings import Location
from ttcheck.read.cells.marks import MarkReader
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import column_letters
from ttcheck.read.settings.toml_file import TomlFile
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import CANNOT
from ttsolve.model.week import Time, When


class MarkCell(NamedTuple):
    """A cell of availability, with its level at each time that it stands for."""

    row: Row
    column: str
    levels: dict[Time, int]


class RequestCell(NamedTuple):
    """The cell in which a student asks for a course."""

    row: Row
    column: str
    position: int | None = None  # where the row has several

    def at(self, label: str = "") -> Location:
        return self.row.at(self.column, self.position, label)


@dataclass
class Cells:
    """The `Origin` of a term that was read from files. Reading fills it in."""

    path: str
    toml: TomlFile
    tables: dict[str, Table] = field(default_factory=dict)
    courses: Names = field(default_factory=Names)
    professors: Names = field(default_factory=Names)
    sections: dict[str, Row] = field(default_factory=dict)
    groups: dict[str, Row] = field(default_factory=dict)
    rooms: dict[str, Row] = field(default_factory=dict)
    constraints: dict[int, Row] = field(default_factory=dict)  # by `source`, which is the line
    catalogue: dict[str, Row] = field(default_factory=dict)
    availability: dict[str, list[Row]] = field(default_factory=dict)  # by professor
    # By professor and time, the cells that stand for it, the one that decides first.
    mark_cells: dict[tuple[str, Time], list[MarkCell]] = field(default_factory=dict)
    mark_reader: MarkReader | None = None
    # By group and course, the cell of each student who asks for it.
    requests: dict[str, dict[str, list[RequestCell]]] = field(default_factory=dict)
    # By the row's name, its column and an entry of that list: the index of the entry's cell.
    entries: dict[tuple[str, str, object], int] = field(default_factory=dict)

    def rows_of(self, table: str) -> list[Row]:
        return self.tables[table].rows if table in self.tables else []

    def section(self, name: str, column: str) -> Location:
        return self._at("sections", self.sections.get(name), name, column)

    def mandate(self, section: str, when: When) -> Location:
        return self._at("sections", self.sections.get(section), section, "mandates", when)

    def coprofessor(self, section: str, professor: str) -> Location:
        return self._at("sections", self.sections.get(section), section, "coprofessors", professor)

    def group(self, name: str, column: str) -> Location:
        if not self.requests.get(name):
            return self._at("groups", self.groups.get(name), name, column)
        first = next(iter(self.requests[name].values()))[0]
        return first.at() if column == "courses" else first.row.at("student")

    def need(self, group: str, course: str) -> tuple[Location, ...]:
        if group in self.requests:
            return tuple(cell.at() for cell in self.requests[group].get(course, ()))
        return (self._at("groups", self.groups.get(group), group, "courses", course),)

    def room(self, name: str, column: str) -> Location:
        return self._at("rooms", self.rooms.get(name), name, column)

    def marks(self, professor: str, day: int, period: int | None = None) -> Location:
        found = self._mark_cells(professor, day, period)
        if not found:
            return self._at(
                "availability", None, professor, "day" if period is None else str(period)
            )
        cell = min(found, key=lambda pair: pair[0])[1]
        by_day = period is None and "day" in cell.row.header.places
        return cell.row.at("day" if by_day else cell.column)

    def absences(self, professor: str, day: int) -> tuple[Location, ...]:
        rows: dict[Row, Location] = {}
        for level, (row, column, _) in self._mark_cells(professor, day):
            if level == CANNOT and row not in rows:
                rows[row] = row.at("day" if "day" in row.header.places else column)
        return tuple(rows.values()) or (self.marks(professor, day),)

    def _mark_cells(
        self, professor: str, day: int, period: int | None = None
    ) -> list[tuple[int, MarkCell]]:
        """The level and the deciding cell of each period of a day, or of one period."""
        times = (Time(day, p) for p in ([period] if period else range(1, limits.PERIODS + 1)))
        found = ((time, self.mark_cells.get((professor, time))) for time in times)
        return [(cells[0].levels[time], cells[0]) for time, cells in found if cells]

    def constraint(self, constraint: Constraint, column: str | None = None) -> Location:
        row = self.constraints.get(constraint.source)
        filled = (name for name in ("limit", "at", "sections") if row and row.text(name))
        return self._at("constraints", row, constraint.kind, column or next(filled, "constraint"))

    def note(self, constraint: Constraint) -> str:
        row = self.constraints.get(constraint.source)
        return "" if row is None else row.text("note")

    def setting(self, key: str) -> Location:
        return self.toml.at(tuple(key.split(".")))

    def row(self, location: Location) -> tuple[tuple[str, str], ...]:
        row = self.row_at(location.file, location.sheet, location.line)
        if row is None:
            return ()
        columns = {i: name for name, places in row.header.places.items() for i in places}
        pairs = {}
        for index in range(max(len(row.header.line.cells), max(columns, default=0) + 1)):
            if name := columns.get(index):
                pairs[name] = row.text(name)
            elif text := tidy(row.line.cell(index)):
                pairs.setdefault(tidy(row.header.line.cell(index)) or column_letters(index), text)
        return tuple(pairs.items())

    def row_at(self, file: str, sheet: str | None, line: int | None) -> Row | None:
        return self._by_line.get((file, sheet), {}).get(line or 0)

    @cached_property
    def _by_line(self) -> dict[tuple[str, str | None], dict[int, Row]]:
        return {
            (table.header.sheet.at().file, table.header.sheet.name): {
                row.line.number: row for row in table.rows
            }
            for table in self.tables.values()
        }

    def _at(
        self, table: str, row: Row | None, name: str, column: str, entry: object = None
    ) -> Location:
        if row is not None:
            return row.at(column, self.entries.get((name, column, entry)))
        # A fix may speak of a row that does not exist yet.
        found = self.tables.get(table)
        place = Location(self.path) if found is None else found.header.sheet.at()
        return replace(place, column=column, subject=name)


def cells_of(data: Data) -> Cells:
    """For the writing of a term's own files, which only a term that was read has."""
    assert isinstance(data.origin, Cells)
    return data.origin
