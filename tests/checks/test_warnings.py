import shutil

import pytest

from tests.terms import CASES, write_term
from ttcheck.checks.headroom import Load, loads
from ttcheck.commands.lint import lint
from ttcheck.read import load

HEADER = "section,course,professor,periods,capacity,room_type,link,mandates\n"
ROOMS = "room,capacity,room_type\nA1,30,CLASS\nA2,30,CLASS\n"


def linted(folder, sections, groups="G,5,ALG\n", **more):
    tables = {"sections": HEADER + sections, "groups": "group,size,courses\n" + groups}
    return lint(load(write_term(folder, rooms=ROOMS, **tables, **more)))


def softened(case, policy, tmp_path):
    shutil.copytree(CASES / case, tmp_path / case)
    return lint(load(write_term(tmp_path / case, toml=f'[policy]\n{policy} = "soft"\n')))


@pytest.mark.parametrize(
    ("case", "policy", "rule"),
    [
        ("seats-short", "capacity", "seats-short"),
        ("tied-seats-short", "capacity", "tied-seats-short"),
        ("seats-at-the-wrong-time", "capacity", "no-section-fits"),
        ("too-few-days", "unavailable", "too-few-days"),
        ("lab-blocks", "unavailable", "professor-overloaded"),
    ],
)
def test_a_soft_policy_turns_an_error_into_a_warning(case, policy, rule, tmp_path):
    outcome = softened(case, policy, tmp_path)
    (warning,) = [finding for finding in outcome.findings if finding.rule == rule]
    assert (outcome.verdict, warning.severity, warning.facts) == ("clean", "warning", ())
    assert f"{policy} is soft" in warning.message


def test_errors_that_do_not_rest_on_a_soft_policy_stay_and_come_once(tmp_path):
    outcome = softened("three-faults", "capacity", tmp_path)
    assert [(finding.rule, finding.severity) for finding in outcome.findings] == [
        ("too-few-days", "error"),
        ("professor-double-booked", "error"),
        ("no-section-fits", "warning"),
        ("section-not-needed", "warning"),
    ]


def test_capacity_0_stays_closed_when_capacity_is_soft(tmp_path):
    outcome = linted(tmp_path, "ALG-1,ALG,P,1,0,CLASS,,\n", toml='[policy]\ncapacity = "soft"\n')
    assert [(found.rule, found.severity) for found in outcome.findings] == [
        ("seats-short", "error")
    ]


def test_like_warnings_are_one_finding_that_cites_them_all(tmp_path):
    rows = "".join(f"ALG-{n},ALG,TBA,1,20,CLASS,,\n" for n in range(20))
    (warning,) = linted(tmp_path, rows).findings
    assert warning.message == "20 sections have no professor yet: ALG-0, ALG-1, ALG-2 and 17 more"
    assert [cell.line for cell in warning.locations] == list(range(2, 22))


def test_a_mandate_on_a_day_is_against_a_preference_only_if_all_the_day_is(tmp_path):
    rows = "ALG-1,ALG,P,2,20,CLASS,,M;T\n"
    marks = "professor,day,1,2,3,4,5,6,7\nP,M,0,0,0,0,0,0,\nP,T,-2,-1,-1,-1,-1,-1,-1\n"
    (warning,) = linted(tmp_path, rows, availability=marks).findings
    assert warning.message.endswith("ALG-1 at T (P)")


def test_a_bad_cell_sets_off_no_warning_and_hides_no_other_fault(tmp_path):
    rows = (
        "ALG-1,ALG,P,three,20,CLASS,1,\nALG-2,ALG,Q,3,20,CLASS,1,\n"
        "LAT-1,LAT,R,1,20,CLASS,,M1\nGRE-1,GRE,R,1,20,CLASS,,M1\n"
    )
    outcome = linted(tmp_path, rows, groups="G,5,ALG;LAT\nH,5,GRE\n")
    assert outcome.verdict == "invalid"
    assert [finding.rule for finding in outcome.findings] == ["bad-cell", "professor-double-booked"]


def test_loads_count_periods_and_seats():
    assert set(loads(load(CASES / "professor-overloaded").term)) >= {
        Load("professor", "Bloch", 16, 15),
        Load("room type", "CLASS", 16, 105),
        Load("course", "ART1", 3, 20),
    }
