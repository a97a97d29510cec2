"""A FET file to a term, and what is wrong with the file to findings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path

from ttcheck.data import Data
from ttcheck.findings import Finding, Location
from ttcheck.read.fet.constraints import Constraints
from ttcheck.read.fet.elements import BadElementError, parse
from ttcheck.read.fet.origin import FetFile, title
from ttcheck.read.fet.school import Activity, School
from ttcheck.read.files import limits
from ttcheck.settings import Settings
from ttcheck.words import count
from ttsolve.constraints import KINDS
from ttsolve.model.term import Policy, Section, Term, Weights

_NO_WEIGHTS = Weights(**{weight.name: 0 for weight in fields(Weights)})
# In FET a full week, and an activity with no teacher, are the usual thing.
_USUAL = ("unassigned-professor", "professor-nearly-full", "group-nearly-full", "rooms-nearly-full")
_WORDS = {
    "a section": "an activity",
    "a period": "an hour",
    "section": "activity",
    "sections": "activities",
    "professor": "teacher",
    "professors": "teachers",
    "group": "students set",
    "groups": "students sets",
    "subgroup": "students set",
    "subgroups": "students sets",
    "period": "hour",
    "periods": "hours",
    "blocked times": "breaks",
    " (1 student)": "",  # a group stands for its students, whatever their number
    ", or put these students in another section": "",
    "give the constraint a weight so that it only costs": "loosen the constraint",
    **{kind.kind: kind.kind.replace("-", " ") for kind in KINDS},
    "not-at": "a constraint",
    "not-at constraint": "constraint",
    "starts-at constraint": "preferred starting time",
    "in-rooms constraint": "preferred room",
    "starts-at": "a preferred starting time",
    "in-rooms": "a preferred room",
    "max-per-day": "max hours daily",
    "min-per-day": "min hours daily",
    "max-in-a-row": "max hours continuously",
}


def is_fet(path: Path) -> bool:
    return path.suffix.lower() == ".fet" and not path.is_dir()


def load_fet(path: Path, content: bytes | None = None) -> Data:
    """A file with any error gives an empty term: what it was meant to say cannot be told."""
    origin = FetFile(path.as_posix())
    try:
        origin.content = _bytes(path) if content is None else content
        read = Constraints(School(*parse(origin.content)))
        errors = read.school.errors
    except BadElementError as error:
        errors = [error]
    if errors:
        return Data(path, Term(), origin, findings=tuple(_findings(origin.path, errors)))
    origin.read, school = read, read.school
    term = Term(
        sections=tuple(_section(activity, read) for activity in school.activities.values()),
        groups=read.people.groups(),
        rooms=tuple(school.rooms.values()),
        week=school.week,
        policy=Policy(meeting_day=None),
        weights=_NO_WEIGHTS,
        constraints=tuple(read.found),
    )
    return Data(
        path,
        term,
        origin,
        Settings(ignore=_USUAL),
        words=_WORDS,
        counts_students=False,
        findings=tuple(_not_understood(origin, read)),
        partial=any(stated.hard for stated in read.not_understood),
    )


def _bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        message = f"the file cannot be read: {error.strerror}"
        raise BadElementError("unreadable-file", 1, message, "check its permissions") from None
    if len(content) > limits.FILE_BYTES:
        message = f"the file is larger than {limits.FILE_BYTES // 10**6} MB"
        raise BadElementError("over-limit", 1, message, "check that FET saved this file")
    if b"\0" in content[:4]:
        message = "the file is not in UTF-8, as FET writes it"
        raise BadElementError("unreadable-file", 1, message, "save it as UTF-8")
    return content


def _section(activity: Activity, read: Constraints) -> Section:
    rooms = tuple(read.rooms.listed.get(activity, ()))
    return Section(
        name=activity.name,
        course=activity.name,
        professor=next(iter(activity.teachers), None),
        co_teachers=activity.teachers[1:],
        periods=activity.duration,
        lengths=(activity.duration,),
        capacity=activity.size,
        capped=False,
        room_type=None,
        rooms=rooms,
        room_optional=bool(rooms),  # its constraints say whether it must have one
        tags=activity.tags,
        code=str(activity.id),
    )


def _findings(file: str, errors: list[BadElementError]) -> Iterator[Finding]:
    """One fault is one finding, however many elements have it."""
    alike = defaultdict(list)
    for error in sorted(errors, key=lambda error: error.line):
        alike[error.rule, error.message].append(error)
    for (rule, message), same in list(alike.items())[: limits.FET_ERRORS]:
        places = tuple(Location(file, error.line) for error in same)
        yield Finding(rule, "error", message, places, same[0].help, (message,))


def _not_understood(origin: FetFile, read: Constraints) -> Iterator[Finding]:
    alike = defaultdict(list)
    for stated in read.not_understood:
        alike[stated.type, stated.hard].append(stated)
    for (type, hard), same in alike.items():
        which = count(len(same), "hard constraint" if hard else "soft constraint")
        effect = "no timetable can be called valid" if hard else "the cost leaves it out"
        yield Finding(
            "unsupported-constraint",
            "warning" if hard else "note",
            f'ttcheck does not understand {which} "{title(type)}", so {effect}',
            tuple(map(origin.located, same)),
            "deactivate it in a copy of the file to check the rest" if hard else "",
            (type,),
        )
