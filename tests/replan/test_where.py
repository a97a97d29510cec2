"""`where`, against the oracle and through the command line."""

from dataclasses import replace

import pytest

import ttcheck
from tests import oracle
from tests.commands import ttcheck as run
from tests.random_terms import random_term
from tests.terms import write_term
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.model.week import When
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.elsewhere import Elsewhere
from ttsolve.verify import verified, violations


def statuses_checked_by_the_oracle(seed):
    term = random_term(seed)
    if (old := oracle.timetable(term)) is None:
        return
    section = term.sections[seed % len(term.sections)]
    old = Earlier(term, verified(term, old)).timetable
    for option in Elsewhere(term, old, section.name, Prover()).options(Budget()):
        asked = replace(section, mandates=(*{*section.mandates, When(*option.times[0])},))
        mandated = replace(
            term, sections=tuple(asked if s is section else s for s in term.sections)
        )
        assert (option.status != "impossible") == oracle.feasible(mandated), (seed, option)
        if option.timetable is not None:
            assert not violations(mandated, option.timetable)
            others = {m for m in old.meetings if m.section != section.name}
            assert len(others - {*option.timetable.meetings}) <= option.moves
        yield option.status


def test_a_time_is_impossible_exactly_where_the_oracle_finds_no_timetable():
    seen = {status for seed in range(20) for status in statuses_checked_by_the_oracle(seed)}
    assert seen == {"now", "free", "moves", "impossible"}


@pytest.fixture
def school(tmp_path):
    """ALG is at M1. ART can make way, and MUS cannot."""
    data = write_term(
        tmp_path / "data",
        '[week]\ndays = ["M"]\nperiods = 4\nbreaks_after = []\n[policy]\nmeeting_day = ""\n',
        sections="course,professor,periods,capacity,room_type,mandates\n"
        "ALG,Noether,1,9,none,\nART,Vasari,1,9,none,\nMUS,Bach,1,9,none,M3\n",
        groups="group,size,courses\nG,9,ALG;ART;MUS\n",
        rooms="room,capacity,room_type\n",
    )
    result = write_term(
        tmp_path / "result",
        timetable="section,day,period,room\nALG-1,M,1,\nART-1,M,2,\nMUS-1,M,3,\n",
        enrollment="group,subgroup,size,course,section\n"
        + "".join(f"G,G.1,9,{course},{course}-1\n" for course in ("ALG", "ART", "MUS")),
    )
    return data, result


def test_each_time_has_its_status(school):
    times = run("where", *school, "alg-1", "--format", "json").json["times"]
    assert [(x["day"], x["period"], x["status"], x["moves"]) for x in times] == [
        ("M", 1, "now", 0),
        ("M", 2, "moves", 1),
        ("M", 3, "impossible", None),
        ("M", 4, "free", 0),
    ]
    assert "  2  1 move\n  3  impossible\n" in run("where", *school, "ALG-1").out


def test_the_moves_for_one_time_are_listed_and_written(school, tmp_path):
    ran = run("where", *school, "ALG-1", "--at", "m2", "--out", tmp_path / "new")
    assert "ALG-1 moves from M1 to M2" in ran.out
    assert "ART-1 moves from M2" in ran.out
    written = ttcheck.verify(ttcheck.load(school[0]), tmp_path / "new").timetable
    assert written.times_of("ALG-1") == ((0, 2),)


def test_an_impossible_time_has_a_minimal_conflict(school):
    outcome = ttcheck.where(ttcheck.load(school[0]), school[1], "ALG-1", at="M3")
    (finding,) = outcome.findings
    assert (outcome.verdict, finding.minimal) == ("infeasible", True)
    assert {at.subject for at in finding.locations} == {"ALG-1", "MUS-1", "G"}


def test_no_time_proves_nothing(school):
    times = run("where", *school, "ALG-1", "--time-limit=0", "--format=json").json["times"]
    assert [x["status"] for x in times] == ["now", "unknown", "unknown", "free"]


@pytest.mark.parametrize("words", ["GEO-1", "ALG-1 --at=M", "ALG-1 --at=X9", "ALG-1 --out=x"])
def test_what_cannot_be_asked_is_refused(school, words):
    ran = run("where", *school, *words.split())
    assert (ran.status, "Traceback" in ran.err) == (2, False)


def test_by_the_clock_the_times_are_the_choices_of_the_pattern(tmp_path):
    data = write_term(
        tmp_path / "data",
        sections="course,section,professor,capacity,days,start,end,room,pattern\n"
        "ALG,1,Noether,20,,,,A1,twice\nTOP,2,Noether,20,M,10:00,10:50,A2,\n",
        patterns="pattern,days,start,end,weight\n"
        "twice,MW,09:00,10:15,0\ntwice,TR,09:00,10:15,0\ntwice,TR,13:00,14:15,5\n",
    )
    run("solve", data, "--out", tmp_path / "result")
    asked = "where", data, tmp_path / "result", "ALG-1"
    assert {x["time"]: x["status"] for x in run(*asked, "--format=json").json["times"]} == {
        "MW 09:00-10:15": "impossible",
        "TR 09:00-10:15": "now",
        "TR 13:00-14:15": "free",
    }
    assert run(*asked, "--at=MW 09:00-10:15").status == 1
    assert run(*asked, "--at=TR 13:00-14:15", "--out", tmp_path / "new").status == 0
    assert "13:00" in (tmp_path / "new" / "timetable.csv").read_text()
