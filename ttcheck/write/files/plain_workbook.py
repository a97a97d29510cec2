"""Rows of text as an xlsx file, in which no text is taken for a formula or a date."""

import io
import re
from collections.abc import Mapping

# By row and column, both from 0.
Grid = Mapping[tuple[int, int], str]


def cell_value(text: str) -> int | str:
    """A number only where it would be shown with the same digits."""
    return int(text) if re.fullmatch(r"0|-?[1-9][0-9]{0,9}", text) else text


def plain_workbook(sheets: Mapping[str, Grid]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        as_text = book.add_format({"num_format": "@"})
        for name, grid in sheets.items():
            sheet = book.add_worksheet(name)
            # So that MAR1 or 1-2, typed later, does not become a date.
            sheet.set_column(0, max((column for _, column in grid), default=0), 16, as_text)
            for (row, column), text in grid.items():
                if isinstance(value := cell_value(text), int):
                    sheet.write_number(row, column, value)
                elif value:
                    sheet.write_string(row, column, value)
    return content.getvalue()
