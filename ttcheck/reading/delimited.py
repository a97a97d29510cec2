"""CSV text to cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ttcheck.findings import Location
from ttcheck.reading import limits
from ttcheck.reading.decoding import line_after
from ttcheck.reading.sheet import (
    Line,
    Sheet,
    Text,
    UnreadableError,
    cell_too_long,
    filled,
    over_limit,
)

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^"\r\n ])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE = 100_000


def split_text(path: Path, text: Text, known_headers: Callable[[list[str]], int]) -> Sheet:
    """The separator is the declared one, or that which yields the most known headers."""
    place = Location(path.as_posix())
    if line_after(text.content) > limits.LINES:
        raise over_limit(place, limits.LINES, "lines")
    content = text.content.rstrip("\x1a")  # the end-of-file mark of old exports
    if declared := _DECLARED.match(content):
        separator, content = declared[1], content[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda s: _yield_of(content[:_SAMPLE], s, known_headers))
    lines = filled(_records(content, separator, place), place)
    return Sheet(path, lines, text=text, separator=separator)


def physical_lines(content: str) -> io.StringIO:
    """Lines as an editor counts them, each with its own ending."""
    return io.StringIO(content, newline="")


def _yield_of(sample: str, separator: str, known_headers: Callable[[list[str]], int]) -> int:
    lines = islice(filter(str.strip, physical_lines(sample)), 100)
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    return max((known_headers(cells[: limits.COLUMNS]) for cells in rows), default=0)


def _records(content: str, separator: str, place: Location) -> Iterator[Line]:
    # Hand-aligned files pad a closing quote, which a strict reader would refuse.
    padding = re.compile(rf'(?<=[^"{re.escape(separator)}]") +(?={re.escape(separator)}|[\r\n]|\Z)')
    lines = physical_lines(padding.sub("", content) if '" ' in content else content)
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
