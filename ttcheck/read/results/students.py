"""A result's students: who is in which subgroup."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold
from ttcheck.read.results.enrollment import Enrollment
from ttcheck.read.results.rows import Lookup, typed
from ttcheck.read.tables.definitions import REQUESTS
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table
from ttcheck.result.loaded import SubgroupKey
from ttcheck.words import count, listed
from ttsolve.model.term import Group
from ttsolve.model.timetable import Subgroup

STUDENTS = Layout(
    "students",
    (REQUESTS.column["student"], Column("group"), Column("subgroup", required=True)),
    subject=("student",),
    key=("student",),
)


def seat_students(
    table: Table, enrollment: Enrollment, moved: dict[str, SubgroupKey], lookup: Lookup
) -> list[Subgroup]:
    """The subgroups with their students. Each must be in one subgroup of their own group."""
    group_of = {name: group.name for group in lookup.term.groups for name in group.students}
    keys = {(part.group, fold(part.name)): (part.group, part.name) for part in enrollment.subgroups}
    seated: dict[SubgroupKey, dict[str, Row]] = defaultdict(dict)
    doubted, unread = set(lookup.unread_rows.groups), lookup.unread_rows.nameless_enrolments > 0
    for row in (row for row in table.rows if not row.repeats):
        student, name = lookup.name(row, "student"), typed(row, "subgroup")
        if student is None or name is None:
            unread = True
        elif key := moved.get(student) or keys.get((group_of[student], fold(name))):
            seated[key][student] = row
        elif group_of[student] not in lookup.unread_rows.groups and not unread:
            doubted.add(group_of[student])
            lookup.findings.append(_in_wrong_group(row, student, group_of[student], enrollment))
    for group in lookup.term.groups:
        parts = enrollment.of_group[group.name]
        spare = group.size - sum(part.size for part in parts)
        unseated = len(group.students) - sum(len(seated[p.group, p.name]) for p in parts)
        if unseated and spare == unseated:  # they are named below, or their rows were unread
            lookup.unread_rows.groups.add(group.name)
        if group.students and spare in (0, unseated) and not unread and group.name not in doubted:
            lookup.findings += _head_count(
                group, parts, seated, enrollment, table.header.sheet.at()
            )
    return [replace(p, students=tuple(seated[p.group, p.name])) for p in enrollment.subgroups]


def follow_students(rows: list[Row], subgroups: list[Subgroup], lookup: Lookup) -> list[Subgroup]:
    """An earlier result's subgroups, under the groups that their students now belong to."""
    group_of = {name: group.name for group in lookup.term.groups for name in group.students}
    members = defaultdict(list)
    for row in (row for row in rows if not row.repeats):
        names = (fold(typed(row, column) or "") for column in ("group", "subgroup"))
        members[tuple(names)].append(lookup.name(row, "student"))
    followed, taken = [], defaultdict[str, Names](Names)
    for part in subgroups:
        listed_here = members[fold(part.group), fold(part.name)] or members["", fold(part.name)]
        if not listed_here and part.group in lookup.term.group:
            followed.append(replace(part, name=taken[part.group].add_unlike(part.name)))
        now = defaultdict(list)
        for student in filter(None, listed_here):
            now[group_of[student]].append(student)
        for group, students in now.items():
            name = taken[group].add_unlike(part.name)
            followed.append(Subgroup(group, name, len(students), part.sections, tuple(students)))
    return followed


def _error(
    message: str, cells: list[Location], help: str, students: list[str], subgroup: str = ""
) -> Finding:
    rule, names = "result-student-misplaced", (subgroup,) if subgroup else tuple(students)
    return Finding(rule, "error", message, tuple(cells), help, names, students=tuple(students))


def _in_wrong_group(row: Row, student: str, group: str, enrollment: Enrollment) -> Finding:
    own = listed((part.name for part in enrollment.of_group[group]), "or", most=4)
    return _error(
        f"{student} is put in {typed(row, 'subgroup')}, "
        "which is no subgroup of the students with the same requests",
        [row.at("subgroup")],
        f"put {student} in {own or f'a subgroup of {group}'}",
        [student],
    )


def _head_count(
    group: Group,
    parts: list[Subgroup],
    seated: dict[SubgroupKey, dict[str, Row]],
    enrollment: Enrollment,
    table: Location,
) -> Iterator[Finding]:
    placed = {student for part in parts for student in seated[part.group, part.name]}
    uneven = [part for part in parts if len(seated[part.group, part.name]) != part.size]
    sizes = [
        replace(cells["size"], label=f"{part.name} has {count(part.size, 'place')}")
        for part in uneven
        for cells in list(enrollment.rows[part.group, part.name].values())[:1]
    ]
    if missing := [student for student in group.students if student not in placed]:
        who = listed(missing, most=5)
        yield _error(
            f"no subgroup holds {who}",
            [replace(table, label=f"has no row for {who}"), *sizes],
            "add a row for each student",
            missing,
        )
    elif uneven:
        crowded = max(uneven, key=lambda part: len(seated[part.group, part.name]) - part.size)
        rows = seated[crowded.group, crowded.name].values()
        yield _error(
            f"subgroup {crowded.name} has a size of {crowded.size}, "
            f"but {count(len(rows), 'student')} are put in it",
            [*(row.at("subgroup", label=f"is in {crowded.name}") for row in rows), *sizes],
            "move a student back, or change the subgroups' sizes to match",
            list(seated[crowded.group, crowded.name]),
            crowded.name,
        )
