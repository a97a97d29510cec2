"""What FET's constraints mean, on a tiny locked file. Where FET is installed, it must agree."""

import random
import re

import pytest

from tests.fet.schools import (
    ACTIVITY_TYPES,
    PERSONAL,
    School,
    away,
    constraint,
    drawn,
    ids,
    lock,
    mode_of,
    random_locks,
    slots,
)
from tests.fet_cl import needs_fet, run_fet
from ttcheck import load, verify
from ttcheck.read.fet import people

# Ada teaches 1, 2, 3, 5 and 7; 9A takes 1 to 5. Activities 2 and 6 take two hours.
WEEK = {1: "D1 H1", 2: "D1 H3", 3: "D2 H1", 4: "D2 H2", 5: "D3 H2", 6: "D4 H1", 7: "D4 H4"}
BREAK = constraint("BreakTimes", **slots("Break_Time", [("D1", "H2")]))
NO_GAPS = constraint("TeacherMaxGapsPerWeek", Teacher_Name="Ada", Max_Gaps=0)
EARLY = constraint(
    "StudentsSetEarlyMaxBeginningsAtSecondHour", Students="9A", Max_Beginnings_At_Second_Hour=0
)
EARLY += constraint("StudentsMaxGapsPerWeek", Max_Gaps=9)
NINE_AWAY = constraint(
    "StudentsSetNotAvailableTimes", Students="9", **slots("Not_Available_Time", [("D3", "H1")])
)
CONSECUTIVE = constraint("TwoActivitiesConsecutive", First_Activity_Id=1, Second_Activity_Id=2)
HOME = constraint("TeacherHomeRoom", Teacher="Bo", Room="R1")
NO_MOVES = constraint("TeachersMaxBuildingChangesPerDay", Max_Building_Changes_Per_Day=0)


def min_days(weight, *numbers, consecutive=False):
    fields = {"Consecutive_If_Same_Day": consecutive, **ids(*numbers), "MinDays": 1}
    return constraint("MinDaysBetweenActivities", weight, **fields)


def room(id, name, weight=100, **real):
    fields = {"Room": name, **real, "Permanently_Locked": False}
    return constraint("ActivityPreferredRoom", weight, Activity_Id=id, **fields)


def daily(type, hours, weight=100):
    bound = "Maximum" if "Max" in type else "Minimum"
    more = {"Allow_Empty_Days": True} if "Min" in type else {}
    return constraint(type, weight, **{f"{bound}_Hours_Daily": hours}, **more)


BOTH = room(4, "Both", Number_of_Real_Rooms=2, Real_Room=["R3", "R1"])
BROKEN = None
# The constraints, the activities that move, and FET's total of soft conflicts.
CASES = {
    "a free hour is a gap": ([NO_GAPS], {}, BROKEN),
    "a break is no gap": ([NO_GAPS, BREAK], {}, 0),
    "an absence is no gap": ([NO_GAPS, away("Ada", [("D1", "H2")])], {}, 0),
    "an absence binds": ([away("Ada", [("D1", "H4")])], {}, BROKEN),
    "a late start": ([EARLY], {}, BROKEN),
    "an early start skips an absence of the year": ([EARLY, NINE_AWAY], {}, 0),
    "hard min days": ([min_days(100, 1, 2, 3)], {}, BROKEN),
    "soft min days": ([min_days(99.75, 1, 2, 3)], {}, 0.9975),
    "never three on a day": ([min_days(0, 1, 2, 3)], {3: "D1 H5"}, BROKEN),
    "consecutive if same day": ([min_days(0, 1, 2, consecutive=True), BREAK], {}, BROKEN),
    "consecutive over a break": ([CONSECUTIVE, BREAK], {}, 0),
    "consecutive over an absence": ([CONSECUTIVE, away("Ada", [("D1", "H2")])], {}, BROKEN),
    "same start, unequal lengths": (
        [constraint("ActivitiesSameStartingTime", **ids(1, 6))],
        {6: "D1 H1"},
        0,
    ),
    "max hours daily": ([daily("TeachersMaxHoursDaily", 2)], {}, BROKEN),
    "a long day costs once": ([daily("TeachersMaxHoursDaily", 2, 80)], {3: "D1 H5"}, 0.8),
    "each subgroup pays": ([daily("StudentsMaxHoursDaily", 2, 50)], {}, 1),
    "min hours daily": ([daily("TeachersMinHoursDaily", 2)], {}, BROKEN),
    "max days": ([constraint("TeachersMaxDaysPerWeek", Max_Days_Per_Week=3)], {}, BROKEN),
    "an interval's end hour is not in it": (
        [
            constraint(
                "TeachersIntervalMaxDaysPerWeek",
                Interval_Start_Hour="H3",
                Interval_End_Hour="H4",
                Max_Days_Per_Week=1,
            )
        ],
        {},
        0,
    ),
    "a preferred room overrides a home room": ([HOME, room(4, "R2")], {}, 0),
    "a soft room falls back on the home room": ([HOME, room(4, "R2", 60), room(4, "R1")], {}, 0.6),
    "hard rooms intersect": ([room(4, "R2"), room(4, "R1")], {}, BROKEN),
    "a virtual room takes its real rooms": ([BOTH, room(7, "R3")], {7: "D2 H2"}, BROKEN),
    "and leaves the others": ([BOTH, room(7, "R2")], {7: "D2 H2"}, 0),
    "a change of building": ([NO_MOVES, room(1, "R1"), room(2, "R3")], {}, BROKEN),
    "a room in no building is passed over": ([NO_MOVES, room(1, "R1"), room(2, "R4")], {}, 0),
}


def locked(constraints, moved, **settings):
    return School(
        [*(lock(id, *at.split()) for id, at in (WEEK | moved).items()), *constraints], **settings
    )


def conflicts(path):
    data = load(path)
    assert not data.findings
    outcome = verify(data, path)
    return outcome.cost / 100 / data.origin.read.scale if outcome.verdict == "feasible" else BROKEN


def assert_fet_agrees(path, expected):
    """FET never ends on a broken file, and is done at once with a sound one."""
    found = run_fet(path, path.with_suffix(""), 0.1 if expected is BROKEN else 60)
    assert found == (BROKEN if expected is BROKEN else pytest.approx(expected, abs=0.01))


@pytest.mark.parametrize("name", CASES)
def test_a_locked_file_is_judged_and_priced(name, tmp_path):
    constraints, moved, expected = CASES[name]
    assert conflicts(locked(constraints, moved).write(tmp_path)) == expected


@needs_fet
@pytest.mark.parametrize("name", CASES)
def test_fet_says_the_same(name, tmp_path):
    constraints, moved, expected = CASES[name]
    assert_fet_agrees(locked(constraints, moved).write(tmp_path), expected)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"mode": "Mornings_Afternoons", "behavior": "One day exception"}, BROKEN),
        ({"mode": "Mornings_Afternoons", "behavior": "Two days exception"}, 0),
        ({"mode": None, "version": "5.27.3-morocco33"}, BROKEN),
        ({"mode": None, "version": "5.27.3-algeria40"}, 0),
        ({"mode": "Block_Planning"}, BROKEN),
        ({"mode": "Terms"}, 0),
    ],
)
def test_a_mode_has_rules_of_its_own(settings, expected, tmp_path):
    assert conflicts(locked([], {}, **settings).write(tmp_path)) == expected


def test_in_an_old_file_of_half_days_a_day_is_a_real_one(tmp_path):
    limit = [daily("TeachersMaxHoursDaily", 3)]
    assert conflicts(locked(limit, {}, mode="Mornings_Afternoons").write(tmp_path)) == 0
    old = locked(limit, {}, mode=None, version="5.27.3-algeria40")
    assert conflicts(old.write(tmp_path)) is BROKEN
    halves = constraint("TeacherMaxHoursDailyHalfDays", Teacher_Name="Ada", Maximum_Hours_Daily=3)
    assert conflicts(locked([halves], {}, mode=None, version=old.version).write(tmp_path)) == 0


def test_every_type_about_people_can_be_drawn():
    assert people.TYPES.keys() - PERSONAL.keys() == {
        "NotAvailableTimes",
        "MaxHoursDailyInInterval",  # which FET 6.8.5 lacks
        "MinHoursPerAfternoon",  # likewise
    }


# These need other constraints beside them, or a school that is not this one.
_NOT_DRAWN = re.compile("PerMorning|MaxTotal|TagsNotOverlapping")
TYPES = [
    *(f"StudentsSet{name}" if name.startswith("Early") else f"Teacher{name}" for name in PERSONAL),
    *ACTIVITY_TYPES,
]


@needs_fet
@pytest.mark.parametrize("type", [type for type in TYPES if not _NOT_DRAWN.search(type)])
def test_fet_agrees_on_a_random_timetable_that_keeps_it_and_one_that_does_not(type, tmp_path):
    seen = set()
    for seed in range(200):
        rng = random.Random(seed)
        locks, _ = random_locks(rng)
        gaps = [constraint("StudentsMaxGapsPerWeek", Max_Gaps=9)] if "Early" in type else []
        path = School([*locks, *gaps, drawn(rng, type)], mode_of(type)).write(tmp_path)
        if (ours := conflicts(path)) not in seen:
            assert_fet_agrees(path, ours)
            seen.add(ours)
        if len(seen) == 2:
            break
    assert seen == {0, BROKEN}
