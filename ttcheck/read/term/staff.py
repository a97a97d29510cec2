"""Professors: who exists, and who is an adjunct."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import Mention, unknown_names
from ttcheck.read.term.origin import Cells
from ttsolve.model.term import Term


def known_professors(cells: Cells) -> Names:
    rows = cells.rows_of("sections") + cells.rows_of("professors")
    return Names(row.get("professor") for row in rows)


def read_adjuncts(cells: Cells) -> frozenset[str]:
    rows = cells.rows_of("sections") + cells.rows_of("professors")
    return frozenset(
        cells.professors.add(row.get("professor"))
        for row in rows
        if row.get("adjunct") and row.get("professor")
    )


def check_professors(
    cells: Cells, teaching: list[Mention], available: list[Mention]
) -> Iterator[Finding]:
    """Report unknown names in the sections table and in the availability table."""
    if "professors" in cells.tables:
        rows = cells.rows_of("professors")
        if not any("professor" in row.bad for row in rows):
            roster = Names(row.get("professor") for row in rows)
            unknown = [(name, at) for name, at in teaching + available if name not in roster]
            message = "{name} is not in the professors table"
            help = "add the name there, or correct it here"
            yield from unknown_names("unknown-professor", unknown, roster, message, help)
    elif "sections" in cells.tables and not any(
        row.bad & {"course", "professor", "coprofessors"} for row in cells.rows_of("sections")
    ):
        staff = Names(name for name, _ in teaching)
        idle = [(name, place) for name, place in available if name not in staff]
        message = "availability is given for {name}, who has no section"
        help = "spell the name as the sections table does, or remove the rows"
        yield from unknown_names("unused-availability", idle, staff, message, help, "warning")


def mentions(term: Term, cells: Cells) -> Iterator[Mention]:
    for section in term.sections:
        if section.professor is not None:
            yield section.professor, cells.section(section.name, "professor")
        for name in section.coprofessors:
            yield name, cells.coprofessor(section.name, name)
