"""What calamine does not tell of an xlsx or ods sheet, found in its XML.

It gives an error, or a formula that was never worked out, as a blank; and 007 as 7 where the
zeros come from the cell's format.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Spoilt

Position = tuple[int, int]  # row and column, from 0


@dataclass
class Survey:
    shown: dict[Position, str] = field(default_factory=dict)  # in place of calamine's value
    merged: list[tuple[Position, Position]] = field(default_factory=list)


def survey(archive: ZipFile, sheet: str) -> Survey:
    if "content.xml" in archive.namelist():
        with archive.open("content.xml") as content:
            return _ods(content, sheet)
    parts = {name.lower(): name for name in archive.namelist()}
    book = next(name for key, name in parts.items() if key.endswith("workbook.xml"))
    folder, file = posixpath.split(book)
    relation = next(e["id"] for e in _all(archive, book, "sheet") if e["name"] == sheet)
    relations = _all(archive, posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
    target = next(e["Target"] for e in relations if e["Id"] == relation)
    styles = parts.get(posixpath.join(folder, "styles.xml").lower())
    widths = _zero_padding(archive, styles) if styles else {}
    path = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
    with archive.open(parts[path.lower()]) as content:
        return Survey(dict(_xlsx(content, widths)))


def _local(name: str) -> str:
    """Strict and ordinary workbooks differ in their namespaces alone."""
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _all(archive: ZipFile, part: str, path: str) -> list[dict[str, str]]:
    with archive.open(part) as content:
        return [_attributes(e) for e in parse(content).iterfind(f".//{{*}}{path}")]


def _zero_padding(archive: ZipFile, styles: str) -> dict[str, int]:
    """By style, the digits of a number format such as 000."""
    codes = {e["numFmtId"]: e["formatCode"] for e in _all(archive, styles, "numFmt")}
    return {
        str(number): len(code)
        for number, style in enumerate(_all(archive, styles, "cellXfs/{*}xf"))
        if re.fullmatch("0{2,30}", code := codes.get(style.get("numFmtId", ""), ""))
    }


def _xlsx(content: IO[bytes], widths: dict[str, int]) -> Iterator[tuple[Position, str]]:
    number = 0
    for _, row in iterparse(content):
        if row.tag.endswith("}row"):
            number, column = int(row.get("r", number + 1)), -1
            for cell in row:
                column = _column(cell.get("r", "")) if cell.get("r") else column + 1
                if len(cell) and (text := _xlsx_shown(cell, widths)):
                    yield (number - 1, column), text
            row.clear()


def _column(address: str) -> int:
    index = 0
    for letter in address.rstrip("0123456789").upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def _xlsx_shown(cell: Element, widths: dict[str, int]) -> str | None:
    kind = cell.get("t", "n")
    if kind not in ("n", "e"):
        return None
    parts = {_local(part.tag): part.text or "" for part in cell}
    value = parts.get("v", "")
    if kind == "e":
        return error_cell(value)
    if "f" in parts and not value:
        return Spoilt(f"={parts['f']}", "is a formula that was saved without its value")
    width = widths.get(cell.get("s", ""))
    return value.zfill(width) if width and value.isdigit() else None


def error_cell(text: str) -> Spoilt:
    return Spoilt(text or "#ERROR!", "is a spreadsheet's error")


def _ods(content: IO[bytes], sheet: str) -> Survey:
    found, wanted, number = Survey(), False, 0
    for event, element in iterparse(content, ("start", "end")):
        tag = _local(element.tag)
        if event == "start" and tag == "table":
            wanted = _attributes(element).get("name") == sheet
        elif event == "end" and tag == "table-row":
            if wanted:
                repeats = int(_attributes(element).get("number-rows-repeated", 1))
                _ods_row(element, range(number, number + repeats)[: limits.ROWS], found)
                number += repeats
            element.clear()
    return found


def _ods_row(row: Element, numbers: range, found: Survey) -> None:
    column = 0
    for cell in row:
        attributes = _attributes(cell)
        columns = range(column, column + int(attributes.get("number-columns-repeated", 1)))
        column = columns.stop
        if any(_local(name) == "value-type" and kind == "error" for name, kind in cell.items()):
            text = error_cell("".join(cell.itertext()))
            found.shown |= {(n, c): text for n in numbers for c in columns[: limits.COLUMNS]}
        if (height := int(attributes.get("number-rows-spanned", 1))) > 1:
            top = numbers.start
            found.merged.append(((top, columns.start), (top + height - 1, columns.start)))
