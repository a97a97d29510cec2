"""Groups of students: those that are listed, and those that requests form."""

from collections.abc import Iterator

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import over_limit
from ttcheck.read.term.origin import Cells
from ttcheck.read.term.requests import requested_groups
from ttsolve.model.term import Group, Request


def read_groups(cells: Cells, findings: list[Finding], *, soft: bool) -> tuple[Group, ...]:
    """The groups, with every course that they name, known or not."""
    courses = Names(cells.courses)
    groups = list(_listed(cells, courses, findings))
    if soft:
        groups = [
            Group(g.name, g.size, (), optional=tuple(map(Request, g.courses))) for g in groups
        ]
    groups += requested_groups(cells, courses, findings, soft=soft)
    if sum(group.size for group in groups) > limits.STUDENTS:
        place = cells.tables["groups"].header.sheet.at()
        findings.append(over_limit(place, limits.STUDENTS, "students in all").finding)
        return ()
    return tuple(groups)


def _listed(cells: Cells, courses: Names, findings: list[Finding]) -> Iterator[Group]:
    taken = Names(row.get("group") for row in cells.rows_of("groups"))
    for row in cells.rows_of("groups"):
        if row.get("size") == 0:
            continue
        if row.repeats or "group" in row.bad:
            row.subject = taken.add_unlike(f"{row.subject or 'group'} (line {row.line.number})")
        needed = []
        for entry, index in row.entries("courses", cells.courses):
            course = courses.add(entry)
            if (row.subject, "courses", course) in cells.entries:
                findings.append(_repeated_course(row.at("courses", index), course))
            else:
                cells.entries[row.subject, "courses", course] = index
                needed.append(course)
        cells.groups[row.subject] = row
        yield Group(row.subject, row.get("size") or 1, tuple(needed))


def _repeated_course(place: Location, course: str) -> Finding:
    message = f"group {place.subject} lists {course} more than once"
    help = "remove the repeat, or correct it if another course was meant"
    return Finding("repeated-name", "error", message, (place,), help, (place.subject, course))
