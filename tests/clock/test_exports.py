"""Whole exports, in the layouts of several student systems."""

import csv
import datetime as dt

import openpyxl
import pytest

from tests.clock.schedules import lines, linted
from tests.commands import ttcheck
from tests.terms import SHARED, needs_shared
from ttcheck import lint, load

# In each, the first two sections clash in Hall 101, and the third clashes with nothing.
LAYOUTS = {
    "a column for each day": """\
TERM,CRN,SUBJ,#,Ptrm,MON,TUE,WED,THU,FRI,BEGIN_TIME,END_TIME,BLDG,ROOM,Waitlist Capacity,Seats CAP
202710,1001,MATH,101,1,M,,W,,F,="0900",="0950",Hall,101,5,30
202710,1002,HIST,210,1,,,W,,,="0930",="1200",Hall,101,5,30
202710,1003,CHEM,110,1,,T,,R,,="0900",="0950",Hall,101,5,30
""",
    "one cell for a meeting": """\
Course Section,Instructors,Meeting Patterns,Section Status
MATH 101-01 - Calculus,Ann Lee,MWF | 9:00 AM - 9:50 AM | Hall 101,Open
HIST 210-01 - Rome,Bo Chan,"T | 1:00 PM - 2:00 PM | Hall 102

W | 9:30 AM - 12:00 PM | Hall 101",Closed
CHEM 110-01 - Atoms,Cy Roe,TR | 9:00 AM - 9:50 AM | Hall 101,Open
""",
    "headings and references": """\
Schedule for Fall 2027
Generated 3/4/2027
,CLSS ID,Course,Section #,Meeting Pattern,Instructor,Room,Maximum Enrollment,Cross-listings
MATH 101 - Calculus
,1,MATH 101,001,MWF 9am-9:50am,"Lee, Ann (123456) [Primary]",Hall 101,30,
HIST 210 - Rome
,2,HIST 210,001,T 1pm-2pm; W 9:30am-12pm,"Chan, Bo (234567) [Primary]",Hall 102; Hall 101,30,
,3,CHEM 110,001,TTh 9am-9:50am,"Roe, Cy",Hall 101,30,Also PHYS 110-001
,4,PHYS 110,001,T 9am-9:50am,"Roe, Cy",Hall 101,30,See CHEM 110-001
,5,PHYS 499,001,Does Not Meet,Staff,No Meeting Pattern,30,
""",
    "a start and minutes": """\
Class Nbr\tSubject\tCatalog\tPat\tStart Time\tMinutes\tFacil ID\tClass Stat
1001\tMATH\t101\tM W F\t9:00\t50\tHall 101\tA
1002\tHIST\t210\tW\t9:30\t150\tHall 101\tA
1003\tCHEM\t110\tM-TH\t9:00\t50\tHall 101\tX
""",
    "a range, and a clock of twelve hours": """\
Section Name;Faculty;Days;Times;Location
MATH*101*A;Lee;MWF;12:30-1:20;Hall 101
HIST*210*A;Chan;W;1:00-3:30;Hall 101
CHEM*110*A;Roe;MWF;11:30-12:20;Hall 101
""",
    "terms under headings": """\
Course,Sec,Days,Times,Rm
Fall 2027,,,,
MATH 101,1,MWF,1130-1PM,Hall 101
HIST 210,1,W,12-3PM,Hall 101
Spring 2028,,,,
CHEM 110,1,MW,1130-1PM,Hall 101
""",
    "days with one initial, and a campus": """\
Class #,Subject,Number,Sect,M,T,W,T,F,Mtg Start,Mtg End,Location,Facil ID,Name,Enrolled
1001,MATH,101,1,N,N,N,Y,N,09:00:00,09:50:00,Main,HALL101,"Lee,Ann",3/30
1002,HIST,210,1,Y,N,N,Y,N,09:30:00,10:50:00,Main,HALL101,"Chan,Bo",4/30
1003,CHEM,110,1,N,Y,N,N,N,09:00:00,09:50:00,Main,HALL101,"Roe,Cy",5/30
Total,,,,,,,,,,,,,,"1,200"
""",
    "a location for each meeting": """\
Course,Course Section,Meeting Patterns,Location 1,Location 1 Capacity,Location 2,Sect,Meetings
MATH 101 - Calculus,MATH 101-A - Calculus,MWF | 9:00 AM - 9:50 AM,Hall 101,30,,1,
HIST 210 - Rome,HIST 210-A - Rome,T | 9:00 AM - 9:30 AM; W | 9:30 AM - 11:00 AM,Hall 2,9,Hall 101,1,
CHEM 110 - Atoms,CHEM 110-A - Atoms,W | 9:00 AM - 9:50 AM,Hall 2,9,,1,
""",
    "dates with no year": """\
Subj,Crse,Sec,Days,Time,Date (MM/DD),Location
MATH,101,1,MWF,09:00 am-09:50 am,08/26-10/11,Hall 101
HIST,210,1,W,09:30 am-12:00 pm,08/26-10/11,Hall 101
CHEM,110,1,MW,09:00 am-09:50 am,10/14-12/13,Hall 101
""",
}


def errors(outcome):
    return [finding for finding in outcome.findings if finding.severity == "error"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_one_clash_is_found(layout, tmp_path):
    (clash,) = errors(linted(tmp_path, LAYOUTS[layout]))
    assert clash.rule == "room-clash"
    assert "MATH" in clash.message and "HIST" in clash.message and "CHEM" not in clash.message


def test_a_column_is_judged_by_its_cells_and_can_be_overruled(tmp_path):
    text = LAYOUTS["a column for each day"]
    assert '"Seats CAP" as capacity' in linted(tmp_path, text).findings[-1].message
    outcome = linted(tmp_path, text, toml='[columns]\ncapacity = "Waitlist Capacity"\nroom = "CRN"')
    assert '"Waitlist Capacity" as capacity' in outcome.findings[-1].message
    assert outcome.verdict == "clean"


def test_columns_of_further_meetings_are_not_ignored_in_silence(tmp_path):
    text = "Course,Days 1,Begin 1,End 1,Days 2,Begin 2,End 2\nHIST 210,T,1300,1400,W,0930,1200\n"
    warning = linted(tmp_path, text).findings[0]
    assert (warning.rule, warning.locations[0].value) == ("unread-column", "Begin 2")


def test_a_campus_is_no_room_and_a_section_number_no_course_number(tmp_path):
    text = "Course,Section #,Days,Times,Location\nA 1,1,M,9-10am,Main\nB 1,1,M,9-11am,Main\n"
    (note,) = linted(tmp_path, text).findings
    assert note.message.endswith('with "Section #" as section')


def test_a_backwards_time_is_not_mistaken_for_a_twelve_hour_clock(tmp_path):
    outcome = linted(tmp_path, "course,days,start,end\nA,M,11:00,10:00\nB,M,11:00,1:00\n")
    assert [(each.rule, lines(each)) for each in outcome.findings] == [("ends-before-start", [2])]


def test_a_bad_cell_is_an_error_there_and_the_rest_is_checked(tmp_path):
    outcome = linted(
        tmp_path, LAYOUTS["a start and minutes"] + "1004\tART\t100\tMXF\t9:00\t50\tHall 101\tA\n"
    )
    assert outcome.verdict == "invalid"
    found = [(each.rule, lines(each), each.locations[0].column) for each in errors(outcome)]
    assert found == [("bad-cell", [5], "days"), ("room-clash", [2, 3], "room")]


def test_parts_with_no_dates_only_may_clash_until_their_dates_are_given(tmp_path):
    text = "course,days,start,end,room,part\nA,M,09:00,10:00,R,H1\nB,M,09:30,11:00,R,H2\n"
    assert [each.rule for each in linted(tmp_path, text).findings] == ["possible-clash"]
    parts = '[parts]\nH1 = "2027-01-11..2027-03-{:02}"\nH2 = [2027-03-08, 2027-04-30]'
    assert linted(tmp_path, text, toml=parts.format(7)).findings == ()
    assert linted(tmp_path, text, toml=parts.format(8)).verdict == "infeasible"


def test_a_workbook_keeps_its_time_cells_through_a_repair(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Course", "Instructor", "Days", "Start", "End", "Start Date", "Room"])
    for course, who, hour, room in ("A", "Lee", 9, 1), ("B", "Lee", 9, 2), ("C", "Roe", 13, 3):
        book.active.append(
            [course, who, "MW", dt.time(hour), dt.time(hour, 50), dt.date(2027, 1, 11), room]
        )
    book.save(tmp_path / "export.xlsx")
    assert errors(lint(load(tmp_path / "export.xlsx")))[0].locations[0].cell == "B2"
    assert ttcheck("repair", tmp_path / "export.xlsx", "--out", tmp_path / "out").status == 0
    mended = openpyxl.load_workbook(tmp_path / "out/data/export.xlsx").active
    assert [cell.value for cell in mended["D"][1:]] == [dt.time(13), dt.time(9), dt.time(13)]


@pytest.mark.parametrize(
    ("header", "rows", "mended"),
    [
        (
            "Days,Beg Time,End Time,Rm",
            ['"MW",="0900",="0950",1', '"TR",="0800",="0850",2'],
            '"TR",="0800",="0850",1',
        ),
        ("Days,Times,Mon,Tue,Rm", ["M,9am-9:50am,Y,,1", "T,1-1:50PM,,Y,2"], "T,1-1:50PM,,Y,1"),
        (
            "Meets",
            ['"F | 2pm - 5pm | Lab 1\nMW | 9am - 9:50am | Hall 1"', "TTh | 1pm - 1:50pm | Hall 2"],
            '"F | 2pm - 5pm | Lab 1\nTTh | 1pm - 1:50pm | Hall 1"',
        ),
    ],
)
def test_repair_changes_only_those_cells_in_their_own_spelling(header, rows, mended, tmp_path):
    rival = (
        rows[0]
        .replace("F | 2pm - 5pm | Lab 1\n", "")
        .replace("Hall 1", "Hall 3")
        .removesuffix(",1")
    )
    rival += ",3" * header.endswith("Rm")
    text = f"Course,Instructor,{header}\r\nA 1,Lee,{{}}\r\nB 1,Lee,{rival}\r\nC 1,Roe,{rows[1]}\r\n"
    (tmp_path / "export.csv").write_bytes(text.format(rows[0]).encode())
    assert ttcheck("repair", tmp_path / "export.csv", "--out", tmp_path / "out").status == 0
    assert (tmp_path / "out/data/export.csv").read_bytes().decode() == text.format(mended)
    assert ttcheck("verify", tmp_path / "out/data", tmp_path / "out/result").status == 0


@needs_shared
@pytest.mark.parametrize("name", ["utah-tech-biology.csv", "calvin-mathematics.csv", "duke.csv"])
def test_real_exports(name):
    folder = SHARED / "clock" / "exports"
    with (folder / "expected.csv").open() as file:
        expected = [row for row in csv.DictReader(file) if row["file"] == name]
    findings = lint(load(folder / name)).findings
    for severity, rules in (
        ("error", ("room-clash", "professor-clash")),
        ("warning", ("same-slot",)),
    ):
        pairs = [
            {int(r["line_a"]), int(r["line_b"])} for r in expected if r["severity"] == severity
        ]
        cited = [set(lines(finding)) for finding in findings if finding.rule in rules]
        assert all(sum(pair <= each for each in cited) == 1 for pair in pairs)
        assert set().union(*cited) == set().union(*pairs)
    assert {f.rule for f in findings if f.severity == "error"} <= {"room-clash", "professor-clash"}
    assert len(ttcheck("lint", folder / name).out.splitlines()) < 50
