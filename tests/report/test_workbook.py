import openpyxl

from tests.commands import ttcheck
from tests.report.names import ODD_NAMES
from tests.verify.school import school_by_requests
from ttcheck.commands.verify import verify
from ttcheck.read import load


def test_the_workbook_has_the_lists_the_grids_and_the_findings(reported):
    book = openpyxl.load_workbook(reported / "report.xlsx")
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"] == [
        "Summary",
        "Master list",
        "Enrollment",
        *(f"By {kind}" for kind in ("group", "subgroup", "professor", "room", "course")),
        "Findings",
        "Headroom",
        "Broken preferences",
    ]
    assert list(book["Master list"].values)[1] == ("ALG-1", "M", 1, "North", "ALG", "Noether", 1)
    assert ("course", "LAB", 12, 18, 6, "seats", None) in book["Headroom"].values


def test_a_lab_is_one_merged_cell_and_each_week_has_a_page(reported):
    sheet = openpyxl.load_workbook(reported / "report.xlsx")["By subgroup"]
    assert (sheet["A1"].value, sheet["C3"].value) == ("Subgroup G.1", "Tuesday")
    assert sheet["C4"].value == "LAB-1 (lab)\nCurie\nMeitner\nLab A"
    assert "C4:C5" in map(str, sheet.merged_cells.ranges)
    assert (sheet["A8"].value, sheet["B9"].value) == ("Break", "blocked")
    starts = [sheet.cell(page.id + 1, 1).value for page in sheet.row_breaks.brk]
    assert starts == ["Subgroup G.2", "Subgroup H.1"]


def test_an_edit_of_the_master_list_is_found_at_its_cell(reported, tmp_path):
    book = openpyxl.load_workbook(reported / "report.xlsx")
    book["Master list"]["D5"] = "Closet"
    book.save(tmp_path / "edited.xlsx")
    ran = ttcheck("verify", reported.parent / "term", tmp_path / "edited.xlsx", "--format", "json")
    (finding,) = ran.json["findings"]
    at = finding["locations"][0]
    assert (finding["rule"], at["sheet"], at["line"]) == ("result-wrong-room", "Master list", 5)


def test_names_are_text_and_read_back(oddly_named):
    book = openpyxl.load_workbook(oddly_named / "report.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert [cell.value for cell in cells if cell.data_type == "f" or cell.hyperlink] == []
    typed = set(ODD_NAMES.values())
    assert typed <= {cell.value for cell in cells}
    data = load(oddly_named.parent / "term")
    from_folder = verify(data, oddly_named.parent / "result")
    assert verify(data, oddly_named / "report.xlsx") == verify(data, oddly_named) == from_folder


def test_named_students_read_back_from_the_workbook(tmp_path):
    term, result = school_by_requests(tmp_path)
    ttcheck("report", term, result, "--out", tmp_path / "out")
    timetable = verify(load(term), tmp_path / "out/report.xlsx").timetable
    assert [part.students for part in timetable.subgroups] == [("Bo", "Cy"), ("Ann",), ("Di",)]
