"""`ttcheck solve` as a user meets it: its files, its summary, its limits and its refusals."""

import json
import threading

import pytest

from tests.commands import ttcheck
from tests.random_terms import write_tables
from tests.terms import CASES, ROOT, section
from ttcheck.commands.solve import solve
from ttcheck.read import load
from ttsolve.model.term import Group, Policy, Term

SMALL, COLLEGE = ROOT / "sample_data" / "small", ROOT / "sample_data" / "college"


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def test_the_result_verifies_at_the_cost_that_its_summary_proves(tmp_path):
    ran = ttcheck("solve", SMALL, "--out", tmp_path, "--seed", 7)
    assert ran.status == 0
    assert "10  Gibbon has HIST-1 on Monday" in ran.out
    assert "cost 10, proved optimal" in ran.out
    expected = {"status": "optimal", "cost": 10, "bound": 10, "holds_for": "every split", "seed": 7}
    assert expected.items() <= summary(tmp_path).items()
    assert ttcheck("verify", SMALL, tmp_path, "--format", "json").json["cost"] == 10


def test_a_first_timetable_claims_nothing(tmp_path):
    ran = ttcheck("solve", SMALL, "--out", tmp_path, "--first", "--format", "json")
    assert (ran.status, ran.json["status"], ran.json["bound"]) == (0, "feasible", 0)


def test_every_section_over_capacity_is_shown(tmp_path):
    courses = "ABCDEFG"
    sections = tuple(section(f"{course}-1", capacity=1) for course in courses)
    term = Term(sections, (Group("G", 3, tuple(courses)),), policy=Policy(soft_capacity=True))
    ran = ttcheck("solve", write_tables(term, tmp_path / "data"), "--out", tmp_path / "out")
    assert ran.out.count("holds 2 students over its capacity") == len(courses)
    listed = summary(tmp_path / "out")["over_capacity"]
    assert listed[0] == {"section": "A-1", "capacity": 1, "students": 3, "over": 2}


@pytest.mark.parametrize("engine", ["cpsat", "gurobi"])
def test_a_term_with_no_timetable_is_explained_and_nothing_is_written(engine, tmp_path):
    term, out = CASES / "seats-at-the-wrong-time", tmp_path / "out"
    ran = ttcheck("solve", term, "--out", out, "--engine", engine, "--format", "json")
    assert (ran.status, ran.json["verdict"], out.exists()) == (1, "infeasible", False)
    assert ran.json["findings"][0]["locations"]


def test_no_time_at_all_is_unknown(tmp_path):
    ran = ttcheck("solve", COLLEGE, "--out", tmp_path / "out", "--time-limit", 0)
    assert (ran.status, list(tmp_path.iterdir())) == (3, [])


def test_past_the_bundled_licence_the_way_on_is_named(tmp_path):
    from ttsolve.gurobi.engine import Gurobi

    with Gurobi() as gurobi:
        if not gurobi.bundled:
            pytest.skip("a full licence has no size limit")
    sections = tuple(section(f"C{number}-1", 3, professor=f"P{number}") for number in range(60))
    term = write_tables(Term(sections), tmp_path / "data")
    ran = ttcheck("solve", term, "--out", tmp_path / "out", "--engine", "gurobi")
    assert (ran.status, "--engine cpsat" in ran.err) == (2, True)


@pytest.mark.parametrize("out", ["file", "file/below", "folder"])
def test_an_unusable_folder_is_refused_before_the_search(out, tmp_path):
    (tmp_path / "file").write_text("mine")
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder" / "enrollment.csv").write_text("mine")
    # The search would have ended in a conflict, and so with status 1.
    ran = ttcheck("solve", CASES / "seats-short", "--out", tmp_path / out)
    assert (ran.status, str(tmp_path / out) in ran.err) == (2, True)


def test_a_pin_needs_an_earlier_result(tmp_path):
    ran = ttcheck("solve", SMALL, "--out", tmp_path, "--pin", "CALC-1")
    assert (ran.status, "--from" in ran.err) == (2, True)


@pytest.mark.parametrize("phase", ["bounding", "improving"])
def test_stopping_keeps_the_best_so_far(phase):
    stop, told = threading.Event(), []

    def listen(progress):
        if progress.cost is not None:
            told.append(progress.cost)
        if progress.phase == phase and (phase == "bounding" or progress.cost < told[0]):
            stop.set()

    outcome = solve(load(COLLEGE), progress=listen, stop=stop)
    assert (outcome.verdict, outcome.details["status"]) == ("feasible", "feasible")
    assert outcome.details["bound"] < 48_161 <= outcome.cost == min(told)
