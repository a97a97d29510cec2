"""The description of a table: its columns, their other names, and what they may hold."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from itertools import islice

from ttcheck.read.cells.names import skeleton
from ttcheck.read.cells.values import tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line


class Rank(IntEnum):
    """How well a header matches a column. Of two headers for one column, the lower is read."""

    MAPPED = 0
    DOCUMENTED = 1
    SYNONYM = 2
    VAGUE = 3
    FALLBACK = 4


@dataclass(frozen=True)
class Column:
    name: str
    synonyms: tuple[str, ...] = ()
    # From a cell's tidy text, which is never blank, to its value. Raises BadValueError.
    parse: Callable[[str], object] = str
    required: bool = False  # the header must have it
    blank: bool = False  # a required column's cell may be blank all the same
    bounds: tuple[int, int] | None = None  # of a whole number
    many: bool = False  # a list, which may be spread over numbered columns
    times: bool = False  # a list of times
    timed: bool = False  # a time of day, which a workbook may hold as such
    vague: tuple[str, ...] = ()  # headers such as "Name", read only if there is no better one
    fallback: tuple[str, ...] = ()  # headers that give way even to a vague one
    # In a column of availability marks, the days or periods that its header names.
    days: tuple[int, ...] = ()
    periods: tuple[int, ...] = ()

    @property
    def holds_marks(self) -> bool:
        return bool(self.days or self.periods)


@dataclass(frozen=True)
class Layout:
    name: str
    columns: tuple[Column, ...]
    subject: tuple[str, ...]  # the first of these columns that is filled names a row
    key: tuple[str, ...] = ()  # no two rows agree in all of these
    # `[columns]`: a column's header in this school's files. An empty one leaves it unread.
    headers: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def column(self) -> Mapping[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def spellings(self) -> Mapping[str, tuple[Rank, Column]]:
        """By header key, the column that it names."""
        read = [column for column in self.columns if self.headers.get(column.name) != ""]
        found = {header_key(s): (Rank.FALLBACK, c) for c in read for s in c.fallback}
        found |= {header_key(s): (Rank.VAGUE, column) for column in read for s in column.vague}
        found |= {header_key(s): (Rank.SYNONYM, column) for column in read for s in column.synonyms}
        found |= {header_key(column.name): (Rank.DOCUMENTED, column) for column in read}
        for column in read:
            if column.name in self.headers:
                found[header_key(self.headers[column.name])] = (Rank.MAPPED, column)
        return found

    def match(self, header: str) -> tuple[Rank, Column] | None:
        key = header_key(header)
        if not key:
            return None
        # A remark such as "Lab (Y/N)" is no part of the name.
        bare = header_key(re.sub(r"\([^()]*\)", "", header))
        if found := self.spellings.get(key) or self.spellings.get(bare):
            return found
        found = self.spellings.get(unnumbered(bare))
        return found if found and found[1].many else None

    @cached_property
    def required(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns if column.required)

    def named_by(self, cells: Sequence[str]) -> set[str]:
        """The columns that a line would have, were it the header."""
        return {found[1].name for cell in cells[: limits.COLUMNS] if (found := self.match(cell))}

    def header_among(self, lines: Iterable[Line]) -> Line | None:
        """The first line near the top that has all the required columns."""
        top = islice(lines, limits.TITLE_LINES + 1)
        return next((line for line in top if self.named_by(line.cells) >= {*self.required}), None)

    def mapped(self, headers: Mapping[str, str]) -> "Layout":
        return replace(self, headers={c: h for c, h in headers.items() if c in self.column})


def header_key(header: str) -> str:
    return skeleton(re.sub(r"^(\d+)\.0$", r"\1", tidy(header[:200])))


def unnumbered(key: str) -> str:
    """`mandate3` and `2ndcourseneeded`, without their numbers."""
    return re.sub(r"\d+(st|nd|rd|th)?", "", key)
