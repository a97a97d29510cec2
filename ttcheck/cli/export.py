"""`ttcheck export`."""

from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.options import DataArgument, data_path
from ttcheck.cli.run import exit_if_invalid
from ttcheck.cli.terminal import say
from ttcheck.words import count


def export(
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where to write: a .lp or .mps file.")],
    path: DataArgument = None,
    exact: Annotated[
        bool,
        typer.Option("--exact", help="Split the groups so finely that no timetable is lost."),
    ] = False,
) -> None:
    """Write the term's integer program for any solver. Needs no licence."""
    from ttcheck.commands import export as exporting
    from ttcheck.read import load

    data = load(data_path(path))
    exit_if_invalid(data)
    program = exporting.export(data, out, exact=exact)
    size = count(len(program.columns), "variable"), count(len(program.rows), "constraint")
    say(f"wrote {out}: {' and '.join(size)}")
