"""A comma in a list of times is read as it was meant, or pointed out."""

import re

import pytest

from tests.commands import ttcheck
from tests.read.forms import small
from tests.read.test_advice import with_column
from tests.terms import when


def mandates(data):
    return data.term.sections[0].mandates


@pytest.mark.parametrize(
    ("cell", "codes"),
    [
        ("Tuesday, period 3", "T3"),
        ("T 3,4, F1", "T3 T4 F1"),
        ("Mon, 2, Wed, 1-2", "M2 W1 W2"),
        ("M2, W", "M2 W"),
        ("M, W", "M W"),
        ("M; W 2", "M W2"),
        ("Monday, period 2; Friday, period 1", "M2 F1"),
        ("TBA", ""),
    ],
)
def test_commas_between_and_within_times(tmp_path, cell, codes):
    data = with_column(tmp_path, "mandates", f'"{cell}"')
    assert (data.findings, mandates(data)) == ((), tuple(map(when, codes.split())))


def test_days_before_a_time_get_a_warning_whose_advice_works(tmp_path):
    data = with_column(tmp_path, "mandates", '"M,W,F 2"')
    (finding,) = data.findings
    assert finding.severity == "warning"
    assert finding.message == 'mandates of ALG-1: "M,W,F 2" names no period for M and W'
    together, apart = (
        with_column(tmp_path, "mandates", cell) for cell in re.findall('"(.*?)"', finding.help)
    )
    assert together.findings == apart.findings == ()
    assert mandates(together) == (when("M2"), when("W2"), when("F2"))
    assert mandates(apart) == mandates(data) == (when("M"), when("W"), when("F2"))


def test_a_whole_day_is_not_blocked_by_a_comma(tmp_path):
    (finding,) = small(tmp_path, '[week]\nblocked = ["Mon, Wed 5"]').findings
    assert finding.message.endswith("names no period for Mon")


def test_days_that_are_numbers_stay_apart(tmp_path):
    toml = '[week]\ndays = ["1", "2", "3"]'
    data = with_column(tmp_path, "mandates", '"1, 3"', toml=toml)
    assert mandates(data) == (when("M"), when("W"))


@pytest.mark.parametrize("cell", ["MWF 9:00", "Tue 1.30", "F 2pm", "M 08:00-08:50"])
def test_a_clock_time_is_not_taken_for_a_period(tmp_path, cell):
    (finding,) = with_column(tmp_path, "mandates", cell).findings
    assert finding.message.endswith("gives a time of the clock")


@pytest.mark.parametrize("header", ["mandates", "mandate1"])
@pytest.mark.parametrize("cell", ["M1, W2", "Monday, period 1, Wednesday, period 2"])
def test_repair_reads_a_list_as_lint_does(tmp_path, header, cell):
    with_column(tmp_path / "term", header, f'"{cell}"', "M1")
    run = ttcheck("repair", tmp_path / "term", "--out", tmp_path / "out", "--lock", "TOP-1")
    assert "move ALG-1's mandate from M1" in run.out
    assert "feasible" in ttcheck("verify", tmp_path / "out/data", tmp_path / "out/result").out
