"""Nothing that matters goes unread in silence, and the advice works when it is followed."""

import re

import pytest

from tests.commands import ttcheck
from tests.read.forms import SECTIONS, brief, small, write_xlsx
from tests.terms import at, when
from tests.verify.school import edit, school


def with_column(folder, header, first, second="", toml=None):
    rows = f"ALG-1,ALG,Noether,3,20,CLASS,{first}\nTOP-1,TOP,Hopf,2,20,CLASS,{second}\n"
    return small(folder, toml, sections=f"{SECTIONS},{header}\n{rows}")


def followed(findings):
    """The settings that the findings advise."""
    advice = (re.search(r"put (.*) under (\[.*\]) in", f.help) for f in findings)
    return "".join(f"{found[2]}\n{found[1]}\n" for found in advice)


def test_a_schools_own_headers_need_no_mapping(tmp_path):
    data = small(
        tmp_path,
        sections="Course Title,Teacher,Periods/Week,Max Class Size,Room Type,"
        "Fixed Time,Can't meet\nAlgebra,Noether,3,20,CLASS,Fri 7,Mon 1\n",
        groups=None,
        requests="Student Name,Course Requested\nAnn,Algebra\n",
        availability="Teacher,Day,1st,2nd,3rd,4th,5th,6th,7th period\nNoether,Mon,,,-2,,,,0\n",
    )
    assert data.findings == ()
    (section,) = data.term.sections
    assert (section.mandates, section.not_at) == ((when("F7"),), {at("M1")})
    assert data.term.marks["Noether"] == {at("M3"): -2, at("M7"): 0}


def test_advised_mappings_for_one_column_of_two_tables_work_together(tmp_path):
    tables = {
        "sections": "Corse,professor,periods,capacity,room_type\nALG,Noether,3,20,CLASS\n",
        "groups": None,
        "requests": "student,Cours\nAnn,ALG\n",
    }
    findings = small(tmp_path, **tables).findings
    assert [f.rule for f in findings] == ["missing-column"] * 2
    assert small(tmp_path, followed(findings), **tables).findings == ()


def test_a_result_is_not_advised_a_mapping_that_it_would_ignore(tmp_path):
    term, result = school(tmp_path)
    edit(result, "period", "perod")
    (finding,) = ttcheck("verify", term, result, "--format", "json").json["findings"]
    assert finding["help"] == 'if "perod" is that column, rename it period'


def test_an_unknown_column_of_times_is_pointed_out(tmp_path):
    findings = with_column(tmp_path, "When", "Tue 3;F").findings
    assert [f.message for f in findings] == [
        'column "When" of sections.csv is not read, but holds times'
    ]
    data = with_column(tmp_path, "When", "Tue 3;F", toml=followed(findings))
    assert (data.findings, data.term.sections[0].mandates) == ((), (when("T3"), when("F")))


@pytest.mark.parametrize(
    ("header", "cells", "toml"),
    [
        ("Term", ("F", "F"), None),
        ("Last room", ("R1", "R101"), None),
        ("Capacity 2", ("", ""), None),
        ("mandates", ("T3", ""), '[columns]\nmandates = ""'),
    ],
)
def test_other_unknown_columns_are_left_in_peace(tmp_path, header, cells, toml):
    assert with_column(tmp_path, header, *cells, toml=toml).findings == ()


def test_a_misspelt_column_of_times_is_one_warning(tmp_path):
    (finding,) = with_column(tmp_path, "mandtes", "T3").findings
    assert "looks like mandates" in finding.message


def test_a_second_professor_is_not_dropped_in_silence(tmp_path):
    rows = "course,Faculty,Faculty 2,periods,capacity,room_type\nALG,Noether,Artin,3,20,CLASS\n"
    (finding,) = small(tmp_path, sections=rows, groups="group,size,courses\nG,1,ALG\n").findings
    assert finding.help.startswith('if they teach too, list them in the professor cell, as "A; B"')


def test_requests_across_the_page_are_not_cut_to_one_column(tmp_path):
    tables = {"groups": None, "requests": "student,Course 1,Course 2\nAnn,ALG,TOP\n"}
    assert small(tmp_path, **tables).term.group["Ann"].courses == ("ALG", "TOP")
    (finding,) = small(tmp_path, '[columns.requests]\ncourse = "Course 1"', **tables).findings
    assert finding.message.endswith("is not read, but looks like a second course column")


def test_a_repeated_bad_value_is_one_error_with_every_cell(tmp_path):
    rows = "Noether,M,X,x\nNoether,T,X,?\nHopf,M,,,X\n"
    data = small(tmp_path, availability=f"professor,day,1,2,3,4,5,6,7\n{rows}")
    repeated, other = data.findings
    assert repeated.message.endswith("availability; the same goes for 3 more cells")
    cells = [(cell.line, cell.column) for cell in repeated.locations]
    assert (cells, other.locations[0].value) == ([(2, "1"), (2, "2"), (3, "1"), (4, "3")], "?")


@pytest.mark.parametrize(
    ("periods", "lacking"),
    [("8:00,9:00", "any period"), ("1,2,3,4", "period 5 or 2 more"), ("1,2,3,4,5,6", "period 7")],
)
def test_missing_periods_are_counted(tmp_path, periods, lacking):
    (finding,) = small(tmp_path, availability=f"professor,day,{periods}\nHopf,M,0\n").findings
    assert f"has no column for {lacking}, but" in finding.message


def test_a_folder_that_is_no_term_gets_the_likely_reason(tmp_path):
    (tmp_path / "mended" / "data").mkdir(parents=True)
    assert (
        f"did you mean {tmp_path / 'mended' / 'data'}?" in ttcheck("lint", tmp_path / "mended").err
    )
    term, result = school(tmp_path)
    assert "it is a result, which goes after the term" in ttcheck("verify", result, term).err


@pytest.mark.parametrize("cells", [("Fri", ""), ("MWF", "TR"), ("MWF2", "TBA")])
def test_an_unknown_column_of_days_is_pointed_out(tmp_path, cells):
    (finding,) = with_column(tmp_path, "Not available", *cells).findings
    assert finding.message.endswith("is not read, but holds times")
    assert 'put not_at = "Not available"' in finding.help


@pytest.mark.parametrize("header", ["Start Time", "Time", "Tier", "Instructor ID"])
def test_usual_headers_of_an_export_are_no_slips(tmp_path, header):
    assert with_column(tmp_path, header, "other").findings == ()


def test_a_missing_column_is_offered_the_unread_ones(tmp_path):
    (finding,) = small(tmp_path, rooms="room,Floor,Places,type\nA1,2,30,CLASS\n").findings
    assert finding.help.startswith('add it; if it is "Floor" or "Places", rename that capacity')
    rooms = "room,Places,type\nA1,30,CLASS\n"
    assert small(tmp_path, followed(small(tmp_path, rooms=rooms).findings), rooms=rooms).well_formed


def test_sections_numbered_within_each_course_get_advice_that_works(tmp_path):
    rows = f"{SECTIONS}\n01,ALG,Noether,3,20,CLASS\n01,TOP,Hopf,2,20,CLASS\n"
    data = small(tmp_path, followed(small(tmp_path, sections=rows).findings), sections=rows)
    assert (data.findings, list(data.term.section)) == ((), ["ALG-1", "TOP-1"])


def test_a_group_with_a_row_for_each_course_is_not_told_to_drop_one(tmp_path):
    (finding,) = small(tmp_path, groups="group,size,course\nG,10,ALG\nG,10,TOP\n").findings
    assert "give the group one row" in finding.help


def taught_by(folder, *professors):
    rows = "".join(f'S{n},ALG,"{name}",3,20,CLASS\n' for n, name in enumerate(professors))
    return small(folder, sections=f"{SECTIONS}\n{rows}", groups="group,size,courses\nG,1,ALG\n")


@pytest.mark.parametrize("team", ["Artin/Hopf", "Hopf and Noether", "Noether, Hopf"])
def test_two_professors_in_one_cell_are_pointed_out(tmp_path, team):
    (finding,) = taught_by(tmp_path, "Noether", "Hopf", team).findings
    assert finding.message == f'"{team}" counts as one more professor, but looks like several'


def test_one_professor_is_no_team(tmp_path):
    assert taught_by(tmp_path, "Hopf", "Hopf, Eberhard", "Arts & Crafts").findings == ()


def test_a_stand_in_is_no_professor(tmp_path):
    nobody = ("Unassigned", "To be announced", "(TBA)", "Staff, TBA", "T.B.C.", "?", "--")
    sections = taught_by(tmp_path, *nobody, "NA", "Stafford").term.sections
    assert [s.professor for s in sections if s.professor] == ["NA", "Stafford"]


def test_names_in_two_columns_are_not_merged_in_silence(tmp_path):
    header = "Subject,Course Number,Instructor,Instructor First Name,periods,capacity,room_type\n"
    rows = "MAT,101,Smith,Ann,3,20,CLASS\nENG,101,Smith,Bob,3,20,CLASS\n"
    groups = "group,size,courses\nG,1,101\n"
    findings = small(tmp_path, sections=header + rows, groups=groups).findings
    assert [f.message.partition(", so ")[2] for f in findings] == [
        '"MAT 101" and "ENG 101" count as one course',
        '"Ann Smith" and "Bob Smith" count as one professor',
    ]
    rows = "MAT,101,Smith,Ann,3,20,CLASS\nENG,102,Jones,Bob,3,20,CLASS\n"
    assert small(tmp_path, sections=header + rows, groups=groups).findings == ()


@pytest.mark.parametrize("name", ["ttcheck.toml.txt", "Teacher preferences.csv"])
def test_a_file_that_was_meant_to_be_read_is_pointed_out(tmp_path, name):
    (tmp_path / name).touch()
    assert brief(small(tmp_path).findings) == [("misnamed-table", name, None)]


def test_a_workbook_with_other_sheet_names_is_told_the_right_ones(tmp_path):
    write_xlsx(tmp_path / "spring.xlsx", {"Offer": [["course"]], "Halls": [["room"]]})
    assert "if it is spring.xlsx, name the sheets sections" in ttcheck("lint", tmp_path).err
    assert "its sheets are Offer and Halls; name" in ttcheck("lint", tmp_path / "spring.xlsx").err
