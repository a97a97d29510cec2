"""A result's enrollment: a row for each subgroup and course."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold, whole_number
from ttcheck.read.files import limits
from ttcheck.read.results.rows import Lookup, cells_of, typed
from ttcheck.read.tables.definitions import GROUPS, SECTIONS
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row
from ttcheck.result.loaded import Cells, SubgroupKey
from ttcheck.words import listed
from ttsolve.model.timetable import Subgroup

SIZE = Column(
    "size", ("students", "subgroup size"), whole_number, True, bounds=(1, limits.GROUP_SIZE)
)
ENROLLMENT = Layout(
    "enrollment",
    (
        GROUPS.column["group"],
        Column("subgroup", required=True),
        SIZE,
        Column("course", SECTIONS.column["course"].synonyms),
        Column("section", SECTIONS.column["section"].synonyms, required=True),
    ),
    subject=("subgroup", "group"),
    key=("group", "subgroup", "section"),
)


@dataclass(frozen=True)
class Enrollment:
    subgroups: list[Subgroup]
    rows: dict[SubgroupKey, dict[str, Cells]]  # then by section

    @cached_property
    def of_group(self) -> dict[str, list[Subgroup]]:
        parts = defaultdict(list)
        for part in self.subgroups:
            parts[part.group].append(part)
        return parts


def read_enrollment(rows: list[Row], lookup: Lookup, *, by_student: bool) -> Enrollment:
    """Groups formed from requests are renamed as these change, so `by_student` keeps any name."""
    enrollment = Enrollment([], {})
    for (group, name), its_rows in _by_subgroup(rows, lookup, by_student).items():
        sections = {s: cells_of(row) for row in its_rows if (s := _section(row, lookup))}
        size = _size(name, its_rows, lookup)
        if size is None or len(sections) < len(its_rows):
            lookup.unread_rows.groups.add(group)
        if sections and (size := size or next(filter(None, (r.get("size") for r in its_rows)), 0)):
            enrollment.subgroups.append(Subgroup(group, name, size, tuple(sections)))
            enrollment.rows[group, name] = sections
    return enrollment


def _by_subgroup(rows: list[Row], lookup: Lookup, by_student: bool) -> dict[SubgroupKey, list[Row]]:
    found, spelt = defaultdict(list), defaultdict[str, Names](Names)
    for row in rows:
        if row.repeats:
            continue
        group = (
            lookup.known(row, "group") or typed(row, "group")
            if by_student
            else lookup.name(row, "group")
        )
        name = typed(row, "subgroup")
        if group is None:
            lookup.unread_rows.nameless_enrolments += 1
        elif name is None:
            lookup.unread_rows.groups.add(group)
        else:
            found[group, spelt[group].add(name)].append(row)
    return found


def _section(row: Row, lookup: Lookup) -> str | None:
    name, course = lookup.name(row, "section"), typed(row, "course")
    if name is None or course is None:
        return name
    true = lookup.term.section[name].course
    if fold(course) == fold(true):
        return name
    cells = row.at("section", label=f"is a section of {true}"), row.at("course")
    message = f"{name} is a section of {true}, but its row is for {course}"
    help = "correct the section or the course"
    lookup.report_mismatch(
        Finding("result-enrollment", "error", message, cells, help, (name, course))
    )
    return None


def _size(name: str, rows: list[Row], lookup: Lookup) -> int | None:
    """The size that all the rows of a subgroup give."""
    sized = [row for row in rows if row.get("size") is not None]
    sizes = Counter[int](row.get("size") for row in sized)
    if len(sizes) <= 1:
        return next(iter(sizes), None)
    sized.sort(key=lambda row: sizes[row.get("size")])  # the odd one out first
    lookup.findings.append(
        Finding(
            "result-subgroup-size",
            "error",
            f"the rows of subgroup {name} give it different sizes: {listed(map(str, sizes))}",
            tuple(row.at("size", label=f"says {row.get('size')}") for row in sized),
            "give all its rows one size; to move only some students, make a new subgroup of them",
            (name,),
        )
    )
    return None
