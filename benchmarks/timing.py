"""Runs a command as a user would, in a process of its own, and measures it."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

SAMPLES = Path(__file__).parents[1] / "sample_data"
COLLEGE = SAMPLES / "college"
TTCHECK = Path(sys.executable).with_name("ttcheck")
_GIB = 2**20  # in the kilobytes that Linux reports


class Run(NamedTuple):
    seconds: float
    gib: float  # peak memory
    output: bytes
    cpu: float  # seconds, which other work on the machine disturbs less


def terms_in(folder):
    """The folder, if it is a term, or else the terms in it."""
    files = [*folder.glob("sections.*")][:1] or sorted(folder.glob("*/sections.*"))
    return [file.parent for file in files] or sys.exit(f"{folder} holds no term")


def timed(*command):
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1, 3):
        sys.exit(f"could not run {process.args}")
    return Run(
        time.perf_counter() - start, usage.ru_maxrss / _GIB, output, usage.ru_utime + usage.ru_stime
    )


def median_seconds(commands, rounds):
    """By name. They run in turns, so that a busy moment on the machine falls on all alike."""
    turns = [[timed(*command).seconds for command in commands.values()] for _ in range(rounds)]
    return dict(zip(commands, map(median, zip(*turns, strict=True)), strict=True))
