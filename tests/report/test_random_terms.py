"""Terms of other shapes: short weeks, no rooms, no students, soft policies."""

import pytest

from tests import oracle
from tests.random_terms import random_term, write_tables
from ttcheck.commands.report import report_files, result_report
from ttcheck.commands.verify import verify
from ttcheck.outcome import Outcome
from ttcheck.read import load
from ttcheck.write.result import write_result
from ttsolve.verify.cost import costs


@pytest.mark.parametrize("start", range(0, 50, 10))
def test_a_timetable_survives_its_result_folder_and_its_workbook(tmp_path, start):
    term = next(t for t in map(random_term, range(start, start + 1000)) if oracle.feasible(t))
    write_tables(term, tmp_path / "term")
    data = load(tmp_path / "term")
    timetable = oracle.timetable(data.term)
    write_result(data, Outcome("feasible", timetable=timetable), tmp_path / "result")
    files = report_files(result_report(data, tmp_path / "result"))
    assert b"This timetable is valid" in files["report.html"]
    (tmp_path / "report.xlsx").write_bytes(files["report.xlsx"])
    for result in ("result", "report.xlsx"):
        outcome = verify(data, tmp_path / result)
        assert set(outcome.timetable.meetings) == set(timetable.meetings)
        assert outcome.timetable.enrolled == timetable.enrolled
        assert outcome.costs == costs(data.term, timetable)
