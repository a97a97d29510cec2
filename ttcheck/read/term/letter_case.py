"""A note for names that differ only in letter case, and so count as one."""

from collections import defaultdict
from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import quoted
from ttcheck.read.tables.definitions import is_unassigned
from ttcheck.read.tables.row import Row
from ttcheck.read.term.origin import Cells
from ttcheck.read.term.staff import professors_in
from ttcheck.words import count

# By column, the kind of name that it holds.
_KINDS = {
    "professor": "professor",
    "coprofessors": "professor",
    "course": "course",
    "courses": "course",
    "choices": "course",
    "reserves": "course",
    "student": "student",
    "link": "link",
    "lab_tie": "lab tie",
    "room_type": "room type",
}
_Cell = tuple[Row, str, int]  # with its column and index


def merged_by_case(cells: Cells) -> Iterator[Finding]:
    """One note for each kind of name."""
    for kind, spellings in _spellings(cells).items():
        first: dict[str, str] = {}
        pairs = [
            (name, usual)
            for name in spellings
            if (usual := first.setdefault(name.casefold(), name)) != name
        ]
        if not pairs:
            continue
        (name, usual), more = pairs[0], len(pairs) - 1
        message = f"{quoted(name)} and {quoted(usual)} differ only in letter case, "
        message += f"and count as one {kind}"
        message += f"; the same goes for {count(more, 'more name')}" if more else ""
        names = tuple(dict.fromkeys(name for pair in pairs for name in pair))
        found = (spellings[name] for name in names)
        places = tuple(row.at(column, index) for row, column, index in found)
        help = f"if they are two {kind}s, give them different names; if one, spell them alike"
        yield Finding("merged-names", "note", message, places, help, names)


def _spellings(cells: Cells) -> dict[str, dict[str, _Cell]]:
    """By kind, the first cell that holds each spelling."""
    found: dict[str, dict[str, _Cell]] = defaultdict(dict)
    known = {"professor": cells.professors, "course": cells.courses}
    for table in cells.tables.values():
        for column in filter(table.header.places.__contains__, _KINDS):
            kind = _KINDS[column]
            for row in table.rows:
                for name, index in _names(row, column, known.get(kind)):
                    found[kind].setdefault(name, (row, column, index))
    return found


def _names(row: Row, column: str, known: Names | None) -> Iterator[tuple[str, int]]:
    if row.header.layout.column[column].many:
        yield from (pair for pair in row.entries(column, known or ()) if not is_unassigned(pair[0]))
    elif column == "professor":
        yield from ((name, row.header.places[column][0]) for name in professors_in(row))
    elif isinstance(name := row.get(column), str) and name.lower() != "none":
        yield name, row.header.places[column][0]
