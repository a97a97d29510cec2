"""Names spread over two columns, of which only one is read: MAT 101 and ENG 101 pass for one."""

from collections.abc import Iterator

from ttcheck.findings import Finding
from ttcheck.read.cells.values import fold, quoted, tidy
from ttcheck.read.files.sheet import title
from ttcheck.read.tables.layout import header_key
from ttcheck.read.tables.row import Row
from ttcheck.read.tables.table import Table
from ttcheck.read.term.origin import Cells

_PERSON = ("firstname", "givenname", "forename", "initial", "initials")
# By column, how the header of the name's other part ends.
_OTHER_PART = {
    "course": ("subject", "subj", "subjectcode", "dept", "department", "prefix"),
    "professor": _PERSON,
    "student": _PERSON,
}


def split_names(cells: Cells) -> Iterator[Finding]:
    for table in cells.tables.values():
        header = table.header
        for index, cell in enumerate(header.line.cells):
            for column, endings in _OTHER_PART.items():
                is_part = header_key(cell).endswith(endings) and not header.layout.match(cell)
                if is_part and (pair := _namesakes(table, column, index)):
                    yield _merged(*pair, column, index)


def _namesakes(table: Table, column: str, index: int) -> tuple[Row, Row] | None:
    """Two rows with one name, which the unread column tells apart."""
    firsts: dict[str, Row] = {}
    for row in table.rows:
        if row.get(column) and _part(row, index):
            first = firsts.setdefault(fold(row.get(column)), row)
            if fold(_part(first, index)) != fold(_part(row, index)):
                return first, row
    return None


def _part(row: Row, index: int) -> str:
    return tidy(row.line.cell(index))


def _merged(one: Row, other: Row, column: str, index: int) -> Finding:
    place = one.header.at(index)
    first, second = (quoted(f"{_part(row, index)} {row.get(column)}") for row in (one, other))
    return Finding(
        "misspelt-column",
        "warning",
        f"column {quoted(place.value)} of {title(place)} is not read, "
        f"so {first} and {second} count as one {column}",
        (place, one.at(column), other.at(column)),
        f"if they are two, put the whole name in the {column} column, in every table",
        (one.header.layout.name, place.value),
    )
