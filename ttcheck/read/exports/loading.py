"""A term by the clock: its export, the tables beside it, and the model that they make."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import cast

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.read.exports.constraints import clock_constraints, concerns_of
from ttcheck.read.exports.model import ModelBuilder
from ttcheck.read.exports.patterns import read_patterns
from ttcheck.read.exports.sections import SectionReader
from ttcheck.read.exports.table import ExportTable, header_findings
from ttcheck.read.settings.calendar import read_parts
from ttcheck.read.settings.term import read_policy, read_weights
from ttcheck.read.tables.row import Row
from ttcheck.read.term import courses, rooms
from ttcheck.read.term.groups import read_groups
from ttcheck.read.term.origin import Cells
from ttcheck.schedule import Offering, Schedule
from ttcheck.words import listed
from ttsolve.model.facts import Fact
from ttsolve.model.loosen import without
from ttsolve.model.term import Term
from ttsolve.verify.cost import COST_NAMES

_BY_PERIOD = tuple(name for name in COST_NAMES if name != "over_capacity")


def clock_term(
    table: ExportTable, cells: Cells, findings: list[Finding], *, has_rooms: bool
) -> tuple[Term, Schedule]:
    """`cells` holds the other tables already."""
    findings += header_findings(table)
    listed_rooms = rooms.read_rooms(cells, ())
    reader = SectionReader(
        table, read_parts(cells.toml), Names(r.name for r in listed_rooms), findings
    )
    seats = {b.room: b.seats for b in reader.bookings if b.room and b.seats}
    schedule = Schedule(
        reader.sections,
        tuple(b for b in reader.bookings if b.slot.start < b.slot.end),
        read_patterns(cells.rows_of("patterns"), reader.sections, findings),
        seats | {room.name: room.capacity for room in listed_rooms},
        backwards=tuple(b for b in reader.bookings if b.slot.start >= b.slot.end),
    )
    cells.courses, cells.professors = (
        reader.courses,
        Names(n for s in schedule.sections for n in s.professors),
    )
    concerns = concerns_of(cells, reader.courses)
    findings += _unplaceable(schedule, concerns.labels)
    model = ModelBuilder(schedule, listed_rooms, concerns)
    schedule = replace(schedule, parts=model.parts)
    for name, part in model.parts.items():
        cells.sections[name] = cast(Row, (part.bookings or part.sections)[0].row)
    policy = read_policy(cells.toml, None)
    term = Term(
        tuple(model.sections.values()),
        read_groups(cells, findings, soft=policy.soft_requests),
        model.rooms,
        week=model.atoms.week,
        policy=policy,
        weights=replace(read_weights(cells.toml), **dict.fromkeys(_BY_PERIOD, 0)),
    )
    doubted: list[Fact] = [
        *courses.check_courses(term, cells, findings),
        *rooms.check_room_types(term, cells, findings),
    ]
    term = courses.without_repeats(term, cells)
    constraints = list(clock_constraints(term, schedule, model.atoms, cells, findings))
    if any(finding.severity == "error" for finding in findings):
        constraints = [each for each in constraints if not each.needs_all_lessons]
    if term.sections_of_type and "rooms" not in cells.tables and not has_rooms:
        findings.append(_no_rooms(term, cells))
    findings += _unlisted_rooms(schedule, cells)
    return without(replace(term, constraints=(*model.constraints, *constraints)), doubted), schedule


def _unplaceable(schedule: Schedule, needed: Collection[str]) -> Iterator[Finding]:
    """Reports the sections that cannot be placed as they stand, and takes their pattern away."""
    fixed = {booking.section for booking in schedule.bookings}
    for members in schedule.classes.values():
        placed = [member for member in members if member.pattern]
        if placed and members[1:] and (column := _disagreement(schedule, members)):
            yield _apart(members, column)
            for member in placed:
                member.pattern = None
        for member in placed:
            if member.pattern and member in fixed and fold(member.course) in needed:
                error = BadValueError(
                    "stands beside a fixed meeting, and students cannot be seated in both",
                    "make the fixed meeting a course of its own, or fix all the section's times",
                )
                member.pattern = None
                yield cast(Row, member.row).reject("pattern", error)


def _disagreement(schedule: Schedule, members: list[Offering]) -> str | None:
    if not schedule.choices(members):
        return "pattern"
    if len({member.rooms for member in members if member.rooms}) > 1:
        return "room"
    types = {fold(member.room_type) for member in members if member.room_type} - {"none"}
    return "room_type" if len(types) > 1 and not any(m.rooms for m in members) else None


def _apart(members: list[Offering], column: str) -> Finding:
    titles = tuple(member.title for member in members)
    what = "time" if column == "pattern" else "room"
    return Finding(
        "cross-list-apart",
        "error",
        f"{listed(titles, most=4)} are cross-listed, but no {what} suits them all",
        tuple(member.row.at(column) for member in members),
        f"give them the same {column}, or take one out of the cross-list",
        titles,
    )


def _no_rooms(term: Term, cells: Cells) -> Finding:
    first = next(iter(term.sections_of_type.values()))[0]
    message = "the term has no rooms table, from which to choose a room of a type"
    help = "put rooms.csv beside the sections, and give ttcheck that folder"
    return Finding(
        "missing-table",
        "error",
        message,
        (cells.section(first.name, "room_type"),),
        help,
        ("rooms",),
    )


def _unlisted_rooms(schedule: Schedule, cells: Cells) -> Iterator[Finding]:
    known = Names(row.get("room") for row in cells.rows_of("rooms"))
    typed = [(b.room, b.row) for b in schedule.bookings if b.room]
    typed += [(room, section.row) for section in schedule.sections for room in section.rooms]
    unlisted = (
        [(room, row.at("room")) for room, row in typed if room not in known]
        if "rooms" in cells.tables
        else []
    )
    if names := list(dict.fromkeys(room for room, _ in unlisted)):
        message = f"the rooms table lacks {listed(names, most=4)}, so their seats are not checked"
        help = known.did_you_mean(names[0], "add the room, or correct its name")
        places = tuple(place for _, place in unlisted)
        yield Finding("unlisted-room", "warning", message, places, help, tuple(names))
