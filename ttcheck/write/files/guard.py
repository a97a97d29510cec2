"""Refuses output paths that would overwrite a term or a result."""

import os
from pathlib import Path

from ttcheck.errors import CannotRunError

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def protect_term(term: Path, *outputs: Path) -> None:
    """Refuse to write over a file of the term at `term`, or where it would be read as one."""
    from ttcheck.read.tables.sources import would_read

    folder = term if term.is_dir() else term.parent
    for output in outputs:
        # Links run both ways, so ask of every name that the term's folder has for this file.
        names = [file for file in folder.iterdir() if _same(file, output)]
        if _same(real_path(output).parent, folder):
            names.append(folder / real_path(output).name)
        if any(would_read(term, name) for name in names):
            raise CannotRunError(f"{output} belongs to the term; choose another place to write")


def term_files(term: Path) -> list[Path]:
    """The tables and settings of the term at `term`."""
    from ttcheck.read.tables.sources import would_read

    folder = term if term.is_dir() else term.parent
    return [file for file in folder.iterdir() if file.is_file() and would_read(term, file)]


def protect_tables(output: Path) -> None:
    """Refuse an output that is named like a table or a result, which is probably a mistake."""
    real = real_path(output)
    in_result = real.name == "summary.json" and real.with_name("timetable.csv").exists()
    if in_result or real.suffix.lower() in _TABLE_SUFFIXES:
        raise CannotRunError(f"{output} is named like a table or a result; choose another name")


def real_path(path: Path) -> Path:
    """Unlike `Path.resolve`, raises nothing on a loop of links."""
    return Path(os.path.realpath(path))


def _same(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)
