"""A finding's sentence, cells, week and students say the same."""

import pytest

from tests.commands import ttcheck
from tests.terms import write_term
from ttcheck import load
from ttcheck.wording.conflicts.undecided import undecided
from ttsolve.search import Attempt

NO_ROOMS = "room,capacity,room_type\n"


def findings(command, term, *options):
    return ttcheck(command, term, "--format", "json", *options).json["findings"]


def drawn_free(finding):
    grid = finding["grid"]
    return len(grid["days"]) * grid["periods"] - len(grid["cells"])


@pytest.mark.parametrize("command", ["lint", "explain"])
def test_a_drawn_week_agrees_with_its_sentence_and_the_warnings(tmp_path, command):
    rows = [f"{course},Noether,3,9,none,M1;T1;W1;R1;F1\n" for course in "ABC"]
    term = write_term(
        tmp_path,
        "[week]\nperiods = 3\nbreaks_after = []\n",
        sections="course,professor,periods,capacity,room_type,not_at\n" + "".join(rows),
        groups="group,size,courses\nG,1,A\nH,1,B\nI,1,C\n",
        rooms=NO_ROOMS,
        availability="professor,day,1,2,3\nNoether,T,-2,-2,-2\nNoether,R,-2,-2,-2\n",
    )
    [error] = findings(command, term)
    assert "room for only 6 " in error["message"]
    assert drawn_free(error) == 6


def test_who_is_overloaded_is_not_also_nearly_full(tmp_path):
    term = write_term(
        tmp_path,
        '[week]\ndays = ["M"]\nperiods = 4\nbreaks_after = []\n',
        sections="course,professor,periods,capacity,room_type,not_at\n"
        + "".join(f"{course},Noether,1,0,none,M1;M2\n" for course in "ABC")
        + "D,Noether,1,0,none,\n",
        groups="group,size,courses\n",
        rooms=NO_ROOMS,
    )
    for command in ("lint", "explain"):
        assert [found["rule"] for found in findings(command, term)] == ["professor-overloaded"]


def test_periods_that_no_lab_can_use_are_not_drawn_free(tmp_path):
    term = write_term(
        tmp_path,
        '[week]\ndays = ["M", "T", "W"]\nperiods = 6\nbreaks_after = []\nblocked = ["MTW2"]\n',
        sections="course,professor,periods,capacity,room_type,lab\n"
        + "".join(f"{course},Noether,3,0,none,Y\n" for course in "ABCD"),
        groups="group,size,courses\n",
        rooms=NO_ROOMS,
    )
    error = findings("lint", term)[0]
    assert "open to them (periods 3-6 of every day)" in error["message"]
    assert drawn_free(error) == 12


@pytest.mark.parametrize(("other", "column"), [("", "room_type"), ("S,5,lab\n", "capacity")])
def test_a_room_is_cited_for_its_size_only_where_that_matters(tmp_path, other, column):
    term = write_term(
        tmp_path,
        sections="course,professor,periods,capacity,room_type,mandates\n"
        "A,Artin,1,9,lab,M1\nB,Bohr,1,9,lab,M1\n",
        groups="group,size,courses\nG,1,A\nH,1,B\n",
        rooms=f"{NO_ROOMS}L,12,lab\n{other}",
    )
    [error] = findings("lint", term)
    assert [cell["column"] for cell in error["locations"] if cell["subject"] == "L"] == [column]


@pytest.mark.parametrize("options", [["lint"], ["explain", "--solver-only"]])
def test_students_who_cannot_take_their_courses_are_named(tmp_path, options):
    students = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gil"]
    term = write_term(
        tmp_path,
        sections="course,professor,periods,capacity,room_type,mandates\n"
        "ALG,Artin,1,9,none,M1\nLAT,Cicero,1,9,none,M1\n",
        requests="student,course\n" + "".join(f"{s},ALG\n{s},LAT\n" for s in students),
        rooms=NO_ROOMS,
    )
    [error] = [x for x in findings(options[0], term, *options[1:]) if x["severity"] == "error"]
    assert "Ada, Bo, Cy, Di and 3 more" in error["message"]
    assert "Ada+" not in error["message"]
    assert error["students"] == students


@pytest.mark.parametrize(("left_out", "who"), [(1, "1 of Ada and Bo"), (2, "Ada and Bo")])
def test_students_whom_the_search_left_out_are_named(tmp_path, left_out, who):
    sections = "course,professor,periods,capacity,room_type\nALG,Artin,1,9,none\n"
    requests = "student,course\nAda,ALG\nBo,ALG\n"
    data = load(write_term(tmp_path, sections=sections, requests=requests, rooms=NO_ROOMS))
    attempt = Attempt(unseated=((data.term.groups[0].name, "ALG", left_out),))
    note = undecided(data, attempt, conflicts=False)[1]
    assert f"left {who} without ALG" in note.message
    assert note.students == ("Ada", "Bo")
