"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from ttcheck.outcome import Engine


def _seconds(value: float | None) -> float | None:
    if value is not None and not value >= 0:  # so written to refuse NaN as well
        raise typer.BadParameter("give a number of seconds, 0 or more")
    return value


DataArgument = Annotated[
    Path | None,
    typer.Argument(
        metavar="DATA",
        help="A folder of tables, a workbook, an export or a FET file. By default data/, or here.",
    ),
]
ResultArgument = Annotated[
    Path | None,
    typer.Argument(
        metavar="RESULT", help="A timetable: a result folder, a workbook or a locked FET file."
    ),
]
EngineOption = Annotated[
    Engine,
    typer.Option(help="The solver. auto takes Gurobi only if you have a licence of your own."),
]
GurobiOption = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=VALUE", help="A Gurobi parameter, such as a server. Repeatable."),
]
TimeLimitOption = Annotated[
    float,
    typer.Option(metavar="SECONDS", callback=_seconds, help="The time for the whole command."),
]
SinceOption = Annotated[
    str | None,
    typer.Option(metavar="REF", help="A git revision or an earlier copy: blame what was edited."),
]
AllOption = Annotated[
    bool, typer.Option("--all", help="Look for more conflicts until the time limit.")
]
SeedOption = Annotated[
    int, typer.Option(metavar="N", min=0, max=2_000_000_000, help="Varies the search.")
]


def data_path(given: Path | None) -> Path:
    if given is not None:
        return given
    return Path("data") if Path("data").is_dir() else Path()


def data_and_result(first: Path | None, second: Path | None) -> tuple[Path, Path]:
    """`DATA RESULT`, or `RESULT` alone."""
    if first is None:
        raise typer.BadParameter("name a result folder or workbook", param_hint="RESULT")
    if second is None and first.suffix.lower() == ".fet":
        return first, first  # a FET file whose activities are locked is both
    return (data_path(None), first) if second is None else (first, second)
