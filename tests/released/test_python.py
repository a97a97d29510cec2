"""A program written against the released Python interface, which uses each public attribute."""

import threading
from pathlib import Path

import pytest

import ttcheck


def attributes(thing, names):
    return tuple(getattr(thing, name) for name in names.split())


def test_a_finding_with_its_cells_and_fixes():
    data = ttcheck.load("clash")
    assert isinstance(data, ttcheck.Data)
    assert attributes(data, "path findings well_formed") == (Path("clash"), (), True)
    assert ttcheck.lint(data).verdict == "infeasible"
    outcome = ttcheck.explain(data, engine="cpsat", time_limit=60, solver_only=True, seed=1)
    assert isinstance(outcome, ttcheck.Outcome)
    assert attributes(outcome, "verdict engine") == ("infeasible", "cpsat")
    assert attributes(outcome, "cost costs timetable") == (None, None, None)
    (finding,) = outcome.findings
    assert isinstance(finding, ttcheck.Finding)
    assert attributes(finding, "rule severity minimal") == ("no-time-fits", "error", True)
    assert "Noether" in finding.message
    assert isinstance(finding.help, str)
    assert {"ALG-1", "TOP-1"} <= set(finding.names)

    cell = "file line column sheet cell subject"
    mandates = ("clash/sections.csv", 4, "mandates", None, None, "TOP-1")
    (at,) = (at for at in finding.locations if attributes(at, cell) == mandates)
    assert (type(at), at.value, "Tuesday" in at.label) == (ttcheck.Location, "T3;F2", True)
    fix = next(fix for fix in finding.fixes if "TOP-1" in fix.description)
    assert (type(fix), fix.kind, fix.clears) == (ttcheck.Fix, "move-mandate", "term")
    (change,) = fix.changes
    assert (type(change), attributes(change, cell)) == (ttcheck.Change, mandates)
    assert (change.old, "T3" in change.new) == ("T3;F2", False)


def test_a_timetable_from_the_search_to_the_files():
    data, told = ttcheck.load(Path("school")), []
    outcome = ttcheck.solve(data, engine="cpsat", progress=told.append, stop=threading.Event())
    assert (outcome.verdict, outcome.cost, outcome.costs["preference"]) == ("feasible", 14, 14)
    assert (outcome.details["status"], outcome.details["bound"]) == ("optimal", 14)
    assert ("searching", None, None) in [attributes(each, "phase cost bound") for each in told]
    meetings = [(m.section, m.time.day, m.time.period, m.room) for m in outcome.timetable.meetings]
    assert len(meetings) == 18
    assert {("ALG-1", 1, 3, "A101"), ("ALG-1", 1, 3, "A102")} & set(meetings)
    assert ttcheck.write_result(data, outcome, "again") is None
    verified = ttcheck.verify(data, "again")
    assert verified.cost == 14
    (cy,) = (part for part in verified.timetable.subgroups if "Cy" in part.students)
    assert attributes(cy, "group name size") == ("Cy", "Cy.1", 1)
    assert "CHEM-1" in cy.sections
    replanned = ttcheck.solve(data, previous="result", pins=["ALG-2"], first=True)
    assert replanned.details["moved"]["meetings"] == []


def test_what_is_raised():
    with pytest.raises(ttcheck.CannotRunError):
        ttcheck.load("nowhere")
    data = ttcheck.load("clash")
    with pytest.raises(ValueError, match="timetable"):
        ttcheck.write_result(data, ttcheck.lint(data), "again")
