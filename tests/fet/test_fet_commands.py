"""Each command on a FET file."""

import csv
import difflib
import json
import re
import shutil

import pytest

from tests.commands import ttcheck
from tests.fet.schools import SLOTS, School, away, constraint, lock, slots
from tests.fet_cl import EXAMPLES, needs_examples, needs_fet, run_fet
from tests.terms import ROOT
from ttcheck import load

SAMPLE = ROOT / "sample_data" / "fet" / "school.fet"
ROOMS = [
    constraint("SubjectPreferredRoom", Subject="Art", Room="Both"),
    constraint("StudentsSetHomeRoom", Students="9A", Room="R2"),
]


def solved(path, out):
    assert ttcheck("solve", path, "--out", out, "--first").status == 0
    return out


def rules_of(ran):
    return [finding["rule"] for finding in ran.json["findings"]]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return solved(SAMPLE, tmp_path_factory.mktemp("fet") / "result")


def test_the_timetable_names_activities_by_id(result):
    rows = list(csv.DictReader((result / "timetable.csv").read_text().splitlines()))
    assert {row["section"] for row in rows} == {str(id) for id in range(1, 25)}
    assert {row["room"] for row in rows if "Science" in row["course"]} == {"Lab"}
    assert {row["period"] for row in rows} <= {"1", "2", "3", "5"}


def test_both_forms_of_the_result_verify_at_one_cost(result):
    locked = result / "timetable.fet"
    runs = [
        ttcheck("verify", *paths, "--format", "json")
        for paths in ((SAMPLE, result), (SAMPLE, locked), (locked,))
    ]
    cost = json.loads((result / "summary.json").read_text())["cost"]
    assert {(ran.json["verdict"], ran.json["cost"]) for ran in runs} == {("feasible", cost)}


def test_the_locked_file_only_adds_to_the_input(result):
    lines = (path.read_text().splitlines() for path in (SAMPLE, result / "timetable.fet"))
    assert {tag for tag, *_ in difflib.SequenceMatcher(None, *lines, False).get_opcodes()} == {
        "equal",
        "insert",
    }


@needs_fet
def test_fet_accepts_the_locked_file_and_counts_the_same_conflicts(result, tmp_path):
    ours = json.loads((result / "summary.json").read_text())["soft_conflicts"]
    assert run_fet(result / "timetable.fet", tmp_path, 60) == pytest.approx(ours)


@needs_fet
def test_fet_accepts_a_lock_on_a_virtual_room(tmp_path):
    out = solved(School(ROOMS).write(tmp_path), tmp_path / "out")
    assert "<Real_Room>" in (out / "timetable.fet").read_text().split("<Space_Constraints_List>")[1]
    assert run_fet(out / "timetable.fet", tmp_path / "fet", 60) == 0


def test_show_and_report_take_it(result, tmp_path):
    assert "Maths" in ttcheck("show", SAMPLE, result, "--group", "9A").out
    assert ttcheck("report", SAMPLE, result / "timetable.fet", "--out", tmp_path / "r").status == 0


def test_a_result_never_replaces_its_own_input(result, tmp_path):
    folder = shutil.copytree(result, tmp_path / "result")
    ran = ttcheck("solve", folder / "timetable.fet", "--out", folder)
    assert (ran.status, "would replace" in ran.err) == (2, True)


def test_a_broken_lock_names_the_constraint(result, tmp_path):
    text = (result / "timetable.fet").read_text().replace("_Week>3<", "_Week>2<")
    (tmp_path / "a.fet").write_text(text)
    (finding,) = ttcheck("verify", tmp_path / "a.fet", "--format", "json").json["findings"]
    line = text[: text.index("<ConstraintTeacherMaxDaysPerWeek>")].count("\n") + 1
    assert "Austen" in finding["message"]
    assert line in [place["line"] for place in finding["locations"]]


def test_what_is_not_locked_is_one_finding():
    assert rules_of(ttcheck("verify", SAMPLE, "--format", "json")) == ["result-not-locked"]


def test_a_file_of_fet_7_is_written_back_in_its_own_names(tmp_path):
    old = School(
        [
            lock(1, "D2", "H2"),
            constraint("TeacherMaxDaysPerWeek", Teacher_Name="Bo", Max_Days_Per_Week=1),
        ],
        version="7.0.0",
    )
    (tmp_path / "new.fet").write_text(re.sub(r"Preferred_(?=Day|Hour)|_Name", "", old.text()))
    terms = [load(path).term for path in (old.write(tmp_path), tmp_path / "new.fet")]
    assert len({tuple((x.kind, x.who, x.at, x.limit) for x in t.constraints) for t in terms}) == 1
    written = (solved(tmp_path / "new.fet", tmp_path / "out") / "timetable.fet").read_text()
    assert (written.count("<Hour>H"), "Preferred_Hour" in written) == (7, False)


def test_findings_speak_of_activities_and_leave_names_alone(tmp_path):
    text = School([away("Bo", SLOTS[3:])]).text().replace(">Bo<", ">the professor<")
    (tmp_path / "a.fet").write_text(text)
    (finding,) = ttcheck("lint", tmp_path / "a.fet", "--format", "json").json["findings"]
    said = " ".join(
        [finding["message"], finding["help"], *(x["label"] for x in finding["locations"])]
    )
    assert "the professor" in said
    assert not re.search("(?<!the )professor|section|period", said)


def preferred(id, times):
    fields = slots("Preferred_Time_Slot", times, "Preferred_")
    return constraint("ActivityPreferredTimeSlots", Activity_Id=id, **fields)


FAULTS = {
    "unlock": [lock(1, "D1", "H1"), lock(3, "D1", "H1")],
    "open-period": [away("Bo", SLOTS[3:])],
    "open-period, preferred": [preferred(2, SLOTS[:1])],
    "loosen-limit": [constraint("TeacherMaxDaysPerWeek", Teacher_Name="Ada", Max_Days_Per_Week=1)],
    "unblock-time": [constraint("BreakTimes", **slots("Break_Time", SLOTS[5:]))],
    "remove-constraint": [
        constraint("ActivityPreferredRoom", Activity_Id=1, Room=x, Permanently_Locked=False)
        for x in ("R1", "R2")
    ],
}


@pytest.mark.parametrize("layout", ["lines", "one line", "windows"])
@pytest.mark.parametrize("fault", FAULTS)
def test_repair_rewrites_one_constraint_and_nothing_else(fault, layout, tmp_path):
    newline = {"lines": "\n", "one line": "", "windows": "\r\n"}[layout]
    before = School(FAULTS[fault]).text().replace("\n", newline).encode()
    (tmp_path / "a.fet").write_bytes(before)
    ran = ttcheck("repair", tmp_path / "a.fet", "--out", tmp_path / "out", "--format", "json")
    assert {edit["kind"] for edit in ran.json["edits"]} == {fault.partition(",")[0]}
    parts = [
        re.split(b"(?=<Constraint)", x)
        for x in (before, (tmp_path / "out/data/a.fet").read_bytes())
    ]
    assert sum(old != new for old, new in zip(*parts, strict=True)) == 1
    assert ttcheck("verify", tmp_path / "out/data", tmp_path / "out/result").status == 0
    if layout == "lines" and shutil.which("fet-cl"):
        assert run_fet(tmp_path / "out/result/timetable.fet", tmp_path / "fet", 60) == 0


def test_a_constraint_can_be_locked_by_its_line(tmp_path):
    path = School(FAULTS["unlock"]).write(tmp_path)
    lines = [
        n for n, x in enumerate(path.read_text().splitlines(), 1) if x.startswith("<ConstraintAct")
    ]
    for kept, edited in (lines, lines[::-1]):
        options = "--lock", f"school.fet:{kept}", "--format", "json"
        ran = ttcheck("repair", path, "--out", tmp_path / str(kept), *options)
        assert [change["line"] for change in ran.json["changes"]] == [edited]


def test_converted_tables_take_the_same_timetable_and_list_what_they_lack(result, tmp_path):
    ran = ttcheck("convert", SAMPLE, "--out", tmp_path / "tables", "--format", "json")
    (lost,) = ran.json["findings"]
    line = SAMPLE.read_text().splitlines()[lost["locations"][0]["line"] - 1]
    assert (lost["rule"], line) == ("not-converted", "<ConstraintTeachersMaxHoursDaily>")
    assert ttcheck("convert", SAMPLE, "--out", tmp_path / "tables").status == 2

    out = solved(tmp_path / "tables", tmp_path / "out")
    rows = [row.split(",")[:4] for row in (out / "timetable.csv").read_text().splitlines()]
    back = "\n".join(",".join([name.rpartition("-")[2], *rest]) for name, *rest in rows)
    (out / "timetable.csv").write_text(back)
    assert ttcheck("verify", SAMPLE, out).status == 0


@needs_fet
@needs_examples
def test_a_real_school_is_solved_to_the_satisfaction_of_fet(tmp_path):
    out = solved(EXAMPLES / "FET-5-official/Argentina/Horario_ISJ.fet", tmp_path / "out")
    ours = json.loads((out / "summary.json").read_text())["soft_conflicts"]
    assert run_fet(out / "timetable.fet", tmp_path / "fet", 60) == pytest.approx(ours, abs=0.01)


def test_the_settings_beside_it_give_calendars_and_go_with_a_mended_copy(result, tmp_path):
    school, settings = shutil.copy(SAMPLE, tmp_path), tmp_path / "ttcheck.toml"
    clock = [f"{hour}:00-{hour}:50" for hour in range(10, 15)]
    settings.write_text(
        "[calendar]\nfirst_day = 2027-01-11\nlast_day = 2027-04-30\n"
        f"time_zone = 'Europe/Rome'\nclock = {clock}\n"
    )
    assert ttcheck("report", school, result, "--out", tmp_path / "report").status == 0
    assert (tmp_path / "report" / "calendars" / "professors" / "Austen.ics").exists()
    assert ttcheck("repair", school, "--out", tmp_path / "mended").status == 0
    assert (tmp_path / "mended" / "data" / "ttcheck.toml").read_bytes() == settings.read_bytes()


def test_a_week_in_the_settings_is_refused_unless_it_is_for_tables(tmp_path):
    school = shutil.copy(SAMPLE, tmp_path)
    (tmp_path / "ttcheck.toml").write_text("[week]\nperiods = 3\n")
    assert rules_of(ttcheck("lint", school, "--format", "json")) == ["bad-setting"]
    (tmp_path / "sections.csv").touch()
    assert ttcheck("lint", school).status == 0


def test_an_activity_is_pinned_or_asked_about_by_its_id(result, tmp_path):
    again = ttcheck("solve", SAMPLE, "--from", result, "--pin", 3, "--first", "--out", tmp_path)
    assert again.status == 0
    (row,) = re.findall(r"^3,(\w+),(\d)", (result / "timetable.csv").read_text(), re.M)
    asked = ttcheck("where", SAMPLE, result, 3, "--at", " ".join(row), "--format", "json").json
    assert (asked["section"][:3], asked["times"][0]["status"]) == ("#3 ", "now")


def test_the_report_takes_no_students_set_for_one_student(result, tmp_path):
    assert ttcheck("report", SAMPLE, result, "--out", tmp_path).status == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Groups in class, of 2" in page
    assert re.findall(r"<dt>Students|\b\d students?\b|<h3>Courses", page) == []


def test_an_added_constraint_is_blamed_in_plain_words(tmp_path):
    closed = "".join(
        f"<Not_Available_Time><Day>{day}</Day><Hour>{hour}</Hour></Not_Available_Time>"
        for day in load(SAMPLE).term.week.days
        for hour in ("08:00", "09:00", "10:00", "12:00")
    )
    added = (
        "<ConstraintTeacherNotAvailableTimes><Weight_Percentage>100</Weight_Percentage>"
        f"<Teacher>Gibbon</Teacher>{closed}</ConstraintTeacherNotAvailableTimes>"
    )
    end, edited = "</Time_Constraints_List>", tmp_path / "school.fet"
    edited.write_text(SAMPLE.read_text("utf-8").replace(end, added + end), "utf-8")
    assert "]: a constraint was added, and now " in ttcheck("lint", edited, "--since", SAMPLE).out


def test_where_takes_an_hour_by_its_name(result):
    asked = ttcheck("where", SAMPLE, result, 3, "--at", "monday 09:00", "--format", "json").json
    assert (asked["times"][0]["day"], asked["times"][0]["period"]) == ("Monday", 2)
