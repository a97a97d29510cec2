"""Everything that reaches the terminal or the log goes through here."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, redirect_stdout
from pathlib import Path
from typing import TextIO

from rich.console import Console, RenderableType, detect_legacy_windows

from ttcheck.write.findings.layout import LOG_WIDTH
from ttcheck.write.findings.safe import visible, without_commands


def prepare_streams() -> None:
    """Make printing safe where a stream is closed or cannot encode a character."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def console(stream: TextIO) -> Console:
    """A console that takes no text as markup, and is plain in a log or under NO_COLOR."""
    return Console(
        file=stream,
        force_terminal=stream.isatty() and not os.environ.get("NO_COLOR"),
        width=LOG_WIDTH if _is_log(stream) else None,
        color_system=None if detect_legacy_windows() else "auto",  # it would print the codes
        markup=False,
        emoji=False,
        highlight=False,
    )


def wrap_width(*, err: bool = False) -> int | None:
    """None in a log, where a whole line is easier to search for."""
    stream = _stream(err)
    return None if _is_log(stream) else console(stream).width


def _is_log(stream: TextIO) -> bool:
    columns = os.environ.get("COLUMNS")
    return columns == "0" or not (columns or stream.isatty())


def _stream(err: bool) -> TextIO:
    return sys.stderr if err else sys.stdout


def render_text(renderable: RenderableType, screen: Console) -> str:
    with screen.capture() as captured:
        screen.print(renderable, crop=False)
    lines = captured.get().splitlines()
    return without_commands("".join(f"{line.rstrip(' ')}\n" for line in lines))


def show(renderable: RenderableType, *, err: bool = False) -> None:
    """Print a rich renderable. Pass users' text through `visible` as it goes in."""
    write(render_text(renderable, console(_stream(err))), err=err)


def say(lines: str | Iterable[str], *, err: bool = False) -> None:
    """Print a line, or several, of plain text that may hold users' text."""
    lines = [lines] if isinstance(lines, str) else lines
    write(without_commands("".join(f"{visible(line)}\n" for line in lines)), err=err)


def write(text: str, *, err: bool = False, for_program: bool = False) -> None:
    stream = _stream(err)
    if for_program and isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors=stream.errors)
    stream.write(text)
    stream.flush()


@contextmanager
def stdout_to_stderr() -> Iterator[Callable[[], AbstractContextManager[None]]]:
    """Send whatever a library prints, from Python or from C, to standard error.

    Gives a context in which standard output is itself again.
    """
    sys.stdout.flush()
    kept, stdout = os.dup(1), sys.stdout

    @contextmanager
    def restored() -> Iterator[None]:
        os.dup2(kept, 1)
        try:
            with redirect_stdout(stdout):
                yield
        finally:
            os.dup2(2, 1)

    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield restored
    finally:
        os.dup2(kept, 1)
        os.close(kept)
