"""The cells that a move rewrites, spelt as the export spells that time or room elsewhere."""

from collections.abc import Iterable, Iterator
from typing import cast

from ttcheck.findings import Change
from ttcheck.fixes.moves import Move
from ttcheck.read.cells.values import fold, tidy
from ttcheck.read.exports.meetings import entries, meeting_parts, pieces
from ttcheck.read.exports.roles import DAY_COLUMNS, TIME_COLUMNS
from ttcheck.read.tables.row import Row
from ttcheck.schedule import Booking, Schedule, Slot
from ttcheck.words import DAY_LETTERS, clock_range, clock_time

_ROOM_COLUMNS = ("room", "building", "room_capacity")


class MoveCells:
    def __init__(self, schedule: Schedule) -> None:
        self._seats = schedule.seats
        self._at = {booking.slot: booking for booking in reversed(schedule.bookings)}
        self._in = {booking.room: booking for booking in reversed(schedule.bookings)}

    @staticmethod
    def can_state(move: Move) -> bool:
        """A row's rooms that are spread over several columns are left as they are."""
        rows = [cast(Row, booking.row) for booking in move.bookings if move.room]
        further = ((row, i) for row in rows for i in row.header.places.get("room", ())[1:])
        return not any(row.line.cell(index).strip() for row, index in further)

    def changes(self, moves: Iterable[Move]) -> tuple[Change, ...]:
        cells: dict[tuple[Row, str], str] = {}
        for move in moves:
            for booking in move.bookings:
                row = cast(Row, booking.row)
                for column, text in self._entries(move, booking):
                    cell = cells.get((row, column), _cell(row, column))
                    cells[row, column] = _with_entry(cell, booking, column, text)
        places = (
            (Row.at(row, column, row.header.places[column][0]), new)
            for (row, column), new in cells.items()
        )
        return tuple(
            Change(at.file, at.line, at.column or "", at.value, new, at.sheet, at.cell, at.subject)
            for at, new in places
            if tidy(new) != at.value
        )

    def _entries(self, move: Move, booking: Booking) -> Iterator[tuple[str, str]]:
        """Each column that the move concerns, with the meeting's new entry in it."""
        slot, room = move.slot, move.room if booking.room == move.bookings[0].room else None
        for column in cast(Row, booking.row).header.places:
            role = column.partition(" ")[0]  # a column that repeats another has its letter too
            if role == "meets":
                yield column, self._meeting(booking, column, slot, room)
            elif slot and role in TIME_COLUMNS:
                like = self._at.get(slot)
                yield column, _entry(like, column) if like else _plain_time(role, slot)
            elif room and role in _ROOM_COLUMNS:
                like = self._in.get(room)
                yield (
                    column,
                    _entry(like, column) if like else self._plain_room(booking, role, room),
                )

    def _meeting(self, booking: Booking, column: str, slot: Slot | None, room: str | None) -> str:
        text = _entry(booking, column)
        if (parts := meeting_parts(text)) is None:
            return text
        new = [(parts.room, room)] if room and text[parts.room] else []
        if slot is not None:
            like = _entry(self._at[slot], column) if slot in self._at else str(slot)
            if spelt := meeting_parts(like):
                new += [(parts.days, like[spelt.days]), (parts.times, like[spelt.times])]
        for span, piece in sorted(new, key=lambda each: -each[0].start):
            text = text[: span.start] + piece + text[span.stop :]
        return text

    def _plain_room(self, booking: Booking, role: str, room: str) -> str:
        building, _, number = room.rpartition(" ")
        has_both = cast(Row, booking.row).header.places.keys() >= {"building", "room"}
        split = has_both and _entry(booking, "room") != booking.room
        names = {"building": building if has_both else room, "room": number if split else room}
        return names.get(role, str(self._seats[room]))


def _plain_time(role: str, slot: Slot) -> str:
    if role in DAY_COLUMNS:
        return "Y" * (DAY_COLUMNS.index(role) in slot.days)
    return {
        "days": "".join(DAY_LETTERS[day] for day in slot.days),
        "start": clock_time(slot.start),
        "end": clock_time(slot.end),
        "times": clock_range(slot.start, slot.end),
        "length": str(slot.end - slot.start),
    }[role]


def _cell(row: Row, column: str) -> str:
    return row.line.cell(row.header.places[column][0])


def _meetings_in(row: Row) -> int:
    columns = (name for name in TIME_COLUMNS if name in row.header.places)
    return max(len(entries(_cell(row, name))) for name in columns)


def _position(booking: Booking, column: str) -> int:
    """Which of a cell's entries is this meeting's. One meeting may list several rooms."""
    row = cast(Row, booking.row)
    if _meetings_in(row) == 1 and column.startswith(_ROOM_COLUMNS) and "room" in row.header.places:
        rooms = enumerate(entries(_cell(row, "room")))
        return next(
            (n for n, room in rooms if room and fold(booking.room or "").endswith(fold(room))), 0
        )
    return booking.entry


def _entry(booking: Booking, column: str) -> str:
    texts = entries(_cell(cast(Row, booking.row), column))
    return texts[min(_position(booking, column), len(texts) - 1)]


def _with_entry(cell: str, booking: Booking, column: str, text: str) -> str:
    if text == _entry(booking, column):
        return cell
    row, position = cast(Row, booking.row), _position(booking, column)
    texts = pieces(cell)
    number = _meetings_in(row)
    if number == 1 and column.startswith("building") and "room" in row.header.places:
        number = len(entries(_cell(row, "room")))
    between = "\n" if any("\n" in each for each in row.line.cells) else "; "
    while len(texts) < 2 * max(number, position + 1) - 1:  # one entry stood for all the meetings
        texts += [between, texts[-1]]
    texts[2 * position] = text
    return "".join(texts)
