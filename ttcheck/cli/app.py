"""The list of commands, and the entry point."""

import atexit
import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from ttcheck.cli.failures import report_failure
from ttcheck.cli.terminal import prepare_streams, say

# Each is the function of that name in the module of that name, beside this one.
_BY_TASK = {
    "Start a term": ("init", "convert"),
    "Find and mend faults": ("lint", "explain", "repair", "rules"),
    "Build and change a timetable": ("solve", "verify", "where"),
    "Hand it on": ("show", "report", "export"),
}
COMMANDS = tuple(name for names in _BY_TASK.values() for name in names)


class _Program(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for task, names in _BY_TASK.items():
            with formatter.section(task):
                formatter.write_dl(
                    [(x.ljust(width), self.commands[x].get_short_help_str(80)) for x in names]
                )


app = typer.Typer(
    cls=_Program,
    add_completion=False,
    rich_markup_mode=None,
    epilog="New here? Run `ttcheck explain` on your export, FET file or folder of tables, or "
    "`ttcheck init` for a term to try. `ttcheck COMMAND --help` lists a command's options.",
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _name in COMMANDS:
    app.command(_name)(getattr(import_module(f"ttcheck.cli.{_name}"), _name))


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        say(f"ttcheck {version('ttcheck')}")
        raise typer.Exit


@app.callback()
def ttcheck(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Find the cells that make a timetable impossible, prove a fix, and build the timetable."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:  # the process is ours
        # The last collection, over all that pandas has loaded, would be a seventh of lint's time.
        atexit.register(gc.freeze)
        gc.set_threshold(10_000, 5, 5)  # any rarer, and spent models pile up in a long solve
    prepare_streams()
    try:
        status = _invoke(words or ["--help"])
        sys.stdout.flush()
    except (Exception, KeyboardInterrupt) as failure:
        return report_failure(failure, words)
    return status


def _invoke(words: list[str]) -> int:
    # Not `app()`: that ends with status 1 on a closed pipe, and 1 means "the data has errors".
    command = typer.main.get_command(app)
    try:
        with command.make_context("ttcheck", list(words)) as context:
            command.invoke(context)
    except typer.Exit as done:
        return done.exit_code
    return 0
