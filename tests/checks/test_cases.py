"""Lint on whole terms, read from their tables."""

import csv
import subprocess
import sys

import pytest

from tests import oracle
from tests.terms import CASES, ROOT, SHARED, needs_shared
from ttcheck.commands.lint import lint
from ttcheck.read import load
from ttsolve.model.loosen import only

with (CASES / "expected.csv").open(encoding="utf-8") as file:
    EXPECTED = {row["case"]: row for row in csv.DictReader(file)}
BEYOND_LINT = {"nobody-free-last-period", "lab-cannot-change-room"}


def errors_of(path):
    return [finding for finding in lint(load(path)).findings if finding.severity == "error"]


def section_cells(findings):
    cells = [cell for finding in findings for cell in finding.locations]
    return [cell for cell in cells if cell.file.endswith("sections.csv")]


@pytest.mark.parametrize("case", EXPECTED)
def test_each_case_gets_its_verdict_and_lines_and_one_error_a_fault(case):
    data, expected = load(CASES / case), EXPECTED[case]
    outcome = lint(data)
    errors = [finding for finding in outcome.findings if finding.severity == "error"]
    assert {cell.subject for cell in section_cells(outcome.findings)}.isdisjoint(
        ["ART1-1", "MUS1-1"]
    )
    if expected["verdict"] == "feasible" or case in BEYOND_LINT:
        assert (outcome.verdict, errors) == ("clean", [])
        return
    lines = {int(line) for line in expected["cites_sections_lines"].split(";")}
    assert outcome.verdict == expected["verdict"]
    assert lines <= {cell.line for cell in section_cells(errors)}
    assert len(errors) == len(lines)
    if outcome.verdict == "infeasible":
        assert not any(oracle.feasible(only(data.term, error.facts)) for error in errors)


def test_lint_of_a_full_size_term_is_clean_and_imports_no_solver():
    script = (
        "import sys; from ttcheck.cli import main; status = main(['lint', 'sample_data/college']);"
        "sys.exit(status or sorted({'gurobipy', 'ortools'} & set(sys.modules)) or 0)"
    )
    ran = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr


@needs_shared
@pytest.mark.parametrize(
    "term",
    [
        "terms/college-dense",
        "terms/college-individual",
        "real/GR-H1-97",
        "real/FI-WP-06",
        "real/comp07",
        "real/EA05",
        "real/erlangen2012_2",
    ],
)
def test_a_feasible_term_gets_no_error_and_few_warnings(term):
    outcome = lint(load(SHARED / term))
    assert outcome.verdict == "clean"
    assert len(outcome.findings) <= 4


@needs_shared
@pytest.mark.parametrize(("term", "line"), [("hidden-fault-1", 267), ("hidden-fault-2", 268)])
def test_one_wrong_mandate_among_hundreds_is_one_error(term, line):
    (error,) = errors_of(SHARED / "terms" / term)
    assert line in {cell.line for cell in section_cells([error])}


@needs_shared
def test_comp01_is_short_of_large_rooms():
    term = load(SHARED / "real" / "comp01").term
    (error,) = errors_of(SHARED / "real" / "comp01")
    assert error.message.startswith("13 sections need 64 periods, but the 2 rooms")
    assert "only 60" in error.message
    large = {section.name for section in term.sections if section.capacity >= 31}
    assert {cell.subject for cell in section_cells([error])} == large


@needs_shared
def test_the_papers_example_is_short_of_seats_in_seven_courses():
    shortages = {
        "CALC1": (90, 78),
        "STAT2": (98, 17),
        "COMP1": (57, 44),
        "PHYS1": (151, 42),
        "ENGL1": (57, 40),
        "PHYS1LAB": (114, 42),
        "GEOM1": (39, 26),
    }
    errors = errors_of(SHARED / "paper-example")
    assert sorted(error.names[0] for error in errors) == sorted(shortages)
    for error in errors:
        students, seats = shortages[error.names[0]]
        assert error.message.startswith(f"{error.names[0]} is needed by {students} students")
        assert error.message.endswith(f" {seats} seats")
