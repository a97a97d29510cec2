"""What one row of an export says. A cell that cannot be understood affects only itself."""

import datetime as dt
import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import (
    BadValueError,
    flag,
    fold,
    intact,
    says_nothing,
    tidy,
    whole_number,
)
from ttcheck.read.exports.dates import NO_YEAR, day_comes_first, read_date, read_dates
from ttcheck.read.exports.days import read_days, says_untimed
from ttcheck.read.exports.meetings import entries, is_no_room, meeting_parts
from ttcheck.read.exports.professors import Professors
from ttcheck.read.exports.roles import DAY_COLUMNS, TIME_COLUMNS
from ttcheck.read.exports.table import ExportTable
from ttcheck.read.exports.times import RANGE, in_minutes, read_length, read_range, read_time
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import BadCell
from ttcheck.read.tables.row import Row
from ttcheck.schedule import Dates, Slot

_Value = TypeVar("_Value")
_DATE_COLUMNS = ("dates", "first_day", "last_day")
_CANCELLED = re.compile(r"(?!not).*(cancel|cncl|cxl).*|canc?\.?|x|i|inactive|deleted|withdrawn")


class RowMeeting(NamedTuple):
    entry: int
    slot: Slot
    dates: Dates
    rooms: tuple[str, ...]
    seats: int | None


class RowReader:
    """Holds what only a whole column can tell, such as whether its clock has 12 hours."""

    def __init__(self, table: ExportTable, rooms: Names, findings: list[Finding]) -> None:
        self.findings, self.rooms, self._listed_rooms = findings, Names(rooms), rooms
        self._table = table
        self._index = {name: table.header.places[name][0] for name in table.read}
        self._time_columns = [name for name in TIME_COLUMNS if name in self._index]
        self._has_dates = any(map(self.has, _DATE_COLUMNS))
        self._day_first = day_comes_first(self._texts("meets", *_DATE_COLUMNS))
        days = " ".join(self._texts("days"))
        self._single_letters = bool(re.search("(?<![FHU])R|(?<![SHT])U", days))
        self._twelve_hour = self._has_twelve_hours()
        self._professors = Professors(map(self._professor_cells, table.rows))
        statuses = {fold(text) for text in self._texts("status")}
        header = fold(table.header.line.cell(self._index["status"])) if statuses else ""
        self._asks_cancelled = bool(re.search("cancel|cncl", header))
        self._c_is_closed = bool(statuses & {"o", "open", "x"}) and not self._asks_cancelled
        self._asks_active = header == "active"

    def has(self, column: str) -> bool:
        return column in self._index

    def raw(self, row: Row, column: str) -> str:
        if column not in self._index:
            return ""
        first, *more = map(row.line.cell, row.header.places[column])
        return ";".join([first, *filter(str.strip, more)]) if more else first

    def name(self, row: Row, column: str) -> str:
        """A code or a name; nothing where it is blank, or has been reported as destroyed."""
        if not (cell := self.raw(row, column)):
            return ""
        try:
            return _name(cell)
        except BadValueError as error:
            self._reject(row, column, error)
            return ""

    def count(self, row: Row, column: str, entry: int = 0) -> int | None:
        if not (cell := self.raw(row, column)):
            return None
        text = (*entries(cell)[entry:], entries(cell)[-1])[0]
        if both := re.fullmatch(r"(\d+) ?(?:/|of) ?(\d+)", text):  # 25 of 30 seats
            text = both[1 if column == "enrolled" else 2]
        with suppress(BadValueError):
            return self._parsed(row, column, text, _seats)
        return None

    def is_cancelled(self, row: Row) -> bool:
        status = fold(tidy(self.raw(row, "status")))
        if status == "c":
            return not self._c_is_closed
        if status in ("y", "yes", "true", "1", "n", "no", "false", "0"):
            return self._asks_cancelled if flag(status) else self._asks_active
        return _CANCELLED.fullmatch(status) is not None

    def has_times(self, row: Row) -> bool:
        return any(re.search(r"\d", self.raw(row, name)) for name in ("meets", "times", "start"))

    def professors(self, row: Row) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._professors.read(*self._professor_cells(row))))

    def meetings(self, row: Row, dates: Dates) -> list[RowMeeting]:
        """The timed meetings of a row. `dates` are those that hold where it gives none."""
        for name in (*self._time_columns, *_DATE_COLUMNS, "room", "building"):
            if entries(self.raw(row, name))[limits.MEETINGS :]:
                problem = f"has more than {limits.MEETINGS} entries"
                self._reject(row, name, BadValueError(problem, "spread them over several rows"))
                return []
        cells = {name: entries(self.raw(row, name)) for name in self._time_columns}
        number = max(map(len, cells.values()), default=0)
        found = []
        for entry in range(number):
            with suppress(BadValueError):
                texts = {
                    name: self._entry(row, name, entry, number)
                    if cells[name][1:]
                    else cells[name][0]
                    for name in cells
                }
                if slot := self._slot(row, texts):
                    whole = texts.get("meets", "")
                    own = self.dates(row, dates, entry, number, whole)
                    rooms = self._rooms(row, entry, number, whole)
                    seats = self.count(row, "room_capacity", entry) if len(rooms) == 1 else None
                    found += [RowMeeting(entry, slot, each, rooms, seats or None) for each in own]
        return found

    def dates(
        self, row: Row, dates: Dates, entry: int = 0, number: int = 1, meeting: str = ""
    ) -> list[Dates]:
        """One meeting may have several stretches of dates. Raises BadValueError, once reported."""
        if meeting and (parts := meeting_parts(meeting)) and meeting[parts.dates]:
            both = self._parsed(row, "meets", meeting[parts.dates], self._two_dates)
            return [_with_dates(dates, *both)] if both else [dates]
        if not self._has_dates:
            return [dates]
        if number == 1:
            number = max(len(entries(self.raw(row, name))) for name in _DATE_COLUMNS)
            return [self._dates(row, dates, each, number) for each in range(number)]
        return [self._dates(row, dates, entry, number)]

    def rooms_of(self, row: Row) -> list[str | None]:
        """A room, or none, for each entry of the cell."""
        rooms, buildings = (entries(self.raw(row, name)) for name in ("room", "building"))
        if isinstance(cell := self.raw(row, "room"), BadCell) or cell.startswith("#"):
            rooms = (self.name(row, "room"),)
        buildings += buildings[-1:] * (len(rooms) - len(buildings))
        if not self.has("room"):  # some systems put the whole room under Building
            return [self._room("", text) if re.search(r"\d", text) else None for text in buildings]
        return [
            self._room(building, room) for building, room in zip(buildings, rooms, strict=False)
        ]

    def _room(self, building: str, room: str) -> str | None:
        room = re.sub(r"^(\d+)\.0$", r"\1", room)
        whole = (
            room
            if fold(room).startswith(fold(building)) and room[len(building) :]
            else f"{building} {room}"
        )
        if whole not in self._listed_rooms and (is_no_room(room) or is_no_room(whole)):
            return None
        return self.rooms.add(whole)

    def _rooms(self, row: Row, entry: int, number: int, meeting: str) -> tuple[str, ...]:
        rooms = self.rooms_of(row)
        if not any(rooms) and meeting and (parts := meeting_parts(meeting)):
            rooms = [self._room("", meeting[parts.room])]
        elif number > 1 and len(rooms) > 1:
            self._entry(row, "room" if self.has("room") else "building", entry, number)
            rooms = rooms[entry : entry + 1]
        return tuple(dict.fromkeys(filter(None, rooms)))

    def _entry(self, row: Row, column: str, entry: int, number: int) -> str:
        """A cell with one entry holds for all the row's meetings."""
        texts = entries(self.raw(row, column))
        if len(texts) == 1:
            return texts[0]
        if len(texts) < number or any(texts[number:]):
            problem = f"has {len(texts)} entries, but the row has {number} meetings"
            error = BadValueError(problem, "give one entry for each meeting, or one for all")
            self._reject(row, column, error)
            raise error
        return texts[entry]

    def _slot(self, row: Row, texts: dict[str, str]) -> Slot | None:
        def parsed(column: str, parse: Callable[[str], _Value]) -> _Value | None:
            return self._parsed(row, column, texts.get(column, ""), parse)

        if "meets" in texts:
            return parsed("meets", self._whole_meeting)
        days = parsed("days", self._days) or tuple(
            day for day, name in enumerate(DAY_COLUMNS) if name in texts and parsed(name, _ticked)
        )
        start, end = parsed("times", read_range) or (
            parsed("start", read_time),
            parsed("end", read_time),
        )
        length = parsed("length", read_length)
        if not days or start is None or (end is None and not length):
            return None
        first, last = in_minutes(start, end or start, twelve_hour=self._twelve_hour)
        if end is None and length:
            last = first + length
        # Systems that must store a time store midnight to midnight.
        return None if first == last <= 1 else Slot(days, first, last)

    def _whole_meeting(self, text: str) -> Slot | None:
        if (parts := meeting_parts(text)) is None:
            return None
        times = in_minutes(*read_range(text[parts.times]), twelve_hour=self._twelve_hour)
        return Slot(self._days(text[parts.days]), *times)

    def _days(self, text: str) -> tuple[int, ...]:
        return read_days(text, self._single_letters)

    def _dates(self, row: Row, dates: Dates, entry: int, number: int) -> Dates:
        def parsed(column: str, parse: Callable[[str], _Value]) -> _Value | None:
            text = self._entry(row, column, entry, number) if column in self._index else ""
            return self._parsed(row, column, text, parse)

        first, last = parsed("dates", self._two_dates) or (
            parsed("first_day", self._date),
            parsed("last_day", self._date),
        )
        return _with_dates(dates, first, last)

    def _date(self, text: str) -> dt.date:
        return read_date(text, self._day_first)

    def _two_dates(self, text: str) -> tuple[dt.date, dt.date]:
        return read_dates(text, self._day_first)

    def _parsed(
        self, row: Row, column: str, text: str, parse: Callable[[str], _Value]
    ) -> _Value | None:
        """None for a blank or a stand-in such as TBA. Raises BadValueError, once reported."""
        try:
            return parse(text) if text else None
        except BadValueError as error:
            if says_untimed(text) and not text.startswith("#"):
                return None
            self._reject(row, column, error, text)
            raise

    def _reject(
        self, row: Row, column: str, error: BadValueError, entry: str | None = None
    ) -> None:
        self.findings.append(row.reject(column, error, entry=entry))

    def _texts(self, *columns: str) -> set[str]:
        read = [name for name in columns if name in self._index]
        return {tidy(self.raw(row, name)) for name in read for row in self._table.rows} - {""}

    def _has_twelve_hours(self) -> bool:
        """Whether no time says AM or PM, and none is written as only a 24-hour clock would."""
        texts = {
            text for cell in self._texts("start", "end") for text in re.split("[; ]+(?=\\d)", cell)
        }
        texts |= {
            end
            for cell in self._texts("meets", "times")
            for both in RANGE.findall(cell)
            for end in both
        }
        for text in texts:
            with suppress(BadValueError):
                time = read_time(text)
                if (time.certain and time.minutes > 1) or re.match(r"0[1-9]", text):
                    return False
        return True

    def _professor_cells(self, row: Row) -> tuple[str, str]:
        id = tidy(self.raw(row, "professor_id"))
        if self.has("professor"):
            return self.raw(row, "professor"), id
        lasts, firsts = (entries(self.raw(row, name)) for name in ("last_name", "first_name"))
        firsts += ("",) * (len(lasts) - len(firsts))
        names = (
            f"{first} {last}".replace(",", "") for first, last in zip(firsts, lasts, strict=False)
        )
        return ";".join(names) if self.has("last_name") else id, id


@lru_cache(maxsize=4096, typed=True)
def _name(cell: str) -> str:
    text = intact(cell)
    return "" if says_nothing(text) else re.sub(r"^(\d+)\.0$", r"\1", text)


@lru_cache(maxsize=4096)
def _seats(text: str) -> int | None:
    if fold(text) in ("unlimited", "no limit"):
        return None
    if not 0 <= (number := whole_number(text)) <= limits.CAPACITY:
        raise BadValueError("is not a number of seats", f"write from 0 to {limits.CAPACITY:,}")
    return number


def _ticked(text: str) -> bool:
    try:
        return flag(text)
    except BadValueError:
        return len(read_days(text)) == 1


def _with_dates(dates: Dates, first: dt.date | None, last: dt.date | None) -> Dates:
    if first and last and NO_YEAR in (first.year, last.year):
        first = first.replace(year=NO_YEAR)
        last = last.replace(year=NO_YEAR)
        if last < first:  # over the new year
            last += dt.timedelta(366)
    yearless = dates.yearless or any(date and date.year == NO_YEAR for date in (first, last))
    return dates._replace(first=first or dates.first, last=last or dates.last, yearless=yearless)
