"""`ttcheck explain`."""

from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.options import (
    AllOption,
    DataArgument,
    EngineOption,
    GurobiOption,
    SeedOption,
    SinceOption,
    TimeLimitOption,
)
from ttcheck.cli.progress import showing_progress
from ttcheck.cli.run import Run, reports_findings
from ttcheck.commands.engines import with_own_parameters
from ttcheck.outcome import Outcome
from ttcheck.write.files.guard import protect_tables, protect_term


@reports_findings
def explain(
    run: Run,
    path: DataArgument = None,
    engine: EngineOption = "auto",
    gurobi: GurobiOption = None,
    time_limit: TimeLimitOption = 120.0,
    solver_only: Annotated[
        bool, typer.Option("--solver-only", help="Skip lint's feasibility checks.")
    ] = False,
    write_iis: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save Gurobi's infeasible subsystem, as .ilp."),
    ] = None,
    since: SinceOption = None,
    previous: Annotated[
        Path | None, typer.Option("--from", metavar="RESULT", help="Start from this timetable.")
    ] = None,
    exhaustive: AllOption = False,
    seed: SeedOption = 0,
) -> Outcome:
    """Decide whether a term has a timetable. If it has none, say why and what would mend it."""
    from ttcheck.commands import explain as explaining

    data = with_own_parameters(run.load(path), gurobi)
    if write_iis is not None:
        protect_term(data.path, write_iis)
        protect_tables(write_iis)
    with showing_progress() as search:
        outcome = explaining.explain(
            data,
            engine=engine,
            time_limit=run.time_left(time_limit),
            solver_only=solver_only,
            write_iis=write_iis,
            since=since,
            previous=previous,
            exhaustive=exhaustive,
            seed=seed,
            progress=search.progress,
            proved=run.printing(search),
            stop=search.stop,
        )
    if "iis" in outcome.details:
        run.remarks.append(f"wrote the infeasible subsystem to {write_iis}")
    return outcome
