import re

import gurobipy
import pytest

from benchmarks import baseline, highs
from tests import oracle
from tests.commands import ttcheck
from tests.random_terms import random_term, write_tables
from tests.terms import CASES, ROOT, write_term
from ttcheck.read import load
from ttsolve.paper.names import lp_names

SMALL = ROOT / "sample_data" / "small"
either_format = pytest.mark.parametrize("suffix", [".lp", ".mps"])


def solved(term, out, *options):
    assert ttcheck("export", term, "--out", out, *options).status == 0
    return highs.solve(out)


@either_format
def test_highs_finds_the_least_cost(tmp_path, suffix):
    run = solved(SMALL, tmp_path / f"small{suffix}")
    assert (run["status"], run["cost"]) == ("Optimal", oracle.least_cost(load(SMALL).term))
    assert run["cost"] > 0


@either_format
def test_weighted_constraints_are_in_the_objective_by_name(tmp_path, suffix):
    out = tmp_path / f"out{suffix}"
    assert solved(ROOT / "tests/constraints/cases/wishes-pull-apart", out)["cost"] == 17
    assert "excess(" in out.read_text()


def test_hard_constraints_and_doubles_bind_the_export(tmp_path):
    out = tmp_path / "out.lp"
    assert (
        solved(ROOT / "tests/constraints/cases/doubles-do-not-fit", out)["status"] == "Infeasible"
    )
    assert "lesson(" in out.read_text()


@pytest.mark.parametrize("seed", range(6))
def test_highs_agrees_on_random_terms(tmp_path, seed):
    term, out = random_term(seed), tmp_path / ("out.lp" if seed % 2 else "out.mps")
    run = solved(write_tables(term, tmp_path / "term"), out, "--exact")
    assert run["cost"] == oracle.least_cost(term)


def test_the_exact_split_keeps_a_timetable_that_the_papers_loses(tmp_path):
    term, out = CASES / "needs-a-finer-split", tmp_path / "out.lp"
    assert solved(term, out)["status"] == "Infeasible"
    assert solved(term, out, "--exact")["status"] == "Optimal"


@either_format
def test_any_names_and_seats_over_capacity_survive(tmp_path, suffix):
    term = write_term(
        tmp_path / "term",
        toml='[policy]\ncapacity = "soft"',
        sections=f"""
            section,course,professor,periods,capacity,room_type
            A <= 1: \\ end,e1,Núñez,1,2,x y
            A + 1 end,数学,Nunez,1,9,x y
            {"long" * 90},*,$,1,9,none
            """,
        groups="group,size,courses\n'MARKER',5,e1;数学;*\n",
        rooms="room,capacity,room_type\n1 - 2,9,x y\n",
    )
    out = tmp_path / f"out{suffix}"
    assert solved(term, out)["cost"] == 3000
    with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.read(str(out), env) as model:
        model.optimize()
        assert model.ObjVal == 3000
    assert max(map(len, out.read_text("ascii").splitlines())) < 255


def test_names_are_readable_and_never_the_same():
    names = [("meets", "ALG-1", "T3"), ("meets", "ALG 1", "T3"), ("teaches", "Núñez", "Ω")]
    assert lp_names(names) == ["meets(ALG_1,T3)", "meets(ALG_1,T3)~2", "teaches(Nunez,u3a9)"]


def test_export_needs_no_licence_and_tells_the_size(tmp_path, monkeypatch):
    monkeypatch.setenv("GRB_LICENSE_FILE", str(tmp_path / "none.lic"))
    ran = ttcheck("export", SMALL, "--out", tmp_path / "small.lp")
    assert re.search(r"[\d,]+ variables and [\d,]+ constraints", ran.out)


def test_an_unknown_format_or_an_invalid_term_writes_nothing(tmp_path):
    ran = ttcheck("export", SMALL, "--out", tmp_path / "small.csv")
    assert ran.status == 2
    assert ".lp or .mps" in ran.err
    assert ttcheck("export", CASES / "period-mismatch", "--out", tmp_path / "bad.lp").status == 1
    assert not any(tmp_path.iterdir())


def test_the_baseline_stops_at_a_first_timetable():
    run = baseline.first_timetable(SMALL)
    assert run["status"] == "First solution"
    assert run["cost"] >= oracle.least_cost(load(SMALL).term)
