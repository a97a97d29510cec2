"""Lists of times, in which a comma may part two times or stand inside one."""

import re

from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold, items, quoted
from ttcheck.words import listed

_PERIODS_ALONE = re.compile(r"(periods? )?\d+( ?[-/&] ?\d+)*")
_UNDECIDED = ("tba", "tbd")


def time_entries(cell: str) -> list[str]:
    """`Tuesday, period 3` and `T 3, 4` stay whole."""
    entries: list[str] = []
    for entry in items(cell):
        # A number after a number is a day, in a week whose days are numbers.
        after_day = entries and entries[-1][0].isalpha()
        if after_day and _by_commas(cell) and _PERIODS_ALONE.fullmatch(fold(entry)):
            entries[-1] += f", {entry}"
        elif fold(entry) not in _UNDECIDED:
            entries.append(entry)
    return entries


def doubt_about(cell: str, times: TimeReader) -> BadValueError | None:
    """`M, W 2` is a day and a time, but whoever typed it may mean period 2 on both days."""
    if not _by_commas(cell):
        return None
    days: list[str] = []
    for entry in time_entries(cell):
        whens = times.read(entry)
        if whens[0].period is None:
            days.append(entry)
        elif days:
            together, apart = " ".join([*days, entry]), "; ".join([*days, entry])
            help = f"write {quoted(together)} for that period on each day, or else {quoted(apart)}"
            return BadValueError(f"names no period for {listed(days, most=6)}", help)
    return None


def _by_commas(cell: str) -> bool:
    return "," in cell and ";" not in cell
