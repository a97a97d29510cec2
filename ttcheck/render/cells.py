"""The cells of a finding, a line each: place, subject, column and value, and its part."""

from collections.abc import Sequence
from itertools import groupby

from rich.cells import cell_len
from rich.text import Text

from ttcheck.findings import Change, Location
from ttcheck.render.layout import hanging, styled
from ttcheck.words import count

MOST_LINES = 12
_MOST_STRETCHES = 4
_WIDEST_SUBJECT = 24
_WIDEST_VALUE = 24
_NARROWEST_LABEL = 28
_STYLES = ("cyan", "bold", "")


def place(cell: Location | Change) -> str:
    """`sections.csv:4`, or `term.xlsx:Sections!C4`."""
    if cell.sheet is None:
        return f"{cell.file}:{cell.line}" if cell.line else cell.file
    inside = cell.cell or cell.line
    return f"{cell.file}:{cell.sheet}" + (f"!{inside}" if inside else "")


def cell_lines(locations: Sequence[Location], width: int | None) -> list[Text]:
    runs = _like_runs(locations)
    shown = runs if len(runs) <= MOST_LINES + 1 else runs[:MOST_LINES]
    rows = [_columns(run) for run in shown]
    widths = [max(cell.cell_len for cell in column) for column in zip(*rows, strict=True)]
    leads = [_aligned(row, widths) for row in rows]
    labels = [styled(run[0].label) for run in shown]
    lines = []
    for lead, label in zip(leads, labels, strict=True):
        if width is None or _fit_beside(lead, labels, width) or not label:
            lines += hanging(lead, label, width if label else None)
        else:
            lines += [lead, *hanging(Text(" " * 6), label, width)]
    if left_out := sum(map(len, runs[len(shown) :])):
        more = count(left_out, "more cell")
        lines.append(styled(f"  ... and {more} (--format json lists them all)", "dim"))
    return lines


def _fit_beside(lead: Text, labels: list[Text], width: int) -> bool:
    return width - lead.cell_len >= min(_NARROWEST_LABEL, max(label.cell_len for label in labels))


def _like_runs(locations: Sequence[Location]) -> list[list[Location]]:
    """Neighbours that play the same part share a line."""
    runs = []
    for (*_, label), alike in groupby(locations, lambda at: (at.file, at.sheet, at.label)):
        run = list(alike)
        runs += [run] if label and all(at.line for at in run) else [[at] for at in run]
    return runs


def _columns(run: list[Location]) -> list[Text]:
    first = run[0]
    where = place(first) if len(run) == 1 else _places(run)
    subjects = _few([at.subject for at in run], _WIDEST_SUBJECT)
    columns = {at.column for at in run}
    # Values mean nothing once their columns differ.
    what = [first.column or "", _few([at.value for at in run], _WIDEST_VALUE)]
    cell = " ".join(filter(None, what)) if len(columns) == 1 else ""
    return [styled(*part) for part in zip((where, subjects, cell), _STYLES, strict=True)]


def _places(run: list[Location]) -> str:
    """`rooms.csv:2-4,9`."""
    numbers = enumerate(sorted({at.line or 0 for at in run}))
    stretches = []
    for _, pairs in groupby(numbers, lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _, line in pairs)
        stretches.append(f"{first}-{rest[-1]}" if rest else str(first))
    if len(stretches) > _MOST_STRETCHES:
        stretches[_MOST_STRETCHES - 1 :] = ["..."]
    sheet = "" if run[0].sheet is None else f"{run[0].sheet}!"
    return f"{run[0].file}:{sheet}{','.join(stretches)}"


def _few(texts: list[str], room: int) -> str:
    """As many of the different texts as there is room for, and how many more there are."""
    first, *rest = [text for text in dict.fromkeys(texts) if text] or [""]
    shown = first if len(first) <= room + 8 else f"{first[: room - 3]}..."
    while rest and cell_len(f"{shown}, {rest[0]}") <= room - 3 * (len(rest) > 1):
        shown += f", {rest.pop(0)}"
    return f"{shown} +{len(rest):,}" if rest else shown


def _aligned(row: list[Text], widths: list[int]) -> Text:
    line = Text("  ")
    for cell, width in zip(row, widths, strict=True):
        if width:
            line += cell + " " * (width - cell.cell_len + 2)
    return line
