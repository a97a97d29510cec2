"""A timetable as the rows of a result, for its CSV files and the workbook alike."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from ttcheck.result.clock import timetable_rows
from ttcheck.schedule import Booking
from ttsolve.model.term import Term
from ttsolve.model.timetable import Meeting, Timetable
from ttsolve.verify.lessons import with_lessons

Row = tuple[str | int, ...]

HEADERS = {
    "timetable": ("section", "day", "period", "room"),
    "enrollment": ("group", "subgroup", "size", "course", "section"),
    "students": ("student", "group", "subgroup"),
    "unmet": ("student", "course", "weight", "instead", "reason"),
}
MASTER_LIST = "Master list"  # the timetable's sheet in the report's workbook

# What a spreadsheet would run as a formula, behind any apostrophes of the name's own.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")  # noqa: RUF001


def guarded(text: str) -> str:
    """Text for a CSV cell: a leading apostrophe keeps a spreadsheet from running it."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text.removeprefix("'") if _FORMULA.match(text) else text


def result_tables(
    term: Term, timetable: Timetable, bookings: Sequence[Booking] | None = None
) -> dict[str, list[Row]]:
    """Each table by name, its header first. By the clock, the timetable's rows are `bookings`."""
    subgroups = with_students(term, timetable).subgroups
    timetable = with_lessons(term, timetable)
    real_rooms = ["real_rooms"] if any(room.sets for room in term.rooms) else []
    tables: dict[str, list[Row]] = {
        "timetable": [(*HEADERS["timetable"], "course", "professor", "lesson", *real_rooms)],
        "enrollment": [HEADERS["enrollment"]],
    }
    tables["timetable"] += [
        (
            s.code or s.name,
            term.week.days[m.time.day],
            m.time.period,
            m.room or "",
            s.course,
            "; ".join(s.professors),
            number,
            *("; ".join(m.real_rooms) for _ in real_rooms),
        )
        for s in term.sections
        for number, m in _numbered(timetable, s.name)
    ]
    if bookings is not None:
        tables["timetable"] = timetable_rows(bookings)
    tables["enrollment"] += [
        (part.group, part.name, part.size, s.course, s.code or s.name)
        for part in subgroups
        for s in map(term.section.__getitem__, part.sections)
    ]
    students = [(name, part.group, part.name) for part in subgroups for name in part.students]
    if students:
        tables["students"] = [HEADERS["students"], *students]
    return tables


def _numbered(timetable: Timetable, section: str) -> list[tuple[int, Meeting]]:
    """Each meeting with its lesson's place in the week."""
    lessons = enumerate(timetable.lessons_of(section), 1)
    numbers = {time: number for number, lesson in lessons for time in lesson.times}
    return [(numbers[meeting.time], meeting) for meeting in timetable.meetings_of(section)]


def with_students(term: Term, timetable: Timetable) -> Timetable:
    """Every named student in a subgroup: the one that names them, else the first with a place."""
    homeless = defaultdict(dict, {g.name: dict.fromkeys(g.students) for g in term.groups})

    def take(group: str, names: tuple[str, ...], places: int) -> tuple[str, ...]:
        taken = tuple(name for name in dict.fromkeys(names) if name in homeless[group])[:places]
        for name in taken:
            del homeless[group][name]
        return taken

    kept = [take(part.group, part.students, part.size) for part in timetable.subgroups]
    subgroups = []
    for part, students in zip(timetable.subgroups, kept, strict=True):
        places = part.size - len(students)
        dealt = take(part.group, tuple(islice(homeless[part.group], places)), places)
        subgroups.append(replace(part, students=students + dealt))
    return replace(timetable, subgroups=tuple(subgroups))
