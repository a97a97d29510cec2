"""CSV text to cells."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ttcheck.findings import Location
from ttcheck.read.files import limits
from ttcheck.read.files.decoding import line_after
from ttcheck.read.files.sheet import (
    Line,
    Sheet,
    Text,
    UnreadableError,
    cell_too_long,
    filled,
    over_limit,
)
from ttcheck.read.tables.layout import Layout

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^"\r\n ])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE = 100_000


def split_text(path: Path, text: Text, layout: Layout) -> Sheet:
    """The separator is the declared one, or that which yields the most known headers."""
    place = Location(path.as_posix())
    if line_after(text.content) > limits.LINES:
        raise over_limit(place, limits.LINES, "lines")
    content = text.content.rstrip("\x1a")  # the end-of-file mark of old exports
    if declared := _DECLARED.match(content):
        separator, content = declared[1], content[declared.end() :]
    else:
        separator = _separator(content[:_SAMPLE], layout)
    lines = filled(_records(content, separator, place), place)
    return Sheet(path, lines, text=text, separator=separator)


def physical_lines(content: str) -> io.StringIO:
    """Lines as an editor counts them, each with its own ending."""
    return io.StringIO(content, newline="")


def _separator(sample: str, layout: Layout) -> str:
    top = list(islice(filter(str.strip, physical_lines(sample)), 2 * limits.TITLE_LINES))
    best, most = _SEPARATORS[0], 0
    for line in top:
        for separator in _SEPARATORS:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            named = layout.named_by(cells)
            if named.issuperset(layout.required) and len(cells) > 1:
                return separator
            if len(named) > most:
                best, most = separator, len(named)
    return best


def _records(content: str, separator: str, place: Location) -> Iterator[Line]:
    # Hand-aligned files pad a closing quote, which a strict reader would refuse.
    padded = re.compile(rf'(?<![^{re.escape(separator)}\r\n])( *+"(?:[^"]++|"")*+") *')
    lines = physical_lines(padded.sub(r"\1", content) if '" ' in content else content)
    reader = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            yield Line(start, cells, reader.line_num)
            start = reader.line_num + 1
    except csv.Error as error:
        place = replace(place, line=start)
        if "field limit" in str(error) and reader.line_num == start:
            raise cell_too_long(place) from error
        raise UnreadableError(
            place,
            f"has a quote on line {start} that is not closed where its cell ends",
            'close the quote; inside a quoted cell, write a quote as ""',
        ) from error
