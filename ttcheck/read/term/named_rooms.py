"""The `room` column of the sections table."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import unknown_names
from ttcheck.read.cells.values import BadValueError, quoted
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells


def named_rooms(cells: Cells, findings: list[Finding]) -> dict[Row, tuple[str, ...]]:
    """The rooms that each row may choose from. A row that names none needs a room type."""
    rooms, rows = cells.rows_of("rooms"), cells.rows_of("sections")
    known = Names(room.get("room") for room in rooms)
    typed = {row: list(_entries(row, known)) for row in rows}
    names = [name for some in typed.values() for name, _ in some]
    # Without the rooms' names, a row that has no room type can only be waiting for them.
    waiting = not any(known) and any(typed[row] and not row.get("room_type") for row in rows)
    if names and not waiting and not any(name in known for name in names):
        findings.append(_unread(next(row for row in rows if typed[row])))
        typed = {row: [] for row in rows}
    unknown = [
        (name, row.at("room", index))
        for row, some in typed.items()
        for name, index in some
        if name not in known
    ]
    message, help = "there is no room {name}, which is asked for by {who}", "add it to the rooms"
    findings += unknown_names("unknown-room", unknown, known, message, help)
    sound = Names(room.get("room") for room in rooms if not room.bad)
    for row, some in typed.items():
        if not all(name in sound for name, _ in some):
            row.bad |= {"room"}
        lacks_both = not some and row.get("room_type") is None and len(row.values) > 1
        if lacks_both and row.bad.isdisjoint(("room", "room_type")):
            findings.append(row.reject("room_type", BadValueError("is blank", "fill it in")))
    return {
        row: tuple(dict.fromkeys(known.get(name) or name for name, _ in some))
        for row, some in typed.items()
    }


def _entries(row: Row, known: Names) -> Iterator[tuple[str, int]]:
    entries = row.entries("room", known)
    return ((name, index) for name, index in entries if name in known or not is_unassigned(name))


def _unread(row: Row) -> Finding:
    place = row.header.at(row.header.places["room"][0])
    return Finding(
        "unread-column",
        "warning",
        f"column {quoted(place.value)} of {title(place)} is not read, "
        "as none of its values is a room's name",
        (place, row.at("room", label="is no room")),
        "spell the rooms as the rooms table does, or rename the column",
        ("sections", place.value),
    )
