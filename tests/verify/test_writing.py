import csv
import json
from dataclasses import replace

import pytest

from tests.verify.school import rename, school, school_by_requests
from ttcheck.commands.verify import verify
from ttcheck.errors import CannotRunError
from ttcheck.read import load
from ttcheck.write.result import check_result_folder, write_result
from ttsolve.verify import RejectedTimetableError


def checked(term, result):
    data = load(term)
    return data, verify(data, result)


def rows(file):
    return list(csv.reader(file.read_text(encoding="utf-8").splitlines()))


def test_a_result_has_the_documented_files_and_reads_back(tmp_path):
    data, outcome = checked(*school(tmp_path))
    out = tmp_path / "out"
    write_result(data, replace(outcome, details={"status": "optimal", "bound": 10}), out)
    assert rows(out / "timetable.csv")[:2] == [
        ["section", "day", "period", "room", "course", "professor", "lesson"],
        ["ALG-1", "M", "1", "North", "ALG", "Noether", "1"],
    ]
    assert rows(out / "enrollment.csv") == rows(tmp_path / "result" / "enrollment.csv")
    summary = json.loads((out / "summary.json").read_text())
    assert [summary[key] for key in ("version", "status", "cost", "bound")] == [
        1,
        "optimal",
        10,
        10,
    ]
    assert summary["costs"]["preference"] == summary["charges"][0]["cost"] == 10
    assert verify(data, out) == outcome


def test_no_name_is_a_formula_and_each_reads_back(tmp_path):
    term, result = school(tmp_path)
    names = {"North": "=1+2", "South": "'=1+2", "Noether": "@SUM(A1)", "MUS-1": "-x", "H.1": "+1"}
    for old, new in names.items():
        rename(term, result, old, new)
    # In a result, that apostrophe needs one of its own.
    file = result / "timetable.csv"
    file.write_text(file.read_text().replace("'=", "''="))
    data, outcome = checked(term, result)
    assert {meeting.room for meeting in outcome.timetable.meetings} >= {"=1+2", "'=1+2"}
    write_result(data, outcome, tmp_path / "out")
    cells = [
        cell for file in (tmp_path / "out").glob("*.csv") for row in rows(file) for cell in row
    ]
    assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == []
    assert verify(data, tmp_path / "out") == outcome


def test_students_stay_where_they_were_put_and_the_rest_are_dealt_out(tmp_path):
    data, outcome = checked(*school_by_requests(tmp_path))
    a, b, d = outcome.timetable.subgroups
    parts = replace(a, students=()), replace(b, students=("Gone", "Bo")), replace(d, students=())
    timetable = replace(outcome.timetable, subgroups=parts)
    write_result(data, replace(outcome, timetable=timetable), tmp_path / "out")
    seated = {student: subgroup for student, _, subgroup in rows(tmp_path / "out/students.csv")[1:]}
    assert seated == {"Ann": "A", "Cy": "A", "Bo": "B", "Di": "D"}


def test_an_earlier_result_is_replaced_whole_and_other_files_stay(tmp_path):
    out = tmp_path / "out"
    write_result(*checked(*school_by_requests(tmp_path / "one")), out)
    (out / "notes.txt").write_text("mine")
    write_result(*checked(*school(tmp_path / "two")), out)
    left = sorted(file.name for file in out.iterdir())
    assert left == ["enrollment.csv", "notes.txt", "summary.json", "timetable.csv"]


def test_somebody_elses_file_of_the_same_name_is_never_replaced(tmp_path):
    data, outcome = checked(*school(tmp_path))
    out, theirs = tmp_path / "out", "year,students\n2026,640\n"
    out.mkdir()
    (out / "students.csv").write_text(theirs)
    write_result(data, outcome, out)
    assert (out / "students.csv").read_text() == theirs
    (out / "summary.json").unlink()
    (out / "enrollment.csv").write_text(theirs)
    for attempt in (
        lambda: check_result_folder(data, out),
        lambda: write_result(data, outcome, out),
    ):
        with pytest.raises(CannotRunError, match=r"enrollment\.csv is in the way"):
            attempt()
    assert (out / "enrollment.csv").read_text() == theirs


def test_a_timetable_that_fails_the_verifier_is_never_written(tmp_path):
    data, outcome = checked(*school(tmp_path))
    short = replace(outcome.timetable, meetings=outcome.timetable.meetings[1:])
    with pytest.raises(RejectedTimetableError):
        write_result(data, replace(outcome, timetable=short), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_plain_csv_reader_finds_the_first_column_beside_accented_names(tmp_path):
    term, result = school(tmp_path)
    rename(term, result, "North", "Łódź")
    write_result(*checked(term, result), tmp_path / "out")
    header, first, *_ = rows(tmp_path / "out" / "timetable.csv")
    assert (header[0], first[3]) == ("section", "Łódź")
