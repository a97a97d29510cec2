"""The parts of the search for the least cost."""

import os
import random
import subprocess
import sys
from dataclasses import replace

import pytest

from tests import oracle
from tests.random_terms import random_term, write_tables
from tests.terms import ROOT, at, section
from ttcheck.read import load
from ttsolve.budget import Budget
from ttsolve.model.constraint import Who
from ttsolve.model.naming import in_home_rooms
from ttsolve.model.term import Group, Room, Term, Weights
from ttsolve.model.timetable import Meeting, Subgroup, Timetable
from ttsolve.model.week import Week
from ttsolve.optimise.bounds import first_bound
from ttsolve.optimise.cheapest import cheapest
from ttsolve.optimise.floors import floors_of, shares_in
from ttsolve.optimise.least_cost import LeastCost
from ttsolve.optimise.merging import merged
from ttsolve.optimise.neighbourhoods import NeighbourhoodKind, around
from ttsolve.optimise.tidying import reseated
from ttsolve.search.improving import capped
from ttsolve.verify import verified
from ttsolve.verify.cost import cost


def meetings(**places):
    """`meetings(A="M1 R1, T1 R2")`."""
    return tuple(
        Meeting(f"{course}-1", at(place.split()[0]), [*place.split(), None][1])
        for course, listed in places.items()
        for place in listed.split(",")
    )


def feasible_terms(seeds):
    for seed in seeds:
        if timetable := oracle.timetable(term := random_term(seed)):
            yield term, timetable


def test_no_bound_is_above_the_least_cost_and_most_meet_it():
    gaps = [
        oracle.least_cost(term)
        - first_bound(term, floors_of(term, timetable, Budget()), timetable, Budget()).bound
        for term, timetable in feasible_terms(range(200, 260))
    ]
    assert min(gaps) == 0
    assert gaps.count(0) > len(gaps) / 2


@pytest.mark.parametrize("kind", ["times", "seats", "split"])
def test_a_step_keeps_the_rules_and_the_rest_and_costs_no_more(kind):
    savings, rng = [], random.Random(0)
    for term, start in feasible_terms(range(300, 360)):
        part = around(
            term,
            start,
            [rng.choice(term.sections).name],
            NeighbourhoodKind(kind, kind == "seats"),
            2,
            rng,
        )
        step = LeastCost(term, start, Budget()).solve(part, Budget(), effort=5)
        found = verified(term, step.timetable)
        assert all(m.time in found.times_of(m.section) for m in part.kept.meetings)
        savings.append(cost(term, start) - cost(term, found))
    assert min(savings) == 0 < max(savings)


def test_steering_meets_the_aims_that_can_be_met_and_the_others_give_way():
    p, q = Who("professor", "P"), Who("professor", "Q")
    # To be in on the meeting day and still have a day off, P must clear a day of two meetings.
    sections = (
        *(section(f"{course}-1", 4, professor="P") for course in "AB"),
        section("C-1", professor="P"),
        section("D-1", professor="Q", mandates="F1"),
    )
    term = Term(sections, marks={"Q": {at("F1"): -1}})
    start = Timetable(meetings(A="M2, W2, R2, F2", B="M3, W3, R3, F3", C="M4", D="F1"))
    assert shares_in(term, start) == {p: 2, q: 100}
    found = verified(term, capped(term, start, {}, Budget(), patience=30))
    assert shares_in(term, found) == {q: 100}


def test_two_changes_merge_unless_they_clash():
    term = Term((section("A-1", professor="P"), section("B-1", professor="P")))
    base, ours = Timetable(meetings(A="M1", B="M2")), Timetable(meetings(A="T1", B="M2"))
    both = merged(term, base, ours, Timetable(meetings(A="M1", B="T2")))
    assert both.meetings == meetings(A="T1", B="T2")
    assert merged(term, base, ours, Timetable(meetings(A="M1", B="T1"))) is None


def test_a_lecture_keeps_one_room_where_it_can():
    sections = section("A-1", 2, room_type="C"), section("B-1", 1, room_type="C", lab=True)
    term = Term(sections, rooms=(Room("R1", 20, "C"), Room("R2", 20, "C")))
    scattered = Timetable(meetings(A="M1 R1, T1 R2", B="T1 R1"))
    assert in_home_rooms(term, scattered).meetings == meetings(A="M1 R2, T1 R2", B="T1 R1")


def test_subgroups_that_can_sit_together_are_joined():
    term = Term((section("A-1"), section("A-2")), (Group("G", 6, ("A",)),))
    apart = Timetable(
        (Meeting("A-1", at("M1"), None), Meeting("A-2", at("M1"), None)),
        (Subgroup("G", "G.1", 3, ("A-1",)), Subgroup("G", "G.2", 3, ("A-2",))),
    )
    assert [subgroup.size for subgroup in reseated(term, apart, Budget()).subgroups] == [6]


def test_one_seed_gives_one_result_in_any_process(tmp_path):
    college = load(ROOT / "sample_data" / "college").term
    groups = tuple(group for group in college.groups if group.name in ("Y4-A", "Y4-C", "Y4-E"))
    courses = {course for group in groups for course in group.courses}
    sections = tuple(s for s in college.sections if s.course in courses)
    write_tables(replace(college, groups=groups, sections=sections), tmp_path / "data")

    def result(seed, hash_seed):
        out = tmp_path / f"{seed}-{hash_seed}"
        command = ["solve", tmp_path / "data", "--out", out, "--seed", seed]
        program = "import sys; from ttcheck.cli import main; sys.exit(main())"
        subprocess.run(
            [sys.executable, "-c", program, *command],
            env=os.environ | {"PYTHONHASHSEED": hash_seed},
            check=True,
            capture_output=True,
        )
        return {file.name: file.read_text() for file in out.iterdir()}

    once = result("1", "1")
    assert '"status": "optimal"' in once["summary.json"]
    assert result("1", "2") == once
    assert result("2", "1")["timetable.csv"] != once["timetable.csv"]


def test_a_small_term_with_very_large_weights_is_solved_outright():
    rows = [
        ("ALG-1", 1, "Klein"),
        ("BIO-1", 2, "Hopf"),
        ("BIO-2", 2, "Hopf"),
        ("BIO-3", 2, "Curie"),
    ]
    rows += [("CHEM-2", 2, "Noether"), ("ART-1", 2, "Lie")]
    sections = [section(name, periods, professor=who) for name, periods, who in rows]
    sections.append(section("CHEM-1", 2, coprofessors=("Klein", "Hopf")))
    term = Term(
        tuple(sections),
        (Group("G", 1, ("ALG", "BIO", "CHEM")), Group("H", 4, ("ALG", "ART", "CHEM"))),
        week=Week(("M", "T", "W"), 2),
        weights=Weights(day_off=10**6, first_and_last=10**6, two_in_a_row=10**6),
    )
    best, bound = cheapest(term, oracle.timetable(term), Budget.of(60))
    assert cost(term, best) == bound == oracle.least_cost(term)
