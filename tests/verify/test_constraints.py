"""`verify`, `show` and the report, for doubles, co-teachers, named rooms and constraints."""

from dataclasses import replace

import pytest

from tests.commands import ttcheck
from tests.terms import at, write_term
from ttcheck.commands.show import week_of
from ttcheck.commands.verify import verify
from ttcheck.read import load
from ttcheck.write.result import write_result
from ttsolve.model.term import Room
from ttsolve.model.timetable import Lesson, meetings_in

SECTIONS = """
    course,professor,periods,capacity,room_type,room,lengths,max_per_day
    SCI,Curie; Darwin,4,20,,Lab,2+1+1,2
    ART,Darwin,1,20,CLASS,,,
"""
TIMETABLE = """
    section,day,period,room,lesson
    SCI-1,M,1,Lab,1
    SCI-1,M,2,Lab,2
    SCI-1,M,3,Lab,2
    SCI-1,W,1,Lab,3
    ART-1,W,4,A1,1
"""


def school(folder, *rows, timetable=TIMETABLE):
    header = "constraint,professor,group,sections,room,limit,at,weight,note"
    write_term(
        folder,
        sections=SECTIONS,
        groups="group,size,courses\n9A,12,SCI;ART\n",
        rooms="room,capacity,room_type\nLab,20,LAB\nA1,30,CLASS\n",
        constraints="\n".join([header, *rows]),
    )
    seats = "group,subgroup,size,course,section\n9A,9A.1,12,SCI,SCI-1\n9A,9A.1,12,ART,ART-1\n"
    return load(folder), write_term(folder / "result", timetable=timetable, enrollment=seats)


def blocks(data, result):
    view, valid = week_of(data, result, "room", "Lab")
    assert valid
    return [(lesson.day, lesson.first, lesson.last) for lesson in view.lessons]


def test_a_double_is_one_block_and_keeps_its_number(tmp_path):
    data, result = school(tmp_path)
    assert blocks(data, result) == [(0, 1, 1), (0, 2, 3), (2, 1, 1)]
    write_result(data, verify(data, result), tmp_path / "out")
    assert "SCI-1,M,3,Lab,SCI,Curie; Darwin,2\n" in (tmp_path / "out/timetable.csv").read_text()
    assert verify(data, tmp_path / "out").findings == ()
    assert blocks(data, tmp_path / "out") == blocks(data, result)


@pytest.mark.parametrize("cell", ["", ",Science"])
def test_lessons_are_worked_out_where_they_have_no_number(tmp_path, cell):
    header, *rows = TIMETABLE.split()
    timetable = "\n".join([header, *(row[:-2] + cell for row in rows)])
    found = blocks(*school(tmp_path, timetable=timetable))
    assert sorted(last - first + 1 for _, first, last in found) == [1, 1, 2]


@pytest.mark.parametrize(
    ("old", "new", "rule", "words"),
    [
        ("M,3,Lab", "M,4,Lab", "result-lesson-split", "lessons of 2+1+1 periods"),
        ("W,1,Lab", "W,1,A1", "result-wrong-room", "SCI-1 must be in Lab, but is in A1"),
        ("SCI-1,W,1,Lab,3", "", "result-meeting-count", "has 3 meetings"),
    ],
)
def test_a_hand_edit_makes_one_error(tmp_path, old, new, rule, words):
    data, result = school(tmp_path, "min-days,Curie,,,,2", timetable=TIMETABLE.replace(old, new))
    (finding,) = verify(data, result).findings
    assert finding.rule == rule
    assert words in finding.message


def test_a_broken_row_is_cited_with_its_note_and_its_person(tmp_path):
    (finding,) = verify(*school(tmp_path, "max-gaps-per-day,*,,,,1,,,union rule")).findings
    assert finding.message == (
        "Darwin may have at most 1 gap between lessons in a day, "
        "but the timetable has 1 gap too many on Wednesday"
    )
    row, *meetings = finding.locations
    assert (row.line, row.column, "union rule" in row.label) == (2, "limit", True)
    assert [meeting.line for meeting in meetings] == [5, 6]


def test_each_charge_says_who_bears_it(tmp_path):
    rows = "max-per-day,,*,,,2,,5,", "not-at,,,,Lab,,W,7,<b>cleaning", "days-apart,,,SCI,,1,,2,"
    data, result = school(tmp_path, *rows, "not-at,Curie,,,,,F")
    outcome = verify(data, result)
    pupils, room, apart = outcome.details["charges"]
    assert {"cost": 60, "group": "9A", "subgroup": "9A.1", "line": 2}.items() <= pupils.items()
    assert {"cost": 7, "room": "Lab", "rule": "not-at"}.items() <= room.items()
    assert outcome.costs["days-apart"] == 2
    for kind, name, charge in [
        ("group", "9A", pupils),
        ("subgroup", "9A.1", pupils),
        ("room", "Lab", room),
        ("course", "SCI", apart),
    ]:
        assert week_of(data, result, kind, name)[0].remarks == (charge["reason"],)
    assert at("F3") in week_of(data, result, "professor", "Curie")[0].closed
    assert ttcheck("report", tmp_path, result, "--out", tmp_path / "report").status == 0
    (page,) = (tmp_path / "report").glob("*.html")
    assert "&lt;b&gt;cleaning" in page.read_text(encoding="utf-8")


def test_the_real_rooms_of_a_virtual_room_are_written_and_read(tmp_path):
    data, result = school(tmp_path)
    outcome = verify(data, result)
    science, art = data.term.sections
    wing = Room("Wing", 20, "WING", sets=(("Lab",), ("A1",)))
    sections = science, replace(art, room_type="WING")
    data = replace(data, term=replace(data.term, sections=sections, rooms=(*data.term.rooms, wing)))
    lessons = [
        *outcome.timetable.lessons_of("SCI-1"),
        Lesson("ART-1", (at("F1"),), "Wing", ("Lab", "A1")),
    ]
    timetable = replace(outcome.timetable, meetings=meetings_in(lessons))
    write_result(data, replace(outcome, timetable=timetable), tmp_path / "out")
    assert verify(data, tmp_path / "out").timetable == timetable
    file = tmp_path / "out/timetable.csv"
    file.write_text(file.read_text().replace("Lab; A1", "Lab"))
    assert [f.help for f in verify(data, tmp_path / "out").findings] == [
        "list one of Lab and one of A1"
    ]
