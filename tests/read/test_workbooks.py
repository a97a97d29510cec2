import datetime
import zipfile

import openpyxl
import pytest

from tests.read.forms import SMALL, WORKBOOKS, brief, rows_of, small, write_xlsx
from ttcheck.read import load
from ttcheck.read.files import limits
from ttcheck.read.tables.sources import would_read

SHEETS = {table: rows_of(text) for table, text in SMALL.items()}


def finished(tmp_path, finish):
    write_xlsx(tmp_path / "term.xlsx", SHEETS, finish)
    return load(tmp_path)


@pytest.mark.parametrize("name", ["term.xlsx", "term.xls", "term.ods"])
def test_an_error_cell_is_no_blank(tmp_path, name):
    def as_error(book):
        book.worksheets()[0].write_formula("C3", "=#REF!", None, "#REF!")

    sheets = SHEETS | {"sections": rows_of(SMALL["sections"].replace("Hopf", "#REF!"))}
    WORKBOOKS[name](tmp_path / name, sheets, *[as_error] * name.endswith("xlsx"))
    (finding,) = load(tmp_path / name).findings
    assert finding.message == 'professor of TOP-1: "#REF!" is a spreadsheet\'s error'
    assert (finding.locations[0].sheet, finding.locations[0].cell) == ("sections", "C3")


def test_a_date_is_named_as_one_only_where_it_is_read(tmp_path):
    def dates(book):
        rooms, style = book.worksheets()[2], book.add_format({"num_format": "d-mmm"})
        rooms.write("D1", "Painted")
        for cell in ("A2", "D2"):
            rooms.write_datetime(cell, datetime.date(2027, 3, 1), style)

    (finding,) = finished(tmp_path, dates).findings
    assert "turned into a date" in finding.message
    assert finding.locations[0].cell == "A2"


def test_cells_are_read_as_they_are_shown(tmp_path):
    def shown(book):
        sections, _, rooms = book.worksheets()
        sections.merge_range("C2:C3", "Noether")
        sections.write_formula("E2", "=3*7", None, 21)
        rooms.write_number("A2", 7, book.add_format({"num_format": "000"}))

    term = finished(tmp_path, shown).term
    assert [(s.professor, s.capacity) for s in term.sections] == [("Noether", 21), ("Noether", 20)]
    assert list(term.room) == ["007"]


def test_a_formula_with_no_value_is_no_blank(tmp_path):
    write_xlsx(tmp_path / "term.xlsx", SHEETS)
    book = openpyxl.load_workbook(tmp_path / "term.xlsx")
    book["sections"]["C3"] = "=C2"
    book.save(tmp_path / "term.xlsx")
    (finding,) = load(tmp_path).findings
    assert "saved without its value" in finding.message


def test_two_sources_for_a_table(tmp_path):
    write_xlsx(tmp_path / "term.xlsx", SHEETS)
    (finding,) = small(tmp_path, sections=None, groups=None).findings
    assert finding.rule == "repeated-table"
    assert finding.message.endswith("rooms.csv and sheet rooms of term.xlsx")


def test_other_workbooks_are_left_alone(tmp_path):
    write_xlsx(tmp_path / "budget.xlsx", {"Rooms": [["paint"]]})
    (tmp_path / "old.xls").write_bytes(b"junk")
    assert small(tmp_path).findings == ()
    assert not would_read(tmp_path, tmp_path / "budget.xlsx")
    assert would_read(tmp_path, tmp_path / "Requests.ods")


@pytest.mark.parametrize(
    ("cell", "rule"), [("ALL25000", "over-limit"), ("XFD1048576", "unreadable-file")]
)
def test_a_stray_cell_far_away_is_refused(tmp_path, cell, rule):
    data = finished(tmp_path, lambda book: book.worksheets()[2].write(cell, "x"))
    assert brief(data.findings) == [(rule, "term.xlsx", None)]


def test_a_workbook_that_unpacks_too_large_is_refused(tmp_path, monkeypatch):
    write_xlsx(tmp_path / "term.xlsx", SHEETS)
    with zipfile.ZipFile(tmp_path / "term.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(1_000_000))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    assert brief(load(tmp_path).findings) == [("over-limit", "term.xlsx", None)]


@pytest.mark.parametrize("name", ["term.xlsx", "term.xls"])
@pytest.mark.parametrize("length", [0, 700])
def test_a_workbook_cut_short_is_refused(tmp_path, name, length):
    WORKBOOKS[name](tmp_path / name, SHEETS)
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:length])
    assert brief(load(tmp_path / name).findings) == [("unreadable-file", name, None)]
