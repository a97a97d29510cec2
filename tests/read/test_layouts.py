"""The layouts that schools use give the same term as the clean table."""

from dataclasses import replace

import pytest

from tests.commands import ttcheck
from tests.read.forms import SECTIONS, SMALL, brief, rows_of, small, write_xlsx
from tests.read.test_mended import round_trip
from tests.terms import at
from ttcheck.read import load

PERIODS = "1,2,3,4,5,6,7"
LIST = f"professor,day,{PERIODS}\n"
DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")
MARKS = {"Noether": {at("M1"): 0, at("W5"): -2}, "Hopf": {at("F7"): -1}}
MANDATED = f"{SECTIONS},mandates\nALG-1,ALG,Noether,1,20,CLASS,W5\nTOP-1,TOP,Hopf,2,20,CLASS,\n"
ROOMS = "room,capacity,room_type\n"


def mark(name, day, period):
    return str(MARKS[name].get((day, period), ""))


def down(name, label="{}", before=""):
    """A professor's week with the periods down the side."""
    rows = ([label.format(p), *(mark(name, day, p) for day in range(5))] for p in range(1, 8))
    return "".join(f"{before}{','.join(row)}\n" for row in rows)


def across(header):
    """A row for each professor."""
    rows = ([name, *(mark(name, d, p) for d in range(5) for p in range(1, 8))] for name in MARKS)
    return f"{header}\n" + "".join(f"{','.join(row)}\n" for row in rows)


WEEKS = {
    "list": f"{LIST}Noether,M,0\nNoether,W,,,,,-2\nHopf,F,,,,,,,-1\n",
    "words": f"{LIST}Noether,M,rather not,free\nNoether,W,,,,,Busy\nHopf,F,yes,,,,,,-1\n",
    "name above": "".join(f"{name}\nPeriod,{','.join(DAYS)}\n{down(name)}\n" for name in MARKS),
    "name in the corner": "".join(f"{name},M,T,W,R,F\n{down(name, 'P{}')}" for name in MARKS),
    "lunch": "".join(
        f"Teacher:,{name}\n,M,T,W,R,F\n{down(name)}".replace("\n5,", "\nLunch\n5,")
        for name in MARKS
    ),
    "name in a column": f"Teacher,Period,{','.join(DAYS)}\n"
    + "".join(down(name, before=f"{name},") + f"{name},Lunch\n" for name in MARKS),
    "one row": across("Teacher," + ",".join(f"{d} {p}" for d in DAYS for p in range(1, 8))),
    "two header lines": across(f",{',,,,,,,'.join(DAYS)}\nTeacher{f',{PERIODS}' * 5}"),
}


@pytest.mark.parametrize("layout", WEEKS)
def test_each_layout_of_availability_gives_the_same_marks(tmp_path, layout):
    data = small(tmp_path, sections=MANDATED, availability=WEEKS[layout])
    assert (data.findings, data.term.marks) == ((), MARKS)
    (finding,) = ttcheck("lint", tmp_path, "--format", "json").json["findings"]
    assert finding["rule"] == "mandate-at-closed-time"
    assert data.origin.marks("Noether", 2, 5).value in ("-2", "Busy")


def back_on_wednesday(term):
    kept = {time: level for time, level in term.marks["Noether"].items() if time != at("W5")}
    return replace(term, marks={**term.marks, "Noether": kept})


@pytest.mark.parametrize("layout", WEEKS)
def test_a_repair_is_written_in_the_same_layout(tmp_path, layout):
    small(tmp_path / "term", availability=WEEKS[layout])
    assert len(round_trip(tmp_path / "term", back_on_wednesday, tmp_path / "out")) == 1


@pytest.mark.parametrize(
    ("day", "days"),
    [("Tue-Thu", "TWR"), ("T to R", "TWR"), ("All", "MTWRF"), ("MWF", "MWF"), ("Wed; Fri", "WF")],
)
def test_a_row_may_stand_for_several_days(tmp_path, day, days):
    data = small(tmp_path / "term", availability=f"{LIST}Noether,{day},,,,,-2\n")
    assert data.term.marks == {"Noether": {at(f"{d}5"): -2 for d in days}}
    assert round_trip(tmp_path / "term", back_on_wednesday, tmp_path / "out")


def test_a_row_for_every_day_and_a_row_for_one_day_add_up_or_are_refused(tmp_path):
    data = small(tmp_path, availability=f"{LIST}Hopf,All,0\nHopf,F,,-2\n")
    assert data.term.marks["Hopf"] == {at(f"{d}1"): 0 for d in "MTWRF"} | {at("F2"): -2}
    (finding,) = small(tmp_path, availability=f"{LIST}Hopf,All,0\nHopf,F,-2\n").findings
    assert finding.message == "Hopf has different marks for Friday, period 1: -2 and 0"


def test_missing_days_are_named(tmp_path):
    data = small(tmp_path, availability="Teacher,Period,M,T,W\nHopf,1,-2\n")
    assert [f.message for f in data.findings] == [
        "availability.csv has no column for all Thursday or all Friday"
    ]


@pytest.mark.parametrize(
    ("table", "outside"),
    [
        ("Teacher,Period,M,T,W,R,F,Sat\nHopf,1,,,,,,-2", "Sat"),
        ("Teacher,Mon 1,Mon 2,Mon 8,Tue 8\nHopf,,,busy", "Mon 8"),
        ("Teacher,Mon 0,Mon 1,Mon 2\nHopf,,0", "Mon 0"),
    ],
)
def test_marks_outside_the_week_are_refused(tmp_path, table, outside):
    (finding,) = small(tmp_path, availability=table).findings
    assert finding.message == f"availability.csv marks {outside}, which the week does not have"


def test_a_row_for_each_professor_may_mark_whole_days(tmp_path):
    data = small(tmp_path, availability="Teacher,M,T,W,R,F\nHopf,,,,,away\n")
    assert data.findings == ()
    assert data.term.marks == {"Hopf": {at(f"F{p}"): -2 for p in range(1, 8)}}


def test_an_x_means_what_the_settings_say(tmp_path):
    table = f"{LIST}Hopf,M,x,X,,,,,?\n"
    assert 'put "x" = -2 under [marks]' in small(tmp_path, availability=table).findings[0].help
    data = small(tmp_path, '[marks]\nx = -2\n"?" = 0\n', availability=table)
    assert data.term.marks == {"Hopf": {at("M1"): -2, at("M2"): -2, at("M7"): 0}}
    data = small(tmp_path, '[marks]\nx = 1\n"?" = 1\n"" = -2\n', availability=table)
    assert data.term.marks == {"Hopf": {at(f"M{p}"): -2 for p in range(3, 7)}}
    data = small(tmp_path, '[marks]\nx = 5\n"?" = 1\n', availability=table)
    assert brief(data.findings) == [("bad-setting", "ttcheck.toml", 2)]


def workbook(folder, finish, **tables):
    folder.mkdir(exist_ok=True)
    sheets = {name: rows_of(text) for name, text in (SMALL | tables).items()}
    write_xlsx(folder / "term.xlsx", sheets, finish)
    return load(folder)


def test_a_merged_mark_counts_for_every_period_that_it_spans(tmp_path):
    def merge(book):
        book.get_worksheet_by_name("availability").merge_range("E2:H2", -2)

    data = workbook(tmp_path / "term", merge, availability=f"{LIST}Noether,W\n")
    assert data.term.marks == {"Noether": {at(f"W{p}"): -2 for p in range(3, 7)}}
    assert round_trip(tmp_path / "term", back_on_wednesday, tmp_path / "out")


def test_a_heading_merged_across_a_table_is_skipped_with_a_note(tmp_path):
    def band(book):
        book.get_worksheet_by_name("rooms").merge_range("A2:C2", "Annexe")

    data = workbook(tmp_path, band, rooms=f"{ROOMS}\nA1,30,CLASS\n")
    assert [(f.rule, f.severity) for f in data.findings] == [("skipped-line", "note")]
    assert list(data.term.room) == ["A1"]


@pytest.mark.parametrize(
    "line", ["Old building", "Printed on Monday", "Note: A1 is being painted, ask first, please"]
)
def test_a_remark_is_skipped_with_a_note(tmp_path, line):
    data = small(tmp_path, rooms=f"{ROOMS}A1,30,CLASS\n\n{line}\n")
    assert brief(data.findings) == [("skipped-line", "rooms.csv", 4)]
    assert list(data.term.room) == ["A1"]


@pytest.mark.parametrize(("first", "second"), [("A1", "A2"), ("Room 1", "Room 2")])
def test_an_unfinished_row_is_no_remark(tmp_path, first, second):
    data = small(tmp_path, rooms=f"{ROOMS}{first},30,CLASS\n{second}\n")
    assert [f.message for f in data.findings] == [
        f'line 3 of rooms.csv holds nothing but "{second}"'
    ]


@pytest.mark.parametrize(
    ("table", "line"),
    [
        ("sections", "History of Modern Art,ART,Hopf,,,"),
        ("groups", "Year nine set two,,ALG"),
        ("requests", "Mary Jo Smith,"),
    ],
)
def test_a_row_with_a_long_name_is_no_remark(tmp_path, table, line):
    above = (SMALL | {"requests": "student,course\nAnn Lee,ALG\n"})[table]
    assert {f.rule for f in small(tmp_path, **{table: above + line}).findings} == {"bad-cell"}


def test_a_long_name_alone_on_its_line_is_a_professor(tmp_path):
    name = "Maria de los Angeles de la Cruz"
    assert small(tmp_path, professors=f"professor\nNoether\nHopf\n{name}\n").findings == ()


def test_a_remark_with_a_comma_under_availability_is_skipped(tmp_path):
    table = f"{LIST}Hopf,M,0\n\nPlease send changes to the office, by Friday\n"
    assert brief(small(tmp_path, availability=table).findings) == [
        ("skipped-line", "availability.csv", 4)
    ]


TICKS = "Class,Size,ALG,TOP\n9A,10,x,✓\n9B,5,,yes\n"


def test_groups_may_tick_their_courses(tmp_path):
    data = small(tmp_path / "term", groups=TICKS)
    assert data.findings == ()
    assert [(g.name, g.courses) for g in data.term.groups] == [
        ("9A", ("ALG", "TOP")),
        ("9B", ("TOP",)),
    ]


def test_a_repair_takes_a_tick_away(tmp_path):
    def drop(term):
        first, second = term.groups
        return replace(term, groups=(replace(first, courses=("TOP",)), second))

    small(tmp_path / "term", groups=TICKS)
    round_trip(tmp_path / "term", drop, tmp_path / "out")
    assert (tmp_path / "out" / "groups.csv").read_text("utf-8") == TICKS.replace("x", "")


def test_a_ticked_course_that_is_not_offered_is_an_error(tmp_path):
    data = small(tmp_path, groups="Class,Size,ALG,TOPP\n9A,10,x,x\n")
    assert brief(data.findings) == [("unknown-course", "groups.csv", 2)]
