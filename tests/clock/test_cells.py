"""The forms in which registrars' systems write days, times, dates, rooms and professors."""

import datetime as dt

import pytest

from ttcheck.read.cells.values import BadValueError
from ttcheck.read.exports.dates import read_date
from ttcheck.read.exports.days import read_days
from ttcheck.read.exports.meetings import is_no_room, meeting_parts
from ttcheck.read.exports.professors import Professors
from ttcheck.read.exports.times import in_minutes, read_range, read_time
from ttcheck.words import DAY_LETTERS, clock_range, clock_time

DAYS = {
    "MWF": [
        "MWF",
        "M W F",
        "M-W-F",
        "MoWeFr",
        "Mon, Wed, Fri",
        "M_W_F__",
        "Monday/Wednesday/Friday",
    ],
    "TR": ["TR", "TTH", "TTh", "T H", "TuTh", "T-TH", "-T-R---", "Tues & Thurs", "TUTH", "T,R"],
    "R": ["TH", "R", "H", "Thu", "Thursdays"],
    "MWRF": ["MWTHF", "MWRF"],
    "MTWR": ["M-TH", "M-R", "Mon-Thu", "MTWTH", "Monday through Thursday"],
    "MTWRF": ["M-F", "Daily", "MTWTHF"],
    "S": ["S", "SA", "Sat"],
    "U": ["U", "Su", "SU", "Sun"],
    "SU": ["SaSu", "Sat Sun"],
    "MTWRFSU": ["MTWRFSU"],
}


@pytest.mark.parametrize(("meant", "text"), [(k, t) for k, texts in DAYS.items() for t in texts])
def test_days(meant, text):
    assert "".join(DAY_LETTERS[day] for day in read_days(text)) == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("0730", "07:30"),
        ("730", "07:30"),
        ("3:30:00 PM", "15:30"),
        ("9am", "09:00"),
        ("12:15a", "00:15"),
        ("12:00 p.m.", "12:00"),
        ("noon", "12:00"),
        ("13h30", "13:30"),
        ("1330.0", "13:30"),
        ("0.375", "09:00"),
        ("1899-12-30 14:00:00", "14:00"),
        ("0130PM", "13:30"),
        ("9.30", "09:30"),
    ],
)
def test_times(text, meant):
    assert clock_time(read_time(text).minutes) == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("9am-10:15am", "09:00-10:15"),
        ("1130-1PM", "11:30-13:00"),
        ("1-2:15PM", "13:00-14:15"),
        ("12-1:15pm", "12:00-13:15"),
        ("9-10:15am", "09:00-10:15"),
        ("10-12pm", "10:00-12:00"),
        ("9:00 AM \u2013 9:50 AM", "09:00-09:50"),
        ("0800 to 0915", "08:00-09:15"),
        ("10pm-12am", "22:00-24:00"),
    ],
)
def test_ranges(text, meant):
    assert clock_range(*in_minutes(*read_range(text), twelve_hour=False)) == meant


@pytest.mark.parametrize(
    "text",
    [
        "2/3/2020",
        "02/03/20",
        "2020-02-03",
        "2020-02-03 00:00:00",
        "03-FEB-20",
        "Feb 3, 2020",
        "20200203",
        "43864",
    ],
)
def test_dates(text):
    assert read_date(text) == dt.date(2020, 2, 3)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (read_days, "MXF"),
        (read_days, "MM"),
        (read_time, "2575"),
        (read_time, "9:75"),
        (read_time, "13:00 AM"),
        (read_range, "9:00"),
        (read_date, "2/30/2020"),
        (meeting_parts, "9:00-9:50 sometimes"),
    ],
)
def test_what_cannot_be_understood(read, text):
    with pytest.raises(BadValueError):
        read(text)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("MWF | 9:00 AM - 9:50 AM | Hall 101", ("MWF", "9:00 AM - 9:50 AM", "Hall 101", "")),
        ("Hall 101 | MWF | 9:00 AM - 9:50 AM", ("MWF", "9:00 AM - 9:50 AM", "Hall 101", "")),
        ("TTh 9am-10:15am (8/24 to 10/16)", ("TTh", "9am-10:15am", "", "(8/24 to 10/16)")),
        ("0900-0950 M W in Arts 2", ("M W", "0900-0950", "Arts 2", "")),
        ("MW 9:00-9:50 A 101", ("MW", "9:00-9:50", "A 101", "")),
        ("MW9:00AM-9:50AM", ("MW", "9:00AM-9:50AM", "", "")),
        (
            "08/26/2019-12/13/2019 Lecture Monday, Wednesday 09:00AM - 09:50AM, Hall, Room 101",
            (
                "Monday, Wednesday",
                "09:00AM - 09:50AM",
                "Hall, Room 101",
                "08/26/2019-12/13/2019",
            ),
        ),
    ],
)
def test_a_whole_meeting_in_one_cell(text, parts):
    assert tuple(text[span] for span in meeting_parts(text)) == parts


def test_rooms_and_stand_ins():
    assert all(
        map(
            is_no_room,
            ["TBA", "Sanford Room TBA", "OFF CAMP", "ARR", "See Instructor/Department", "WEB", "-"],
        )
    )
    assert not any(
        map(is_no_room, ["Harris 101", "Golf Course", "WEB 1230", "Webster 2", "Carr 12"])
    )


@pytest.mark.parametrize(
    ("cells", "people"),
    [
        (["Lee, Ann (P), Chan, Bo"], ["Lee, Ann", "Chan, Bo"]),
        (["Lee, Ann (00123456) [Primary, 50%]; Staff"], ["Lee, Ann"]),
        (["Ann Lee, Bo Chan, Jr."], ["Ann Lee", "Bo Chan, Jr."]),
        (["Van Dyke, Mary Ann", "Lee, Ann"], ["Van Dyke, Mary Ann"]),
        (["Ann Lee\nBo Chan"], ["Ann Lee", "Bo Chan"]),
        (["Lee, A (1111)", "Lee, A (2222)"], ["Lee, A (1111)"]),
        (["Staff, TBA"], []),
    ],
)
def test_professors(cells, people):
    assert list(Professors((cell, "") for cell in cells).read(cells[0], "")) == people
