"""A term that came from FET as ttcheck's own tables, and what those cannot hold."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace

from ttcheck.constraints import TABLE_KINDS
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import says_nothing, tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import column_letters
from ttcheck.read.settings.toml_file import toml_value
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.sources import SETTINGS
from ttsolve.constraints.back_to_back import BackToBack
from ttsolve.constraints.consecutive import Consecutive
from ttsolve.constraints.early_start import EarlyStart
from ttsolve.constraints.in_rooms import InRooms
from ttsolve.constraints.max_late_starts import MaxLateStarts
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Section, Term, Weights
from ttsolve.model.week import Time

_Row = Sequence[object]
_COMMON = {field.name for field in fields(Constraint)}


class Tables:
    """What is left out only ever loosens the term."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self.lost: list[Constraint] = []
        plain = all(re.fullmatch(r"[^\W\d_]+", day) for day in term.week.days)
        self._days = list(term.week.days)
        if not plain or len(list(Names(self._days))) < len(self._days):
            self._days = [f"Day{column_letters(day)}" for day in range(len(self._days))]
        labels = Names()  # a constraint picks sections by name and by tag alike
        subjects = {s.name: re.sub(r"^#\d+ | \(.*", "", s.name) for s in term.sections}
        self._names = {
            "section": {
                s.name: _plain(f"{subjects[s.name]}-{s.code}", labels) for s in term.sections
            },
            "tag": _plain_names((tag for s in term.sections for tag in s.tags), labels),
            "professor": _plain_names(term.duties, Names()),
            "group": _plain_names(term.group, Names()),
            "room": _plain_names((room.name for room in term.rooms if not room.sets), Names()),
        }
        self._rooms = self._allowed_rooms()

    def files(self) -> dict[str, bytes]:
        tables = {
            "sections": self._sections(),
            "groups": self._groups(),
            "rooms": self._room_rows(),
            "constraints": self._constraints(),
        }
        files = {f"{name}.csv": _csv(rows) for name, rows in tables.items()}
        return files | {SETTINGS: self._settings().encode()}

    def _listed(self, kind: str, names: Iterable[str]) -> str:
        return "; ".join(self._names[kind][name] for name in names)

    def _times(self, times: Iterable[Time]) -> list[str]:
        return [f"{self._days[time.day]}{time.period}" for time in sorted(times)]

    def _seats(self, section: Section) -> int:
        """In the tables a capacity also limits the students, of whom each group has one."""
        return max(section.capacity, len(self.term.needed_by.get(section.course, ())))

    def _allowed_rooms(self) -> dict[str, list[str]]:
        """By section, what its hard lists of rooms have in common."""
        lists = defaultdict(list)
        for constraint in self.term.constraints:
            if isinstance(constraint, InRooms) and constraint.hard:
                for name in constraint.sections or ():
                    lists[name].append(constraint)
        allowed = {}
        for name, own in lists.items():
            section = self.term.section[name]
            fitting = self.term.rooms_for(section)
            rooms = [room for room in fitting if all(room.name in x.rooms for x in own)]
            if rooms and all(not x.sets and x.capacity >= self._seats(section) for x in rooms):
                allowed[name] = [room.name for room in rooms]
            else:
                self.lost += own
        return allowed

    def _sections(self) -> Iterator[_Row]:
        header = "section,course,professor,periods,lengths,capacity,room_type,room,tags"
        yield header.split(",")
        for section in self.term.sections:
            name, rooms = self._names["section"][section.name], self._rooms.get(section.name, ())
            yield (
                *(name, name, self._listed("professor", section.professors)),
                *(section.periods, section.periods, self._seats(section)),
                *("" if rooms else "none", self._listed("room", rooms)),
                self._listed("tag", section.tags),
            )

    def _groups(self) -> Iterator[_Row]:
        yield "group", "size", "courses"
        for group in self.term.groups:
            yield self._names["group"][group.name], 1, self._listed("section", group.courses)

    def _room_rows(self) -> Iterator[_Row]:
        yield "room", "capacity", "room_type", "building"
        buildings = _plain_names(filter(None, (x.building for x in self.term.rooms)), Names())
        for room in (room for room in self.term.rooms if not room.sets):
            building = buildings.get(room.building or "", "")
            yield self._names["room"][room.name], room.capacity, room.room_type, building

    def _constraints(self) -> Iterator[_Row]:
        yield "constraint", "professor", "group", "room", "sections", "limit", "at", "weight"
        rows: dict[tuple[Constraint, str], list[str]] = defaultdict(list)
        for constraint in self.term.constraints:
            if isinstance(constraint, InRooms) and constraint.hard:
                continue
            form, (role, name) = _in_table_form(constraint), constraint.who or ("", "")
            if form is None or (role and name not in self._names[role]):
                self.lost.append(constraint)
            elif _binds(form, self.term):
                rows[replace(form, who=None), role].append(name)
        for (form, whose), names in rows.items():
            columns = TABLE_KINDS[form.kind].columns
            yield (
                form.kind,
                *(
                    self._listed(whose, names) if whose == x else ""
                    for x in ("professor", "group", "room")
                ),
                self._listed("section", form.sections or ()),
                form.limit if columns and columns.limit else "",
                "; ".join(self._times(form.at or ())),
                form.weight or "",
            )

    def _settings(self) -> str:
        week = self.term.week
        lines = [
            "[week]",
            f"days = {toml_value(self._days)}",
            f"periods = {week.periods}",
            "breaks_after = []",
            f"blocked = {toml_value(self._times(week.blocked))}",
            '\n[policy]\nmeeting_day = ""',
            "\n# FET has none of these costs.\n[weights]",
            *(f"{x.name} = 0" for x in fields(Weights) if x.name != "adjunct_factor"),
        ]
        return "\n".join(lines) + "\n"


def _binds(form: Constraint, term: Term) -> bool:
    columns = TABLE_KINDS[form.kind].columns
    return len(form.watched(term)) > (columns is not None and columns.sections == "compared")


def _in_table_form(constraint: Constraint) -> Constraint | None:
    """The same constraint as one that a row can state, if there is one."""
    common = {name: getattr(constraint, name) for name in _COMMON}
    if isinstance(constraint, EarlyStart) and not constraint.limit and constraint.days is None:
        return MaxLateStarts(**common)
    if isinstance(constraint, Consecutive) and constraint.in_order and not constraint.across:
        return BackToBack(**common)
    kind = TABLE_KINDS.get(constraint.kind)
    if kind is None or kind.constraint(**common) != constraint or constraint.at == frozenset():
        return None
    at = kind.columns.at if kind.columns else "unused"
    if at == ("required" if constraint.at is None else "unused"):
        return None
    fits = (constraint.weight or 0) <= limits.WEIGHT
    return constraint if fits and constraint.limit <= limits.DAYS * limits.PERIODS else None


def _plain_names(names: Iterable[str], taken: Names) -> dict[str, str]:
    return {name: _plain(name, taken) for name in dict.fromkeys(names)}


def _plain(name: str, taken: Names) -> str:
    """A name that reads back as itself from a list in a cell, and that no spreadsheet would run."""
    text = tidy(re.sub("[;,]", " ", name))
    if not text[:1].isalnum() or says_nothing(text) or is_unassigned(text):
        text = f"_{text}"
    return taken.add_unlike(text)


def _csv(rows: Iterable[_Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()
