"""`ttcheck solve`."""

import os
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from ttcheck.cli.options import (
    AllOption,
    DataArgument,
    EngineOption,
    GurobiOption,
    SeedOption,
    TimeLimitOption,
)
from ttcheck.cli.progress import showing_progress
from ttcheck.cli.run import Run, reports_findings
from ttcheck.commands.engines import with_own_parameters
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Outcome

if TYPE_CHECKING:
    from ttcheck.wording.solved.records import Moved
    from ttcheck.write.result import Saved


@reports_findings
def solve(
    run: Run,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the result.")],
    path: DataArgument = None,
    engine: EngineOption = "auto",
    gurobi: GurobiOption = None,
    time_limit: TimeLimitOption = 300.0,
    first: Annotated[bool, typer.Option("--first", help="Stop at the first timetable.")] = False,
    previous: Annotated[
        Path | None,
        typer.Option("--from", metavar="RESULT", help="Change this result as little as possible."),
    ] = None,
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="SECTION", help="With --from: keep this section's times. Repeatable."),
    ] = None,
    exhaustive: AllOption = False,
    seed: SeedOption = 0,
) -> Outcome:
    """Build the cheapest timetable. If there is none, say why."""
    from ttcheck.commands import solve as solving
    from ttcheck.wording.solved.remarks import cost_lines, move_lines
    from ttcheck.write.result import check_result_folder, save_result

    data = with_own_parameters(run.load(path), gurobi)
    _check_writable(out)
    check_result_folder(data, out)
    with showing_progress() as search:
        outcome = solving.solve(
            data,
            engine=engine,
            time_limit=run.time_left(time_limit),
            first=first,
            previous=previous,
            pins=pin or (),
            exhaustive=exhaustive,
            seed=seed,
            progress=search.progress,
            proved=run.printing(search),
            stop=search.stop,
        )
        if outcome.timetable is None:
            return outcome
        saved = save_result(data, outcome, out)
    if previous is None:
        run.remarks += cost_lines(data, outcome.timetable)
        if gains := cast("list[dict[str, str]]", outcome.details.get("gains")):
            run.remarks += ["one change would gain:", *(f"  {x['description']}" for x in gains)]
        if data.settings.pins:
            run.remarks.append("the pins in ttcheck.toml were not used: they need --from")
    else:
        run.remarks += move_lines(cast("Moved", outcome.details["moved"]))
    return told_where(run, outcome, saved)


def told_where(run: Run, outcome: Outcome, saved: "Saved") -> Outcome:
    """Says where the result was written, in the remarks and in the JSON."""
    places = {}
    if saved.kept is not None:
        places["kept"] = saved.kept.as_posix()
        run.remarks.append(f"kept the earlier result, with any hand edits, in {saved.kept}")
    if saved.failure:
        places["written_to"] = saved.folder.as_posix()
        run.remarks.append(f"{saved.failure}; is a file of it open in another program?")
    run.remarks.append(f"wrote the timetable to {saved.folder}")
    return replace(outcome, details={**outcome.details, **places})


def _check_writable(folder: Path) -> None:
    """Find out now, and not after a long search. It leaves nothing behind."""
    try:
        nearest = next(place for place in (folder, *folder.parents) if os.path.lexists(place))
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise CannotRunError(f"cannot write {folder}: {error.strerror or error}") from None
