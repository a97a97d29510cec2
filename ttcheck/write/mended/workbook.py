"""A workbook with some cells changed."""

import io
import re
import warnings
from collections.abc import Sequence
from datetime import time
from itertools import product
from pathlib import Path
from typing import Any

from ttcheck.read.cells.names import Names
from ttcheck.read.files.sheet import Sheet, read_bytes
from ttcheck.read.files.workbook import Workbook
from ttcheck.write.files.plain_workbook import Grid, cell_value, plain_workbook
from ttcheck.write.mended.text import Edits


def mended_workbook(path: Path, tables: Sequence[tuple[Sheet, Edits]]) -> tuple[str, bytes]:
    """The copy's name and bytes. What openpyxl cannot edit becomes an xlsx file of its values."""
    book = _editable(path)
    if book is None or any(sheet.name not in book.sheetnames for sheet, _ in tables):
        return path.with_suffix(".xlsx").name, _from_values(path, tables)
    for sheet, edits in tables:
        _edit(book[sheet.name], sheet, edits)
    content = io.BytesIO()
    book.save(content)
    return path.name, content.getvalue()


def _editable(path: Path) -> Any:
    import openpyxl

    content = io.BytesIO(read_bytes(path))
    try:
        with warnings.catch_warnings(action="ignore"):
            return openpyxl.load_workbook(content, keep_vba=path.suffix.lower() == ".xlsm")
    except Exception:  # openpyxl has no one error for a kind of file that it does not know
        return None


def _edit(target: Any, sheet: Sheet, edits: Edits) -> None:
    lines = {line.number: line for line in sheet.lines}

    def as_read(row: int, column: int) -> str:
        return lines[row].cell(column - 1) if row in lines else ""

    # A merged cell is split, so that one of the rows or periods that it spans can change.
    for merged in list(target.merged_cells.ranges):
        rows = range(merged.min_row, merged.max_row + 1)
        columns = range(merged.min_col, merged.max_col + 1)
        if any(
            row not in lines or any(i + 1 in columns for i in edits.get(row, ())) for row in rows
        ):
            target.unmerge_cells(merged.coord)
            for row, column in product(rows, columns):
                _put(target.cell(row, column), as_read(row, column))
    # openpyxl saves a formula without its value, and the copy could then not be read.
    for cells in target.iter_rows():
        for cell in cells:
            if cell.data_type == "f":
                _put(cell, as_read(cell.row, cell.column))
    for row, texts in edits.items():
        for index, text in texts.items():
            _put(target.cell(row, index + 1), text)


def _put(cell: Any, text: str) -> None:
    if isinstance(cell.value, time) and re.fullmatch(r"([01]\d|2[0-3]):[0-5]\d(:00)?", text):
        cell.value = time.fromisoformat(text)
    elif text or cell.value is not None:
        cell.value = cell_value(text) if text else None
    if isinstance(cell.value, str):
        cell.data_type = "s"


def _from_values(path: Path, tables: Sequence[tuple[Sheet, Edits]]) -> bytes:
    book = Workbook(path)
    edited = {sheet.name: (sheet, edits) for sheet, edits in tables}
    grids: dict[str, Grid] = {}
    taken = Names()
    for name in book.names:
        sheet, edits = edited.get(name) or (book.sheet(name), {})
        cells = {line.number: dict(enumerate(line.cells)) for line in sheet.lines}
        # ods allows names of sheets that xlsx does not.
        allowed = re.sub(r"[][:*?/\\']", "_", name)[:31]
        allowed = taken.add(f"{allowed[:26]} {len(grids)}" if allowed in taken else allowed)
        grids[allowed] = {
            (number - 1, index): text
            for rows in (cells, edits)
            for number, texts in rows.items()
            for index, text in texts.items()
        }
    return plain_workbook(grids)
