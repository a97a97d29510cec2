"""The times that a row lists in one column."""

from collections.abc import Iterator
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.time_lists import doubt_about
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError
from ttcheck.read.files import limits
from ttcheck.read.tables.row import Row
from ttsolve.model.week import When


def times_in(
    row: Row, column: str, times: TimeReader, findings: list[Finding]
) -> Iterator[tuple[When, int]]:
    """Each time, with the index of its cell."""
    named = 0
    for entry, index in row.entries(column):
        try:
            whens = times.read(entry)
            if (named := named + len(whens)) > limits.TIMES:
                excess = BadValueError(f"names more than {limits.TIMES:,} times", "name each once")
                findings.append(row.reject(column, excess, index))
                return
            yield from ((when, index) for when in whens)
        except BadValueError as error:
            findings.append(row.reject(column, error, index, entry))
    for index in () if column in row.bad else row.get(column) or ():
        if doubt := doubt_about(row.line.cell(index), times):
            findings.append(replace(row.remark(column, doubt, index), severity="warning"))
