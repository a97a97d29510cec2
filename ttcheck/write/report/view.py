"""One weekly timetable, as the page, the workbook, the calendars and `show` all draw it."""

from dataclasses import dataclass
from typing import Literal, get_args

from ttcheck.read.cells.names import skeleton
from ttcheck.schedule import Booking
from ttcheck.words import clock_range
from ttsolve.model.term import Section
from ttsolve.model.week import Time, Week

Kind = Literal["group", "subgroup", "student", "professor", "room", "course"]
KINDS: tuple[Kind, ...] = get_args(Kind)
QUARTER = 15  # minutes


@dataclass(frozen=True)
class Lesson:
    """One block of the week: a single period, a double or a lab's whole run."""

    section: Section
    day: int
    first: int
    last: int
    room: str | None
    note: str = ""  # what it is to this week's owner, such as "assists"
    against: str = ""  # the preference that it breaks
    booking: Booking | None = None  # by the clock, its exact times and dates

    @property
    def clock(self) -> str:
        """`09:00-09:50`, by the clock."""
        slot = self.booking and self.booking.slot
        return clock_range(slot.start, slot.end) if slot else ""

    @property
    def times(self) -> list[Time]:
        return [Time(self.day, period) for period in range(self.first, self.last + 1)]

    @property
    def title(self) -> str:
        """The section's name, and its course where the name (such as 40217) lacks it."""
        if self.booking is not None:
            return self.booking.section.title
        name, course = self.section.name, self.section.course
        has_course = skeleton(course) in skeleton(name)
        return (name if has_course else f"{name} {course}") + (" (lab)" if self.section.lab else "")


@dataclass(frozen=True)
class WeekView:
    kind: Kind
    name: str
    about: str
    lessons: tuple[Lesson, ...]  # in the order of the week
    closed: frozenset[Time] = frozenset()  # to its owner, beyond the blocked times
    related: tuple[tuple[Kind, str], ...] = ()
    remarks: tuple[str, ...] = ()  # broken preferences that are about the week as a whole
    week: Week | None = None  # by the clock, the quarter hours that its lessons are counted in

    @property
    def title(self) -> str:
        return f"{self.kind.capitalize()} {self.name}"

    def details(self, lesson: Lesson) -> list[tuple[Kind, str]]:
        """Who teaches a lesson and where, less what this week's title already says."""
        staff: list[tuple[Kind, str]] = [("professor", name) for name in lesson.section.staff]
        known = staff if lesson.room is None else [*staff, ("room", lesson.room)]
        return [detail for detail in known if detail != (self.kind, self.name)]

    def lines(self, lesson: Lesson) -> list[str]:
        """A lesson as plain text, its title first."""
        names = [name for _, name in self.details(lesson)]
        against = f"! {lesson.against}" if lesson.against else ""
        return list(filter(None, [lesson.title, lesson.clock, *names, lesson.note, against]))
