"""Terms of a real size. Limits are in steps, which a loaded machine does not change."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

from tests.search.planted import busy_staff, full_school, mandated
from tests.terms import ROOT, SHARED, needs_shared, section
from ttcheck.read import load
from ttsolve.budget import Budget
from ttsolve.model.facts import Mandate
from ttsolve.model.loosen import without
from ttsolve.model.term import Group, Room
from ttsolve.model.week import When
from ttsolve.search import find_timetable
from ttsolve.verify import violations

COLLEGE = ROOT / "sample_data" / "college"


def solved(term, start=None, steps=14_000):
    timetable = find_timetable(term, Budget(), start, steps=steps).timetable
    assert timetable is not None
    assert violations(term, timetable) == []
    return timetable


@pytest.fixture(scope="module")
def college():
    return load(COLLEGE).term


@pytest.fixture(scope="module")
def timetable(college):
    return solved(college)


def test_the_college_needs_few_subgroups(timetable):
    assert len(timetable.subgroups) == 39


@needs_shared
@pytest.mark.parametrize(
    "name",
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
def test_local_search_alone_solves_the_shared_terms(name):
    solved(load(SHARED / name).term)


def test_a_school_with_no_free_period_and_one_spare_room():
    term = full_school(classes=12, teachers=16)
    solved(replace(term, rooms=(*term.rooms, Room("spare", 30, "ROOM"))))


def test_a_school_where_no_teacher_has_a_free_period():
    solved(busy_staff(classes=20))


def test_a_term_that_is_mostly_mandated(college, timetable):
    solved(mandated(college, timetable, 0.8), steps=200_000)


@needs_shared
@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("hidden-fault-1", Mandate("NAUT408-1", When(2, 7))),
        ("hidden-fault-2", Mandate("MATH307-1", When(4, 2))),
    ],
)
def test_a_wrong_mandate_is_in_trouble_and_the_try_resumes_without_it(name, wrong):
    term = load(SHARED / "terms" / name).term
    attempt = find_timetable(term, Budget(), steps=19_000)
    assert wrong.section in attempt.trouble[: len(term.sections) // 10]
    assert attempt.unseated
    solved(without(term, [wrong]), attempt.best, steps=200_000)


def test_a_valid_start_is_kept_whole(college, timetable):
    assert find_timetable(college, Budget(seed=5), timetable).timetable == timetable


def test_closing_one_period_moves_a_handful_of_meetings(college, timetable):
    time = timetable.times_of("BUSN201-1")[0]
    marks = {**college.marks, college.section["BUSN201-1"].professor: {time: -2}}
    changed = solved(replace(college, marks=marks), timetable)
    assert 1 <= len(set(changed.meetings) - set(timetable.meetings)) <= 10


def test_a_start_may_name_what_is_gone_and_lack_what_is_new(college, timetable):
    term = replace(
        college,
        sections=(*(s for s in college.sections if s.name != "PHYS410-1"), section("NEW-1", 2)),
        groups=(
            *(group for group in college.groups[1:] if "PHYS410" not in group.courses),
            Group("N", 3, ("NEW", "BUSN201")),
        ),
        rooms=tuple(replace(r, name="new") if r is college.rooms[0] else r for r in college.rooms),
    )
    changed = solved(term, timetable)
    assert len(set(changed.meetings) & set(timetable.meetings)) > 0.9 * len(timetable.meetings)
    assert len(set(changed.subgroups) - set(timetable.subgroups)) <= 3


def test_a_seed_gives_the_same_timetable_in_every_process(college, timetable):
    code = (
        "import sys, pathlib, ttcheck.read as r, ttsolve.search as f, ttsolve.budget as b;"
        "print(f.find_timetable(r.load(pathlib.Path(sys.argv[1])).term, b.Budget()).timetable)"
    )
    other = subprocess.check_output(
        [sys.executable, "-c", code, COLLEGE], env=os.environ | {"PYTHONHASHSEED": "1"}, text=True
    )
    assert other.strip() == repr(timetable)
    assert find_timetable(college, Budget(seed=1)).timetable != timetable


def test_the_stop_event_ends_a_search_that_could_never_succeed():
    term = full_school(classes=6, teachers=9)
    term = replace(term, rooms=term.rooms[1:])
    budget = Budget(tell=lambda _: budget.stop.set())
    attempt = find_timetable(term, budget)
    assert attempt.timetable is None
    assert attempt.unseated


def test_a_deadline_long_past_gives_nothing(college):
    attempt = find_timetable(college, Budget().within(-60))
    assert (attempt.timetable, attempt.best, attempt.trouble) == (None, None, ())
