"""The rows that a finding cites, as small tables with the cited cells marked."""

from collections import defaultdict
from dataclasses import dataclass

from ttcheck.findings import Finding, Location
from ttcheck.write.report.report import Report, source

# An export may have dozens of columns, which would push the reason off the page.
_MOST_COLUMNS = 10
_TELLING = {"subject", "number", "course", "section", "days", "start", "end", "building", "room"}


@dataclass(frozen=True)
class CitedRow:
    line: int | None
    cells: dict[str, str]
    marked: frozenset[str]
    label: str


@dataclass(frozen=True)
class CitedTable:
    source: str
    unit: str  # what `line` counts
    columns: list[str]
    rows: list[CitedRow]


def cited_tables(report: Report, finding: Finding) -> list[CitedTable]:
    """A table for each file, in the finding's order."""
    sources: dict[tuple[str, str | None], dict[int | None, list[Location]]] = {}
    for at in finding.locations:
        sources.setdefault((at.file, at.sheet), defaultdict(list))[at.line].append(at)
    tables = []
    for (file, sheet), lines in sources.items():
        rows = [_row(report, locations) for locations in lines.values()]
        columns = [
            column
            for column in dict.fromkeys(column for row in rows for column in row.cells)
            if any(row.cells.get(column) or column in row.marked for row in rows)
        ]
        if report.data.schedule is not None and len(columns) > _MOST_COLUMNS:
            kept = _TELLING.union(*(row.marked for row in rows))
            columns = [column for column in columns if column in kept]
        name = source(Location(file, sheet=sheet))
        tables.append(CitedTable(name, "line" if sheet is None else "row", columns, rows))
    return tables


def _row(report: Report, locations: list[Location]) -> CitedRow:
    cells = dict(report.row(locations[0]))
    marked = {at.column or "value": at.value for at in locations if at.column or not cells}
    for column, value in marked.items():
        if column not in cells and (value or column != "value"):
            cells[column] = value
    labels = dict.fromkeys(at.label for at in locations if at.label)
    return CitedRow(locations[0].line, cells, frozenset(marked), "; ".join(labels))
