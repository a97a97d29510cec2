"""The commands on a term by the clock that has sections to place."""

import csv
import shutil

import icalendar
import pytest

from tests.commands import ttcheck
from tests.terms import ROOT, SHARED, needs_shared, write_term

SAMPLE = ROOT / "sample_data" / "by-the-clock"
PATTERNS = """
    pattern,days,start,end,weight
    P,MW,09:00,09:50,0
    P,MW,10:00,10:50,1
    P,TR,09:00,10:15,4
"""


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved") / "result"
    assert ttcheck("solve", SAMPLE, "--out", folder).status == 0
    return folder


def answer(*arguments):
    return ttcheck(*arguments, "--format", "json").json


def rows_of(result):
    with (result / "timetable.csv").open() as file:
        return list(csv.DictReader(file))


def edited(source, target, name, old, new):
    shutil.copytree(source, target)
    text = (target / name).read_text()
    assert old in text
    (target / name).write_text(text.replace(old, new))
    return target


@pytest.mark.parametrize(
    ("constraint", "cost"),
    [
        ("not-at,Lee,,,,M 09:30-10:00,", 1 + 4),
        ("not-at,Lee,,,,M 09:50-10:00,", 0 + 1),
        ("not-at,Lee,,,,W 08:00-12:00,1", 0 + 1 + 2),
        ("not-at,,Hall,,,W 10:15-10:20,", 0 + 4),
        ("max-per-day,Lee,,,2,,", 0 + 4),
        ("max-per-day,Lee,,,1,MW 08:00-12:00,", 0 + 4),
        ("min-days,Lee,,,4,,", 0 + 4),
        ("max-days,Lee,,,1,,7", 0 + 1 + 7),
        ("different-days,,,A;B,,,", 0 + 4),
        ("max-days,Lee,,,1,,", None),
        ("before,,,C;A,,,", 0 + 4),
    ],
)
def test_constraints_count_meetings_and_minutes(constraint, cost, tmp_path):
    sections = """
        course,professor,pattern,days,start,end,room
        A,Lee,P,,,,Hall
        B,Lee,P,,,,Hall
        C,Lee,,M,14:00,16:00,ONLINE
    """
    header = "constraint,professor,room,sections,limit,at,weight\n"
    write_term(tmp_path, sections=sections, patterns=PATTERNS, constraints=header + constraint)
    found = answer("solve", tmp_path, "--out", tmp_path / "result")
    assert (found["verdict"], found.get("cost")) == ("feasible" if cost else "infeasible", cost)
    assert not any("period" in finding["message"] for finding in found["findings"])


def test_a_constraint_that_counts_periods_is_refused(tmp_path):
    constraints = "constraint,professor,limit\nmax-gaps,Lee,0"
    write_term(
        tmp_path,
        sections="course,professor,pattern\nA,Lee,P",
        patterns=PATTERNS,
        constraints=constraints,
    )
    (finding,) = answer("lint", tmp_path)["findings"]
    assert (finding["rule"], finding["locations"][0]["line"]) == ("bad-cell", 2)


def test_a_conflict_cites_the_fixed_meetings_in_its_way(tmp_path):
    sections = """
        course,professor,pattern,days,start,end,room
        A,Lee,P,,,,Hall
        B,Lee,,M,08:00,12:00,Lab
        C,Roe,,R,10:00,12:00,Hall
        D,Roe,,F,10:00,12:00,Hall
    """
    found = answer("explain", write_term(tmp_path, sections=sections, patterns=PATTERNS))
    (conflict,) = found["findings"]
    assert {place["line"] for place in conflict["locations"]} == {2, 3, 4}
    assert any("is fixed at R 10:00-12:00" in place["label"] for place in conflict["locations"])


def test_repair_loosens_a_constraint_that_names_clock_times(tmp_path):
    term = edited(SAMPLE, tmp_path / "term", "constraints.csv", "TR 08:00-11:00", "M-F 08:00-18:00")
    assert ttcheck("repair", term, "--out", tmp_path / "out").status == 0
    assert ttcheck("verify", tmp_path / "out/data", tmp_path / "out/result").status == 0


def test_a_pin_keeps_a_sections_choice(solved, tmp_path):
    old = next(row for row in rows_of(solved) if row["section"] == "30112")
    closed = f"not-at,Curie,,,{old['day']} {old['start']}-{old['end']},,\nmax-days"
    term = edited(SAMPLE, tmp_path / "term", "constraints.csv", "max-days", closed)
    found = answer("solve", term, "--from", solved, "--pin", "30112", "--out", tmp_path / "new")
    assert ["unpin 30112" in finding["help"] for finding in found["findings"]] == [True]


def test_a_clash_that_is_only_possible_is_avoided_but_allowed(tmp_path):
    sections = "course,professor,pattern,days,start,end\nA,Lee,P,,,\nB,Lee,,{},08:00,12:00"
    for days, costs in ("M", (4, 0)), ("MT", (0, 10)):
        write_term(tmp_path, sections=sections.format(days), patterns=PATTERNS)
        found = answer("solve", tmp_path, "--out", tmp_path / "result")["costs"]
        assert (found["pattern"], found["possible_clash"]) == costs


def test_rooms_are_chosen_for_fixed_times_by_their_dates_and_cross_lists(tmp_path):
    sections = """
        course,capacity,days,start,end,first_day,last_day,room_type,cross_list
        A,20,M,09:00,10:00,2027-01-11,2027-02-01,CLASS,X
        B,20,M,09:00,10:00,2027-01-11,2027-02-01,CLASS,X
        C,40,M,09:30,11:00,2027-02-{:02},,CLASS,
        D,10,M,09:00,10:00,,,CLASS,
    """
    rooms = "room,capacity,room_type\nSmall,20,CLASS\nLarge,40,CLASS"
    write_term(tmp_path, sections=sections.format(2), rooms=rooms)
    assert ttcheck("solve", tmp_path, "--out", tmp_path / "result").status == 0
    assert [row["room"] for row in rows_of(tmp_path / "result")] == ["Large"] * 3 + ["Small"]
    assert ttcheck("verify", tmp_path, tmp_path / "result").status == 0
    write_term(tmp_path, sections=sections.format(1))
    assert answer("explain", tmp_path)["verdict"] == "infeasible"


def test_a_section_joins_the_fixed_meeting_that_it_is_cross_listed_with(tmp_path):
    sections = "course,pattern,days,start,end,room,cross_list\nA,P,,,,,X\nB,,TR,09:00,10:15,Hall,X"
    write_term(tmp_path, sections=sections, patterns=PATTERNS)
    assert answer("solve", tmp_path, "--out", tmp_path / "result")["cost"] == 4
    assert {(row["start"], row["room"]) for row in rows_of(tmp_path / "result")} == {
        ("09:00", "Hall")
    }
    assert ttcheck("verify", tmp_path, tmp_path / "result").status == 0


def test_a_section_may_have_a_pattern_and_a_fixed_meeting(tmp_path):
    sections = "course,section,professor,pattern,days,start,end,room\n"
    sections += "A,1,Lee,P,,,,Hall\nA,1,Lee,,M,09:00,09:30,Lab"
    write_term(tmp_path, sections=sections, patterns=PATTERNS)
    assert answer("solve", tmp_path, "--out", tmp_path / "result")["cost"] == 1
    assert ttcheck("verify", tmp_path, tmp_path / "result").status == 0


def test_a_cross_list_takes_one_room_for_all_its_seats(solved):
    one, other = (
        [(r["day"], r["start"], r["room"]) for r in rows_of(solved) if r["section"] == name]
        for name in ("30104", "30105")
    )
    assert one == other and len(one) == 3


def test_verify_judges_an_edit_by_the_minute(solved, tmp_path):
    row = next(row for row in rows_of(solved) if row["section"] == "30113")
    old = f"30113,R,14:00,16:50,{row['room']}"
    moved = edited(
        solved, tmp_path / "result", "timetable.csv", old, old.replace("SCI 120", "HALL 101")
    )
    assert [f["rule"] for f in answer("verify", SAMPLE, moved)["findings"]] == ["result-wrong-room"]
    term = edited(
        SAMPLE, tmp_path / "term", "sections.csv", "Dalton,24,T,14:00", "Dalton,24,T,14:05"
    )
    assert [f["rule"] for f in answer("verify", term, solved)["findings"]] == [
        "result-fixed-changed"
    ]


def test_verify_seats_the_students_of_a_timetable_that_has_no_enrollment(solved, tmp_path):
    shutil.copy(solved / "timetable.csv", tmp_path)
    assert answer("verify", SAMPLE, tmp_path)["verdict"] == "feasible"
    term = edited(SAMPLE, tmp_path / "term", "groups.csv", "Science,22", "Science,25")
    assert answer("verify", term, tmp_path)["verdict"] == "invalid"


def test_solve_from_moves_one_whole_section(solved, tmp_path):
    old = next(row for row in rows_of(solved) if row["section"] == "30112")
    closed = f"not-at,Curie,,,{old['day']} {old['start']}-{old['end']},,\nmax-days"
    term = edited(SAMPLE, tmp_path / "term", "constraints.csv", "max-days", closed)
    moved = answer("solve", term, "--from", solved, "--out", tmp_path / "new")["moved"]
    (move,) = moved["meetings"] + moved["rooms"]
    assert (move["section"], move["before"]["start"], moved["fewest_proved"]) == (
        "30112",
        old["start"],
        True,
    )


def test_the_report_can_be_verified_and_its_calendars_follow_each_meetings_dates(solved, tmp_path):
    assert ttcheck("report", SAMPLE, solved, "--out", tmp_path).status == 0
    assert ttcheck("verify", SAMPLE, tmp_path / "report.xlsx").status == 0
    calendar = icalendar.Calendar.from_ical(
        (tmp_path / "calendars/professors/Austen.ics").read_bytes()
    )
    starts = {
        (str(e["summary"])[:8], e.decoded("dtstart").month, *e["rrule"]["COUNT"])
        for e in calendar.events
    }
    assert {(course, month in (8, 9), weeks) for course, month, weeks in starts} == {
        ("ENGL 230", True, 7),
        ("ENGL 231", False, 8),
    }


def test_show_draws_an_export_to_scale():
    ran = ttcheck("show", ROOT / "sample_data/export/spring.csv", "--professor", "Dalton, John")
    assert "teaches 5.3 hours a week" in ran.out
    quarters = [line for line in ran.out.splitlines() if "\u2503" in line or "\u250f" in line]
    assert len(quarters) == 3 + 11


@needs_shared
def test_the_published_timetable_of_a_real_term_is_valid():
    term = SHARED / "clock" / "fairfield"
    found = answer("verify", term, term / "published")
    assert (found["verdict"], found["cost"], found["costs"]["pattern"]) == ("feasible", 355, 355)
