"""What could be misread in silence gets a finding that names the cause."""

import pytest
import xlwt

from tests.read.forms import SECTIONS, SMALL, brief, filled_cells, rows_of, small, write_ods
from tests.read.test_layouts import LIST, workbook
from ttcheck.read import load

WEEK = f"{LIST}Noether,W\nHopf,M,0\n"


def styled(sheet, cells, **style):
    def finish(book):
        for cell, value in cells.items():
            book.get_worksheet_by_name(sheet).write(cell, value, book.add_format(style))

    return finish


def test_a_colour_with_no_mark_is_pointed_out(tmp_path):
    red = styled("availability", {"E2": "", "F2": "", "C3": 0}, bg_color="red")
    (finding,) = workbook(tmp_path, red, availability=WEEK).findings
    assert (finding.rule, finding.names) == ("unread-colour", ("Noether",))
    assert [place.cell for place in finding.locations] == ["E2", "F2"]


@pytest.mark.parametrize(
    "cells",
    [
        {"A2": "Noether", "B2": "W"} | {f"{column}2": "" for column in "CDEFGHI"},
        {"F1": 4, "F2": "", "F3": ""},
    ],
)
def test_a_shaded_row_or_column_is_design_unless_nothing_is_marked(tmp_path, cells):
    grey = styled("availability", cells, bg_color="gray")
    assert workbook(tmp_path, grey, availability=WEEK).findings == ()
    unmarked = workbook(tmp_path, grey, availability=WEEK.replace(",0", ""))
    assert [finding.rule for finding in unmarked.findings] == ["unread-colour"]


def test_a_struck_out_row_is_pointed_out(tmp_path):
    struck = styled("sections", {"A3": "TOP-1", "B3": "TOP"}, font_strikeout=True)
    (finding,) = workbook(tmp_path, struck).findings
    assert finding.message == (
        '"TOP-1" in row 3 of sheet sections of term.xlsx is struck out, but still counts'
    )


def styled_xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("availability", cell_overwrite_ok=True)
    for cell in filled_cells(rows_of(WEEK)):
        sheet.write(*cell)
    sheet.write(1, 4, "", xlwt.easyxf("pattern: pattern solid, fore_colour red"))
    sheet.write(2, 0, "Hopf", xlwt.easyxf("font: struck_out on"))
    book.save(str(path))


def styled_ods(path):
    styles = (
        '<office:automatic-styles xmlns:style="style" xmlns:fo="fo">'
        '<style:style style:name="red"><style:cell fo:background-color="#ff0000"/></style:style>'
        '<style:style style:name="out"><style:text style:text-line-through-style="solid"/>'
        "</style:style></office:automatic-styles>"
    )
    rows = rows_of(WEEK.replace("W", "W,,,"))
    write_ods(path, {"availability": rows}, styles, {(1, 4): "red", (2, 0): "out"})


@pytest.mark.parametrize(("write", "suffix"), [(styled_xls, "xls"), (styled_ods, "ods")])
def test_formatting_is_seen_in_other_workbooks(tmp_path, write, suffix):
    write(tmp_path / f"availability.{suffix}")
    found = [(finding.rule, finding.locations[0].cell) for finding in small(tmp_path).findings]
    assert found == [("unread-colour", "E2"), ("struck-out", "A3")]


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("Noether,W,,,1,1", [("Noether",)]),
        ("Noether,W,1,1,1,1,1,1,1", [("Noether",)]),
        ("Noether,W,yes\nHopf,M,-2", [("Noether",)]),
        ("Noether,W,1,1,1,1,1,1,1\nHopf,M,-2,1", []),
        ("Noether,All,1,1,1,1,1,1,1", []),
        ("Noether,W,1,-2", []),
    ],
)
def test_marks_that_all_mean_free_are_pointed_out(tmp_path, rows, names):
    assert [f.names for f in small(tmp_path, availability=f"{LIST}{rows}\n").findings] == names
    assert small(tmp_path, "[marks]\n1 = 1\nyes = 1").findings == ()


@pytest.mark.parametrize("rows", ["", "G,0,ALG\n", "G,10,\n"])
def test_a_term_without_students_is_pointed_out(tmp_path, rows):
    groups = f"group,size,courses\n{rows}"
    assert brief(small(tmp_path, groups=groups).findings) == [("no-students", "groups.csv", 1)]
    assert small(tmp_path, groups=groups, requests="student,course\nAnn,ALG\n").findings == ()


def with_column(folder, table, header, value):
    first, *rows = (SMALL | {"professors": "professor\nNoether\nHopf"})[table].splitlines()
    lines = [f"{first},{header}", *(f"{row},{value}" for row in rows)]
    return small(folder, **{table: "\n".join(lines)}).findings


@pytest.mark.parametrize(
    ("table", "header", "value", "advice"),
    [
        ("professors", "Most days", "3", "constraints.csv, as a row of the kind max-days"),
        ("professors", "MaxLessons/Day", "5", "max-per-day"),
        ("professors", "Tage", "3", "constraints.csv"),
        ("professors", "Day off", "F", "availability table"),
        ("groups", "Gaps", "0", "max-gaps"),
        ("rooms", "Choir", "Tue 3", "not-at"),
        ("sections", "Doubles", "1", "constraints.csv"),
    ],
)
def test_an_unread_column_that_should_bind_is_pointed_out(tmp_path, table, header, value, advice):
    (finding,) = with_column(tmp_path, table, header, value)
    assert (finding.rule, finding.names) == ("unread-column", (table, header))
    assert advice in finding.help


@pytest.mark.parametrize(
    ("table", "header", "value"),
    [
        ("professors", "Staff ID", "12"),
        ("professors", "Salary", "52000"),
        ("professors", "Most days", "-"),
        ("sections", "Max credit hours", "3"),
        ("sections", "Seats available", "3"),
        ("rooms", "Floor", "2"),
    ],
)
def test_other_unread_columns_are_left_alone(tmp_path, table, header, value):
    assert with_column(tmp_path, table, header, value) == ()


def test_a_co_teacher_who_could_be_in_two_rooms_is_pointed_out(tmp_path):
    (finding,) = with_column(tmp_path, "sections", "Co-teacher", "Artin")
    assert finding.message.endswith("assistants, so Artin may be put in two rooms at once")
    assert 'professor cell, as "A; B"' in finding.help
    rows = "ALG-1,ALG,Noether,3,20,CLASS,Artin\nTOP-1,TOP,Hopf,2,20,CLASS\n"
    assert small(tmp_path, sections=f"{SECTIONS},Co-teacher\n{rows}").findings == ()


def test_names_merged_by_letter_case_get_a_note(tmp_path):
    sections = SMALL["sections"].replace("Hopf", "NOETHER")
    small(tmp_path, sections=sections, groups="group,size,courses\nG,1,alg;top\n")
    assert [(f.severity, f.names) for f in load(tmp_path).findings] == [
        ("note", ("alg", "ALG", "top", "TOP")),
        ("note", ("NOETHER", "Noether")),
    ]


def test_two_spellings_of_a_student_are_pointed_out(tmp_path):
    (finding,) = small(tmp_path, requests="student,course\nAda,ALG\nAda.,TOP\n").findings
    assert finding.message == '"Ada." and "Ada" count as two students, but look like one'
