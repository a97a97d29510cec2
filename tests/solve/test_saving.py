"""Solving again loses neither hand edits nor the finished search."""

import json
from pathlib import Path

import pytest

from tests.commands import ttcheck
from tests.terms import CASES
from tests.verify.school import school
from ttcheck import load, solve, write_result


@pytest.fixture
def term(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return school(tmp_path)[0]


def solved(term, *words):
    ran = ttcheck("solve", term, "--first", "--engine", "cpsat", "--out", "out", *words)
    assert ran.status == 0
    return ran


def contents(folder):
    return {file.name: file.read_bytes() for file in Path(folder).iterdir() if file.is_file()}


def reverse_rows(file):
    header, *rows = Path(file).read_text().splitlines(keepends=True)
    Path(file).write_text("".join([header, *reversed(rows)]))


def open_in_excel(monkeypatch, locked):
    """Windows refuses to rename a file that is open."""
    rename = Path.replace

    def refusing(source, target):
        if Path(locked) in (source, target):
            raise PermissionError(13, "Permission denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", refusing)


def test_each_edited_result_is_kept_whole_and_an_unedited_one_is_not(term):
    solved(term)
    assert "kept" not in solved(term, "--seed", "1", "--format", "json").json
    reverse_rows("out/timetable.csv")
    first = contents("out")
    assert str(Path("out/edited-1")) in solved(term).out
    reverse_rows("out/enrollment.csv")
    second = contents("out")
    assert solved(term, "--from", "out", "--format", "json").json["kept"] == "out/edited-2"
    assert (contents("out/edited-1"), contents("out/edited-2")) == (first, second)
    assert ttcheck("verify", term, "out/edited-1").status == 0
    assert ttcheck("verify", term, "out").status == 0


def test_a_note_added_to_the_summary_is_kept_by_the_python_function_too(term):
    solved(term)
    summary = Path("out/summary.json")
    summary.write_text(json.dumps(json.loads(summary.read_text()) | {"approved": "Friday"}))
    edited, data = contents("out"), load(term)
    write_result(data, solve(data, first=True, engine="cpsat"), "out")
    assert contents("out/edited-1") == edited


def test_a_result_that_cannot_be_replaced_stays_and_the_new_one_goes_beside_it(term, monkeypatch):
    solved(term)
    before = contents("out")
    open_in_excel(monkeypatch, "out/timetable.csv")
    assert f"wrote the timetable to {Path('out/new-1')}" in solved(term).out
    assert solved(term, "--format", "json").json["written_to"] == "out/new-2"
    assert contents("out") == before
    assert ttcheck("verify", term, "out/new-1").status == 0


def test_so_does_a_repair(term, monkeypatch):
    words = "repair", CASES / "mandates-professor", "--out", "out"
    ttcheck(*words)
    open_in_excel(monkeypatch, "out/result/timetable.csv")
    ran = ttcheck(*words)
    assert (ran.status, str(Path("out/new-1/result")) in ran.out) == (0, True)
    assert ttcheck("verify", "out/new-1/data", "out/new-1/result").status == 0


def test_so_does_a_report(term, monkeypatch):
    words = "report", term, "--engine", "cpsat", "--out", "out"
    ttcheck(*words)
    before = contents("out")
    open_in_excel(monkeypatch, "out/report.xlsx")
    ran = ttcheck(*words)
    assert (ran.status, str(Path("out/new-1/report.xlsx")) in ran.out) == (0, True)
    assert (contents("out"), contents("out/new-1").keys()) == (before, before.keys())


def test_a_link_in_the_folder_does_not_lead_the_drafts_elsewhere(term):
    for folder in ("out", "elsewhere"):
        Path(folder).mkdir()
    Path("out/.ttcheck-writing").symlink_to(Path("elsewhere").absolute())
    solved(term)
    assert list(Path("elsewhere").iterdir()) == []
