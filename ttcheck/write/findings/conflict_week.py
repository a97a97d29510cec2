"""The week of a conflict, as a small grid."""

from itertools import groupby

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table

from ttcheck.findings import WeekGrid
from ttcheck.write.findings.layout import styled
from ttsolve.model.week import Time

_TALLEST = 12  # past this many periods, or where cells wrap, like neighbouring rows share a line
_MARGIN = 9  # the indent and the periods


def draw(grid: WeekGrid, width: int) -> RenderableType:
    week = grid.week
    table = Table(box=None, pad_edge=False, header_style="bold")
    table.add_column(justify="right", style="bold", no_wrap=True)
    widest = max(styled(text).cell_len for text in [*week.days, *grid.cells.values()])
    # Days of one width where that fits, and otherwise each as wide as it needs.
    even = widest if _MARGIN + (widest + 2) * len(week.days) <= width else None
    for day in week.days:
        table.add_column(styled(day), overflow="fold", width=even)

    def row(period: int) -> list[str]:
        return [grid.cells.get(Time(day, period), "") for day in range(len(week.days))]

    def merge_key(period: int) -> object:
        breaks_before = sum(after < period for after in week.breaks_after)
        return period if even and week.periods <= _TALLEST else (row(period), breaks_before)

    for _, alike in groupby(range(1, week.periods + 1), merge_key):
        periods = list(alike)
        first, last = periods[0], periods[-1]
        cells = [styled(text) if text else styled(".", "dim") for text in row(first)]
        ends = [week.label(n) for n in sorted({first, last})]
        table.add_row(styled((" to " if week.hours else "-").join(ends)), *cells)
        if last in week.breaks_after and last < week.periods:
            table.add_row(styled("break", "dim not bold"))
    return Padding(table, (0, 0, 0, 4), expand=False)
