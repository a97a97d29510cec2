"""Lines that are no rows of a table: headings within it, and remarks under it."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from ttcheck.findings import Finding
from ttcheck.read.cells.values import quoted, tidy
from ttcheck.read.files.sheet import Line, Sheet, title
from ttcheck.read.tables.header import Header
from ttcheck.words import count

_REMARK = re.compile(
    r"(notes?|n\.?b\.?|remarks?|comments?|source|key|legend) ?:|[*#]+ "
    r"|(last )?(updated|printed|generated|exported|revised)\b",
    re.IGNORECASE,
)
_BREAK = re.compile(r"((morning|afternoon|lunch) )?(lunch|break|recess)( ?\(?[\d:. -]+\)?)?")
_PHRASE, _SENTENCE = 4, 6  # words


def without_remarks(header: Header, lines: Sequence[Line], findings: list[Finding]) -> list[Line]:
    """The lines that are rows. A note names the others. In doubt, a line is a row."""

    @cache
    def shapes(index: int) -> set[tuple[int, bool]]:
        return {_shape(tidy(line.cell(index))) for line in lines if len(_filled(line)) > 1}

    gaps = [below.number for above, below in pairwise(lines) if below.number > above.last + 1]
    rows: list[Line] = []
    remarks: list[Line] = []
    for line in lines:
        filled = _filled(line)
        is_footer = bool(gaps) and line.number >= gaps[-1]
        if len(filled) == 1:
            is_remark = _is_lone_remark(header, line, is_footer, shapes)
        else:
            is_remark = bool(filled) and _is_split_remark(header, filled, is_footer)
        (remarks if is_remark else rows).append(line)
    findings += skipped(header.sheet, remarks)
    return rows


def is_break(text: str) -> bool:
    return _BREAK.fullmatch(text.lower()) is not None


def is_break_line(line: Line) -> bool:
    """Whether the line says only `Lunch` or the like, between the periods of a grid."""
    texts = [text for text in _filled(line).values() if any(map(str.isalpha, text))]
    has_marks = any(re.fullmatch(r"-?\d", text) for text in _filled(line).values())
    return bool(texts) and not has_marks and all(map(is_break, texts))


def skipped(sheet: Sheet, lines: Sequence[Line]) -> Iterator[Finding]:
    if not lines:
        return
    places = tuple(sheet.at(line.number) for line in lines)
    text = quoted(" ".join(_filled(lines[0]).values()))
    message = f"line {lines[0].number} of {title(places[0])} is skipped as a heading or a remark"
    more = f", and so {'is' if len(lines) == 2 else 'are'} {count(len(lines) - 1, 'more line')}"
    message += f" ({text})" + (more if lines[1:] else "")
    help = "if it says something that the timetable must heed, put that in a row of the table"
    yield Finding("skipped-line", "note", message, places, help, (title(places[0]),))


def _is_lone_remark(
    header: Header, line: Line, is_footer: bool, shapes: Callable[[int], set[tuple[int, bool]]]
) -> bool:
    """For a line with one cell filled. `shapes` gives those of a column's other values."""
    ((index, text),) = _filled(line).items()
    last = header.sheet.merged.get(line.number, {}).get(index, index)
    spanned = sum(index <= places[0] <= last for places in header.places.values())
    if spanned > 1 or _REMARK.match(text) or text.endswith(":"):
        return True
    if len(_needed(header)) == 1:  # one name is a whole row
        return len(text.split()) >= _SENTENCE and (is_footer or text.endswith("."))
    # A name like the others in its column is a row that lacks its other cells.
    return " " in text and _shape(text) not in shapes(index)


def _is_split_remark(header: Header, filled: dict[int, str], is_footer: bool) -> bool:
    """Whether the cells are one remark, split at its commas."""
    first, *rest = filled.values()
    is_labelled = bool(_REMARK.match(first))
    if first.count(" ") + 1 < _PHRASE and not is_labelled:
        return False
    needed = {header.places[name][0]: header.layout.column[name] for name in _needed(header)}
    numbers = [filled.get(index, "") for index, column in needed.items() if column.bounds]
    if any(re.fullmatch(r"[\d.,]+", text) for text in numbers):
        return False
    if is_labelled:
        return ":" in first or bool(numbers) or not needed.keys() <= filled.keys()
    runs_on = all(text[0].islower() for text in rest)
    return (runs_on or is_footer) if numbers else (runs_on and is_footer)


def _needed(header: Header) -> list[str]:
    """The columns that every row must fill."""
    columns = header.layout.columns
    return [c.name for c in columns if c.required and not c.blank and c.name in header.places]


def _filled(line: Line) -> dict[int, str]:
    return {index: text for index, cell in enumerate(line.cells) if cell and (text := tidy(cell))}


def _shape(text: str) -> tuple[int, bool]:
    """Whether it is a word, a phrase or a sentence, and whether it has digits."""
    words = len(text.split())
    return (words > 1) + (words >= _SENTENCE), any(map(str.isdigit, text))
