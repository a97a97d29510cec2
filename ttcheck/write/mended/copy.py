"""A copy of the user's files with some cells changed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Change
from ttcheck.read.cells.values import tidy
from ttcheck.read.fet.origin import FetFile
from ttcheck.read.files.sheet import Sheet, UnreadableError, read_bytes
from ttcheck.read.tables.table import Table
from ttcheck.read.term.origin import Cells, cells_of
from ttcheck.write.fet.mended import mended_fet
from ttcheck.write.mended.settings import mended_settings
from ttcheck.write.mended.text import Edits, encoded, mended_text
from ttcheck.write.mended.workbook import mended_workbook


def write_mended(data: Data, changes: Iterable[Change], folder: Path) -> None:
    """Write the whole term into a fresh folder, which `load` then reads."""
    try:
        if isinstance(data.origin, FetFile):
            files = {data.path.name: mended_fet(data.origin, changes)}
            if settings := data.origin.settings:
                files[settings.name] = read_bytes(settings)
        else:
            files = _mended_files(cells_of(data), list(changes))
    except UnreadableError as error:
        raise CannotRunError(error.finding.message) from error
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        with (folder / name).open("xb") as file:
            file.write(content)


def _mended_files(cells: Cells, changes: Sequence[Change]) -> dict[str, bytes]:
    by_file: dict[Path, list[tuple[Sheet, Edits]]] = defaultdict(list)
    for table in cells.tables.values():
        # A row has a merged mark in each cell that the merge spans.
        as_read = {row.line.number: row.line for row in table.rows}
        sheet = table.header.sheet
        sheet = replace(sheet, lines=[as_read.get(line.number, line) for line in sheet.lines])
        own = [c for c in changes if (c.file, c.sheet) == (sheet.at().file, sheet.name)]
        by_file[sheet.path].append((sheet, _edits(cells, table, own)))
    files = {}
    for path, sheets in by_file.items():
        if sheets[0][0].text is not None:
            files[path.name] = mended_text(*sheets[0])
        elif any(edits for _, edits in sheets):
            name, content = mended_workbook(path, sheets)
            files[name] = content
        else:
            files[path.name] = read_bytes(path)
    toml = cells.toml
    own = [change for change in changes if change.file == toml.path.as_posix()]
    if toml.text is not None:
        files[toml.path.name] = encoded(toml.text, mended_settings(toml.text.content, own))
    elif own:
        files[toml.path.name] = mended_settings("", own).encode()
    return files


def _edits(cells: Cells, table: Table, changes: Sequence[Change]) -> Edits:
    header, lines = table.header, table.header.sheet.lines
    edits: Edits = defaultdict(dict)
    new_columns: dict[str, int] = {}
    new_rows: dict[str, int] = {}
    width = max(len(line.cells) for line in lines)
    removed = {change.line for change in changes if change.column == "constraint"}
    for change in changes:
        row = cells.row_at(change.file, change.sheet, change.line)
        if row is None:
            number = new_rows.setdefault(change.subject, lines[-1].last + 1 + len(new_rows))
            places = header.places.get(change.column, ())
        elif change.line in removed or (
            header.layout.name == "requests" and "course" in header.places
        ):
            # A constraint with no kind is no constraint, and a request with no course no request.
            edits[row.line.number] = dict.fromkeys(range(len(row.line.cells)), "")
            continue
        else:
            number = row.line.number
            places = tuple(
                index
                for index in row.header.places.get(change.column, ())
                if tidy(row.line.cell(index)) == change.old and index not in edits[number]
            )
            if not change.old:  # a list grows at its end
                last = max(row.get(change.column) or [-1]) if len(places) > 1 else -1
                places = tuple(index for index in places if index > last)
        if change.column not in header.places:
            places = (new_columns.setdefault(change.column, width + len(new_columns)),)
            name = header.layout.headers.get(change.column) or change.column
            edits[header.line.number][places[0]] = name
        edits[number][places[0]] = change.new
    return dict(edits)
