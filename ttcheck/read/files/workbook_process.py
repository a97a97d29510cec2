"""Reads a workbook from standard input, and writes its sheets' names or one sheet as JSON.

It runs as a process of its own, and imports nothing of ttcheck. Calamine lays out the whole
rectangle around a sheet's cells, and aborts the process when a damaged file or a stray cell asks
for more memory than there is.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError

_MEMORY = 2 * 1024**3
_EXACT_DIGITS = 15
_WHITE = (1, 9, 64, 65)  # in the palette of xls


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    raw = sys.stdin.buffer.read()
    if sys.platform != "win32":
        import resource

        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    except PasswordError:
        answer: dict[str, Any] = {"locked": True}
    else:
        answer = {"names": book.sheet_names}
        if request["sheet"] is not None:
            answer = _sheet(book, raw, request["sheet"], request["most"])
    sys.stdout.write(json.dumps(answer))


def _sheet(book: CalamineWorkbook, raw: bytes, name: str, most: dict[str, int]) -> dict[str, Any]:
    sheet = book.get_sheet_by_name(name)
    bottom, right = sheet.end or (0, 0)
    if (bottom + 1) * (right + 1) > most["cells"]:
        return {"over": "cells"}
    rows, dates, characters = {}, [], 0
    for number, values in enumerate(sheet.to_python(skip_empty_area=False)):
        texts = list(map(_text, values))
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows[number] = texts
            dates += [
                (number, i) for i, v in enumerate(values) if not isinstance(v, str | int | float)
            ]
            characters += sum(map(len, texts))
            if characters > most["characters"]:
                return {"over": "characters"}
            if len(rows) > most["rows"] + 1:  # with the header
                return {"over": "rows"}
    return {
        "rows": list(rows.items()),
        "dates": dates,
        "merged": sheet.merged_cell_ranges or [],
        **({} if raw.startswith(b"PK") else _xls_details(raw, name)),
    }


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # As a spreadsheet shows it, which is also how a rounded number gives itself away.
        return f"{value:.{_EXACT_DIGITS}G}"
    return str(value)


def _xls_details(raw: bytes, name: str) -> dict[str, Any]:
    """Calamine gives an error as a blank, and no styles."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=raw, logfile=sys.stderr, ragged_rows=True, formatting_info=True
    )
    sheet = book.sheet_by_name(name)
    errors, styles = [], []
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                errors.append((row, column, xlrd.error_text_from_code.get(cell.value, "#ERROR!")))
            style = book.xf_list[cell.xf_index]
            colour = style.background.pattern_colour_index
            fill = str(colour) if style.background.fill_pattern and colour not in _WHITE else ""
            struck = bool(book.font_list[style.font_index].struck_out)
            if fill or struck:
                styles.append((row, column, (fill, struck)))
    return {"errors": errors, "styles": styles}


if __name__ == "__main__":
    main()
