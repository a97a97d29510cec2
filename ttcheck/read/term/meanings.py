"""Warnings for tables that are well formed, but probably do not say what their author meant."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.marks import FREE
from ttcheck.read.cells.values import quoted
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.layout import Rank, header_key
from ttcheck.read.term.origin import Cells, MarkCell
from ttcheck.words import listed
from ttsolve.model.term import Term

_CO_TEACHER = re.compile(r"co(teacher|instructor)")


def no_students(term: Term, cells: Cells) -> Iterator[Finding]:
    tables = [cells.tables[name] for name in ("groups", "requests") if name in cells.tables]
    if not tables or cells.rows_of("requests") or any(row.bad for row in cells.rows_of("groups")):
        return
    takes_courses = any(row.get("courses") for row in cells.groups.values())
    if not takes_courses and any(section.capacity for section in term.sections):
        places = tuple(table.header.sheet.at(table.header.line.number) for table in tables)
        lacking = "student who takes a course" if term.groups else "students"
        message = f"{title(places[0])} has no {lacking}, so no clash of students can be found"
        help = "list the students' courses; a group whose size is 0 is skipped"
        yield Finding("no-students", "warning", message, places, help, ("groups",))


def only_free_marks(term: Term, cells: Cells) -> Iterator[Finding]:
    """Marks that all mean free add nothing to blanks, so they were probably meant otherwise."""
    reader = cells.mark_reader
    if reader is None or reader.blank != FREE:
        return
    by_professor: dict[str, list[MarkCell]] = defaultdict(list)
    for (professor, _), (cell, *_) in cells.mark_cells.items():
        by_professor[professor].append(cell)
    places: dict[str, Location] = {}
    for professor, own in by_professor.items():
        typed = [cell for cell in own if cell.row.text(cell.column)]
        if not typed or professor in term.marks or any(cell.row.bad for cell in own):
            continue
        # Whole days of 1 are usual where others write 1 beside -2.
        all_typed = len(typed) == (len(own) if term.marks else len(term.week.times))
        if not all_typed and not reader.is_own(typed[0].row.text(typed[0].column)):
            places[professor] = typed[0].row.at(typed[0].column, label="is read as free")
    if places:
        mark = quoted(next(iter(places.values())).value)
        who = listed(places, most=3)
        message = f"the only mark given for {who} is {mark}, which means free, as a blank does"
        help = (
            f"if it means busy, write -2, or put {mark} = -2 under [marks] in ttcheck.toml; "
            'if the blanks mean busy, put "" = -2 there'
        )
        yield Finding("only-free-marks", "warning", message, (*places.values(),), help, (*places,))


def co_teachers(term: Term, cells: Cells) -> Iterator[Finding]:
    """A column headed co-teacher is read as co-professors, who may assist two sections at once."""
    if "sections" not in cells.tables:
        return
    header = cells.tables["sections"].header
    columns = {
        index
        for index in header.places.get("coprofessors", ())
        if _CO_TEACHER.match(header_key(text := header.line.cell(index)))
        and (found := header.layout.match(text))
        and found[0] != Rank.MAPPED
    }
    assisted: dict[str, list[Location]] = defaultdict(list)
    for section in term.sections if columns else ():
        for name in section.coprofessors:
            if cells.entries.get((section.name, "coprofessors", name)) in columns:
                assisted[name].append(cells.coprofessor(section.name, name))
    if names := tuple(name for name, places in assisted.items() if len(places) > 1):
        column = header.at(min(columns))
        yield Finding(
            "co-teacher-assists",
            "warning",
            f"column {quoted(column.value)} of {title(column)} is read as assistants, "
            f"so {listed(names, most=3)} may be put in two rooms at once",
            (column, *(place for name in names for place in assisted[name])),
            'if they teach, list them in the professor cell, as "A; B"; '
            "if they only assist, rename the column coprofessors",
            names,
        )
