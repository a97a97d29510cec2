"""Time-outs, and what is past Gurobi's licence."""

import threading

from tests.commands import ttcheck
from tests.terms import CASES, ROOT, section, write_term
from ttcheck import load
from ttcheck.wording.conflicts.undecided import undecided
from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.shrink import shrink
from ttsolve.model.loosen import only
from ttsolve.model.term import Group, Term
from ttsolve.search import Attempt

HIDDEN = ROOT / "sample_data" / "hidden-conflict"


def rules(ran):
    return [finding["rule"] for finding in ran.json["findings"]]


def test_no_time_is_unknown_and_never_infeasible():
    ran = ttcheck("explain", HIDDEN, "--time-limit", "0", "--format", "json")
    assert (ran.status, ran.json["verdict"], rules(ran)) == (3, "unknown", ["out-of-time"])


def test_lints_conflicts_stand_when_time_is_up():
    ran = ttcheck("explain", CASES / "three-faults", "--time-limit", "0", "--format", "json")
    assert (ran.status, ran.json["verdict"]) == (1, "infeasible")
    assert sum(finding["severity"] == "error" for finding in ran.json["findings"]) == 3
    assert "out-of-time" in rules(ran)


def test_shrinking_that_is_cut_short_gives_a_proved_conflict_that_is_not_minimal():
    term, stop = load(HIDDEN).term, threading.Event()
    conflict = shrink(term, Budget.of(60, tell=lambda _: stop.set(), stop=stop), Prover())
    assert not conflict.minimal
    assert exact.decide(only(term, conflict.facts), Budget.of(60)).status == "infeasible"


def test_students_left_out_are_named():
    data = load(CASES / "seats-at-the-wrong-time")
    note = undecided(data, Attempt(unseated=(("G", "ALG", 1),)), conflicts=False)[1]
    assert (note.rule, note.severity) == ("students-left-out", "note")
    assert "1 student of G without ALG" in note.message
    assert [(cell.line, cell.subject) for cell in note.locations] == [(3, "G")]


def test_seats_are_proved_short_for_groups_too_large_to_split():
    sections = (
        section("ALG-1", mandates="M1", capacity=5000),
        section("ALG-2", capacity=2999),
        section("LAT-1", mandates="M1", capacity=5000),
    )
    term = Term(sections, (Group("G", 3000, ("ALG", "LAT")),))
    assert exact.decide(term, Budget.of(60)).status == "infeasible"


def test_a_conflict_past_the_licence_is_said_to_be_cpsats(tmp_path):
    write_term(
        tmp_path,
        sections="course,professor,periods,capacity,room_type,mandates\n"
        "ALG,Noether,1,600,none,M1\nALG,Artin,1,599,none,\nLAT,Cicero,1,600,none,M1\n",
        groups="group,size,courses\nG,600,ALG;LAT\n",
        rooms="room,capacity,room_type\n",
    )
    ran = ttcheck("explain", tmp_path, "--engine", "gurobi", "--solver-only", "--format", "json")
    assert (ran.json["verdict"], ran.json["engine"]) == ("infeasible", "cpsat")
    assert "not-proved-by-gurobi" in rules(ran)


def test_the_subsystem_is_saved_by_gurobi_alone(tmp_path):
    file = tmp_path / "conflict.ilp"
    term = CASES / "mandates-professor"
    assert "iis-not-written" in rules(
        ttcheck("explain", term, "--write-iis", file, "--format", "json")
    )
    assert not file.exists()
    assert ttcheck("explain", term, "--write-iis", file, "--engine", "gurobi").status == 1
    assert "Subject To" in file.read_text()
    assert "TOP" in file.read_text()


def test_seats_that_only_whole_schedules_show_to_be_short():
    """No period holds too many, but whoever takes A-1 must take B-2, and then no C is left."""
    times = {"A-1": "M1 T1", "A-2": "", "B-1": "M1", "B-2": "W1", "C-1": "T1", "C-2": "W1"}
    sections = tuple(
        section(name, 2, mandates=mandates, capacity=599 if name == "A-2" else 600)
        for name, mandates in times.items()
    )
    term = Term(sections, (Group("G", 600, ("A", "B", "C")),))
    assert exact.decide(term, Budget.of(60)).status == "infeasible"


def test_a_repair_out_of_time_does_not_deny_the_conflicts_that_it_shows(tmp_path):
    ran = ttcheck("repair", CASES / "three-faults", "--out", tmp_path, "--time-limit", "0")
    assert (ran.status, "ended with no repair" in ran.out) == (3, True)
