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
