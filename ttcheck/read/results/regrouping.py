"""Matches a result's subgroups to the term's groups by their students.

Students with the same requests form a group, so one changed request renames or splits groups. That
is no fault of the result: only a seat that disagrees with its own student's requests is.
"""

from collections import defaultdict

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold
from ttcheck.read.results.enrollment import Enrollment
from ttcheck.read.results.rows import Lookup, typed
from ttcheck.read.tables.row import Row
from ttcheck.result.loaded import SubgroupKey
from ttcheck.words import count
from ttsolve.model.timetable import Subgroup


def regrouped(
    rows: list[Row], enrollment: Enrollment, lookup: Lookup
) -> tuple[Enrollment, dict[str, SubgroupKey]]:
    """The enrollment under the term's groups, and the subgroup of each student matched so."""
    groups = lookup.term.group
    group_of = {name: group.name for group in groups.values() for name in group.students}
    members = _members(rows, enrollment, group_of, lookup)
    matched = Enrollment([], {})
    moved: dict[str, SubgroupKey] = {}
    taken = defaultdict[str, Names](Names)
    for part in enrollment.subgroups:
        taken[part.group].add(part.name)
    for part in enrollment.subgroups:
        cells, its_rows = enrollment.rows[part.group, part.name], members[part]
        if part.group in groups and len(its_rows) != part.size:
            # It lists no students, or the head count will report it.
            matched.subgroups.append(part)
            matched.rows[part.group, part.name] = cells
            continue
        if not its_rows:
            lookup.unread_rows.nameless_enrolments += 1
            for row in cells.values():
                lookup.unknown("group", part.group, row["group"])
        elif len(its_rows) != part.size:
            lookup.findings.append(_miscounted(part, its_rows, enrollment))
        by_group = defaultdict(list)
        for student in filter(None, (lookup.known(row, "student") for row in its_rows)):
            by_group[group_of[student]].append(student)
        for group, students in by_group.items():
            name = part.name if group == part.group else taken[group].add_unlike(part.name)
            matched.subgroups.append(Subgroup(group, name, len(students), part.sections))
            matched.rows[group, name] = cells
            moved |= dict.fromkeys(students, (group, name))
    # Nobody knows whose the unread rows of a renamed group were.
    lookup.unread_rows.nameless_enrolments += len(lookup.unread_rows.groups.difference(groups))
    return matched, moved


def _members(
    rows: list[Row], enrollment: Enrollment, group_of: dict[str, str], lookup: Lookup
) -> defaultdict[Subgroup, list[Row]]:
    """Subgroups of one name are told apart by the row's group, or else by the student's."""
    named = defaultdict[str, dict[str, Subgroup]](dict)
    for part in enrollment.subgroups:
        named[fold(part.name)][fold(part.group)] = part
    members = defaultdict(list)
    for row in (row for row in rows if not row.repeats):
        parts = named[fold(typed(row, "subgroup") or "")]
        groups = [typed(row, "group"), group_of.get(lookup.known(row, "student") or "")]
        keys = [fold(group) for group in groups if group] + [*parts] * (len(parts) == 1)
        if key := next((key for key in keys if key in parts), None):
            members[parts[key]].append(row)
    return members


def _miscounted(part: Subgroup, rows: list[Row], enrollment: Enrollment) -> Finding:
    first_row = next(iter(enrollment.rows[part.group, part.name].values()))
    return Finding(
        "result-student-misplaced",
        "error",
        f"subgroup {part.name} has a size of {part.size}, but lists {count(len(rows), 'student')}",
        (*(row.at("subgroup", label=f"is in {part.name}") for row in rows), first_row["size"]),
        "move a student back, or change the subgroups' sizes to match",
        (part.name,),
        students=tuple(filter(None, (typed(row, "student") for row in rows))),
    )
