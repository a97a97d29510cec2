"""Everything that reaches the terminal or the log goes through here."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout

from rich.console import Console, RenderableType

from ttcheck.render.safe import visible, without_commands

LOG_WIDTH = 100


def forgive_encoding() -> None:
    """Show a letter that the terminal lacks as an escape, rather than fail on it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def console(*, err: bool = False) -> Console:
    """A console that takes no text as markup, and is plain in a log or under NO_COLOR."""
    stream = sys.stderr if err else sys.stdout
    styled = stream.isatty() and not os.environ.get("NO_COLOR")
    return Console(
        file=stream,
        force_terminal=styled,
        width=None if stream.isatty() or "COLUMNS" in os.environ else LOG_WIDTH,
        markup=False,
        emoji=False,
        highlight=False,
    )


def show(renderable: RenderableType, *, err: bool = False) -> None:
    """Draw something of rich's. Pass users' text through `visible` as it goes in."""
    screen = console(err=err)
    with screen.capture() as drawn:
        screen.print(renderable, crop=False)
    write(without_commands(drawn.get()), err=err)


def say(lines: str | Iterable[str], *, err: bool = False) -> None:
    """Print a line, or several, of plain text that may hold users' text."""
    lines = [lines] if isinstance(lines, str) else lines
    write(without_commands("".join(f"{visible(line)}\n" for line in lines)), err=err)


def write(text: str, *, err: bool = False) -> None:
    stream = sys.stderr if err else sys.stdout
    stream.write(text)
    stream.flush()


@contextmanager
def stdout_reserved() -> Iterator[None]:
    """Send whatever a library prints, from Python or from C, to standard error."""
    sys.stdout.flush()
    kept = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
