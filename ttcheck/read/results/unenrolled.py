"""Students who got none of their optional requests, and so have no row in the enrollment."""

from collections import Counter
from collections.abc import Container, Iterator

from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold
from ttcheck.read.results.enrollment import Enrollment
from ttcheck.read.results.rows import Lookup, typed
from ttcheck.read.tables.row import Row
from ttsolve.model.timetable import Subgroup, Timetable


def with_unenrolled(
    rows: list[Row], enrollment: Enrollment, seated: Container[str], lookup: Lookup
) -> Enrollment:
    """Adds the subgroups that only the table of students names."""
    free = {name: g.name for g in lookup.term.groups if not g.courses for name in g.students}
    listed = {fold(part.name) for part in enrollment.subgroups}
    sizes, spelt = Counter[tuple[str, str]](), Names()
    for row in (row for row in rows if not row.repeats):
        student, name = lookup.known(row, "student") or "", typed(row, "subgroup")
        if student in free and student not in seated and name and fold(name) not in listed:
            sizes[free[student], spelt.add(name)] += 1
    parts = [Subgroup(*key, size) for key, size in sizes.items()]
    return Enrollment(enrollment.subgroups + parts, enrollment.rows | {key: {} for key in sizes})


def left_over(subgroups: list[Subgroup], lookup: Lookup, *, named: bool) -> Iterator[Subgroup]:
    """The rest of each group that needs nothing, unless a table of students accounts for it."""
    listed = Timetable(subgroups=tuple(subgroups))
    for group in lookup.term.groups:
        parts = listed.subgroups_of(group.name)
        rest = group.size - sum(part.size for part in parts)
        if rest > 0 and group.optional and not group.courses and not (named and group.students):
            taken = Names(part.name for part in parts)
            yield Subgroup(group.name, taken.add_unlike(f"{group.name}.{len(parts) + 1}"), rest)
