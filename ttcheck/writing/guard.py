"""No output may land on the term that it was made from."""

import os
from pathlib import Path

from ttcheck.errors import CannotRunError

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def protect_term(term: Path, *outputs: Path) -> None:
    """Refuse to write over a file of the term at `term`, or where it would be read as one."""
    from ttcheck.reading.layout import header_key
    from ttcheck.reading.sources import SETTINGS, find_sources
    from ttcheck.reading.tables import LAYOUTS

    def reads_by_name(file: Path) -> bool:
        is_table = header_key(file.stem) in LAYOUTS and (
            file.suffix.lower() in (*_TABLE_SUFFIXES, ".txt")
        )
        return file.name.lower() == SETTINGS or (is_table and term.is_dir())

    folder = term if term.is_dir() else term.parent
    own = [term, *filter(reads_by_name, folder.iterdir())]
    if term.is_dir() and any(_is_table(output) and output.exists() for output in outputs):
        # The folder may hold the whole term as a workbook of any name.
        own += [source.path for source in find_sources(term, []).values() if source]
    for output in outputs:
        real = real_path(output)
        would_join = reads_by_name(real) and _same(real.parent, folder)
        if would_join or any(_same(output, file) for file in own):
            raise CannotRunError(f"{output} belongs to the term; choose another place to write")


def protect_tables(output: Path) -> None:
    """For an output that is no table: such a name is a slip, and could cost someone a timetable."""
    real = real_path(output)
    in_result = real.name == "summary.json" and real.with_name("timetable.csv").exists()
    if in_result or _is_table(output):
        raise CannotRunError(f"{output} is named like a table or a result; choose another name")


def real_path(path: Path) -> Path:
    """Unlike `Path.resolve`, raises nothing on a loop of links."""
    return Path(os.path.realpath(path))


def _is_table(path: Path) -> bool:
    return real_path(path).suffix.lower() in _TABLE_SUFFIXES


def _same(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)
