"""`ttcheck convert`."""

from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.run import Run, reports_findings
from ttcheck.outcome import Outcome


@reports_findings
def convert(
    run: Run,
    path: Annotated[Path, typer.Argument(metavar="FILE", help="A FET file.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the tables.")],
) -> Outcome:
    """Write a FET file as tables, and list what they cannot hold."""
    from ttcheck.commands import convert as converting

    outcome = converting.convert(run.load(path), out)
    if outcome.verdict == "clean":
        run.remarks.append(f"wrote the tables to {out}")
    return outcome
