"""Turns an exception into a one-sentence message and an exit status."""

import os
import sys
import traceback
from contextlib import suppress
from itertools import pairwise

import typer

from ttcheck.cli.terminal import say, write
from ttcheck.errors import CannotRunError
from ttcheck.write.findings.json import render_failure

COULD_NOT_RUN = 2
INTERRUPTED = 130


def report_failure(failure: BaseException, words: list[str]) -> int:
    """Tell the user, and any program that waits for JSON. Returns the exit status."""
    expected = _message(failure)
    sentence = expected or (
        f"this is a bug in ttcheck, and says nothing about your data "
        f"({type(failure).__name__}: {failure}); please report it, with its traceback"
    )
    with suppress(OSError):
        if not expected:
            say("".join(traceback.format_exception(failure)).splitlines(), err=True)
        say(f"ttcheck: {sentence}", err=True)
        if context := getattr(failure, "ctx", None):
            say(f"Try '{context.command_path} --help'.", err=True)
    if "--format=json" in words or ("--format", "json") in pairwise(words):
        with suppress(OSError):
            write(render_failure(sentence))
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            # Or Python would try the same flush as it exits, and change the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return INTERRUPTED if isinstance(failure, KeyboardInterrupt) else COULD_NOT_RUN


def _message(failure: BaseException) -> str | None:
    match failure:
        case CannotRunError():
            return str(failure)
        case typer.TyperException():
            return failure.format_message()
        case KeyboardInterrupt():
            return "interrupted"
        case MemoryError():
            return "this computer ran out of memory"
        case BrokenPipeError():
            return "the program reading the output closed it before the end"
        case OSError(filename=None):
            return f"could not read or write: {failure.strerror or failure}"
        case OSError():
            return f"could not use {failure.filename}: {failure.strerror}"
    return None
