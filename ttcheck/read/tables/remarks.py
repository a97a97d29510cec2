"""Lines that are no rows of a table: headings within it, and remarks under it."""

import re
from collections.abc import Iterator, Sequence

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
    """The lines that are rows. A note names the others."""
    rows: list[Line] = []
    remarks: list[Line] = []
    shapes: dict[int, set[tuple[int, bool]]] = {}
    for line in lines:
        filled = _filled(line)
        is_remark = bool(filled) and _is_remark(header, line, filled)
        if len(filled) == 1 and not is_remark and len(_needed(header)) > 1:
            ((index, text),) = filled.items()
            if index not in shapes:
                others = (other for other in lines if len(_filled(other)) > 1)
                shapes[index] = {_shape(tidy(other.cell(index))) for other in others}
            # A name like the others in its column is a row that lacks its other cells.
            is_remark = text.endswith(":") or (" " in text and _shape(text) not in shapes[index])
        (remarks if is_remark else rows).append(line)
    findings += skipped(header.sheet, remarks)
    return rows


def is_break(line: Line) -> bool:
    """Whether the line says only `Lunch` or the like, between the periods of a grid."""
    texts = [text.lower() for text in _filled(line).values() if any(map(str.isalpha, text))]
    has_marks = any(re.fullmatch(r"-?\d", text) for text in _filled(line).values())
    return bool(texts) and not has_marks and all(map(_BREAK.fullmatch, texts))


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


def _is_remark(header: Header, line: Line, filled: dict[int, str]) -> bool:
    index, text = next(iter(filled.items()))
    words = text.count(" ") + 1
    if len(filled) == 1:
        merged = header.sheet.merged.get(line.number, {}).get(index, index)
        spanned = sum(index <= places[0] <= merged for places in header.places.values())
        return spanned > 1 or words >= _SENTENCE or bool(_REMARK.match(text))
    if words < _PHRASE and not _REMARK.match(text):
        return False
    # A remark with commas in it fills several cells, but has no number where a row must.
    numbers = [
        i
        for name in _needed(header)
        if header.layout.column[name].bounds
        for i in header.places[name]
    ]
    if any(re.fullmatch(r"[\d.,]+", filled.get(i, "")) for i in numbers):
        return False
    is_whole = all(header.places[name][0] in filled for name in _needed(header))
    is_labelled = bool(_REMARK.match(text))
    return (is_labelled and (":" in text or not is_whole)) or (
        bool(numbers) and (is_labelled or words >= _SENTENCE or not is_whole)
    )


def _needed(header: Header) -> list[str]:
    """The columns that every row must fill."""
    columns = header.layout.columns
    return [c.name for c in columns if c.required and not c.blank and c.name in header.places]


def _filled(line: Line) -> dict[int, str]:
    return {index: text for index, cell in enumerate(line.cells) if cell and (text := tidy(cell))}


def _shape(text: str) -> tuple[int, bool]:
    return text.count(" "), any(map(str.isdigit, text))
