"""Groups of students: those that are listed, and those that requests form."""

from collections import defaultdict
from collections.abc import Iterator

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import over_limit
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells
from ttsolve.model.term import Group


def read_groups(cells: Cells, findings: list[Finding]) -> tuple[Group, ...]:
    """The groups, with every course that they name, known or not."""
    courses = Names(cells.courses)
    groups = list(_listed(cells, courses, findings))
    groups += _requested(cells, courses)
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


def _requested(cells: Cells, courses: Names) -> Iterator[Group]:
    students = Names()
    requests: dict[str, dict[str, Row]] = defaultdict(dict)
    for row in cells.rows_of("requests"):
        if not row.bad and not row.repeats:
            requests[students.add(row.get("student"))][courses.add(row.get("course"))] = row
    alike = defaultdict(list)
    for student, rows in requests.items():
        alike[frozenset(rows)].append(student)
    taken = Names(row.subject for row in cells.rows_of("groups"))
    for members in alike.values():
        first, others = members[0], len(members) - 1
        name = taken.add_unlike(f"{first}+{others}" if others else first)
        cells.requests[name] = {
            course: [requests[student][course] for student in members] for course in requests[first]
        }
        yield Group(name, len(members), tuple(requests[first]), tuple(members))


def _repeated_course(place: Location, course: str) -> Finding:
    message = f"group {place.subject} lists {course} more than once"
    help = "remove the repeat, or correct it if another course was meant"
    return Finding("repeated-name", "error", message, (place,), help, (place.subject, course))
