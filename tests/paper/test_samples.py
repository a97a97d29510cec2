import pytest

from tests.commands import ttcheck
from tests.terms import ROOT
from ttcheck.read import load
from ttsolve.budget import Budget
from ttsolve.paper.program import Program
from ttsolve.paper.subgroups import paper_split
from ttsolve.paper.tip import add_tip

SAMPLES = ROOT / "sample_data"


def answer(command, name, *options):
    return ttcheck(command, SAMPLES / name, *options, "--format", "json").json


def errors(found):
    return [finding for finding in found["findings"] if finding["severity"] == "error"]


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("small", "clean"),
        ("college", "clean"),
        ("hidden-conflict", "clean"),
        ("room-type-too-small", "infeasible"),
        ("mandates-clash", "infeasible"),
        ("periods-mismatch", "invalid"),
        ("group-over-35", "infeasible"),
    ],
)
def test_lint_finds_each_samples_one_fault(name, verdict):
    found = answer("lint", name)
    assert found["verdict"] == verdict
    assert len(errors(found)) == (verdict != "clean")


@pytest.mark.parametrize("engine", ["gurobi", "cpsat"])
def test_a_solver_finds_the_ring_of_labs(engine):
    found = answer("explain", "hidden-conflict", "--engine", engine)
    assert (found["verdict"], found["engine"]) == ("infeasible", engine)
    [conflict] = errors(found)
    cited = {at["line"] for at in conflict["locations"] if at["file"].endswith("sections.csv")}
    assert cited == {3, 4, 5, 6, 7}
    assert conflict["minimal"]


def test_the_small_term_is_solved_within_the_bundled_licence(tmp_path):
    found = answer("solve", "small", "--engine", "gurobi", "--out", tmp_path)
    assert (found["verdict"], found["engine"], found["cost"]) == ("feasible", "gurobi", 10)


def test_the_college_has_the_papers_size():
    term, program = load(SAMPLES / "college").term, Program()
    split = paper_split(term, Budget())
    add_tip(program, term, split, priced=True)
    assert len(term.groups) < len(split) < 50
    assert 150_000 < len(program.columns) < 190_000
