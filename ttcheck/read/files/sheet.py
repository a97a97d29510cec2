"""Cells of text that know their place, whatever kind of file they came from."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ttcheck.findings import Finding, Location
from ttcheck.read.files import limits


class UnreadableError(Exception):
    """A whole file or sheet is refused."""

    def __init__(
        self, place: Location, problem: str, help: str = "", rule: str = "unreadable-file"
    ) -> None:
        super().__init__(problem)
        name = title(place)
        self.finding = Finding(rule, "error", f"{name} {problem}", (place,), help, (name,))


def over_limit(place: Location, limit: int, what: str) -> UnreadableError:
    problem = f"has more than {limit:,} {what}, the most that ttcheck reads"
    return UnreadableError(place, problem, "check that this is the right file", "over-limit")


def title(place: Location) -> str:
    """`rooms.csv`, or `sheet Rooms of term.xlsx`."""
    name = place.file.rpartition("/")[2]
    return name if place.sheet is None else f"sheet {place.sheet} of {name}"


class BadCell(str):
    """The text of a cell that cannot be read, such as one that a spreadsheet made a date of."""

    problem: str
    help: str

    def __new__(
        cls, text: str, problem: str = "", help: str = "format the cell as text, and type its value"
    ) -> "BadCell":
        cell = super().__new__(cls, text)
        cell.problem, cell.help = problem, help
        return cell


class Style(NamedTuple):
    fill: str = ""  # tells one colour from another; empty for none or white
    struck: bool = False


class Line(NamedTuple):
    number: int
    cells: list[str]
    last: int  # beyond `number` where a quoted cell holds line breaks

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Text:
    """A text file, with what it takes to write the same bytes again."""

    content: str
    encoding: str
    byte_order_mark: bytes = b""


@dataclass(frozen=True)
class Sheet:
    path: Path
    lines: list[Line]  # those that hold something
    name: str | None = None  # in a workbook
    text: Text | None = None  # in a text file
    separator: str = ","
    # By line and index, the last index of a cell that is merged across columns.
    merged: Mapping[int, Mapping[int, int]] = field(default_factory=dict)
    styles: Mapping[tuple[int, int], Style] = field(default_factory=dict)  # by line and index

    def spread(self, line: Line, columns: Container[int]) -> Line:
        """The line with each merged cell of these columns copied to the others that it spans."""
        if line.number not in self.merged:
            return line
        cells = list(line.cells)
        for first, last in self.merged[line.number].items():
            for index in range(first + 1, last + 1) if first in columns else ():
                if index in columns:
                    cells += [""] * (index + 1 - len(cells))
                    cells[index] = line.cell(first)
        return line._replace(cells=cells)

    def at(self, line: int | None = None) -> Location:
        return Location(self.path.as_posix(), line, sheet=self.name)

    def address(self, line: int, index: int) -> str | None:
        """`C4`, in a workbook."""
        return None if self.name is None else f"{column_letters(index)}{line}"


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    place = Location(path.as_posix())
    try:
        if not path.is_file():
            raise UnreadableError(place, "is not a file that can be read")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        problem = f"cannot be opened: {error.strerror}"
        raise UnreadableError(place, problem, "close any program that has it open") from error
    if len(content) > limit:
        raise over_limit(place, limit, "bytes")
    return content


def filled(lines: Iterable[Line], place: Location) -> list[Line]:
    """The lines that hold something, within the limits."""
    kept: list[Line] = []
    cells = 0
    for line in lines:
        joined = "".join(line.cells)
        if not joined.strip():
            continue
        if len(kept) > limits.ROWS:
            raise over_limit(place, limits.ROWS, "rows")
        if (cells := cells + len(line.cells)) > limits.CELLS:
            raise over_limit(place, limits.CELLS, "cells")
        if any(line.cells[limits.COLUMNS :]):
            raise over_limit(replace(place, line=line.number), limits.COLUMNS, "columns")
        if len(joined) > limits.CELL_LENGTH and max(map(len, line.cells)) > limits.CELL_LENGTH:
            raise cell_too_long(replace(place, line=line.number))
        kept.append(line)
    return kept


def cell_too_long(place: Location) -> UnreadableError:
    return over_limit(place, limits.CELL_LENGTH, "characters in a cell")
