"""`ttcheck repair`."""

from pathlib import Path
from typing import Annotated

import typer

from ttcheck.cli.options import DataArgument, SeedOption, TimeLimitOption
from ttcheck.cli.progress import showing_progress
from ttcheck.cli.run import Run, reports_findings
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Outcome
from ttcheck.write.findings.diff import repair_lines


@reports_findings
def repair(
    run: Run,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for the mended term and its timetable.")
    ],
    path: DataArgument = None,
    lock: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WHAT",
            help="Leave this alone: a kind of edit, ALG-1:mandates, or sections.csv:4. Repeatable.",
        ),
    ] = None,
    price: Annotated[
        list[str] | None,
        typer.Option(metavar="KIND=N", help="The price of a kind of edit. Repeatable."),
    ] = None,
    time_limit: TimeLimitOption = 300.0,
    seed: SeedOption = 0,
) -> Outcome:
    """Mend a copy of the term with the cheapest edits."""
    from ttcheck.commands import repair as repairing

    prices = dict(map(_price, price or ()))
    data = run.load(path)
    with showing_progress() as search:
        outcome = repairing.repair(
            data,
            out,
            locks=lock or (),
            prices=prices,
            time_limit=run.time_left(time_limit),
            seed=seed,
            progress=search.progress,
            proved=run.printing(search),
            stop=search.stop,
        )
    if outcome.timetable is not None:
        run.remarks += repair_lines(outcome.details)
        if "written_to" in outcome.details:
            run.remarks.append(f"cannot replace {out}; is a file of it open in another program?")
            out = Path(str(outcome.details["written_to"]))
        run.remarks.append(
            f"wrote the mended term to {out / 'data'}, its timetable to {out / 'result'}"
        )
        run.remarks.append("that timetable only proves the edits; `ttcheck solve` improves on it")
    return outcome


def _price(text: str) -> tuple[str, int]:
    kind, _, number = text.partition("=")
    try:
        return kind.strip(), int(number)
    except ValueError:
        raise CannotRunError(f"--price takes KIND=N with a whole number, not {text}") from None
