import pytest

import ttcheck
from tests.terms import write_term
from ttsolve.model.term import Request, Reserve

SECTIONS = "section,course,professor,periods,capacity,room_type\n" + "".join(
    f"{course}-1,{course},{course.title()},1,9,none\n" for course in ("ART", "BIO", "GYM")
)
SOFT = '[policy]\nrequests = "soft"'
HEADER = "student,course,weight,alternate\n"


def read(folder, requests, toml=None, **tables):
    return ttcheck.load(write_term(folder, toml, sections=SECTIONS, requests=requests, **tables))


def asks(group):
    return group.courses, group.optional, group.reserves


def test_students_form_a_group_only_if_weights_and_reserves_agree(tmp_path):
    rows = "A,ART,2,\nA,BIO,,no\nB,bio,,\nB,ART,2,\nC,ART,3,\nC,BIO,,\nD,ART,2,\nD,GYM,7,art\n"
    data = read(tmp_path, HEADER + rows)
    assert {group.students: asks(group) for group in data.term.groups} == {
        ("A", "B"): (("BIO",), (Request("ART", 2),), ()),
        ("C",): (("BIO",), (Request("ART", 3),), ()),
        ("D",): ((), (Request("ART", 2),), (Reserve("GYM", ("ART",)),)),
    }


def test_the_soft_policy_gives_every_blank_weight_and_every_need_a_weight_of_1(tmp_path):
    data = read(
        tmp_path, HEADER + "A,ART,,\nA,BIO,4,\n", SOFT, groups="group,size,courses\nG,3,GYM"
    )
    assert list(map(asks, data.term.groups)) == [
        ((), (Request("GYM"),), ()),
        ((), (Request("ART"), Request("BIO", 4)), ()),
    ]


@pytest.mark.parametrize(
    "header",
    [
        "Student,Choice 1,Choice 2,Reserve 1",
        "Name;First choice;Second choice;Alternate",
        "Student ID,1st choice,2nd choice,Backup 1",
    ],
)
def test_a_form_has_a_row_a_student(header, tmp_path):
    rows = "A,ART,LATIN,GYM\nB,BIO,n/a,\n".replace(",", ";" if ";" in header else ",")
    data = read(tmp_path, f"{header}\n{rows}", SOFT)
    assert list(map(asks, data.term.groups)) == [
        ((), (Request("ART"), Request("LATIN")), (Reserve("GYM"),)),
        ((), (Request("BIO"),), ()),
    ]
    (finding,) = data.findings
    assert [(at.line, at.value) for at in finding.locations] == [(2, "LATIN")]


@pytest.mark.parametrize(
    ("rows", "rule", "severity"),
    [
        ("A,ART,0,", "bad-cell", "error"),
        ("A,ART,high,", "bad-cell", "error"),
        ("A,ART,,\nA,ART,,", "repeated-name", "error"),
        ("A,LATIN,,", "unknown-course", "error"),
        ("A,LATIN,1,\nB,ART,1,\nB,LATIN,,yes", "cancelled-course", "warning"),
        ("A,ART,1,\nA,ART,2,", "idle-request", "warning"),
        ("A,ART,1,\nA,ART,,yes", "idle-request", "warning"),
        ("A,ART,1,\nA,GYM,,BIO", "idle-request", "warning"),
    ],
)
def test_only_a_required_request_or_a_bad_cell_is_an_error(rows, rule, severity, tmp_path):
    (finding,) = read(tmp_path, HEADER + rows).findings
    assert (finding.rule, finding.severity) == (rule, severity)


def test_a_priority_is_not_guessed_at(tmp_path):
    data = read(tmp_path, "student,course,Priority\nA,ART,1\nA,BIO,2\n")
    (finding,) = data.findings
    assert (finding.severity, "weight" in finding.help) == ("warning", True)
    assert not data.term.has_optional_requests


def test_reserves_are_said_to_be_idle_where_every_request_is_required(tmp_path):
    rows = HEADER + "A,ART,,\nA,BIO,,yes\nB,ART,,\nB,GYM,,yes\n"
    (finding,) = read(tmp_path / "hard", rows).findings
    assert (finding.rule, [at.line for at in finding.locations]) == ("idle-request", [3, 5])
    assert not read(tmp_path / "soft", rows, SOFT).findings
