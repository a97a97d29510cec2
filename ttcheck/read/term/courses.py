"""References to courses: from groups, requests, finals and the catalogue."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import Mention, unknown_names
from ttcheck.read.cells.values import says_nothing
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells
from ttcheck.words import count
from ttsolve.model.facts import Needs
from ttsolve.model.term import Term


def read_catalogue(cells: Cells) -> None:
    rows = [row for row in cells.rows_of("courses") if row.get("course") is not None]
    cells.catalogue = {cells.courses.add(row.get("course")): row for row in rows if not row.repeats}


def check_courses(term: Term, cells: Cells, findings: list[Finding]) -> Iterator[Needs]:
    """Report the courses that are unknown, and yield the needs whose sections are in doubt."""
    bad_rows = [row for row in cells.rows_of("sections") if "course" in row.bad]
    doubted = _possibly_offered(term, cells, bad_rows)
    missing = [course for course in term.needed_by if course not in term.courses]
    for course, groups in term.needed_by.items():
        if course in doubted or course not in term.courses:
            yield from (Needs(group.name, course) for group in groups)
    if "sections" not in cells.tables:
        return
    offered = Names(term.courses)
    certain = [course for course in missing if course not in doubted]
    findings += unknown_names(
        "unknown-course",
        _needs(term, cells, certain),
        offered,
        "{name} has no section, but is needed by {who}",
        "add a section of it, or remove it from the courses needed",
    )
    if not bad_rows:
        cancelled = [c for c in term.asked_by if c not in term.courses and c not in term.needed_by]
        findings += _cancelled(term, cells, cancelled, offered)
        message = "the final of {who} is {name}, which is no course"
        help = "name a course, or leave the cell blank"
        findings += unknown_names("unknown-course", _finals(cells), offered, message, help)
    findings += _uncatalogued(term, cells)


def without_repeats(term: Term, cells: Cells) -> Term:
    """The term without the groups whose rows repeat an earlier name."""
    repeated = {name for name, row in cells.groups.items() if row.repeats}
    return replace(term, groups=tuple(group for group in term.groups if group.name not in repeated))


def _possibly_offered(term: Term, cells: Cells, bad_rows: list[Row]) -> set[str]:
    """The needed courses that a section with an unreadable course may belong to."""
    needed = Names(term.needed_by)
    offered, lengths = set(), set()
    for row in bad_rows:
        if course := needed.get(row.text("section").rpartition("-")[0]):
            offered.add(course)
        else:
            lengths.add(row.get("periods"))
    for course in term.needed_by if lengths else ():
        periods = {section.periods for section in term.courses.get(course, ())} - {0}
        if None in lengths or not periods or periods & lengths:
            offered.add(course)
    return offered


def _needs(term: Term, cells: Cells, courses: list[str]) -> Iterator[Mention]:
    for course in courses:
        for group in term.needed_by[course]:
            yield from ((course, place) for place in cells.need(group.name, course))


def _cancelled(term: Term, cells: Cells, courses: list[str], offered: Names) -> Iterator[Finding]:
    for course in courses:
        groups = term.asked_by[course]
        places = tuple(place for group in groups for place in cells.need(group.name, course))
        first = sum(group.size for group in groups if course in group.first_choices)
        lost = {"request": first, "reserve": term.most_takers[course] - first}
        what = " and ".join(count(number, noun) for noun, number in lost.items() if number)
        message = f"{course} has no section, so {what} for it cannot be met"
        help = offered.did_you_mean(course, "add a section of it, unless it was cancelled")
        students = tuple(name for group in groups for name in group.students)
        yield Finding(
            "cancelled-course", "warning", message, places, help, (course,), students=students
        )


def _finals(cells: Cells) -> Iterator[Mention]:
    for row in cells.sections.values():
        final = row.get("final") or ""
        if final not in cells.courses and not says_nothing(final):
            yield final, row.at("final")


def _uncatalogued(term: Term, cells: Cells) -> Iterator[Finding]:
    if not cells.catalogue or any("course" in r.bad for r in cells.rows_of("courses")):
        return iter(())
    mentions = (
        (course, cells.section(section.name, "course"))
        for course, sections in term.courses.items()
        if course not in cells.catalogue
        for section in sections
    )
    message = "{name} has sections, but is not in the catalogue"
    help = "add it to the courses table"
    known = Names(cells.catalogue)
    return unknown_names("uncatalogued-course", mentions, known, message, help, "warning")
