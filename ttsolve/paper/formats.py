"""A program as the lines of an LP or free MPS file, with no solver's help."""

from collections.abc import Iterator

from ttsolve.paper.names import lp_names
from ttsolve.paper.program import Program, Sum

_MPS_SENSES = {"<=": "L", "=": "E", ">=": "G"}


def lp_lines(program: Program) -> Iterator[str]:
    """A term to a line, since readers limit a line's length."""
    columns = list(zip(lp_names(c.name for c in program.columns), program.columns, strict=True))

    def terms(of: Sum) -> Iterator[str]:
        for number, times in of.items():
            size = "" if abs(times) == 1 else f"{abs(times)} "
            yield f"  {'-' if times < 0 else '+'} {size}{columns[number][0]}"
        if not of:  # the format has no empty sum
            yield f"  0 {columns[0][0] if columns else 'nothing'}"

    yield from ("Minimize", " cost:")
    yield from terms({n: column.cost for n, column in enumerate(program.columns) if column.cost})
    yield "Subject To"
    for name, row in zip(lp_names(row.name for row in program.rows), program.rows, strict=True):
        yield f" {name}:"
        yield from terms(row.terms)
        yield f"  {row.sense} {row.bound}"
    yield "Bounds"
    yield from (f" 0 <= {name} <= {column.upper}" for name, column in columns if column.upper != 1)
    yield "Binaries"
    yield from (f" {name}" for name, column in columns if column.upper == 1)
    yield "Generals"
    yield from (f" {name}" for name, column in columns if column.upper != 1)
    yield "End"


def mps_lines(program: Program) -> Iterator[str]:
    columns = list(zip(lp_names(c.name for c in program.columns), program.columns, strict=True))
    rows = list(zip(lp_names(row.name for row in program.rows), program.rows, strict=True))
    entries: list[list[tuple[str, int]]] = [[] for _ in columns]
    for name, row in rows:
        for number, times in row.terms.items():
            entries[number].append((name, times))

    yield from ("NAME timetable", "ROWS", " N cost")
    yield from (f" {_MPS_SENSES[row.sense]} {name}" for name, row in rows)
    yield from ("COLUMNS", " MARKER 'MARKER' 'INTORG'")
    for (name, column), found in zip(columns, entries, strict=True):
        if column.cost or not found:  # a column exists only by being listed here
            yield f" {name} cost {column.cost}"
        yield from (f" {name} {row_name} {times}" for row_name, times in found)
    yield from (" MARKER 'MARKER' 'INTEND'", "RHS")
    yield from (f" RHS {name} {row.bound}" for name, row in rows if row.bound)
    yield "BOUNDS"
    yield from (f" UP BOUND {name} {column.upper}" for name, column in columns)
    yield "ENDATA"
