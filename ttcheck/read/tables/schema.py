"""The pandera schema of a table, which checks the parsed cells: blanks, ranges and repeats.

Cells are parsed first, one by one, since pandera's own coercion would turn 2.7 into 2.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ttcheck.read.cells.values import fold
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row

if TYPE_CHECKING:
    from pandera.pandas import DataFrameSchema

KEY = "(key)"
_HUGE = 10**15  # beyond every bound, and within what a float holds exactly


def schema_of(layout: Layout) -> "DataFrameSchema":
    import pandera.pandas as pa

    columns = {
        column.name: pa.Column(
            float if column.bounds else object,
            checks=pa.Check.in_range(*column.bounds) if column.bounds else None,
            nullable=column.blank or not column.required,
        )
        for column in _checked_columns(layout)
    }
    if layout.key:
        # `unique` would take two rows with no key for repeats.
        unrepeated = pa.Check(lambda keys: ~keys.duplicated(), name="unrepeated")
        columns[KEY] = pa.Column(object, checks=unrepeated, nullable=True)
    return pa.DataFrameSchema(columns, name=layout.name)


def failures(layout: Layout, rows: Sequence[Row]) -> Iterator[tuple[Row, str]]:
    """Each row and column that the schema rejects; `KEY` for a repeated row."""
    import pandas as pd
    from pandera.config import config_context
    from pandera.errors import SchemaErrors

    series = {
        column.name: pd.Series(
            [_clamped(row.get(column.name)) for row in rows],
            dtype=float if column.bounds else object,
        )
        for column in _checked_columns(layout)
    }
    series[KEY] = pd.Series([key_of(row) for row in rows], dtype=object)
    try:
        # The environment may switch pandera off for another program's sake.
        with config_context(validation_enabled=True):
            schema_of(layout).validate(pd.DataFrame(series), lazy=True, inplace=True)
    except SchemaErrors as errors:
        cases = errors.failure_cases
        for index, column in zip(cases["index"], cases["column"], strict=True):
            yield rows[int(index)], column


def key_of(row: Row) -> str | None:
    parts = [row.get(column) for column in row.header.layout.key]
    return None if None in parts else "\n".join(fold(str(part)) for part in parts)


def _checked_columns(layout: Layout) -> list[Column]:
    return [c for c in layout.columns if c.bounds or (c.required and not c.blank)]


def _clamped(value: object) -> object:
    return max(-_HUGE, min(value, _HUGE)) if isinstance(value, int) else value
