import datetime

import pytest

from tests.read.forms import SECTIONS, brief, small
from tests.terms import at
from ttcheck.commands.lint import lint
from ttsolve.model.term import Policy, Weights
from ttsolve.model.week import Week

CALENDAR = """\
[week]
periods = 2
[calendar]
first_day = 2027-01-11
last_day = "2027-04-30"
time_zone = "Europe/Oslo"
clock = ["8:00-8:50", [09:00:00, 09:50:00]]
holidays = [2027-01-18, "2027-03-15..2027-03-16", [2027-04-01, 2027-04-02]]
"""


def test_every_setting(tmp_path):
    data = small(
        tmp_path,
        """
        [week]
        days = ["Mon", "Tue", "Wed"]
        periods = 6
        breaks_after = [2, 4]
        blocked = [
            "M5",  # assembly ]
            "Wed 1-2",
        ]
        [policy]
        capacity = "soft"
        meeting_day = "Wednesday"
        tied_periods_per_day = 3
        [weights]
        day_off = 0
        [gurobi]
        Heuristics = 0.0
        MIP_Focus = 1
        [lint]
        ignore = ["link-of-one"]
        [[waivers]]
        rule = "tie-of-one"
        reason = '''
        [agreed]'''
        [[waivers]]
        rule = "seats-short"
        names = ["ALG"]
        reason = "more to come"
        [repair]
        lock = ["ALG-1"]
        prices = {add-room = 9}
        [solve]
        pin = ["TOP-1"]
        """,
    )
    settings = data.settings
    assert data.findings == ()
    blocked = frozenset(map(at, ["M5", "W1", "W2"]))
    assert data.term.week == Week(("Mon", "Tue", "Wed"), 6, frozenset({2, 4}), blocked)
    assert data.term.policy == Policy(soft_capacity=True, meeting_day=2, tied_periods_per_day=3)
    assert data.term.weights == Weights(day_off=0)
    assert settings.gurobi == {"Heuristics": 0.0, "MIP_Focus": 1}
    assert (settings.ignore, settings.locks, settings.pins) == (
        ("link-of-one",),
        ("ALG-1",),
        ("TOP-1",),
    )
    assert settings.prices == {"add-room": 9}
    assert [(w.names, w.location.line) for w in settings.waivers] == [((), 20), (("ALG",), 24)]
    assert data.origin.setting("week.blocked").line == 5
    assert data.origin.setting("repair.prices.add-room").line == 30


def test_the_calendar(tmp_path):
    calendar = small(tmp_path, CALENDAR).settings.calendar
    assert calendar.last_day == datetime.date(2027, 4, 30)
    assert calendar.clock[1] == (datetime.time(9), datetime.time(9, 50))
    assert calendar.weekdays == (0, 1, 2, 3, 4)
    assert sorted(day.day for day in calendar.holidays) == [1, 2, 15, 16, 18]


def test_defaults_bend_to_another_week(tmp_path):
    data = small(tmp_path, '[week]\ndays = ["A", "B", "C"]\nperiods = 3\n')
    assert data.findings == ()
    assert (data.term.policy.meeting_day, data.term.week.breaks_after) == (None, frozenset())


@pytest.mark.parametrize(
    ("toml", "line", "said"),
    [
        ("[week]\n\nperiod = 9", 3, "did you mean periods?"),
        ("# ours\n[weak]\nperiods = 9", 2, "did you mean week?"),
        ("periods = 9", 1, "[week]"),
        ("[week]\nperiods_per_day = 9", 2, "did you mean periods?"),
        ("[week]\nperiods =\u00a00", 2, "from 1 to 100"),
        ("week = 9", 1, "a table"),
        ("week.periods = 100_000_000", 1, "from 1 to 100"),
        ("[week]\nperiods = true", 2, "whole number"),
        ("[week]\nperiods = 7.5", 2, "whole number"),
        ("[week]\ndays = []", 2, "from 1 to 42"),
        ('[week]\ndays = ["M", "T", "W", "t"]', 2, "twice"),
        ('[week]\ndays = "MTWRF"', 2, "a list"),
        ("[week]\nbreaks_after = [9]", 2, "from 1 to 7"),
        ('[week]\r\n\r\nblocked = ["M9"]', 3, "period 9"),
        ("[week]\nperiods = 9\nblocked = [M5]", 3, "not valid TOML"),
        ('[policy]\ncapacity = "firm"', 2, '"hard" or "soft"'),
        ('[policy]\nmeeting_day = "Sun"', 2, "the days are"),
        ("[weights]\nday_off = -1", 2, "from 0"),
        ("[weights]\npreference = 9223372036854775807", 2, "to 1,000,000"),
        ('[files]\nencoding = "rot13"', 2, "an encoding"),
        ('[columns]\nteacher = "Dozent"', 2, "no column"),
        ("[gurobi]\nThreads = [1]", 2, "a number or text"),
        ('[[waivers]]\nrule = "a"\nreason = "b"\n[[waivers]]\nrule = "c"', 4, "reason"),
        ('[[waivers]]\nrule = "a"\nreason = " "', 3, "some text"),
        ('[waivers]\nrule = "a"', 1, "[[waivers]]"),
        ("[repair.prices]\nanything = 0", 2, "from 1"),
        (CALENDAR.replace("Oslo", "Osloo"), 6, "time zone"),
        (CALENDAR.replace("2027-04-30", "2026-04-30"), 5, "after first_day"),
        (CALENDAR.replace("periods = 2", "periods = 3"), 7, "3 periods"),
        (CALENDAR.replace("8:50", "9:10"), 7, "before period 1 has ended"),
        (CALENDAR.replace("first_day", "firstday"), 4, "did you mean first_day?"),
        (CALENDAR.replace("periods = 2", 'periods = 2\ndays = ["A", "B", "C"]'), 4, "weekdays"),
    ],
)
def test_a_wrong_setting_is_one_error_with_its_line(tmp_path, toml, line, said):
    (finding,) = small(tmp_path, toml).findings
    assert brief([finding]) == [("bad-setting", "ttcheck.toml", line)]
    assert said in f"{finding.message} {finding.help}"


def test_with_the_week_unknown_no_time_is_blamed_but_seats_are_counted(tmp_path):
    sections = f"{SECTIONS},mandates\n,ALG,A,3,5,CLASS,M9\n,TOP,B,44,20,CLASS\n"
    findings = lint(small(tmp_path, "[week]\nperiod = 9", sections=sections)).findings
    assert {f.rule for f in findings if f.severity == "error"} == {"bad-setting", "seats-short"}
