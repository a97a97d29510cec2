"""Rows of text as an xlsx file, in which no text is taken for a formula or a date."""

import io
import re
from collections.abc import Mapping, Sequence

# By row and column, both from 0.
Grid = Mapping[tuple[int, int], str]
_OFFERED_ROWS = 10_000


def cell_value(text: str) -> int | str:
    """A number only where it would be shown with the same digits."""
    return int(text) if re.fullmatch(r"0|-?[1-9][0-9]{0,9}", text) else text


def plain_workbook(
    sheets: Mapping[str, Grid], choices: Mapping[str, Sequence[str]] | None = None
) -> bytes:
    """`choices` gives, by sheet, a drop-down list for its first column."""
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
        # A list within the rule itself may have only 255 characters, so each has a hidden sheet.
        for number, (name, offered) in enumerate((choices or {}).items(), 1):
            hidden = book.add_worksheet(f"choices{number}")
            hidden.hide()
            for row, text in enumerate(offered):
                hidden.write_string(row, 0, text)
            offer = {"validate": "list", "source": f"={hidden.name}!$A$1:$A${len(offered)}"}
            book.get_worksheet_by_name(name).data_validation(1, 0, _OFFERED_ROWS, 0, offer)
    return content.getvalue()
