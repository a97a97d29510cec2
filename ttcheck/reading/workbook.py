"""Workbooks (xlsx, xls and ods) to cells."""

import datetime
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ttcheck.findings import Location
from ttcheck.reading.layout import Layout, header_key
from ttcheck.reading.sheet import Line, Sheet, Spoilt, UnreadableError, filled

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


class Workbook:
    def __init__(self, path: Path, raw: bytes) -> None:
        from python_calamine import CalamineWorkbook

        self.path = path
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        self.names = self._book.sheet_names
