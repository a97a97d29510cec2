"""`ttcheck report`."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.options import (
    DataArgument,
    EngineOption,
    GurobiOption,
    ResultArgument,
    TimeLimitOption,
)
from ttcheck.cli.progress import showing_progress
from ttcheck.cli.run import Run
from ttcheck.cli.terminal import say, stdout_to_stderr
from ttcheck.commands.engines import with_own_parameters
from ttcheck.errors import CannotRunError
from ttcheck.words import count
from ttcheck.write.files.atomic import free_subfolder
from ttcheck.write.findings.answer import Answer


def report(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the report.")],
    path: DataArgument = None,
    result: ResultArgument = None,
    engine: EngineOption = "auto",
    gurobi: GurobiOption = None,
    time_limit: TimeLimitOption = 120.0,
) -> None:
    """Write a page to print, a workbook and calendars.

    With no RESULT, the report explains the term. With one, it has the weekly timetables too.
    """
    run = Run()
    data = with_own_parameters(run.load(path), gurobi)

    from ttcheck.commands import report as reporting
    from ttcheck.write.report.folder import write_report

    if result is None:
        from ttcheck.commands.explain import explain

        with stdout_to_stderr(), showing_progress() as search:
            left = run.time_left(time_limit)
            explained = explain(
                data, engine=engine, time_limit=left, progress=search.progress, stop=search.stop
            )
        made = reporting.term_report(data, explained)
    else:
        made = reporting.result_report(data, result)
    files = reporting.report_files(made)
    try:
        written = write_report(files, out)
    except CannotRunError as error:
        if not out.is_dir():
            raise
        out = free_subfolder(out, "new")
        written = write_report(files, out)
        say(f"{error}; is a file of it open in another program?")
    say([". ".join(made.headline), *_files(out, written)])
    if made.outcome.timetable is not None and not any(name.endswith(".ics") for name in files):
        say("for calendars too, give the term's dates under [calendar] in ttcheck.toml")
    raise typer.Exit(Answer("report", data.path, made.outcome, made.outcome.findings).exit_status)


def _files(out: Path, written: Mapping[str, str]) -> Iterator[str]:
    calendars = [name for name in written if name.endswith(".ics")]
    for meant, name in written.items():
        if name != meant:
            yield f"wrote {out / name}, and kept your own {out / meant} as it is"
        elif not name.endswith(".ics"):
            yield f"wrote {out / name}"
    if calendars:
        yield f"wrote {count(len(calendars), 'calendar')} in {out / 'calendars'}"
