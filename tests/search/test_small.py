"""Small terms, whose verdicts are known."""

import csv
from dataclasses import replace

import pytest

from tests import oracle
from tests.random_terms import random_term
from tests.terms import CASES, at, section
from ttcheck.read import load
from ttsolve.budget import Budget
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import without
from ttsolve.model.term import Group, Policy, Room, Term
from ttsolve.model.week import Week
from ttsolve.search import find_timetable
from ttsolve.verify import violations

with (CASES / "expected.csv").open(encoding="utf-8") as file:
    VERDICTS = {row["case"]: row["verdict"] for row in csv.DictReader(file)}

ONE_DAY = Week(("M",), 3, frozenset())


def solved(term):
    timetable = find_timetable(term, Budget(), steps=50_000).timetable
    assert timetable is not None
    assert violations(term, timetable) == []
    return timetable


@pytest.mark.parametrize("name", [name for name in VERDICTS if VERDICTS[name] == "feasible"])
def test_each_feasible_case_gets_a_timetable(name):
    solved(load(CASES / name).term)


@pytest.mark.parametrize("name", [name for name in VERDICTS if VERDICTS[name] == "infeasible"])
def test_each_infeasible_case_names_its_trouble(name):
    attempt = find_timetable(load(CASES / name).term, Budget(), steps=300)
    assert attempt.timetable is None
    assert attempt.trouble
    assert attempt.trouble[0] not in ("ART1-1", "MUS1-1")


@pytest.mark.parametrize("seed", range(150))
def test_it_agrees_with_the_oracle_on_random_terms_and_their_loosenings(seed):
    whole = random_term(seed)
    for term in (whole, without(whole, facts_of(whole)[seed % 5 :: 5])):
        if oracle.feasible(term):
            solved(term)
        else:
            assert find_timetable(term, Budget(), steps=50).timetable is None


def test_an_empty_term_has_an_empty_timetable():
    assert solved(Term()).meetings == ()


def test_a_group_is_split_no_further_than_the_seats_demand():
    sections = section("ALG-1", capacity=25), section("ALG-2", capacity=10), section("LAT-1")
    term = Term(sections, (Group("G", 35, ("ALG",)), Group("H", 20, ("LAT",))))
    assert sorted(subgroup.size for subgroup in solved(term).subgroups) == [10, 20, 25]


def test_a_lab_takes_the_larger_room_if_the_smaller_is_taken():
    labs = [section(f"{name}-1", 2, lab=True, room_type="LAB") for name in ("BIO", "CHEM")]
    rooms = Room("small", 20, "LAB"), Room("large", 30, "LAB")
    timetable = solved(Term(tuple(labs), rooms=rooms, week=ONE_DAY))
    assert {meeting.room for meeting in timetable.meetings} == {"small", "large"}


def test_a_tie_with_more_bundles_than_can_be_weighed_still_fills_every_section():
    courses = "ABCDEF"
    labs = [section(f"{c}-{n}", lab=True, lab_tie="1", capacity=1) for c in courses for n in "123"]
    timetable = solved(Term(tuple(labs), (Group("G", 3, tuple(courses)),)))
    assert len(timetable.enrolled) == 18


@pytest.mark.parametrize(
    "sections",
    [
        [section("ALG-1", 6)],
        [section("ALG-1", 5, lab=True)],
        [section("ALG-1", 2, mandates="M1 M2")],
        [section("ALG-1", mandates="M1", not_at=frozenset({at("M1")}))],
        [section("ALG-1", room_type="LAB")],
        [section("ALG-1", capacity=4)],
        [section("ALG-1", professor="Noether", coprofessors=("Noether",))],
        [section("ALG-1", 1, link="1"), section("TOP-1", 2, link="1")],
        [section(name, professor="Noether", mandates="M1") for name in ("ALG-1", "TOP-1")],
    ],
)
def test_it_gives_up_at_once_where_no_search_could_help(sections):
    term = Term((section("ART-1"), *sections), (Group("G", 5, ("ALG",)),))
    attempt = find_timetable(term, Budget(), steps=10)
    assert (attempt.timetable, attempt.best) == (None, None)
    assert attempt.trouble == tuple(section.name for section in sections)


def test_soft_capacity_is_kept_where_it_can_be():
    sections = section("ALG-1", capacity=25), section("ALG-2", capacity=10)
    term = Term(sections, (Group("G", 35, ("ALG",)),), policy=Policy(soft_capacity=True))
    assert solved(term).enrolled == {"ALG-1": 25, "ALG-2": 10}
    more = replace(term, groups=(Group("G", 39, ("ALG",)),))
    assert solved(more).enrolled == {"ALG-1": 27, "ALG-2": 12}


def test_soft_capacity_gives_way_to_a_clash():
    sections = (
        section("LAT-1", mandates="M1"),
        section("ALG-1", mandates="M1"),
        section("ALG-2", capacity=2),
    )
    term = Term(sections, (Group("G", 20, ("LAT", "ALG")),), policy=Policy(soft_capacity=True))
    assert solved(term).enrolled["ALG-2"] == 20


@pytest.mark.parametrize("lessons", [5, 6])
def test_soft_unavailable_times_are_used_only_where_they_must_be(lessons):
    term = Term(
        tuple(section(f"C{number}-1", professor="Solon") for number in range(lessons)),
        marks={"Solon": {at("M1"): -2, at("M2"): -2}},
        week=Week(("M",)),
        policy=Policy(soft_unavailable=True),
    )
    assert sum(meeting.time.period <= 2 for meeting in solved(term).meetings) == lessons - 5


def test_a_failure_says_who_goes_without_which_course():
    sections = section("LAT-1", mandates="M1"), section("ALG-1", mandates="M1"), section("ART-1")
    groups = Group("G", 6, ("LAT", "ALG", "ART")), Group("H", 4, ("ALG", "ART"))
    attempt = find_timetable(Term(sections, groups), Budget(), steps=100)
    assert attempt.unseated in ((("G", "LAT", 6),), (("G", "ALG", 6),))
    assert set(attempt.trouble) == {"LAT-1", "ALG-1"}


def test_only_the_students_beyond_the_seats_go_without():
    sections = (
        section("LAT-1", mandates="M1"),
        section("ALG-1", mandates="M1"),
        section("ALG-2", capacity=5),
    )
    attempt = find_timetable(Term(sections, (Group("G", 6, ("LAT", "ALG")),)), Budget(), steps=500)
    assert [(group, students) for group, _, students in attempt.unseated] == [("G", 1)]
