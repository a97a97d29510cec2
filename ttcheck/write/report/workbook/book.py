"""A wrapper for XlsxWriter that never writes text as a formula or a date."""

from collections.abc import Sequence
from typing import Any

import xlsxwriter

_BOXED = {"border": 1, "border_color": "#C5CCD4", "text_wrap": True, "valign": "top"}
_STYLES: dict[str, dict[str, object]] = {
    # As text, so that a room typed as 007 or 1-2 stays what was typed.
    "text": {"num_format": "@", "valign": "top"},
    "prose": {"text_wrap": True, "valign": "top"},
    "number": {"num_format": "#,##0", "valign": "top", "align": "center"},
    "title": {"bold": True, "font_size": 14},
    "alarm": {"bold": True, "font_color": "#A32A22"},
    "header": {"bold": True, "font_color": "white", "bg_color": "#24507F"},
    "upright": {"rotation": 90, "align": "center"},
    "edge": _BOXED | {"bold": True, "bg_color": "#F4F6F8", "align": "center", "valign": "vcenter"},
    "free": _BOXED,
    "busy": _BOXED | {"bg_color": "#E8F0F8"},
    "lab": _BOXED | {"bg_color": "#EAF5EE"},
    "against": _BOXED | {"bg_color": "#FDF5DF"},
    "closed": _BOXED | {"bg_color": "#ECEFF2", "italic": True, "align": "center"},
}
Sheet = Any  # XlsxWriter has no types


class Book:
    def __init__(self, workbook: xlsxwriter.Workbook) -> None:
        self._workbook = workbook
        self._formats = {name: workbook.add_format(style) for name, style in _STYLES.items()}

    def sheet(self, name: str) -> Sheet:
        sheet = self._workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.5, 0.5)
        sheet.fit_to_pages(1, 0)
        return sheet

    def put(self, sheet: Sheet, row: int, column: int, value: str | int, style: str = "") -> None:
        form = self._formats[style or ("text" if isinstance(value, str) else "number")]
        if isinstance(value, int):
            sheet.write_number(row, column, value, form)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # write_string would take this for its own rich text, and copy it in as XML.
            sheet.write_rich_string(row, column, value[0], value[1], value[2:], form)
        elif value:
            sheet.write_string(row, column, value, form)
        else:
            sheet.write_blank(row, column, None, form)

    def merge(
        self, sheet: Sheet, rows: range, columns: range, value: str | int, style: str
    ) -> None:
        if len(rows) * len(columns) > 1:
            sheet.merge_range(rows[0], columns[0], rows[-1], columns[-1], "", self._formats[style])
        self.put(sheet, rows[0], columns[0], value, style)

    def table(self, name: str, rows: Sequence[Sequence[str | int]], *, wrap: bool = False) -> Sheet:
        """A sheet of one table, whose first row is its header."""
        sheet = self.sheet(name)
        for column, values in enumerate(zip(*rows, strict=True)):
            width = min(70, max(len(str(value)) for value in values) + 5)
            words = isinstance(values[-1], str)
            sheet.set_column(column, column, width, self._formats["text" if words else "number"])
            for row, value in enumerate(values):
                style = "header" if row == 0 else "prose" if wrap and words else ""
                self.put(sheet, row, column, value, style)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
        return sheet
