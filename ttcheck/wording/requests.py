"""The requests that a timetable leaves unmet, each with its reason."""

from collections.abc import Mapping
from typing import NamedTuple

from ttcheck.data import Data
from ttcheck.result.tables import with_students
from ttcheck.wording.constraints import noted
from ttcheck.words import count
from ttsolve.model.term import Section
from ttsolve.model.timetable import Timetable
from ttsolve.verify import Breach
from ttsolve.verify.lessons import with_lessons
from ttsolve.verify.obstacles import free_seats, joining, obstacle
from ttsolve.verify.requests import Unmet, unmet_requests


class UnmetRow(NamedTuple):
    """A row of unmet.csv."""

    student: str  # where the term names nobody, the subgroup and a number
    course: str
    weight: int
    instead: str
    reason: str
    subgroup: tuple[str, str]  # with its group; no column


def unmet_rows(data: Data, timetable: Timetable) -> list[UnmetRow]:
    timetable, rows = with_lessons(data.term, with_students(data.term, timetable)), []
    for unmet in unmet_requests(data.term, timetable):
        part, course, weight, instead = unmet
        sections = data.term.courses.get(course, ())
        reason = "; ".join(_reason(data, timetable, unmet, section) for section in sections)
        rows += [
            UnmetRow(
                name,
                course,
                weight,
                instead or "",
                reason or f"{course} has no section",
                (part.group, part.name),
            )
            for name in part.students or (f"{part.name} #{n + 1}" for n in range(part.size))
        ]
    return rows


def _reason(data: Data, timetable: Timetable, unmet: Unmet, section: Section) -> str:
    if free_seats(section, timetable.enrolled) <= 0:
        return f"{section.name} is full"
    joined = joining(data.term, unmet.subgroup, section, unmet.instead)
    broken = obstacle(data.term, timetable, joined)
    if broken is None:  # only after an edit by hand
        return f"{section.name} has a seat, and fits"
    if broken.constraint is not None:
        rule = noted(data, broken.constraint)
        return f"{section.name} is barred by {broken.constraint.kind} ({rule})"
    if broken.breach is Breach.STUDENT_CLASH:
        return f"{section.name} clashes with {broken.sections[1]}"
    return f"{section.name} is barred by the lab tie of {' and '.join(broken.sections)}"


def share(part: int, whole: int) -> str:
    """Rounded down, so that 100% means all."""
    return f"{1000 * part // whole / 10:g}%" if whole else "100%"


def share_met(counts: Mapping[str, int]) -> str:
    met, asked, replaced = counts["met"], counts["asked"], counts["replaced"]
    return (
        f"{met:,} of {count(asked, 'request')} met ({share(met, asked)})"
        + (f", and {replaced:,} more by a reserve" if replaced else "")
        + f"; {counts['students_complete']:,} of {count(counts['students'], 'student')} complete"
    )
