"""`ttcheck show`."""

from typing import Annotated

import typer

from ttcheck.cli import terminal
from ttcheck.cli.options import DataArgument, ResultArgument, data_and_result
from ttcheck.cli.run import Run, exit_if_invalid
from ttcheck.errors import CannotRunError
from ttcheck.words import listed

Name = Annotated[str | None, typer.Option(metavar="NAME")]


def show(
    first: DataArgument = None,
    second: ResultArgument = None,
    professor: Name = None,
    group: Name = None,
    subgroup: Name = None,
    student: Name = None,
    room: Name = None,
    course: Name = None,
) -> None:
    """Draw one week of a timetable in the terminal.

    Say whose week with exactly one of the options. DATA may be left out, and so may RESULT
    after an export by the clock.
    """
    from ttcheck.commands.show import is_export, week_of
    from ttcheck.write.report.report import DRAFT
    from ttcheck.write.report.terminal import draw_week
    from ttcheck.write.report.view import KINDS

    given = zip(KINDS, (group, subgroup, student, professor, room, course), strict=True)
    asked = [(kind, name) for kind, name in given if name is not None]
    if len(asked) != 1:
        options = listed((f"--{kind}" for kind in KINDS), "or")
        raise CannotRunError(f"say whose week to draw, with exactly one of {options}")
    alone = first is not None and second is None and is_export(first)
    path, result = (first, None) if alone else data_and_result(first, second)
    data = Run().load(path)
    exit_if_invalid(data)
    view, valid = week_of(data, result, *asked[0])
    terminal.show(draw_week(data.term.week, view, data.settings.calendar))
    if not valid:
        terminal.say(f"{DRAFT}; ttcheck {'lint' if alone else 'verify'} lists them.")
        raise typer.Exit(1)
