"""Which file or sheet holds which table of a result."""

from collections import defaultdict
from pathlib import Path

from ttcheck.errors import CannotRunError
from ttcheck.findings import Location
from ttcheck.read.files.sheet import UnreadableError, title
from ttcheck.read.files.workbook import SUFFIXES, Workbook
from ttcheck.read.tables.layout import header_key
from ttcheck.read.tables.sources import TEXT_SUFFIXES, Source, files_in, sheets_of
from ttcheck.result.tables import HEADERS, MASTER_LIST
from ttcheck.words import listed

_TABLES = {name: name for name in HEADERS} | {
    header_key(MASTER_LIST): "timetable",
    "enrolment": "enrollment",
}


def result_sources(path: Path) -> dict[str, Source]:
    """By table; the timetable is always among them."""
    if not path.exists():
        raise CannotRunError(f"there is no result folder or workbook at {path}")
    found = defaultdict(list)
    for name, source in _in_folder(path) if path.is_dir() else _in_file(path):
        if table := _TABLES.get(header_key(name)):
            found[table].append(source)
    if "timetable" not in found:
        wanted = "timetable.csv" if path.is_dir() else f"sheet named {MASTER_LIST} or timetable"
        raise CannotRunError(f"{path} holds no result: it has no {wanted}")
    for table, sources in found.items():
        if len(sources) > 1:
            places = listed(title(source.place) for source in sources)
            raise CannotRunError(
                f"{path} has more than one {table} table: {places}; name the workbook "
                "that you mean, or move the others away"
            )
    return {table: sources[0] for table, sources in found.items()}


def _in_file(path: Path) -> list[tuple[str, Source]]:
    if path.suffix.lower() not in SUFFIXES:
        raise CannotRunError(
            f"{path} is neither a folder nor a workbook: give the result's folder. If it is an "
            "export, `ttcheck lint` checks it, and `ttcheck solve` or `repair` makes a result of it"
        )
    try:
        return list(sheets_of(Workbook(path)))
    except UnreadableError as error:
        raise CannotRunError(error.finding.message) from error


def _in_folder(folder: Path) -> list[tuple[str, Source]]:
    """A file for each table or, in a report's folder, the sheets of its workbook."""
    files = files_in(folder)
    workbooks = [file for file in files if file.suffix.lower() in SUFFIXES]
    tables = [
        (file.stem, Source(Location(file.as_posix()), file))
        for file in files
        if file in workbooks or file.suffix.lower() in TEXT_SUFFIXES
    ]
    if any(_TABLES.get(header_key(name)) == "timetable" for name, _ in tables):
        return tables
    return [sheet for file in workbooks for sheet in _in_file(file)]
