"""A result's timetable by the clock: a row for each weekday of each meeting."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.exports.days import read_days
from ttcheck.read.exports.meetings import is_no_room
from ttcheck.read.exports.patterns import SLOT_COLUMNS, slot_of
from ttcheck.read.results.rows import Lookup, typed
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row
from ttcheck.result.clock import meetings_in, placed
from ttcheck.result.loaded import Cells
from ttcheck.schedule import Booking, Offering, Schedule, Slot, SourceRow
from ttcheck.words import listed
from ttsolve.model.timetable import Meeting

CLOCK_TIMETABLE = Layout(
    "timetable",
    (
        Column("section", ("crn",), required=True),
        Column("day", ("days", "weekday"), read_days, required=True),
        *SLOT_COLUMNS,
        Column("room", required=True, blank=True),
        Column("professor"),
    ),
    subject=("section",),
)


class _Listed(NamedTuple):
    slot: Slot  # of one day
    room: str | None
    row: Row


class ClockResult:
    """Matches each section's rows to its fixed meetings, and the rest to one of its choices."""

    def __init__(self, schedule: Schedule, rows: list[Row], lookup: Lookup, file: Location) -> None:
        self._schedule, self._lookup, self._file = schedule, lookup, file
        typed_rooms = (booking.room for booking in schedule.bookings)
        lookup.names["room"] = Names([*lookup.names["room"], *typed_rooms])
        lookup.names["section"] = Names(schedule.section)
        self._listed: dict[Offering, list[_Listed]] = defaultdict(list)
        self._unread: set[Offering] = set()
        for row in rows:
            self._read(row)
        self.bookings: list[Booking] = []
        self._placed: dict[Offering, Booking] = {}
        for section in schedule.sections:
            self._match(section)
        for members in schedule.classes.values():
            self._check_together([self._placed[m] for m in members if m in self._placed])
        self.meetings = dict(self._meetings())

    def _read(self, row: Row) -> None:
        lookup = self._lookup
        name, slot = lookup.name(row, "section"), slot_of(row, (), lookup.findings)
        roomless = is_no_room(typed(row, "room") or "") and not lookup.known(row, "room")
        room = None if roomless else lookup.name(row, "room")
        if name is None:
            return
        section = self._schedule.section[name]
        if slot is None or row.bad or (room is None and not roomless and not lookup.stale):
            self._unread.add(section)
        else:
            self._listed[section] += (
                _Listed(slot._replace(days=(day,)), room, row) for day in row.get("day")
            )

    def _match(self, section: Offering) -> None:
        listed_rows, used, missing = self._listed[section], set(), []
        for booking in self._schedule.bookings_of[section]:
            days = [booking.slot._replace(days=(day,)) for day in booking.slot.days]
            own = [
                x
                for x in listed_rows
                if x.slot in days and (booking.room_type or x.room == booking.room)
            ]
            if booking.room_type:  # it keeps one room
                own = [x for x in own if x.room == own[0].room]
            missing += [booking] if {x.slot for x in own} != set(days) else []
            used.update(own)
            chosen = (
                replace(booking, room=own[0].room, row=own[0].row)
                if own and booking.room_type
                else booking
            )
            self.bookings.append(chosen)
        rest = [x for x in listed_rows if x not in used]
        if section in self._unread:
            return
        if (missing or (rest and not section.pattern)) and not self._lookup.stale:
            self._lookup.findings.append(
                self._fixed_changed(section, missing, [] if section.pattern else rest)
            )
        elif section.pattern:
            self._match_choice(section, rest)

    def _match_choice(self, section: Offering, rows: list[_Listed]) -> None:
        days = tuple(sorted(x.slot.days[0] for x in rows))
        slots = dict.fromkeys(x.slot._replace(days=days) for x in rows)
        rooms = {x.room for x in rows}
        choices = self._schedule.parts[section.name].slots.values()
        if len(slots) == len(rooms) == 1 and next(iter(slots)) in choices:
            booking = replace(placed(section, next(iter(slots)), rows[0].room), row=rows[0].row)
            self._placed[section] = booking
            self.bookings.append(booking)
            return
        self.bookings += (replace(placed(section, x.slot, x.room), row=x.row) for x in rows)
        times = listed((str(x.slot) for x in rows), most=3)
        problem = f"meets {times}, which is no choice of its pattern"
        if not rows:
            problem = "has no row in the timetable"
        elif len(rooms) > 1:
            problem = "does not keep one room on all its days"
        cells = (
            *(x.row.at("start") for x in rows),
            section.row.at("pattern", label="is its pattern"),
        )
        help = f"give it one room, and {listed(map(str, choices), 'or', most=3)}"
        if rows or not self._lookup.stale:
            message = f"{section.title} {problem}"
            self._lookup.report_mismatch(
                Finding("result-off-pattern", "error", message, cells, help, (section.name,))
            )

    def _check_together(self, bookings: list[Booking]) -> None:
        if len({(booking.slot, booking.room) for booking in bookings}) > 1:
            names = tuple(booking.section.name for booking in bookings)
            message = f"{listed(names, most=4)} are cross-listed, but differ in their time or room"
            cells = tuple(
                booking.row.at("start", label=f"meets {booking.slot} in {booking.room}")
                for booking in bookings
            )
            help = "give cross-listed sections the same times and room"
            self._lookup.report_mismatch(
                Finding("result-link-apart", "error", message, cells, help, names)
            )
            for booking in bookings[1:]:
                self._placed[booking.section] = bookings[0]

    def _fixed_changed(
        self, section: Offering, missing: list[Booking], extra: list[_Listed]
    ) -> Finding:
        cells = [x.row.at("start", label="is no meeting that the term gives it") for x in extra]
        cells += [
            b.row.at("start", label=f"is fixed at {b.slot} in {b.room or 'no room'}")
            for b in missing
        ]
        message = f"the timetable does not have {section.title} as the term fixes it"
        help = "put its rows back; to move a fixed meeting, change it in the term"
        places = tuple(dict.fromkeys(cells)) if extra else (self._file, *cells)
        return Finding("result-fixed-changed", "error", message, places, help, (section.name,))

    def _meetings(self) -> Iterator[tuple[Meeting, list[Cells]]]:
        """The same timetable in the model's periods."""
        schedule, lookup = self._schedule, self._lookup
        fixed = (booking for booking in self.bookings if booking.time_typed)
        meetings = meetings_in([*fixed, *self._placed.values()], schedule, lookup.term)
        unplaced = {name for name, part in schedule.parts.items() if part.slots}
        lookup.unread_rows.sections |= unplaced - {meeting.section for meeting in meetings}
        for meeting in meetings:
            section = schedule.parts[meeting.section].sections[0]
            then = Slot((meeting.time.day,), *lookup.term.week.span(meeting.time)[:2])
            row = next(
                (x.row for x in self._listed[section] if x.slot.shared_days(then)), section.row
            )
            yield meeting, [_cells(row)]


def _cells(row: SourceRow) -> Cells:
    return {name: row.at(name) for name in ("section", "day", "room")} | {"period": row.at("start")}
