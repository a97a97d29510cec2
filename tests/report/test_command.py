import openpyxl

from tests.commands import ttcheck
from tests.verify.school import append, edit, school


def page(out):
    return (out / "report.html").read_text(encoding="utf-8")


def test_a_broken_timetable_is_never_passed_off_as_valid(tmp_path):
    term, result = school(tmp_path, calendar=True)
    out = tmp_path / "out"
    assert "wrote 13 calendars" in ttcheck("report", term, result, "--out", out).out
    edit(result, "CHEM-2,M,4", "CHEM-2,M,3")
    append(term / "ttcheck.toml", '[lint]\nignore = ["result-professor-clash"]\n')
    ran = ttcheck("report", term, result, "--out", out)
    assert ran.status == 1
    assert ran.out.startswith("This timetable is not valid")
    assert not (out / "calendars").exists()
    assert "Curie is to teach CHEM-1 and CHEM-2 at once" in page(out)
    assert page(out).count("Not valid: this timetable") == page(out).count('class="page week"') > 0
    assert tmp_path.name not in page(out)
    book = openpyxl.load_workbook(out / "report.xlsx")
    assert book["Findings"]["E3"].value == "timetable.csv, line 4"
    assert book["By room"]["A2"].value.startswith("Not valid")
    assert book["Findings"]["C2"].value == "result-professor-clash"


def test_an_edited_workbook_is_kept_and_can_be_the_result(tmp_path):
    term, result = school(tmp_path)
    out = tmp_path / "out"
    ttcheck("report", term, result, "--out", out)
    book = openpyxl.load_workbook(out / "report.xlsx")
    book["Master list"]["C5"] = 7
    book.save(out / "report.xlsx")
    edited = (out / "report.xlsx").read_bytes()
    for _ in range(2):
        ran = ttcheck("report", term, out / "report.xlsx", "--out", out)
        assert ran.status == 0
        assert "kept your own" in ran.out
    assert (out / "report.xlsx").read_bytes() == edited
    assert sorted(file.name for file in out.glob("*.xlsx")) == ["report (2).xlsx", "report.xlsx"]
    assert openpyxl.load_workbook(out / "report (2).xlsx")["Master list"]["C5"].value == 7


def test_a_report_can_share_a_folder_with_its_result(tmp_path):
    term, result = school(tmp_path)
    before = {file: file.read_bytes() for file in result.iterdir()}
    assert ttcheck("report", term, result, "--out", result).status == 0
    assert {file: file.read_bytes() for file in before} == before
    assert ttcheck("verify", term, result).status == 0


def test_a_term_with_bad_cells_gets_its_findings_and_no_grids(tmp_path):
    term, result = school(tmp_path, calendar=True)
    edit(term, "Noether,2,N", "Noether,two,N")
    assert ttcheck("report", term, result, "--out", tmp_path / "out").status == 1
    assert "<mark>two</mark>" in page(tmp_path / "out")
    assert 'class="grid"' not in page(tmp_path / "out")
    assert not (tmp_path / "out/calendars").exists()


def test_with_no_result_a_feasible_term_is_said_to_have_a_timetable(tmp_path):
    term, _ = school(tmp_path, calendar=True)
    ran = ttcheck("report", term, "--out", tmp_path / "out", "--engine", "cpsat")
    assert ran.status == 0
    assert "A timetable exists" in page(tmp_path / "out")
    assert 'class="grid"' not in page(tmp_path / "out")


def test_with_no_time_the_report_is_undecided(tmp_path):
    term, _ = school(tmp_path)
    assert ttcheck("report", term, "--out", tmp_path / "out", "--time-limit", 0).status == 3
    assert "Not yet decided" in page(tmp_path / "out")


def test_a_warning_that_the_settings_hide_stays_off_the_page(tmp_path):
    term, result = school(tmp_path)
    edit(result, "period,room\nALG-1,M,1,North", "period,room,professor\nALG-1,M,1,North,Klee")
    ttcheck("report", term, result, "--out", tmp_path / "out")
    assert "result-edit-ignored" in page(tmp_path / "out")
    append(term / "ttcheck.toml", '[lint]\nignore = ["result-edit-ignored"]\n')
    ttcheck("report", term, result, "--out", tmp_path / "out")
    assert "result-edit-ignored" not in page(tmp_path / "out")


def test_a_term_in_a_workbook_has_its_name_for_a_title(tmp_path):
    ttcheck("init", tmp_path / "data", "--workbook")
    (tmp_path / "data" / "term.xlsx").rename(tmp_path / "data" / "Spring 2027.xlsx")
    ttcheck("report", tmp_path / "data", "--out", tmp_path / "out", "--engine", "cpsat")
    assert "<h1>Spring 2027</h1>" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
