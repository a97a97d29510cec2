"""The rooms, and the room types that sections ask for."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import unknown_names
from ttcheck.read.term.origin import Cells
from ttsolve.model.facts import Rooms
from ttsolve.model.term import Room, Section, Term


def read_rooms(cells: Cells, sections: tuple[Section, ...]) -> tuple[Room, ...]:
    rows = cells.rows_of("rooms")
    types = Names(section.room_type for section in sections)
    taken = Names(row.get("room") for row in rows)
    rooms, buildings = [], Names()
    for row in rows:
        if row.bad & {"capacity", "room_type"}:
            continue
        # A room whose name is at fault may exist all the same.
        if row.repeats or "room" in row.bad:
            row.subject = taken.add_unlike(f"{row.subject or 'room'} (line {row.line.number})")
        cells.rooms[row.subject] = row
        building = buildings.add(name) if (name := row.get("building")) else None
        rooms.append(
            Room(row.subject, row.get("capacity"), types.add(row.get("room_type")), building)
        )
    return tuple(rooms)


def check_room_types(term: Term, cells: Cells, findings: list[Finding]) -> Iterator[Rooms]:
    """Report the types that no room has, and yield those whose rooms are not all known."""
    rows = cells.rows_of("rooms")
    if "rooms" not in cells.tables or any("room_type" in row.bad for row in rows):
        yield from map(Rooms, term.sections_of_type)
        return
    known = Names(row.get("room_type") for row in rows)
    doubted = Names(row.get("room_type") for row in rows if "capacity" in row.bad)
    yield from (Rooms(t) for t in term.sections_of_type if t in doubted or t not in known)
    mentions = (
        (room_type, cells.section(section.name, "room_type"))
        for room_type, sections in term.sections_of_type.items()
        if room_type not in known
        for section in sections
    )
    message = "no room has the type {name}, which is asked for by {who}"
    help = "add a room of that type, or write none for a section that needs no room"
    findings += unknown_names("unknown-room-type", mentions, known, message, help)
