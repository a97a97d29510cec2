"""Nothing that matters goes unread in silence, and the advice works when it is followed."""

import re

import pytest

from tests.commands import ttcheck
from tests.reading.forms import SECTIONS, brief, small
from tests.results.school import edit, school
from tests.terms import at, when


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
    assert finding.help == "if they teach alongside, rename it coprofessors"


def test_requests_across_the_page_are_not_cut_to_one_column(tmp_path):
    tables = {"groups": None, "requests": "student,Course 1,Course 2\nAnn,ALG,TOP\n"}
    (finding,) = small(tmp_path, **tables).findings
    assert 'give "Course 1" and "Course 2" rows of their own' in finding.help
    (finding,) = small(tmp_path, '[columns.requests]\ncourse = "Course 1"', **tables).findings
    assert finding.message.endswith("is not read, but looks like a second course column")


def test_a_footer_is_one_error(tmp_path):
    data = small(tmp_path, rooms="room,capacity,room_type\nA1,30,CLASS\n\nPrinted on Monday\n")
    assert brief(data.findings) == [("bad-cell", "rooms.csv", 4)]
    assert data.findings[0].message == 'line 4 of rooms.csv holds nothing but "Printed on Monday"'


def test_one_habit_is_one_error_with_every_cell(tmp_path):
    rows = "Noether,M,X,x\nNoether,T,X,?\nHopf,M,,,X\n"
    data = small(tmp_path, availability=f"professor,day,1,2,3,4,5,6,7\n{rows}")
    habit, other = data.findings
    assert habit.message.endswith("availability; the same goes for 3 more cells")
    cells = [(cell.line, cell.column) for cell in habit.locations]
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
