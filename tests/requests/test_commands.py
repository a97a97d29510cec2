import csv
import json
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

import ttcheck as api
from tests.commands import ttcheck
from tests.terms import write_term

WEEK = '[week]\ndays = ["M"]\nperiods = 3\nbreaks_after = []\n[weights]\nday_off = 0\n'
SOFT = WEEK + '[policy]\nrequests = "soft"'
HEADER = "section,course,professor,periods,capacity,room_type,mandates\n"
REQUESTS = "student,course,weight,alternate\n"
SECTIONS = (
    HEADER + "ART-1,ART,Kay,1,1,none,M1\nBIO-1,BIO,Lee,1,9,none,M1\nGYM-1,GYM,Max,1,9,none,M2\n"
)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def term(tmp_path):
    return lambda toml=WEEK, **tables: write_term(tmp_path / "data", toml, **tables)


def solved(*options):
    return ttcheck("solve", "--out", "out", "--format", "json", *options).json


def table(name):
    with Path(f"out/{name}.csv").open() as file:
        return [tuple(row) for row in csv.reader(file)][1:]


def test_a_result_lists_everybody_and_a_hand_edit_is_priced(term, tmp_path):
    rows = "Ada,ART,5,\nAda,BIO,2,\nAda,GYM,,yes\nBo,ART,1,\n"
    term(sections=SECTIONS, requests=REQUESTS + rows)
    answer = solved()
    counts = {"asked": 3, "met": 1, "replaced": 1, "students": 2, "students_complete": 0}
    assert (answer["cost"], answer["status"], answer["requests"]) == (200, "optimal", counts)
    assert json.loads((tmp_path / "out/summary.json").read_text())["requests"] == counts
    assert table("unmet") == [
        ("Ada", "BIO", "2", "GYM", "BIO-1 clashes with ART-1"),
        ("Bo", "ART", "1", "", "ART-1 is full"),
    ]
    assert [row[0] for row in table("students")] == ["Ada", "Bo"]
    assert "ART is not given: ART-1 is full" in ttcheck("show", "out", "--student", "Bo").out
    assert [(x["description"].partition(" (")[0], x["saved"]) for x in answer["gains"]][:2] == [
        ("a second section of ART meets 2 more requests", 200),
        ("1 more seat in ART-1 meets 1 more request", 100),
    ]

    (tmp_path / "out/enrollment.csv").write_text("group,subgroup,size,section\nAda,Ada.1,1,GYM-1\n")
    costs = ttcheck("verify", "out", "--format", "json").json["costs"]
    assert (costs["alternate_given"], costs["unmet_request"]) == (250, 300)
    assert "ART-1 has a seat, and fits" in ttcheck("show", "out", "--student", "Bo").out


def test_a_reserve_beside_every_first_choice_is_an_error(term, tmp_path):
    term(sections=SECTIONS, requests=REQUESTS + "Ada,ART,5,\nAda,GYM,,yes\n")
    solved()
    with (tmp_path / "out/enrollment.csv").open("a") as file:
        file.write("Ada,Ada.1,1,GYM,GYM-1\n")
    (finding,) = ttcheck("verify", "out", "--format", "json").json["findings"]
    assert (finding["rule"], "is a reserve" in finding["message"]) == ("result-enrollment", True)


def test_students_with_no_names_and_no_seat_are_counted(term):
    term(SOFT, sections=SECTIONS, groups="group,size,courses\nG,3,ART\n")
    assert solved("--first")["cost"] == 200
    assert [row[0] for row in table("unmet")] == ["G.2 #1", "G.2 #2"]
    assert ttcheck("verify", "out", "--format", "json").json["requests"]["met"] == 1


def test_losses_are_spread_and_sections_evened(term):
    sections = (
        "A-1,A,Kay,1,2,none,M1\nB-1,B,Lee,1,2,none,M2\nC-1,C,Max,1,9,none,M3\nC-2,C,Ned,1,9,none,M3"
    )
    rows = "".join(f"{name},{course}\n" for name in "WXYZ" for course in "ABC")
    term(SOFT, sections=HEADER + sections, requests="student,course\n" + rows)
    timetable = api.solve(api.load("data")).timetable
    assert {
        name: len(x.sections) for x in timetable.subgroups for name in x.students
    } == dict.fromkeys("WXYZ", 2)
    assert timetable.enrolled == Counter({"A-1": 2, "B-1": 2, "C-1": 2, "C-2": 2})


def test_an_optional_course_may_fill_a_gap_but_not_past_its_seats(term):
    sections = HEADER + "A-1,A,Kay,1,9,none,M1\nB-1,B,Lee,1,{},none,\nC-1,C,Max,1,9,none,M3"
    rows = "".join(f"{name},A,,\n{name},B,1,\n{name},C,,\n" for name in "XY")
    tables = {"requests": REQUESTS + rows, "constraints": "constraint,group,limit\nmax-gaps,*,0"}
    term(sections=sections.format(2), **tables)
    assert (ttcheck("lint").status, solved()["requests"]["met"]) == (0, 6)
    term(sections=sections.format(1), **tables)
    answer = ttcheck("explain", "--format", "json").json
    cited = {
        (at["subject"], at["column"])
        for x in answer["findings"]
        if x["severity"] == "error"
        for at in x["locations"]
    }
    assert (answer["verdict"], ("B-1", "capacity") in cited) == ("infeasible", True)


def test_explain_points_to_the_policy_first_and_turns_down_one_student(term):
    term(sections=SECTIONS, requests="student,course\nAda,ART\nBo,ART\n")
    note, conflict, *_ = ttcheck("explain", "--format", "json").json["findings"]
    assert 'requests = "soft"' in note["help"]
    assert ttcheck("explain").out.startswith("note[all-requests-required]")
    fix = conflict["fixes"][-1]
    assert (fix["description"], fix["clears"]) == ("turn down Bo's request for ART", "term")
    assert [(change["line"], change["new"]) for change in fix["changes"]] == [(3, "")]


def test_the_policy_is_not_offered_where_it_would_not_help(term):
    term(sections=SECTIONS.replace("Lee", "Kay"), requests="student,course\nAda,ART\nBo,ART\n")
    found = ttcheck("explain", "--format", "json").json["findings"]
    assert "all-requests-required" not in [finding["rule"] for finding in found]


def test_a_replan_keeps_seats_and_seats_a_newcomer(term):
    rows = "Ada,ART,1,\nAda,GYM,1,\nBo,BIO,1,\nCy,BIO,1,\n"
    term(sections=SECTIONS, requests=REQUESTS + rows)
    solved()
    term(sections=SECTIONS, requests=REQUESTS + rows + "Cy,GYM,1,\nDi,ART,9,\n")
    seats = solved("--from", "out")["moved"]["seats"]
    assert [(x["students"], x["before"], x["after"]) for x in seats] == [(["Cy"], None, "GYM-1")]
    assert len({row[2] for row in table("students")}) == 4
    term(sections=SECTIONS.replace("9,none,M2", "9,none,M1"), requests=REQUESTS + rows)
    seats = solved("--from", "out")["moved"]["seats"]
    assert [(x["students"], x["after"]) for x in seats] == [(["Ada"], None)]


def test_the_matrix_needs_no_timetable(term, tmp_path):
    rows = "Ada,ART,1,\nAda,BIO,1,\nBo,ART,1,\nBo,BIO,,\nBo,GYM,,yes\n"
    term(sections=SECTIONS + "BIO-2,BIO,Lee,1,9,none,\n", requests=REQUESTS + rows)
    ttcheck("report", "data", "--out", "report")
    assert "Conflict matrix" in (tmp_path / "report/report.html").read_text()
    head, *rows = openpyxl.load_workbook("report/report.xlsx")["Conflict matrix"].values
    assert (head[1:], rows) == (("ART *", "BIO"), [("ART *", 2, 2), ("BIO", 2, 2)])


def test_the_workbook_of_a_result_has_its_unmet_requests_and_reads_back(term):
    term(sections=SECTIONS, requests=REQUESTS + "Ada,ART,5,\nBo,ART,1,\n")
    solved()
    ttcheck("report", "data", "out", "--out", "report")
    book = openpyxl.load_workbook("report/report.xlsx")
    assert list(book["Unmet"].values)[1:] == [("Bo", "ART", 1, None, "ART-1 is full")]
    assert list(book["Met by course"].values)[1:] == [("ART", 2, 1, 0)]
    assert ttcheck("verify", "data", "report/report.xlsx", "--format", "json").json["cost"] == 100


def test_repair_drops_a_choice_from_a_form_and_leaves_optional_requests_alone(term, tmp_path):
    form = "student,choice 1,choice 2,weight\nAda,ART,BIO,\nBo,ART,GYM,2\n"
    term(sections=SECTIONS, requests=form)
    answer = ttcheck("repair", "--out", "out", "--lock", "sections.csv", "--format", "json").json
    assert [edit["kind"] for edit in answer["edits"]] == ["drop-course"]
    mended = (tmp_path / "out/data/requests.csv").read_text()
    assert mended in (form.replace("Ada,ART", "Ada,"), form.replace(",BIO", ","))
    checked = ttcheck("verify", "out/data", "out/result", "--format", "json").json
    assert (checked["verdict"], checked["cost"]) == ("feasible", answer["cost"])
