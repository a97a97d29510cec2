"""A small working term, for a school to overwrite with its own."""

import csv
from importlib.resources import files
from pathlib import Path

from ttcheck.constraints import TABLE_KINDS
from ttcheck.errors import CannotRunError
from ttcheck.read.tables.sources import SETTINGS, would_read
from ttcheck.write.files.atomic import replace_files
from ttcheck.write.files.plain_workbook import plain_workbook

_TABLES = ("sections", "groups", "rooms", "availability", "constraints")


def write_starter(folder: Path, *, workbook: bool) -> list[str]:
    """The names of the files written. Nothing is written beside any part of another term."""
    for file in sorted(folder.glob("*")):
        if would_read(folder, file):
            raise CannotRunError(f"{file} exists, and init never overwrites a term")
    starter = files("ttcheck") / "starter"
    written = {f"{table}.csv": (starter / f"{table}.csv").read_bytes() for table in _TABLES}
    if workbook:
        sheets = {table: _grid(written[f"{table}.csv"]) for table in _TABLES}
        written = {"term.xlsx": plain_workbook(sheets, {"constraints": list(TABLE_KINDS)})}
    written[SETTINGS] = (starter / SETTINGS).read_bytes()
    replace_files(folder, written, ours=())
    return list(written)


def _grid(content: bytes) -> dict[tuple[int, int], str]:
    rows = enumerate(csv.reader(content.decode().splitlines()))
    return {(row, column): text for row, cells in rows for column, text in enumerate(cells)}
