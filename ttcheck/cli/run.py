"""The options, input and exit status that the commands with findings share."""

import functools
import inspect
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.text import Text

from ttcheck.cli.options import data_path
from ttcheck.cli.output import output_answer, show_answer
from ttcheck.cli.progress import SearchStatus
from ttcheck.cli.stream import Stream
from ttcheck.cli.terminal import show, stdout_to_stderr, wrap_width
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.filters.apply import Filters
from ttcheck.filters.baseline import Baseline, baseline_file, baseline_of, read_baseline
from ttcheck.filters.selection import Selection, known_rules
from ttcheck.findings import Finding
from ttcheck.outcome import Outcome
from ttcheck.wording.vocabulary import Vocabulary
from ttcheck.words import count
from ttcheck.write.files.atomic import write_file
from ttcheck.write.files.guard import protect_tables, protect_term, real_path
from ttcheck.write.findings.answer import Answer, Format
from ttsolve.budget import now


@dataclass
class Run:
    """One run of a command. The fields that it is built from are the shared options."""

    format: Annotated[
        Format, typer.Option(metavar="NAME", help="text, json, sarif, github, gitlab or junit.")
    ] = "text"
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the findings to this file.")
    ] = None
    select: Annotated[
        list[str] | None, typer.Option(metavar="RULE,...", help="Show only these rules.")
    ] = None
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="RULE,...", help="Hide these rules.")
    ] = None
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Hide the findings that this file lists.")
    ] = None
    write_baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="List today's findings in this file.")
    ] = None

    # Lines for people, shown after the findings: what was written, what moved.
    remarks: list[str | Text] = field(init=False, default_factory=list)
    _started: float = field(init=False, default_factory=now)
    _term: Path = field(init=False)
    _filters: Filters = field(init=False)
    _stream: Stream = field(init=False, default_factory=Stream)
    with_stdout: Callable[[], AbstractContextManager[None]] = field(init=False, default=nullcontext)

    def load(self, path: Path | None) -> Data:
        """Read the term. A wrong option is refused here, and not after a long search."""
        asked = Selection(
            known_rules(self.select or (), "--select"), known_rules(self.ignore or (), "--ignore")
        )
        known = Baseline()
        if self.baseline is not None and self.write_baseline is None:
            known = read_baseline(self.baseline)

        from ttcheck.read import load

        data = load(data_path(path))
        self._term = data.path
        self._check_outputs()
        self._filters = Filters(
            asked.with_settings(data), data.settings.waivers, known, Vocabulary(data)
        )
        return data

    def _check_outputs(self) -> None:
        for file in filter(None, (self.output, self.write_baseline)):
            protect_term(self._term, file)
            protect_tables(file)
        baselines = [real_path(file) for file in (self.baseline, self.write_baseline) if file]
        if self.output is not None and real_path(self.output) in baselines:
            raise CannotRunError(f"{self.output} cannot be both the output and the baseline")

    def time_left(self, time_limit: float) -> float:
        return max(0.0, time_limit - (now() - self._started))

    def printing(self, search: SearchStatus) -> Callable[[Sequence[Finding]], None] | None:
        """Prints conflicts as they are proved, where the answer is text that people read."""
        err = self.output is not None
        if self.write_baseline is not None or not (err or self.format == "text"):
            return None

        def proved(conflicts: Sequence[Finding]) -> None:
            shown = self._filters.shown(conflicts)
            with search.paused(), self.with_stdout():
                show(self._stream.news(shown, wrap_width(err=err)), err=err)

        return proved

    def finish(self, command: str, outcome: Outcome) -> int:
        filtered = self._filters.apply(command, outcome)
        if self.write_baseline is not None:
            write_file(self.write_baseline, baseline_file(filtered.shown))
            listed = count(len(filtered.shown), "finding")
            self.remarks.append(f"wrote a baseline of {listed} to {self.write_baseline}")
            filters = replace(self._filters, baseline=baseline_of(filtered.shown))
            filtered = filters.apply(command, outcome)
        remarks = tuple(self.remarks)
        answer = Answer(
            command, self._term, outcome, filtered.shown, filtered.hidden, self.strict, remarks
        )
        output_answer(answer, self.format, self.output, self._stream)
        return answer.exit_status


def reports_findings(command: Callable[..., Outcome]) -> Callable[..., None]:
    """Give `command(run, ...)` the shared options, show what it returns, and exit accordingly."""
    own = list(inspect.signature(command).parameters.values())[1:]
    by_name = inspect.Parameter.KEYWORD_ONLY
    shared = [
        inspect.Parameter(option.name, by_name, default=option.default, annotation=option.type)
        for option in fields(Run)
        if option.init
    ]

    @functools.wraps(command)
    def with_shared_options(**given: Any) -> None:
        run = Run(**{option.name: given.pop(option.name) for option in shared})
        with stdout_to_stderr() as run.with_stdout:
            outcome = command(run, **given)
        raise typer.Exit(run.finish(command.__name__, outcome))

    with_shared_options.__dict__["__signature__"] = inspect.Signature(own + shared)
    with_shared_options.__annotations__ = {each.name: each.annotation for each in own + shared}
    return with_shared_options


def exit_if_invalid(data: Data) -> None:
    """Show the errors and exit with status 1, if the term has bad cells."""
    if not data.well_formed:
        outcome = Outcome("invalid", data.findings)
        show_answer(Answer("lint", data.path, outcome, outcome.findings), err=True)
        raise typer.Exit(1)
