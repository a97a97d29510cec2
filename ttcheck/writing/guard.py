"""No output may land on the term that it was made from."""

from pathlib import Path

from ttcheck.errors import CannotRunError

_TABLES = ("sections", "groups", "requests", "rooms", "courses", "professors", "availability")


def protect_term(term: Path, *outputs: Path) -> None:
    """Refuse to write over a file of the term at `term`, or where it would be read as one."""
    for output in outputs:
        folder = term if term.is_dir() else term.parent
        beside = output.resolve().parent == folder.resolve()
        if output.resolve() == term.resolve() or (
            beside and output.stem.casefold() in (*_TABLES, "ttcheck")
        ):
            raise CannotRunError(f"{output} is part of the term; choose another place to write")


def protect_tables(output: Path) -> None:
    """Findings are no table, so a table's name is a slip, and may be a timetable edited by hand."""
    real = output.resolve()
    in_result = real.name == "summary.json" and real.with_name("timetable.csv").exists()
    if in_result or real.suffix.casefold() in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"):
        raise CannotRunError(f"{output} is named like a table or a result; choose another name")
