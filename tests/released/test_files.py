"""What users stored with the released version still opens."""

import json
from pathlib import Path

import icalendar
import pytest

from tests.commands import ttcheck


def contents(folder="."):
    files = filter(Path.is_file, Path(folder).rglob("*"))
    return {file.relative_to(folder): file.read_bytes() for file in files}


def answer(*words):
    return ttcheck(*words, "--format", "json").json


@pytest.mark.parametrize(
    ("term", "rules"),
    [("starter", []), ("school", ["gurobi-parameter-skipped", "unassigned-professor"])],
)
def test_a_term_and_its_settings_open_and_stay_as_they_are(term, rules):
    before = contents()
    explained = answer("explain", term)
    assert explained["verdict"] == "feasible"
    assert sorted(finding["rule"] for finding in explained["findings"]) == rules
    assert contents() == before


@pytest.mark.parametrize(
    ("term", "result", "folder"),
    [
        ("school", "result", "result"),
        ("school", "report/report.xlsx", "result"),
        ("repaired/data", "repaired/result", "repaired/result"),
    ],
)
def test_a_result_is_valid_at_the_cost_that_it_records(term, result, folder):
    verified, summary = answer("verify", term, result), Path(folder, "summary.json").read_bytes()
    assert verified["verdict"] == "feasible"
    assert verified["cost"] == json.loads(summary)["cost"]
    assert verified["costs"].items() >= json.loads(summary)["costs"].items()


def test_a_result_has_no_digests_so_solving_again_keeps_it():
    timetable = Path("result/timetable.csv")
    timetable.write_bytes(timetable.read_bytes().replace(b"A101", b"a101"))
    edited = contents("result")
    solved = answer("solve", "school", "--from", "result", "--out", "result")
    assert solved["moved"]["meetings"] == solved["moved"]["seats"] == []
    assert contents(solved["kept"]) == edited


@pytest.mark.parametrize("term", ["clash", "requests"])
def test_a_baseline_still_covers_its_findings(term):
    assert ttcheck("lint", term).status == 1
    assert answer("lint", term, "--baseline", f"{term}-baseline.json")["findings"] == []


def test_a_repair_record_tells_its_own_files_from_edited_ones():
    rooms = Path("repaired/data/rooms.csv")
    written = rooms.read_bytes()
    rooms.write_bytes(written + b"A103,30,LECTURE\n")
    assert "in the way" in answer("repair", "clash", "--out", "repaired")["error"]
    rooms.write_bytes(written)
    assert ttcheck("repair", "clash", "--out", "repaired").status == 0


def test_a_report_is_replaced_and_its_calendar_events_keep_their_identifiers():
    def identifiers():
        return {
            name: {event["uid"] for event in icalendar.Calendar.from_ical(content).events}
            for name, content in contents("report/calendars").items()
        }

    before = identifiers()
    ran = ttcheck("report", "school", "result", "--out", "report")
    assert (ran.status, "kept your own" in ran.out) == (0, False)
    assert identifiers() == before
