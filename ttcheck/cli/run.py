"""What every command that reports findings has in common: its options, its output, its status."""

import functools
import inspect
import time
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.text import Text

from ttcheck.cli.options import data_path
from ttcheck.cli.terminal import show, stdout_reserved, write
from ttcheck.data import Data
from ttcheck.outcome import Outcome
from ttcheck.render.answer import Answer, Format


@dataclass
class Run:
    """One run of a command. The fields that it is built from are the shared options."""

    format: Annotated[Format, typer.Option(help="How to write the findings.")] = "text"
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False

    started: float = field(init=False, default_factory=time.monotonic)
    # Lines for people, shown after the findings: what was written, what moved.
    remarks: list[str | Text] = field(init=False, default_factory=list)

    def load(self, path: Path | None) -> Data:
        from ttcheck.reading import load

        return load(data_path(path))

    def left_of(self, time_limit: float) -> float:
        return max(0.0, time_limit - (time.monotonic() - self.started))

    def finish(self, command: str, outcome: Outcome) -> int:
        from ttcheck.render import json, text

        answer = Answer(command, outcome, outcome.findings, remarks=tuple(self.remarks))
        if self.format == "text":
            show(text.render(answer))
        else:
            write(json.render(answer))
        return answer.exit_status(self.strict)


def reports_findings(command: Callable[..., Outcome]) -> Callable[..., None]:
    """Give `command(run, ...)` the shared options, show what it returns, and exit accordingly."""
    own = list(inspect.signature(command).parameters.values())[1:]
    shared = [
        inspect.Parameter(
            option.name,
            inspect.Parameter.KEYWORD_ONLY,
            default=option.default,
            annotation=option.type,
        )
        for option in fields(Run)
        if option.init
    ]

    @functools.wraps(command)
    def with_shared_options(**given: Any) -> None:
        run = Run(**{option.name: given.pop(option.name) for option in shared})
        with stdout_reserved():
            outcome = command(run, **given)
        raise typer.Exit(run.finish(command.__name__, outcome))

    with_shared_options.__dict__["__signature__"] = inspect.Signature(own + shared)
    with_shared_options.__annotations__ = {each.name: each.annotation for each in own + shared}
    return with_shared_options


def refuse_invalid(data: Data) -> None:
    """End a command that has no use for a term with bad cells."""
    if not data.well_formed:
        from ttcheck.render import text

        outcome = Outcome("invalid", data.findings)
        show(text.render(Answer("lint", outcome, outcome.findings)), err=True)
        raise typer.Exit(1)
