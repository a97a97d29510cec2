import subprocess
import sys

import gurobipy
import pytest

from tests.terms import section
from ttcheck.commands.engines import run_on
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Outcome
from ttcheck.settings import Settings
from ttsolve.budget import Budget
from ttsolve.gurobi.environment import translated
from ttsolve.model.term import Term


def chosen(engine, **params):
    def work(gurobi):
        return Outcome("feasible", engine="cpsat" if gurobi is None else "gurobi")

    return run_on(engine, Settings(gurobi=params), work)


def refusal(engine, **params):
    with pytest.raises(CannotRunError) as refused:
        chosen(engine, **params)
    return str(refused.value)


def fallback(**params):
    outcome = chosen("auto", **params)
    (note,) = outcome.findings
    assert (outcome.engine, note.rule, note.severity) == ("cpsat", "gurobi-failed", "note")
    return note.message


@pytest.mark.parametrize(("engine", "taken"), [("auto", False), ("cpsat", False), ("gurobi", True)])
def test_the_bundled_licence_is_used_only_when_asked_for(bundled, engine, taken):
    assert chosen(engine) == Outcome("feasible", engine="gurobi" if taken else "cpsat")


def test_silencing_gurobi_does_not_hide_the_kind_of_licence(bundled, monkeypatch):
    monkeypatch.setenv("GRB_OUTPUTFLAG", "0")
    assert chosen("auto", OutputFlag=0, LogFile="").engine == "cpsat"


@pytest.mark.parametrize("content", [None, "not a licence"])
def test_a_missing_or_broken_licence(tmp_path, monkeypatch, content):
    licence = tmp_path / "gurobi.lic"
    if content:
        licence.write_text(content)
    monkeypatch.setenv("GRB_LICENSE_FILE", str(licence))
    assert refusal("gurobi").startswith("Gurobi has no usable licence (")
    assert "--engine cpsat" in refusal("gurobi")
    assert "no usable licence" in fallback()


@pytest.mark.parametrize(
    ("name", "value", "reason"),
    [
        ("Heuristix", 0, "Unknown parameter 'Heuristix'"),
        ("*Cuts", 0, "no parameter '*Cuts'"),
        ("Heuristics", 7, "maximum is 1"),
        ("Threads", "two", "Threads takes a number"),
        ("Threads", 1.5, "Threads takes a whole number"),
        ("Seed", 10**12, "Seed is out of range"),
        ("NodefileDir", 3, "NodefileDir takes text"),
    ],
)
def test_a_bad_parameter_is_named(name, value, reason):
    assert reason in refusal("gurobi", **{name: value})
    assert reason in fallback(**{name: value})


def test_no_secret_is_repeated():
    error = gurobipy.GurobiError(10022, "hunter2 was refused\nfor key k-1.")
    params = {"Server_Password": "hunter2", "CSAPISecret": "k-1", "CSAppName": "key"}
    assert str(translated(error, params)) == "*** was refused for key ***"


def test_a_model_past_the_limit_is_a_sentence(bundled):
    term = Term(tuple(section(f"C{n}-1") for n in range(60)))
    with pytest.raises(CannotRunError, match=r"2,000 .* --engine cpsat"):
        run_on("gurobi", Settings(), lambda gurobi: gurobi.minimise(term, (), Budget()))


def test_gurobi_logs_to_the_users_file_and_never_to_the_terminal(tmp_path):
    script = """
from ttsolve.budget import Budget
from ttsolve.gurobi.engine import Gurobi
from ttsolve.model.term import Group, Term

term = Term(groups=(Group("G", 1, ("ALG",)),))
with Gurobi({"LogToConsole": 1, "OutputFlag": 1, "LogFile": "own.log", "Heuristics": 0}) as gurobi:
    for call in (gurobi.decide, gurobi.minimise, gurobi.iis_text):
        call(term, (), Budget())
"""
    (tmp_path / "gurobi.env").write_text("Threads 1\nLogToConsole 1\n")
    ran = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, b"", b"")
    assert "Heuristics  0" in (tmp_path / "own.log").read_text()
