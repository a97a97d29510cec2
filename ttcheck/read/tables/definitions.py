"""The tables of a term."""

import re
from dataclasses import replace

from ttcheck.read.cells.values import flag, fold, label, lesson_lengths, says_nothing, whole_number
from ttcheck.read.files import limits
from ttcheck.read.tables.layout import Column, Layout

_PLACEHOLDER = r"(tb[adc]|(the )?staff|to be (announced|assigned|confirmed|determined)|unassigned)"
_UNASSIGNED = re.compile(rf"[(\[]?{_PLACEHOLDER}([ ,/-]+{_PLACEHOLDER})?[)\]]?|-+|\?+|n/a")


def _also(synonyms: str) -> tuple[str, ...]:
    return tuple(synonyms.split(", "))


def _ranked(noun: str) -> tuple[str, ...]:
    ranks = _also("first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth")
    return noun, *(f"{rank} {noun}" for rank in ranks)


def _assigned(text: str) -> str | None:
    return None if is_unassigned(text) else text


def is_unassigned(professor: str) -> bool:
    return _UNASSIGNED.fullmatch(fold(professor).replace(".", "")) is not None


def _number_or_none(text: str) -> int | None:
    return None if says_nothing(text) else whole_number(text)


def _weight(text: str) -> int | None:
    return None if fold(text) == "hard" else _number_or_none(text)


def _period_headers(n: int) -> tuple[str, ...]:
    nth = f"{n}{'th' if n // 10 == 1 else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"
    return f"{n:02}", f"p{n}", f"per {n}", f"period {n}", nth, f"{nth} period"


_TEACHERS = _also(
    "instructor, teacher, prof, faculty, lecturer, prof last name, professor last name, "
    "professor name, instructor name, teacher name, primary instructor"
)
_COURSE = Column(
    "course",
    _also("course code, course id, course number, course no"),
    required=True,
    vague=_also("course name, course title"),
)
_PERIODS = Column(
    "periods",
    _also(
        "periods per week, periods/week, periods a week, weekly periods, number of periods, "
        "hours per week, hours/week, hrs/wk, lessons per week, lessons/week, meetings per week"
    ),
    whole_number,
    required=True,
    bounds=(1, limits.DAYS * limits.PERIODS),
)
_ROOM_TYPE = Column("room_type", _also("type of room, room kind, room category"), required=True)
_ADJUNCT = Column("adjunct", _also("is adjunct, part time"), flag)


def _capacity(synonyms: str) -> Column:
    also = _also(f"cap, seats, max capacity, {synonyms}")
    return Column("capacity", also, whole_number, required=True, bounds=(0, limits.CAPACITY))


SECTIONS = Layout(
    "sections",
    (
        Column("section", _also("section id, section name, section code, crn")),
        _COURSE,
        Column("professor", _TEACHERS, _assigned, required=True, blank=True),
        _PERIODS,
        Column("lab", _also("is lab, laboratory"), flag),
        _capacity(
            "max enrollment, max enrolment, maximum enrollment, maximum enrolment, max enroll, "
            "max enrl, enrollment cap, enrollment limit, limit, max students, max size, "
            "class size, max class size"
        ),
        replace(_ROOM_TYPE, blank=True),  # beside a room
        Column("lab_tie", _also("tie, lab ties"), label),
        Column("link", _also("links, link id"), label),
        Column(
            "mandates",
            _also("mandate, mandated time, mandated times, fixed time, fixed times, must meet"),
            many=True,
            times=True,
        ),
        Column(
            "coprofessors",
            _also(
                "coprofessor, coprof, coprofs, co-instructor, co-instructors, co-teacher, "
                "co-teachers"
            ),
            many=True,
        ),
        _ADJUNCT,
        Column("final", _also("final exam")),
        Column(
            "max_per_day",
            _also("maximum per day, max periods per day, daily limit"),
            whole_number,
            bounds=(1, limits.DAYS * limits.PERIODS),
        ),
        Column(
            "not_at",
            _also("forbidden times, excluded times, cannot meet, can't meet"),
            many=True,
            times=True,
        ),
        Column("lengths", _also("lesson lengths"), lesson_lengths),
        Column("room", _also("rooms, allowed rooms"), many=True),
        Column("tags", _also("tag"), many=True),
    ),
    subject=("section", "course"),
    key=("section",),
)

GROUPS = Layout(
    "groups",
    (
        Column(
            "group",
            _also("group number, group name, group id, student group, cohort, curriculum"),
            required=True,
            vague=("name",),
            fallback=_also("class, class name, form, homeroom"),
        ),
        Column(
            "size",
            _also("size of group, group size, students, number of students, headcount"),
            whole_number,
            required=True,
            bounds=(0, limits.GROUP_SIZE),
            fallback=_also("class size, pupils, number of pupils"),
        ),
        Column(
            "courses",
            _also("course, course needed, courses needed, required courses, course list"),
            required=True,
            blank=True,
            many=True,
        ),
    ),
    subject=("group",),
    key=("group",),
)

_RESERVE = _also("reserve, alt, alternative, backup")

REQUESTS = Layout(
    "requests",
    (
        Column(
            "student",
            _also("student id, student number, student no, pupil"),
            required=True,
            vague=_also("student name, name, id"),
        ),
        replace(
            _COURSE,
            synonyms=_COURSE.synonyms
            + _also("request, course request, course requested, requested course"),
        ),
        Column("weight", ("request weight",), whole_number, bounds=(1, limits.WEIGHT)),
        Column("alternate", (*_RESERVE, "is alternate", "alternate for", "reserve for")),
    ),
    subject=("student",),
)

# As a form exports them: a row a student, with columns such as Choice 1 and Reserve 1.
REQUEST_FORM = Layout(
    "requests",
    (
        REQUESTS.column["student"],
        Column(
            "choices",
            (*_ranked("choice"), *_also("course, courses, request, elective, course choice")),
            required=True,
            blank=True,
            many=True,
        ),
        Column(
            "reserves",
            (*_RESERVE, *_ranked("reserve"), *_ranked("alternate"), "reserve choice", "alternates"),
            many=True,
        ),
        REQUESTS.column["weight"],
    ),
    subject=("student",),
    key=("student",),
)

ROOMS = Layout(
    "rooms",
    (
        Column(
            "room",
            _also("room name, room number, room no, room id, classroom"),
            required=True,
            vague=("name",),
        ),
        _capacity("room capacity, size, room size, number of seats"),
        Column("room_type", (*_ROOM_TYPE.synonyms, "type"), required=True),
        Column("building"),
    ),
    subject=("room",),
    key=("room",),
)

COURSES = Layout("courses", (_COURSE, _PERIODS), subject=("course",), key=("course",))

_PROFESSOR = Column("professor", _TEACHERS, required=True, vague=("name",))
PROFESSORS = Layout(
    "professors", (_PROFESSOR, _ADJUNCT), subject=("professor",), key=("professor",)
)

# Period 0 is read only to refuse it: columns counted from 0 would shift every mark.
AVAILABILITY = Layout(
    "availability",
    (
        _PROFESSOR,
        Column("day", _also("weekday, day of week"), required=True),
        *(Column(str(n), _period_headers(n), periods=(n,)) for n in range(limits.PERIODS + 1)),
    ),
    subject=("professor",),
)

CONSTRAINTS = Layout(
    "constraints",
    (
        Column("constraint", _also("kind, rule, constraint type"), required=True),
        Column("professor", _also("professors, instructor, teacher, teachers"), many=True),
        Column("group", _also("groups, cohort, class"), many=True),
        Column("sections", _also("section, course, courses, tag, tags"), many=True),
        Column("room", _also("rooms"), many=True),
        Column("limit", (), _number_or_none, bounds=(0, limits.DAYS * limits.PERIODS)),
        Column("at", _also("time, times, when"), many=True, times=True),
        Column("weight", _also("cost, penalty"), _weight, bounds=(0, limits.WEIGHT)),
        Column("note", _also("notes, comment, comments, reason")),
    ),
    subject=("constraint",),
)

LAYOUTS = {
    layout.name: layout
    for layout in (
        SECTIONS,
        GROUPS,
        REQUESTS,
        ROOMS,
        COURSES,
        PROFESSORS,
        AVAILABILITY,
        CONSTRAINTS,
    )
}
