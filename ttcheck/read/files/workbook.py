"""Workbooks (xlsx, xls and ods) to cells."""

import io
import json
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ttcheck.findings import Location
from ttcheck.read.files import limits
from ttcheck.read.files.ods import ods_details
from ttcheck.read.files.sheet import (
    BadCell,
    Line,
    Sheet,
    Style,
    UnreadableError,
    filled,
    over_limit,
    read_bytes,
)
from ttcheck.read.files.xlsx import Details, error_cell, xlsx_details
from ttcheck.read.tables.layout import Layout, header_key

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 300


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _XLS))


class Workbook:
    """Everything here raises UnreadableError."""

    def __init__(self, path: Path, raw: bytes | None = None) -> None:
        self.path = path
        self._raw = read_bytes(path) if raw is None else raw
        place = Location(path.as_posix())
        if not is_workbook(self._raw):
            problem = "is not a workbook" if self._raw else "is empty"
            raise UnreadableError(place, problem, "open it in a spreadsheet, and save it as xlsx")
        if self._raw.startswith(_ZIP):
            with self._archive(place) as archive:
                if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
                    raise over_limit(place, limits.UNPACKED_BYTES, "bytes when unpacked")
        self.names: list[str] = self._ask(place)["names"]

    def sheet(self, name: str) -> Sheet:
        place = Location(self.path.as_posix(), sheet=name)
        answer = self._ask(place)
        rows: dict[int, list[str]] = dict(answer["rows"])
        found = self._details(place, answer, rows)
        for row, column in answer["dates"]:
            rows[row][column] = BadCell(rows[row][column], "was turned into a date or a time")
        for (row, column), text in found.shown.items():
            _put(rows.setdefault(row, []), column, text)
        merged: dict[int, dict[int, int]] = {}
        for (top, left), (bottom, right) in answer["merged"] + found.merged:
            for row in _fill_down(rows, top, bottom, left):
                if right > left:
                    merged.setdefault(row + 1, {})[left] = min(right, limits.COLUMNS)
        lines = (Line(number + 1, rows[number], number + 1) for number in sorted(rows))
        styles = {(row + 1, column): style for (row, column), style in found.styles.items()}
        return Sheet(self.path, filled(lines, place), name, merged=merged, styles=styles)

    def sheet_for(self, layout: Layout) -> Sheet:
        """The sheet named for a table, or else the only one that has its header."""
        for name in self.names:
            if header_key(name) == header_key(layout.name):
                return self.sheet(name)
        sheets = [self.sheet(name) for name in self.names]
        fitting = [s for s in sheets if layout.header_among(s.lines)] or sheets[:1]
        if len(fitting) != 1:
            problem = f"has {len(fitting)} sheets that could be the {layout.name} table"
            help = f"name the right one {layout.name}"
            raise UnreadableError(Location(self.path.as_posix()), problem, help, "repeated-table")
        return fitting[0]

    def _details(
        self, place: Location, answer: dict[str, Any], rows: dict[int, list[str]]
    ) -> Details:
        if not self._raw.startswith(_ZIP):
            return Details(
                {(row, column): error_cell(text) for row, column, text in answer["errors"]},
                styles={(row, column): Style(*style) for row, column, style in answer["styles"]},
            )
        width = min(max(map(len, rows.values()), default=0), limits.COLUMNS)
        with self._archive(place) as archive:
            if "content.xml" in archive.namelist():
                return ods_details(archive, place.sheet or "", rows, width)
            return xlsx_details(archive, place.sheet or "", width)

    def _ask(self, place: Location) -> dict[str, Any]:
        script = Path(__file__).with_name("workbook_process.py")
        most = {"cells": limits.CELLS, "rows": limits.ROWS, "characters": limits.FILE_BYTES}
        request = json.dumps({"sheet": place.sheet, "most": most}).encode()
        try:
            done = subprocess.run(
                [sys.executable, "-P", script],
                input=request + b"\n" + self._raw,
                capture_output=True,
                timeout=_SECONDS,
                check=True,
            )
        except subprocess.SubprocessError as error:
            raise _damaged(place) from error
        answer: dict[str, Any] = json.loads(done.stdout)
        if "locked" in answer:
            raise UnreadableError(place, "is locked by a password", "save a copy without one")
        if "over" in answer:
            raise over_limit(place, most[answer["over"]], answer["over"])
        return answer

    @contextmanager
    def _archive(self, place: Location) -> Iterator[zipfile.ZipFile]:
        broken = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
        try:
            with zipfile.ZipFile(io.BytesIO(self._raw)) as archive:
                yield archive
        except (*broken, LookupError, StopIteration, SyntaxError, ValueError) as error:
            raise _damaged(place) from error


def _damaged(place: Location) -> UnreadableError:
    help = "delete any stray cells far from the table, and save it again as xlsx or CSV"
    return UnreadableError(place, "is damaged, or too large to read", help)


def _put(cells: list[str], column: int, text: str) -> None:
    if 0 <= column < limits.COLUMNS:
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text


def _fill_down(rows: dict[int, list[str]], top: int, bottom: int, column: int) -> list[int]:
    """Copy a merged cell to each row that it spans and that is not empty, and give those rows."""
    if column >= len(rows.get(top, ())):
        return []
    spanned = [row for row in range(top, min(bottom, top + limits.ROWS) + 1) if row in rows]
    for row in spanned:
        _put(rows[row], column, rows[top][column])
    return spanned
