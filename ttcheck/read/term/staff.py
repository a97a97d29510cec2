"""Professors: who exists, and who is an adjunct."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import Mention, unknown_names
from ttcheck.read.cells.values import items
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells
from ttsolve.model.term import Term


def professors_in(row: Row) -> list[str]:
    """Only `;` parts them, since a comma is more often that of `Noether, Emmy`."""
    text = row.get("professor")
    if text is None or row.header.layout.name != "sections":
        return [] if text is None else [text]
    return [name for name in items(text, commas=False) if not is_unassigned(name)]


def known_professors(cells: Cells) -> Names:
    rows = cells.rows_of("sections") + cells.rows_of("professors")
    return Names(name for row in rows for name in professors_in(row))


def read_adjuncts(cells: Cells) -> frozenset[str]:
    rows = cells.rows_of("sections") + cells.rows_of("professors")
    return frozenset(
        cells.professors.add(name)
        for row in rows
        if row.get("adjunct")
        for name in professors_in(row)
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
        for name in section.professors:
            yield name, cells.section(section.name, "professor")
        for name in section.coprofessors:
            yield name, cells.coprofessor(section.name, name)
