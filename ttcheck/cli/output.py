"""Writes an answer in the chosen format, to standard output or to a file."""

import io
from importlib import import_module
from pathlib import Path

from rich.console import Group

from ttcheck.cli.stream import Stream
from ttcheck.cli.terminal import console, render_text, show, wrap_width, write
from ttcheck.write.files.atomic import write_file
from ttcheck.write.findings import text
from ttcheck.write.findings.answer import Answer, Format


def output_answer(
    answer: Answer, format: Format, output: Path | None, stream: Stream | None = None
) -> None:
    if output is not None:
        show_answer(answer, stream, err=True)  # or a failed build's log would not say why
        write_file(output, _rendered(answer, format).encode())
    elif format == "text":
        show_answer(answer, stream)
    else:
        write(_rendered(answer, format), for_program=True)


def show_answer(answer: Answer, stream: Stream | None = None, *, err: bool = False) -> None:
    """Leaves out what the `stream` has printed already."""
    width = wrap_width(err=err)
    findings = (stream or Stream()).news(answer.shown, width, end=True)
    show(Group(findings, text.ending(answer, width)), err=err)


def _rendered(answer: Answer, format: Format) -> str:
    if format == "text":
        return render_text(text.render(answer, None), console(io.StringIO()))
    return str(import_module(f"ttcheck.write.findings.{format}").render(answer))
