"""Which column of an export holds what, judged by its header and by its cells."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from ttcheck.read.cells.values import BadValueError, fold, tidy
from ttcheck.read.exports.dates import DATE_RANGE
from ttcheck.read.exports.days import read_days, says_untimed
from ttcheck.read.exports.meetings import entries, is_no_room, meeting_parts
from ttcheck.read.exports.roles import (
    AFTER,
    ALWAYS_READ,
    DAY_COLUMNS,
    ROLES,
    TEACHER,
    Role,
    is_range,
    key_of,
    roles_named,
)
from ttcheck.read.files.sheet import Line

_SAMPLE = 400  # rows by which a column is judged
# Columns such as Instructor 2 and Location 2, which add to the first.
_FURTHER = {
    "professor": f"(second|secondary|other|additional|co){TEACHER}{AFTER}|"
    f"{TEACHER}(name)?[2-9](name)?",
    "room": "location[2-9]",
    "room_capacity": "location[2-9]cap(acity)?",
}


class ColumnFinder:
    def __init__(self, header: Line, rows: Sequence[Line], mapped: Mapping[str, str]) -> None:
        self._keys = [key_of(cell) for cell in header.cells]
        self._mapped = mapped
        self._rows = rows
        sample = rows[:: len(rows) // _SAMPLE + 1]
        self._cells = [
            [entry for row in sample for entry in entries(row.cell(index)) if entry]
            for index in range(len(self._keys))
        ]
        self.places: dict[str, tuple[int, ...]] = {}
        # Columns that say again what a column that is read says. A repair keeps them in step.
        self.twins: dict[str, list[int]] = {}
        self.guessed: set[str] = set()  # known by their cells alone
        self._taken: set[int] = set()
        for name, text in mapped.items():
            own = [
                i
                for i, cell in enumerate(header.cells)
                if text and fold(tidy(cell)) == fold(tidy(text))
            ]
            if own := own or [i for i, key in enumerate(self._keys) if key and key == key_of(text)]:
                self._take(name, own[0])
        for role in ROLES:
            self._find(role)
        for role in ROLES:
            self._find_by_name(role)
        self._find_by_cells()
        for first, second in ("tuesday", "thursday"), ("saturday", "sunday"):  # M T W T F S S
            if self._wanted(second) and self.twins.get(first):
                self._take(second, max(*self.places[first], *self.twins[first]))
                self.places[first] = (min(*self.places[first], *self.twins.pop(first)),)

    def _take(self, name: str, index: int) -> None:
        self.places[name] = (index,)
        self._taken.add(index)

    def _wanted(self, name: str) -> bool:
        return name not in self.places and name not in self._mapped

    def _find(self, role: Role) -> None:
        ranked = sorted(
            (not self._cells[index], rank, index)
            for index, key in enumerate(self._keys)
            if index not in self._taken and role.name in roles_named(key)
            if (rank := role.rank(key)) is not None and self._suits(role, index)
        )
        if ranked and self._wanted(role.name):
            first, *self.twins[role.name] = (index for *_, index in ranked)
            self._take(role.name, first)
            if further := _FURTHER.get(role.name):
                more = (i for i, key in enumerate(self._keys) if re.fullmatch(further, key))
                self.places[role.name] += tuple(index for index in more if index != first)

    def _suits(self, role: Role, index: int) -> bool:
        cells = [text for text in self._cells[index] if not says_untimed(text)]
        rank = role.rank(self._keys[index]) or 0
        if role.name == "room" and rank > 2:  # Location may as well be the campus
            rooms = [text for text in self._cells[index] if not is_no_room(text)]
            return bool(rooms) and _share(re.compile(r"\d").search, rooms) >= 0.3
        if not cells:  # an empty column is taken only by a name that leaves no doubt
            rank -= role.name in ("start", "end", "days")
            return role.fits is bool or role.name in DAY_COLUMNS or rank <= 0
        return _share(role.fits, cells) >= 0.5

    def _find_by_name(self, role: Role) -> None:
        """A column with the documented name is read even if most of its cells are wrong."""
        for index, key in enumerate(self._keys):
            documented = role.name in ALWAYS_READ and role.rank(key) == 0
            named = documented
            if role.name == "course":
                named = role.rank(key) in (0, 1) and not self.places.keys() >= {"subject", "number"}
            if named and index not in self._taken and self._wanted(role.name):
                self._take(role.name, index)

    def _find_by_cells(self) -> None:
        has = self.places.keys()
        timed = has & {"meets", "times", "start"}
        tests: dict[str, Callable[[str], object]] = {}
        if not timed:
            tests |= {"meets": meeting_parts, "times": is_range}
        if not has & {"first_day", "last_day"}:
            tests["dates"] = DATE_RANGE.fullmatch
        if not has & {"meets", *DAY_COLUMNS}:
            tests["days"] = read_days
        if not has & {"course", "subject"}:
            tests["course"] = re.compile(
                r"[A-Z&]{2,8}[ _*-]*\d{2,4}\w?([ *-]+\w{1,4})?( - .*)?"
            ).fullmatch
        if not has & {"professor", "last_name"}:
            tests["professor"] = re.compile(r"[A-Z][^\d,:]{1,24}, ?[A-Z][^\d,:]{0,24}").fullmatch
        if "building" not in has:
            tests["room"] = re.compile(
                r"[^\d\W][^:]*[ -][A-Za-z]{0,2}\d{1,4}[A-Za-z]?( \(.*\))?"
            ).fullmatch
        for name, fits in tests.items():
            shares = {
                index: _share(fits, cells)
                for index, column in enumerate(self._cells)
                if index not in self._taken and self._could_be(name, index)
                if (cells := [text for text in column if not is_no_room(text)])
            }
            best = max(shares, key=shares.__getitem__, default=None)
            if best is not None and shares[best] >= 0.8 and self._wanted(name):
                self._take(name, best)
                self.guessed.add(name)

    def _could_be(self, name: str, index: int) -> bool:
        key, cells = self._keys[index], self._cells[index]
        if re.search("exam|final|office|regist|drop|withdr|census", key):
            return False
        if name == "days":
            return any(len(text) > 1 for text in cells)
        if name == "professor":
            return key in ("", "name", "names", "fullname", "displayname")
        if name != "room":
            return True
        # A room is used by several courses; a title or a prerequisite goes with one.
        course = [i for role in ("subject", "course", "number") for i in self.places.get(role, ())]
        pairs = {(row.cell(index), *map(row.cell, course)) for row in self._rows if row.cell(index)}
        is_shared = len(pairs) > len({pair[0] for pair in pairs})
        meaningful = "title|course|sect|term|req|note|comment|list|session|level|campus|year"
        return is_shared and not re.search(meaningful, key) and not roles_named(key)


def _share(fits: Callable[[str], object], cells: Sequence[str]) -> float:
    passed = 0
    for text, number in Counter(cells).items():
        with suppress(BadValueError):
            passed += number * (len(text) < 300 and bool(fits(text)))
    return passed / len(cells)
