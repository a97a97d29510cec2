"""`ttcheck where`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from ttcheck.cli.options import SeedOption, TimeLimitOption, data_path
from ttcheck.cli.progress import showing_progress
from ttcheck.cli.run import Run, reports_findings
from ttcheck.cli.solve import told_where
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Outcome

if TYPE_CHECKING:
    from ttcheck.wording.solved.records import Moved
    from ttcheck.wording.solved.times import TimeRecord


@reports_findings
def where(
    run: Run,
    names: Annotated[
        list[str],
        typer.Argument(
            metavar="[DATA] RESULT SECTION", help="The term, a timetable of it, and a section."
        ),
    ],
    at: Annotated[
        str | None,
        typer.Option(
            metavar="TIME", help="List the moves for this time, or say what rules it out."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="With --at: write the new result here.")
    ] = None,
    time_limit: TimeLimitOption = 120.0,
    seed: SeedOption = 0,
) -> Outcome:
    """Say at which other times a section can meet."""
    from ttcheck.commands import where as asking
    from ttcheck.wording.solved.remarks import move_lines
    from ttcheck.write.findings.times import week_lines
    from ttcheck.write.result import check_result_folder, save_result

    if len(names) not in (2, 3):
        raise typer.BadParameter("name a result and a section", param_hint="[DATA] RESULT SECTION")
    if out is not None and at is None:
        raise CannotRunError("--out writes the timetable for one time: give --at")
    *path, result, section = names
    data = run.load(data_path(Path(*path) if path else None))
    if out is not None:
        check_result_folder(data, out)
    with showing_progress() as search:
        outcome = asking.where(
            data,
            result,
            section,
            at=at,
            time_limit=run.time_left(time_limit),
            seed=seed,
            progress=search.progress,
            stop=search.stop,
        )
    if outcome.verdict == "feasible" and at is None:
        times = cast("list[TimeRecord]", outcome.details["times"])
        run.remarks += week_lines(data, str(outcome.details["section"]), times)
    elif outcome.timetable is not None:
        run.remarks += move_lines(cast("Moved", outcome.details["moved"]))
        if out is not None:
            return told_where(run, outcome, save_result(data, outcome, out))
    return outcome
