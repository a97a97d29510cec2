"""The cells of a finding, a line each: place, subject, column, value and label."""

from collections.abc import Sequence
from itertools import groupby

from rich.cells import cell_len
from rich.text import Text

from ttcheck.findings import Change, Finding, Location
from ttcheck.words import count
from ttcheck.write.findings.layout import styled, wrap_hanging

_MOST_LINES = {"error": 15, "warning": 4, "note": 8}  # warnings must not scroll the errors away
_MOST_RANGES = 4
_WIDEST = 24  # of a subject, and of a value
_OVERHANG = 8  # by which a single text may be wider, and not be cut
_WIDE_LABEL, _NARROWEST_LABEL = 40, 26
_SHORT_FOLDER = 6

Run = list[Location]  # neighbouring cells with one label, shown on one line


def place(cell: Location | Change) -> str:
    """`sections.csv:4`, or `term.xlsx:Sections!C4`."""
    if cell.sheet is None:
        return f"{cell.file}:{cell.line}" if cell.line else cell.file
    inside = cell.cell or cell.line
    return f"{cell.file}:{cell.sheet}" + (f"!{inside}" if inside else "")


def cell_lines(finding: Finding, width: int | None) -> list[Text]:
    locations = finding.locations
    shown = _first_runs(_similar_runs(locations), _MOST_LINES[finding.severity])
    labels = [styled(run[0].label) for run in shown]
    prefix, leads, beside = _layout(shown, labels, width)
    lines = wrap_hanging(Text("  in "), styled(prefix, "cyan"), width) if prefix else []
    for lead, label in zip(leads, labels, strict=True):
        if beside or not label:
            lines += wrap_hanging(lead, label, width if label else None)
        else:
            lines += [lead, *wrap_hanging(Text(" " * 6), label, width)]
    if left_out := len(locations) - sum(map(len, shown)):
        more = f"and {count(left_out, 'more cell')} (--format json lists them all)"
        lines += wrap_hanging(Text("  ... "), styled(more, "dim"), width)
    return lines


def _layout(runs: list[Run], labels: list[Text], width: int | None) -> tuple[str, list[Text], bool]:
    """Chooses the most detailed layout that fits the width.

    Returns the paths' common prefix, each line's start, and whether labels fit on the same line.
    """
    leads = _line_starts(runs, "", _WIDEST)
    longest = max((label.cell_len for label in labels), default=0)
    if width is None or not runs or leads[0].cell_len + min(longest, _WIDE_LABEL) <= width:
        return "", leads, True
    prefix = _common_prefix([run[0] for run in runs])
    # A subject is how the user finds the row, so the label moves down before a subject is cut.
    whole = all(len(run[0].subject) <= _WIDEST // 2 + _OVERHANG for run in runs)
    for beside, needed in ((True, min(longest, _NARROWEST_LABEL)), (False, 0)):
        for room in (_WIDEST, _WIDEST // 2) if whole or not beside else (_WIDEST,):
            leads = _line_starts(runs, prefix, room)
            if leads[0].cell_len + needed <= width:
                return prefix.removesuffix(":"), leads, beside
    return prefix.removesuffix(":"), leads, False


def _common_prefix(cells: list[Location]) -> str:
    """The workbook or the folder that holds all the cells, where leaving it out gains much."""
    if all(cell.sheet and cell.file == cells[0].file for cell in cells):
        return f"{cells[0].file}:"
    folder, *others = {cell.file.rpartition("/")[0] for cell in cells}
    return f"{folder}/" if len(folder) > _SHORT_FOLDER and not others else ""


def _first_runs(runs: list[Run], most: int) -> list[Run]:
    """The first runs, always with the first of each table, so that no table is left out."""
    if len(runs) <= most + 1:
        return runs
    firsts = {(run[0].file, run[0].sheet): n for n, run in reversed(list(enumerate(runs)))}
    by_priority = sorted(range(len(runs)), key=lambda n: n not in firsts.values())
    return [runs[n] for n in sorted(by_priority[:most])]


def _similar_runs(locations: Sequence[Location]) -> list[Run]:
    runs = []
    for (*_, label), alike in groupby(locations, lambda at: (at.file, at.sheet, at.label)):
        run = list(alike)
        runs += [run] if label and all(at.line for at in run) else [[at] for at in run]
    return runs


def _line_starts(runs: list[Run], prefix: str, room: int) -> list[Text]:
    """Each line up to its label, all of one length."""
    rows = [_columns(run, prefix, room) for run in runs]
    widths = [max(cell.cell_len for cell in column) for column in zip(*rows, strict=True)]
    leads = [Text("  ") for _ in rows]
    for lead, row in zip(leads, rows, strict=True):
        for cell, width in zip(row, widths, strict=True):
            if width:
                lead.append(cell + " " * (width - cell.cell_len + 2))
    return leads


def _columns(run: Run, prefix: str, room: int) -> list[Text]:
    first = run[0]
    where = place(first) if len(run) == 1 else _places(run)
    subjects = _abridged([at.subject for at in run], room)
    column = first.column or ""
    values = _abridged([at.value for at in run], room)
    what = [f"period {column}{':' if values else ''}" if column.isdigit() else column, values]
    # Values mean nothing once their columns differ.
    cell = " ".join(filter(None, what)) if all(at.column == first.column for at in run) else ""
    return [styled(where.removeprefix(prefix), "cyan"), styled(subjects, "bold"), styled(cell)]


def _places(run: Run) -> str:
    """`rooms.csv:2-4,9`."""
    numbers = enumerate(sorted({at.line or 0 for at in run}))
    ranges = []
    for _, pairs in groupby(numbers, lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _, line in pairs)
        ranges.append(f"{first}-{rest[-1]}" if rest else str(first))
    if len(ranges) > _MOST_RANGES:
        ranges[_MOST_RANGES - 1 :] = ["..."]
    sheet = "" if run[0].sheet is None else f"{run[0].sheet}!"
    return f"{run[0].file}:{sheet}{','.join(ranges)}"


def _abridged(texts: list[str], room: int) -> str:
    """As many of the different texts as there is room for, and how many more there are."""
    first, *rest = [text for text in dict.fromkeys(texts) if text] or [""]
    shown = first if len(first) <= room + _OVERHANG else f"{first[: room - 3]}..."
    while rest and cell_len(f"{shown}, {rest[0]}") <= room - 3 * (len(rest) > 1):
        shown += f", {rest.pop(0)}"
    return f"{shown} +{len(rest):,}" if rest else shown
