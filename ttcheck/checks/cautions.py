"""What is legal and probably wrong. Each kind is one warning, however often it occurs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttcheck.checks.headroom import NEARLY_FULL, Load, loads
from ttcheck.data import Data
from ttcheck.findings import Finding, Location
from ttcheck.words import listed, time_name
from ttsolve.model.term import CANNOT

_MARKS = {0: "0 (rather not)", -1: "-1 (important not to)"}


class _Case(NamedTuple):
    name: str
    text: str  # its place in the message's list
    locations: tuple[Location, ...]
    students: tuple[str, ...] = ()


class _Wording(NamedTuple):
    one: str
    many: str
    help: str


_WORDING = {
    "professor-nearly-full": _Wording(
        "a professor's week is nearly full",
        "professors' weeks are nearly full",
        "open more times, or hand a section on, before adding mandates",
    ),
    "group-nearly-full": _Wording(
        "a group's week is nearly full",
        "groups' weeks are nearly full",
        "check the list of courses, and keep mandates on them few",
    ),
    "rooms-nearly-full": _Wording(
        "a type of room is nearly full",
        "types of room are nearly full",
        "move a section to another type of room, or add a room",
    ),
    "unassigned-professor": _Wording(
        "a section has no professor yet",
        "sections have no professor yet",
        "name the professor when you can: until then the section clashes with nobody",
    ),
    "section-not-needed": _Wording(
        "no group needs the course of a section",
        "sections are of courses that no group needs",
        "add the course to a group, remove the section, or give it capacity 0 to hold its room",
    ),
    "link-of-one": _Wording(
        "a link has only one section",
        "links have only one section each",
        "give its partner the same link, or clear the cell",
    ),
    "tie-of-one": _Wording(
        "a lab tie has only one section",
        "lab ties have only one section each",
        "give its partner the same lab_tie, or clear the cell",
    ),
    "tie-without-lab": _Wording(
        "a lab tie holds no lab",
        "lab ties hold no lab",
        "put Y under lab for the tie's lab: only a lab's students are kept with their lecture",
    ),
    "mandate-against-preference": _Wording(
        "a mandate falls on a time that its professor marked against",
        "mandates fall on times that their professors marked against",
        "move the mandate, or clear the mark if it is out of date",
    ),
}
_FULL = {
    "professor": "professor-nearly-full",
    "group": "group-nearly-full",
    "room type": "rooms-nearly-full",
}
_SUPERSEDES = {
    "professor-overloaded": "professor-nearly-full",
    "group-overloaded": "group-nearly-full",
    "rooms-overloaded": "rooms-nearly-full",
}


def cautions(data: Data, errors: Sequence[Finding]) -> list[Finding]:
    cases: dict[str, list[_Case]] = {rule: [] for rule in _WORDING}
    overloaded = {(_SUPERSEDES.get(error.rule), name) for error in errors for name in error.names}
    checks = [_nearly_full, _against_marks]
    # A bad cell loosens the term, and what it was meant to name would then seem left over.
    if data.well_formed:
        checks += [_unassigned, _not_needed, _alone, _ties_without_lab]
    for check in checks:
        for rule, case in check(data):
            if (rule, case.name) not in overloaded:
                cases[rule].append(case)
    return [_folded(rule, found) for rule, found in cases.items() if found]


def _folded(rule: str, cases: list[_Case]) -> Finding:
    wording = _WORDING[rule]
    headline = wording.one if len(cases) == 1 else f"{len(cases):,} {wording.many}"
    return Finding(
        rule=rule,
        severity="warning",
        message=f"{headline}: {listed((case.text for case in cases), most=3)}",
        locations=tuple(location for case in cases for location in case.locations),
        help=wording.help,
        names=tuple(dict.fromkeys(case.name for case in cases)),
        students=tuple(student for case in cases for student in case.students),
    )


def _nearly_full(data: Data) -> Iterator[tuple[str, _Case]]:
    # A limit that just fits a load is no slip: it was chosen for that load.
    closures = tuple(constraint for constraint in data.term.constraints if constraint.closes())
    full = [
        load
        for load in loads(replace(data.term, constraints=closures))
        if load.kind in _FULL and 0 < NEARLY_FULL * load.available <= load.used <= load.available
    ]
    for load in sorted(full, key=lambda load: -load.used / load.available):
        share = f"{load.used:,} of {load.available:,} periods"
        cell = replace(_cell_of(data, load), label=f"{share} are taken")
        students = data.term.group[load.name].students if load.kind == "group" else ()
        who = listed(students, most=3) or load.name
        yield _FULL[load.kind], _Case(load.name, f"{who} ({share})", (cell,), students)


def _cell_of(data: Data, load: Load) -> Location:
    if load.kind == "group":
        return data.origin.group(load.name, "courses")
    if load.kind == "professor":
        return data.origin.section(data.term.taught_by[load.name][0].name, "professor")
    return data.origin.room(data.term.rooms_of_type[load.name][0].name, "room_type")


def _unassigned(data: Data) -> Iterator[tuple[str, _Case]]:
    for section in data.term.sections:
        if section.periods and not section.professors:
            cell = replace(data.origin.section(section.name, "professor"), label="has no professor")
            yield "unassigned-professor", _Case(section.name, section.name, (cell,))


def _not_needed(data: Data) -> Iterator[tuple[str, _Case]]:
    for section in data.term.sections if data.term.groups else ():
        if section.capacity and section.course not in data.term.asked_by:
            cell = replace(data.origin.section(section.name, "course"), label="nobody needs it")
            yield "section-not-needed", _Case(section.name, section.name, (cell,))


def _alone(data: Data) -> Iterator[tuple[str, _Case]]:
    kinds = ("link-of-one", "link", data.term.links), ("tie-of-one", "lab_tie", data.term.ties)
    for rule, column, members in kinds:
        for name, (section, *others) in members.items():
            if not others:
                cell = replace(data.origin.section(section.name, column), label="has no partner")
                yield rule, _Case(section.name, f"{name} ({section.name})", (cell,))


def _ties_without_lab(data: Data) -> Iterator[tuple[str, _Case]]:
    for tie, sections in data.term.ties.items():
        if len(sections) > 1 and not any(section.lab for section in sections):
            cells = (data.origin.section(section.name, "lab_tie") for section in sections)
            labelled = tuple(replace(cell, label="is not a lab") for cell in cells)
            names = listed((section.name for section in sections), most=3)
            yield "tie-without-lab", _Case(tie, f"{tie} ({names})", labelled)


def _against_marks(data: Data) -> Iterator[tuple[str, _Case]]:
    """A mandate on a mark of -2 is left out: it is an error, or a warning of its own."""
    term = data.term
    for section in term.sections:
        for when in section.mandates:
            for person in section.staff:
                marks = term.marks.get(person, {})
                covered = [marks.get(t) for t in term.week.times_on(when.day) if when.covers(t)]
                if None in covered or (mark := max(m or 0 for m in covered)) == CANNOT:
                    continue
                due = data.origin.mandate(section.name, when)
                marked = data.origin.marks(person, when.day, when.period)
                cells = (
                    replace(due, label=f"must meet on {time_name(term.week, when)}"),
                    replace(marked, label=f"is marked {_MARKS[mark]}"),
                )
                text = f"{section.name} at {term.week.code(when)} ({person})"
                yield "mandate-against-preference", _Case(section.name, text, cells)
