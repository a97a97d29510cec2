"""`ttcheck init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.terminal import say
from ttcheck.words import listed


def init(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="The folder to write the term into.")
    ] = Path("data"),
    workbook: Annotated[
        bool, typer.Option("--workbook", help="Write one Excel workbook in place of CSV files.")
    ] = False,
) -> None:
    """Write a small working term to edit. Never overwrites."""
    from ttcheck.write.starter import write_starter

    written = write_starter(folder, workbook=workbook)
    say(f"Wrote {listed(written)} in {folder}.")
    say(f"Put in your own rows, then run: ttcheck lint {shlex.quote(folder.as_posix())}")
