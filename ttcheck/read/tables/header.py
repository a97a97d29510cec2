"""Finding a table's header among its titles, and its columns in the header."""

import difflib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ttcheck.findings import Finding, Location, Severity
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line, Sheet, UnreadableError, title
from ttcheck.read.tables.definitions import LAYOUTS
from ttcheck.read.tables.layout import Column, Layout, Rank, header_key, unnumbered
from ttcheck.words import listed


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    layout: Layout
    line: Line
    places: Mapping[str, tuple[int, ...]]  # by column; only a list has more than one
    unclear: frozenset[str] = frozenset()  # columns that are missing or given twice

    def at(self, index: int, column: str | None = None) -> Location:
        number = self.line.number
        return replace(
            self.sheet.at(number),
            column=column,
            cell=self.sheet.address(number, index),
            value=tidy(self.line.cell(index)),
        )


def header_line(sheet: Sheet, layout: Layout) -> Line:
    """The first line with all the required columns, or else the one most like a header."""
    help = f"its header needs the columns {listed(layout.required)}"
    if not sheet.lines:
        raise UnreadableError(sheet.at(), "is empty", help)
    top = sheet.lines[: limits.TITLE_LINES + 1]
    best = layout.header_among(top) or max(top, key=lambda line: len(layout.named_by(line.cells)))
    if not layout.named_by(best.cells):
        if layout.name in LAYOUTS:
            help += f"; other headers can be mapped under [columns.{layout.name}] in ttcheck.toml"
        raise UnreadableError(
            sheet.at(best.number), "has no header that ttcheck knows", help, "missing-column"
        )
    return best


def read_header(sheet: Sheet, layout: Layout, line: Line, findings: list[Finding]) -> Header:
    ranked: dict[str, list[tuple[Rank, int]]] = defaultdict(list)
    unknown = []
    for index, cell in enumerate(line.cells):
        if found := layout.match(cell):
            ranked[found[1].name].append((found[0], index))
        elif header_key(cell):
            unknown.append(index)
    header = Header(sheet, layout, line, {})
    places, unclear = {}, set()
    for name, candidates in ranked.items():
        indexes = [index for _, index in candidates]
        best = [index for rank, index in candidates if rank == min(candidates)[0]]
        if layout.column[name].many or len(indexes) == 1:
            places[name] = tuple(indexes)
        elif len(best) == 1:
            places[name] = tuple(best)
            ranks = sorted(rank for rank, _ in candidates)
            if ranks[0] != Rank.MAPPED and ranks[1] < Rank.VAGUE:
                findings.append(_repeated_column(header, name, indexes, best[0]))
        else:
            unclear.add(name)
            findings.append(_repeated_column(header, name, best, None))
    lookalikes = dict(_lookalikes(header, unknown, set(ranked)))
    missing = [name for name in layout.required if name not in ranked]
    findings += [_missing(header, name, lookalikes, unknown) for name in missing]
    findings += [_misspelt(header, i, c) for i, c in lookalikes.items() if not c.required or c.many]
    return replace(header, places=places, unclear=frozenset(unclear.union(missing)))


def _lookalikes(
    header: Header, unknown: list[int], present: set[str]
) -> Iterator[tuple[int, Column]]:
    wanted = {
        key: column
        for key, (rank, column) in header.layout.spellings.items()
        if (column.many or column.name not in present)
        and not column.holds_marks
        and rank < Rank.VAGUE
    }
    for index in unknown:
        key = unnumbered(header_key(header.line.cells[index]))
        # Start Time is not a typo for Part Time, nor Time for Tie.
        likely = [
            other
            for other, column in wanted.items()
            if other == header_key(column.name) or (len(other) > 3 and other[0] == key[:1])
        ]
        close = difflib.get_close_matches(key, likely, n=1, cutoff=0.8)
        # Swapped letters in a short word, and a name with more words around it.
        close += [other for other in wanted if sorted(other) == sorted(key)]
        close += [other for other in wanted if _keyword(wanted[other], other, present) in key]
        if close:
            yield index, wanted[close[0]]


def _keyword(column: Column, key: str, present: set[str]) -> str:
    """The word that identifies this column in a longer header: `mandate` in `Mandated slots`."""
    is_distinctive = column.name not in present and len(key) >= 7
    return key.removesuffix("s") if is_distinctive else "?"


def mapping_advice(layout: Layout, column: str, text: str) -> str:
    """Advice to map a header under `[columns]`; none for a result, which ignores that setting."""
    if layout.name not in LAYOUTS:
        return ""
    return f", or put {column} = {quoted(text)} under [columns.{layout.name}] in ttcheck.toml"


def _missing(
    header: Header, name: str, lookalikes: Mapping[int, Column], unknown: list[int]
) -> Finding:
    layout = header.layout
    places = [header.at(index, name) for index, like in lookalikes.items() if like.name == name]
    if not places:
        places = [replace(header.sheet.at(header.line.number), column=name)]
        help = "add it"
        if unread := [quoted(header.at(i).value) for i in unknown if i not in lookalikes]:
            help += f"; if it is {listed(unread, 'or', most=8)}, rename that {name}"
            only = header.at(unknown[0]).value if len(unknown) == 1 else "That header"
            help += mapping_advice(layout, name, only)
    elif len(places) > 1 and len({unnumbered(header_key(at.value)) for at in places}) == 1:
        # Mapping one of Course 1 and Course 2 would drop the other.
        headers = listed((quoted(at.value) for at in places), most=3)
        help = f"a row has one {name}: give {headers} rows of their own, under one header, {name}"
    else:
        help = f"if {quoted(places[0].value)} is that column, rename it {name}"
        help += mapping_advice(layout, name, places[0].value)
    message = f"{title(places[0])} has no {name} column"
    return Finding("missing-column", "error", message, (places[0],), help, (layout.name, name))


def _misspelt(header: Header, index: int, column: Column) -> Finding:
    place = header.at(index)
    return Finding(
        "misspelt-column",
        "warning",
        f"column {quoted(place.value)} of {title(place)} is not read, but looks like {column.name}",
        (place,),
        f"did you mean {column.name}? Rename it"
        + mapping_advice(header.layout, column.name, place.value),
        (header.layout.name, place.value),
    )


def _repeated_column(header: Header, name: str, indexes: list[int], read: int | None) -> Finding:
    places = tuple(header.at(index, name) for index in indexes)
    headers = listed((quoted(place.value) for place in places), most=4)
    message = f"{title(places[0])} has more than one {name} column: {headers}"
    severity: Severity = "error" if read is None else "warning"
    if read is not None:
        message += f"; only {quoted(header.at(read).value)} is read"
    help = "keep one" + mapping_advice(header.layout, name, places[0].value)
    if header.layout.name == "availability" and name != "professor":
        help = "keep one; each professor's grid goes below the last, not beside it"
    return Finding("repeated-column", severity, message, places, help, (header.layout.name, name))
