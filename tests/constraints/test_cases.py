"""Small terms whose verdicts and least costs were confirmed by trying every timetable."""

import csv
from pathlib import Path

import pytest

from tests.commands import ttcheck

CASES = Path(__file__).parent / "cases"
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text(encoding="utf-8").splitlines()))


def cases(verdict):
    chosen = [row for row in EXPECTED if row["verdict"] == verdict]
    return pytest.mark.parametrize("case", chosen, ids=lambda row: row["case"])


@cases("infeasible")
@pytest.mark.parametrize("options", [[], ["--solver-only"]], ids=["lint first", "solver only"])
def test_the_rows_at_fault_are_cited_and_no_others(case, options):
    answer = ttcheck("explain", CASES / case["case"], *options, "--format", "json").json
    assert answer["verdict"] == "infeasible"
    cited = {
        str(place["line"])
        for finding in answer["findings"]
        for place in finding["locations"]
        if place["file"].endswith("constraints.csv")
    }
    assert cited == set(case["cites_constraints_lines"].split(";")) - {""}


@cases("feasible")
def test_the_least_cost_is_proved_and_verifies(case, tmp_path):
    term = CASES / case["case"]
    answer = ttcheck("solve", term, "--out", tmp_path, "--format", "json").json
    assert (answer["status"], answer["cost"]) == ("optimal", int(case["least_cost"]))
    checked = ttcheck("verify", term, tmp_path, "--format", "json").json
    assert (checked["verdict"], checked["costs"]) == ("feasible", answer["costs"])
