"""What calamine does not tell of an xlsx sheet, found in its XML.

It gives an error, or a formula that was never worked out, as a blank; 007 as 7 where the zeros
come from the cell's format; and no styles.
"""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from ttcheck.read.files.sheet import BadCell, Style
from ttcheck.read.files.styles import attributes_of, local_name, strikes, xlsx_styles

Position = tuple[int, int]  # row and column, from 0


@dataclass
class Details:
    shown: dict[Position, str] = field(default_factory=dict)  # in place of calamine's value
    merged: list[tuple[Position, Position]] = field(default_factory=list)
    styles: dict[Position, Style] = field(default_factory=dict)  # those that are not plain


def xlsx_details(archive: ZipFile, sheet: str, width: int) -> Details:
    """`width` is the number of columns whose styles matter."""
    parts = {name.lower(): name for name in archive.namelist()}
    book = next(name for key, name in parts.items() if key.endswith("workbook.xml"))
    folder, file = posixpath.split(book)

    def part(name: str) -> Element:
        path = parts.get(posixpath.join(folder, name).lower())
        if path is None:
            return Element("absent")
        with archive.open(path) as content:
            return parse(content).getroot()

    relation = next(e["id"] for e in _all(part(file), "sheet") if e["name"] == sheet)
    relations = _all(part(f"_rels/{file}.rels"), "Relationship")
    target = next(e["Target"] for e in relations if e["Id"] == relation)
    formats = part("styles.xml")
    digits, styles = _zero_padding(formats), xlsx_styles(formats)
    struck = {str(n) for n, text in enumerate(part("sharedStrings.xml")) if strikes(text)}
    found = Details()
    path = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
    for number, row in _rows(archive, parts[path.lower()]):
        cells = dict(_cells(row))
        for column, cell in cells.items():
            if len(cell) and (text := _shown(cell, digits)):
                found.shown[number, column] = text
        for column in range(width) if any(map(len, row)) else ():
            # A cell that the file leaves out has its row's style.
            cell = cells.get(column, row)
            style = styles.get(cell.get("s", ""), Style())
            if struck and cell.get("t") == "s" and cell.findtext("{*}v") in struck:
                style = style._replace(struck=True)
            if any(style):
                found.styles[number, column] = style
    return found


def error_cell(text: str) -> BadCell:
    return BadCell(text or "#ERROR!", "is a spreadsheet's error")


def _all(root: Element, path: str) -> list[dict[str, str]]:
    return [attributes_of(element) for element in root.iterfind(f".//{{*}}{path}")]


def _zero_padding(formats: Element) -> dict[str, int]:
    """By style, the digits of a number format such as 000."""
    codes = {e["numFmtId"]: e["formatCode"] for e in _all(formats, "numFmt")}
    return {
        str(number): len(code)
        for number, style in enumerate(_all(formats, "cellXfs/{*}xf"))
        if re.fullmatch("0{2,30}", code := codes.get(style.get("numFmtId", ""), ""))
    }


def _rows(archive: ZipFile, part: str) -> Iterator[tuple[int, Element]]:
    number = 0
    with archive.open(part) as content:
        for _, row in iterparse(content):
            if row.tag.endswith("}row"):
                number = int(row.get("r", number + 1))
                yield number - 1, row
                row.clear()


def _cells(row: Element) -> Iterator[tuple[int, Element]]:
    column = -1
    for cell in row:
        column = _column(cell.get("r", "")) if cell.get("r") else column + 1
        yield column, cell


def _column(address: str) -> int:
    index = 0
    for letter in address.rstrip("0123456789").upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def _shown(cell: Element, digits: dict[str, int]) -> str | None:
    kind = cell.get("t", "n")
    if kind not in ("n", "e"):
        return None
    parts = {local_name(part.tag): part.text or "" for part in cell}
    value = parts.get("v", "")
    if kind == "e":
        return error_cell(value)
    if "f" in parts and not value:
        return BadCell(f"={parts['f']}", "is a formula that was saved without its value")
    width = digits.get(cell.get("s", ""))
    return value.zfill(width) if width and value.isdigit() else None
