"""What calamine does not tell of an ods sheet, found in its XML: errors, merges and styles."""

from collections.abc import Container, Iterator, Mapping
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Style
from ttcheck.read.files.styles import attributes_of, local_name, ods_style
from ttcheck.read.files.xlsx import Details, error_cell


def ods_details(archive: ZipFile, sheet: str, filled: Container[int], width: int) -> Details:
    """Styles are found for the `filled` rows, in the first `width` columns."""
    found, wanted, number = Details(), False, 0
    styles: dict[str, Style] = {}
    defaults: list[str] = []  # the style of each column
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            tag = local_name(element.tag)
            if event == "start":
                wanted = attributes_of(element).get("name") == sheet if tag == "table" else wanted
            elif tag == "style":
                styles[attributes_of(element).get("name", "")] = ods_style(element)
            elif tag == "table-column" and wanted:
                column = attributes_of(element)
                repeats = min(int(column.get("number-columns-repeated", 1)), width - len(defaults))
                defaults += [column.get("default-cell-style-name", "")] * repeats
            elif tag == "table-row":
                if wanted:
                    repeats = int(attributes_of(element).get("number-rows-repeated", 1))
                    numbers = range(number, number + repeats)[: limits.ROWS]
                    _errors_and_merges(element, numbers, found)
                    if number in filled:
                        row = dict(_styles(element, styles, defaults, width))
                        found.styles |= {(n, c): row[c] for n in numbers for c in row}
                    number += repeats
                element.clear()
    return found


def _cells(row: Element) -> Iterator[tuple[range, Element]]:
    """Each cell, with the columns that it is repeated over."""
    column = 0
    for cell in row:
        columns = range(column, column + int(attributes_of(cell).get("number-columns-repeated", 1)))
        column = columns.stop
        yield columns, cell


def _errors_and_merges(row: Element, numbers: range, found: Details) -> None:
    for columns, cell in _cells(row):
        if any(local_name(name) == "value-type" and kind == "error" for name, kind in cell.items()):
            text = error_cell("".join(cell.itertext()))
            found.shown |= {(n, c): text for n in numbers for c in columns[: limits.COLUMNS]}
        attributes = attributes_of(cell)
        height = int(attributes.get("number-rows-spanned", 1))
        width = int(attributes.get("number-columns-spanned", 1))
        if height > 1 or width > 1:
            left = columns.start
            found.merged += [((n, left), (n + height - 1, left + width - 1)) for n in numbers]


def _styles(
    row: Element, styles: Mapping[str, Style], defaults: list[str], width: int
) -> Iterator[tuple[int, Style]]:
    for columns, cell in _cells(row):
        own = attributes_of(cell).get("style-name")
        spans = (attributes_of(span).get("style-name", "") for span in cell.iterfind(".//{*}span"))
        struck = any(styles.get(name, Style()).struck for name in spans)
        for column in range(columns.start, min(columns.stop, width)):
            style = styles.get(own or "".join(defaults[column : column + 1]), Style())
            if struck or any(style):
                yield column, Style(style.fill, style.struck or struck)
