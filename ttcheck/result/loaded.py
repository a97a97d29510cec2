"""A result as it was read, with the way back from each meeting and enrolment to its row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ttcheck.findings import Finding, Location
from ttcheck.schedule import Booking
from ttsolve.model.timetable import Meeting, Timetable

Cells = Mapping[str, Location]  # one row, by column
SubgroupKey = tuple[str, str]  # the group, and the subgroup's name within it


@dataclass
class UnreadRows:
    """What rows that could not be read were about, so that one fault makes one error."""

    sections: set[str] = field(default_factory=set)  # these may lack a meeting
    rooms: set[Meeting] = field(default_factory=set)  # these may have a room
    groups: set[str] = field(default_factory=set)  # these may lack students or sections
    nameless_meetings: int = 0  # rows of no known section
    nameless_enrolments: int = 0  # rows of no known group


@dataclass(frozen=True)
class Result:
    timetable: Timetable  # what could be read, verified or not
    findings: tuple[Finding, ...]
    files: Mapping[str, Location]  # each table that was found
    meetings: Mapping[Meeting, Sequence[Cells]]  # more than one row where a row is repeated
    enrolments: Mapping[SubgroupKey, Mapping[str, Cells]]  # then by section
    unread_rows: UnreadRows
    rows: Mapping[Location, tuple[tuple[str, str], ...]]
    bookings: tuple[Booking, ...] = ()  # by the clock, every meeting as the result has it

    def meeting_cell(self, meeting: Meeting, column: str) -> Location:
        return self.meetings[meeting][0][column]

    def row(self, location: Location) -> tuple[tuple[str, str], ...]:
        """The cited row as (column, text) pairs; empty where it is no row of this result."""
        return self.rows.get(Location(location.file, location.line, sheet=location.sheet), ())
