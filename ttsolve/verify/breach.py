"""The ways in which a timetable can be wrong."""

from dataclasses import dataclass
from enum import Enum

from ttsolve.model.constraint import Constraint
from ttsolve.model.timetable import Meeting, Subgroup
from ttsolve.model.week import When


class Breach(Enum):
    """The ways to break a rule, each with that rule's number."""

    UNKNOWN_SECTION = 1, "a section that the term lacks"
    PERIODS = 1, "too many or too few meetings"
    REPEATED_MEETING = 1, "two meetings at one time"
    OUTSIDE_WEEK = 1, "a time that the week lacks"
    BLOCKED = 1, "a blocked time"
    NOT_AT = 1, "a not_at time"
    LINK = 2, "linked sections apart"
    WRONG_ROOM = 3, "no room, or one that is unknown, of another type or too small"
    ROOM_CLASH = 3, "two meetings in one room"
    MANDATE = 4, "a mandate unmet"
    DAILY_LIMIT = 5, "too many meetings on a day"
    LAB_RUN = 6, "a lab that is not one run"
    LAB_ROOM = 6, "a lab that changes room"
    PROFESSOR_CLASH = 7, "a professor in two sections"
    COPROFESSOR_CLASH = 8, "a co-professor who is teaching"
    GROUP_SIZE = 9, "subgroups that are not the whole of a known group"
    REPEATED_SUBGROUP = 9, "two subgroups of one name, which a result could not tell apart"
    ENROLMENT = 9, "not one section of a needed course, or one of a course not asked for"
    RESERVE = 9, "a reserve that stands in for no unmet first choice"
    STUDENT_CLASH = 10, "a student in two sections"
    TIE = 11, "a tied lab without its lecture"
    CAPACITY = 12, "too many students"
    TIED_DAY = 13, "too many tied periods on a day"
    TIED_NEIGHBOURS = 14, "tied sections back to back"
    UNAVAILABLE = 15, "a time marked -2"
    LENGTHS = 16, "meetings that are not lessons of the section's lengths, each in one room"
    PLACEMENT = 16, "times that are none of the section's choices, or are in several rooms"
    CONSTRAINT = 17, "a hard constraint with an excess"

    @property
    def rule(self) -> int:
        return self.value[0]


@dataclass(frozen=True)
class Violation:
    breach: Breach
    sections: tuple[str, ...] = ()
    meetings: tuple[Meeting, ...] = ()
    subject: str | None = None  # the professor, room, group or course
    subgroup: Subgroup | None = None
    when: When | None = None  # the unmet mandate
    constraint: Constraint | None = None
    excess: int = 0  # of the constraint
    day: int | None = None  # where the excess is of one day
    period: int | None = None
