"""Students' requests, a row each or a row a student. Those who ask alike form a group."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import BadValueError, flag, says_nothing
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import repeats
from ttcheck.read.term.origin import Cells, RequestCell
from ttcheck.words import count
from ttsolve.model.term import Group, Request, Reserve


class _Asked(NamedTuple):
    course: str
    cell: RequestCell
    weight: int | None = None  # None is required
    backs: str | None = None  # a reserve's first choice, or "" for any; None for a first choice


def requested_groups(
    cells: Cells, courses: Names, findings: list[Finding], *, soft: bool
) -> Iterator[Group]:
    students = Names()
    lists: dict[str, list[_Asked]] = defaultdict(list)
    for row in cells.rows_of("requests"):
        for one in () if row.bad or row.repeats else _asked_in(row, cells, courses, soft):
            lists[students.add(row.get("student"))].append(one)
    every = [one for asked in lists.values() for one in asked]
    reserves = [one for one in every if one.backs is not None]
    if reserves and not any(one.weight for one in every if one.backs is None):
        findings.append(_nothing_optional(reserves))
    alike = defaultdict(list)
    for student, asked in lists.items():
        own, places = _group_of_one(student, asked, courses, findings)
        alike[frozenset([*own.courses, *own.optional, *own.reserves])].append((own, places))
    taken = Names(row.subject for row in cells.rows_of("groups"))
    for members in alike.values():
        names = tuple(own.name for own, _ in members)
        name = taken.add_unlike(f"{names[0]}+{len(names) - 1}" if names[1:] else names[0])
        group = replace(members[0][0], name=name, size=len(names), students=names)
        cells.requests[name] = {c: [places[c] for _, places in members] for c in group.asked}
        yield group


def _asked_in(row: Row, cells: Cells, courses: Names, soft: bool) -> Iterator[_Asked]:
    weight = row.get("weight") or (1 if soft else None)
    if course := row.get("course"):
        backs = _backed(row.get("alternate") or "", cells.courses)
        yield _Asked(courses.add(course), RequestCell(row, "course"), weight, backs)
    for column, backs in (("choices", None), ("reserves", "")):
        for entry, index in row.entries(column, cells.courses):
            if entry in cells.courses or not says_nothing(entry):
                yield _Asked(courses.add(entry), RequestCell(row, column, index), weight, backs)


def _backed(alternate: str, offered: Names) -> str | None:
    try:
        return alternate if alternate in offered else "" if alternate and flag(alternate) else None
    except BadValueError:
        return alternate


def _group_of_one(
    student: str, asked: list[_Asked], courses: Names, findings: list[Finding]
) -> tuple[Group, dict[str, RequestCell]]:
    """What one student asks for, and by course the cell that says so."""
    mentions = defaultdict(list)
    for one in asked:
        if one.backs is None:
            mentions[one.course].append(one)
    first = {course: _strongest(student, same, findings) for course, same in mentions.items()}
    optional = tuple(Request(course, one.weight) for course, one in first.items() if one.weight)
    places = {course: one.cell for course, one in first.items()}
    backed = defaultdict(set)
    for one in (one for one in asked if one.backs is not None):
        course = courses.get(one.backs or "") or one.backs or ""
        if one.course in first:
            findings.append(_repeated_choice(student, one, first[one.course]))
        elif course and course not in first:
            findings.append(_backs_nothing(student, one, course))
        elif first[course].weight if course else optional:
            backed[one.course].add(course)
            places.setdefault(one.course, one.cell)
    reserves = tuple(Reserve(c, () if "" in to else tuple(sorted(to))) for c, to in backed.items())
    required = tuple(course for course, one in first.items() if not one.weight)
    return Group(student, 1, required, (student,), optional, reserves), places


def _strongest(student: str, same: list[_Asked], findings: list[Finding]) -> _Asked:
    """Of a student's requests for one course: a required one, or else the heaviest."""
    required = [one for one in same if one.weight is None]
    kept = required[0] if required else max(same, key=lambda one: one.weight or 0)
    if required[1:] and kept.cell.position is None:
        rows = [one.cell.row for one in required]
        findings.append(repeats(f"student {student}, course {kept.course}", rows, "course"))
    elif same[1:]:
        findings.append(
            Finding(
                "idle-request",
                "warning",
                f"{student} asks for {kept.course} {count(len(same), 'time')}, which counts as one",
                tuple(one.cell.at("counts" if one is kept else "is a repeat") for one in same),
                "remove the repeat, or correct it if another course was meant",
                (student, kept.course),
                students=(student,),
            )
        )
    return kept


def _nothing_optional(reserves: list[_Asked]) -> Finding:
    return Finding(
        "idle-request",
        "warning",
        "no reserve can be given, because every first choice is required",
        tuple(one.cell.at("this reserve is not used") for one in reserves),
        'put requests = "soft" under [policy] in ttcheck.toml, or give a weight to each request '
        "that may go unmet",
    )


def _repeated_choice(student: str, reserve: _Asked, first: _Asked) -> Finding:
    return Finding(
        "idle-request",
        "warning",
        f"{student} has {reserve.course} as a reserve and as a first choice",
        (reserve.cell.at("this reserve is not used"), first.cell.at("is a first choice")),
        "name another course as the reserve, or remove it",
        (student, reserve.course),
        students=(student,),
    )


def _backs_nothing(student: str, reserve: _Asked, course: str) -> Finding:
    return Finding(
        "idle-request",
        "warning",
        f"{student} has {reserve.course} as a reserve for {course}, but does not ask for {course}",
        (reserve.cell.row.at("alternate", label="this reserve is not used"),),
        "name one of the student's first choices, or write yes for any of them",
        (student, reserve.course, course),
        students=(student,),
    )
