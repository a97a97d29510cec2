"""The edits that the user allows, at the user's prices."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePath

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Change
from ttcheck.fixes.changes import changes_between
from ttcheck.fixes.constraint_rows import ConstraintRows
from ttcheck.fixes.fet import can_take
from ttcheck.fixes.moves import MOVE_PRICES
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.term.origin import Cells
from ttcheck.words import listed
from ttsolve.model.term import Term
from ttsolve.repair.constraint_edits import OpenTimes
from ttsolve.repair.edit import Edit, edited
from ttsolve.repair.menu import PRICES, Menu
from ttsolve.repair.time_edits import DropMandate, MoveMandates

_TABLES = (
    *("sections", "groups", "requests", "rooms"),
    *("courses", "availability", "constraints", "ttcheck"),
)
_COLUMNS = (
    *("professor", "periods", "lab", "capacity", "lab_tie", "link", "mandates", "coprofessors"),
    *("max_per_day", "not_at", "courses", "lengths", "room", "room_type"),
    *("days", "start", "end", "times", "meets"),
    *("group", "sections", "limit", "at", "weight"),
)
_DEAREST = 1_000_000


@dataclass(frozen=True)
class _Lock:
    """A table or a name, narrowed to a line or a column where those are given."""

    target: str
    line: int | None = None
    column: str | None = None

    def holds(self, change: Change) -> bool:
        spellings = (change.subject, change.sheet or "", PurePath(change.file).stem)
        return (
            self.target in map(str.casefold, spellings)
            and self.line in (None, change.line)
            and self.column in (None, change.column)
        )


def menu_for(
    data: Data, locks: Sequence[str] = (), prices: Mapping[str, int] | None = None
) -> Menu:
    """`locks` and `prices` add to those of ttcheck.toml."""
    asked = {**data.settings.prices, **(prices or {})}
    for kind, price in asked.items():
        if kind not in _prices(data):
            raise CannotRunError(f"{kind} has a price, but is no kind of edit: {_kinds()}")
        if not 1 <= price <= _DEAREST:
            raise CannotRunError(f"the price of {kind} must be from 1 to {_DEAREST:,}")
    texts = [*data.settings.locks, *locks]
    cells = [_lock(data, text) for text in texts if text not in _prices(data)]
    pinned = {mandate.section for mandate in data.pins}
    rows = ConstraintRows(data.term, data.origin) if isinstance(data.origin, Cells) else None

    @cache
    def allowed(edit: Edit) -> bool:
        if edit.kind in texts or (data.schedule and not _fits_the_clock(data, edit)):
            return False
        if rows and not rows.can_state(edit):
            return False
        if isinstance(data.origin, FetFile) and not can_take(data.origin, data.term, edit):
            return False
        if isinstance(edit, MoveMandates | DropMandate) and edit.section in pinned:
            return False  # a pin is in no table, and the help says to unpin
        return not cells or not _touches(cells, changes_between(data, _at_most(data, edit)))

    return Menu(
        data.term, {**_prices(data), **asked}, allowed, rows.picks if rows else lambda _: ()
    )


def moves_allowed(data: Data, locks: Sequence[str] = ()) -> Callable[[str, Sequence[Change]], bool]:
    """Whether a kind of move by the clock, with these changes, is allowed."""
    texts = [*data.settings.locks, *locks]
    cells = [_lock(data, text) for text in texts if text not in _prices(data)]
    return lambda kind, changes: kind not in texts and not _touches(cells, changes)


def _prices(data: Data) -> Mapping[str, int]:
    return PRICES if data.schedule is None else {**PRICES, **MOVE_PRICES}


def _fits_the_clock(data: Data, edit: Edit) -> bool:
    """Whether the tables have a cell for all that the edit changes."""
    assert data.schedule is not None
    if isinstance(edit, OpenTimes):  # a part of a named time has no spelling
        return False
    for new in edit.apply(data.term).sections:
        if new != (old := data.term.section.get(new.name)):
            typed = data.schedule.section.get(new.name)
            if old is None or typed is None or typed.cross_list or old.link:
                return False
            same = replace(new, capacity=old.capacity)
            if typed.pattern and not data.schedule.bookings_of[typed] and not old.co_teachers:
                same = replace(same, professor=old.professor)
            if same != old:
                return False
    return True


def _at_most(data: Data, edit: Edit) -> Term:
    """The term with every cell changed that the edit might come to change."""
    if isinstance(edit, MoveMandates):
        return edited(data.term, (DropMandate(edit.section, when) for when in edit.old))
    return edit.apply(data.term)


def _touches(locks: Sequence[_Lock], changes: Iterable[Change]) -> bool:
    return any(lock.holds(change) for change in changes for lock in locks)


def _lock(data: Data, text: str) -> _Lock:
    term = data.term
    students = (student for group in term.groups for student in group.students)
    kinds = (constraint.kind for constraint in term.constraints)
    names = {n.casefold() for n in (*term.section, *term.group, *term.marks, *students, *kinds)}
    target, column, line = text.strip().casefold(), None, None
    titles = (
        {s.name.casefold(): s.title.casefold() for s in data.schedule.sections}
        if data.schedule
        else {}
    )
    names |= {*titles, *titles.values()}
    tables = (*_TABLES, data.path.stem.casefold()) if data.path.is_file() else _TABLES
    head, _, tail = target.rpartition(":")
    if target not in names and head and tail in _COLUMNS:
        target, column = head, tail
        head, _, tail = target.rpartition(":")
    if target not in names and head and tail.isdecimal():
        target, line = head, int(tail)
    if target not in names and PurePath(target).stem not in tables:
        raise CannotRunError(
            f"the lock {text} names no table, section, group or professor with availability; "
            f"write sections.csv:4:mandates, ALG-1:capacity, or a kind of edit: {_kinds()}"
        )
    return _Lock(
        titles.get(target, target) if target in names else PurePath(target).stem, line, column
    )


def _kinds() -> str:
    return listed(PRICES, "or")
