from dataclasses import replace
from pathlib import Path
from textwrap import dedent

import pytest
from rich.cells import cell_len

from tests.commands import ttcheck
from tests.terms import CASES, at
from ttcheck.cli.output import show_answer
from ttcheck.findings import Change, Finding, Fix, Location, WeekGrid
from ttcheck.outcome import Outcome
from ttcheck.write.findings.answer import Answer
from ttsolve.model.week import Week


def cell(line, subject, column, value, label, file="data/sections.csv"):
    return Location(file, line, column, subject=subject, value=value, label=label)


def fix(description, line, clears):
    return Fix("move", description, (Change("data/sections.csv", line, "", "", ""),), clears)


CONFLICT = Finding(
    "no-section-fits",
    "error",
    "group G (6 students) cannot take both LAT and ALG, whichever sections they are given",
    (
        cell(5, "LAT-1", "mandates", "M1", "the one LAT section, on Monday in period 1"),
        cell(14, "ALG-2", "capacity", "5", "seats only 5"),
        cell(3, "G", "courses", "", "needs LAT and ALG", "data/groups.csv"),
    ),
    help="change one of these cells",
    minimal=False,
    fixes=(fix("raise ALG-2's capacity to 6", 14, "term"), fix("move LAT-1", 5, "conflict")),
    grid=WeekGrid("taken", Week(("M", "T"), 3, frozenset({2})), {at("M1"): "LAT-1"}),
)


@pytest.fixture
def text(capsys, monkeypatch):
    def shown(*findings, columns="", outcome=None, command="explain"):
        monkeypatch.setenv("COLUMNS", str(columns))
        outcome = outcome or Outcome("infeasible", findings, "cpsat")
        show_answer(Answer(command, Path("data"), outcome, findings))
        return capsys.readouterr().out

    return shown


def test_a_conflict_at_80_columns(text):
    assert text(CONFLICT, columns=80) == dedent("""\
        error[no-section-fits]: group G (6 students) cannot take both LAT and ALG,
            whichever sections they are given
          data/sections.csv:5   LAT-1  mandates M1  the one LAT section, on Monday in
                                                    period 1
          data/sections.csv:14  ALG-2  capacity 5   seats only 5
          data/groups.csv:3     G      courses      needs LAT and ALG
          week: taken
                   M      T
                1  LAT-1  .
                2  .      .
            break
                3  .      .
          note: these cells cannot all hold, but the search ended early, so some may be
                blameless; --all or a longer --time-limit may shorten the list
          help: change one of these cells
          tried: this gives the whole term a timetable
            - raise ALG-2's capacity to 6 (sections.csv:14)
          tried: this clears this conflict
            - move LAT-1 (sections.csv:5)

        infeasible: no timetable exists (1 error, engine CP-SAT)
        """)


@pytest.mark.parametrize("columns", ["", "0"])
def test_a_log_gets_whole_lines(text, columns):
    lines = text(CONFLICT, columns=columns).splitlines()
    assert lines[0] == f"error[no-section-fits]: {CONFLICT.message}"
    assert lines[1].endswith(CONFLICT.locations[0].label)


def test_like_cells_share_a_line(text):
    rooms = [cell(n, f"R{n}", "capacity", "30", "a LAB room", "rooms.csv") for n in (2, 3, 4, 9)]
    out = text(replace(CONFLICT, locations=tuple(rooms)))
    assert "  rooms.csv:2-4,9  R2, R3, R4, R9  capacity 30  a LAB room\n" in out


def test_a_long_list_is_cut_to_a_screenful_that_keeps_every_table(text):
    sections = [cell(n, f"S{n}", "periods", "2", f"label {n}") for n in range(2, 102)]
    room = cell(2, "Hall", "capacity", "90", "the only room", "data/rooms.csv")
    out = text(Finding("rooms-overloaded", "error", "too many", (*sections, room)))
    assert out.count("data/sections.csv") == 14
    assert "the only room\n  ... and 86 more cells" in out


def test_a_workbook_is_cited_by_sheet_and_cell(text):
    cited = Location("term.xlsx", 4, "capacity", "Sections", "C4", "ALG-1", "x", "no number")
    out = text(replace(CONFLICT, locations=(cited,)))
    assert "  term.xlsx:Sections!C4  ALG-1  capacity x  no number\n" in out


@pytest.mark.parametrize("case", ["three-faults", "lab-blocks", "large-rooms-demand"])
def test_nothing_overflows_80_columns_however_long_the_path(case, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = ttcheck("lint", CASES / case).out.splitlines()
    assert 70 < max(map(cell_len, lines)) <= 80


def test_wide_letters_stay_aligned(text):
    cells = (cell(2, "数学", "periods", "2", "one"), cell(3, "ALG-1", "periods", "2", "two"))
    _, first, second, *_ = text(replace(CONFLICT, locations=cells)).splitlines()
    assert cell_len(first) == cell_len(second)


@pytest.mark.parametrize(
    ("details", "line"),
    [
        ({"status": "optimal", "bound": 10005}, "cost 10,005, proved optimal"),
        ({"status": "feasible", "bound": 10004}, "cost 10,005, bound 10,004, gap 0.1%"),
        ({}, "cost 10,005"),
    ],
)
def test_the_summary_prices_a_timetable(text, details, line):
    costs = {"preference": 10000, "day_off": 5, "meeting_day": 0}
    out = text(outcome=Outcome("feasible", costs=costs, details=details), command="solve")
    assert out.splitlines()[1:] == [f"  {line}", "    preference  10,000", "    day_off          5"]


def test_a_warning_takes_only_a_few_lines(text):
    marks = [cell(n, "Solon", "7", "0", f"label {n}", "availability.csv") for n in range(2, 12)]
    lines = text(Finding("mandate-against-preference", "warning", "so", tuple(marks))).splitlines()
    assert lines[1] == "  availability.csv:2  Solon  period 7: 0  label 2"
    assert lines[5].startswith("  ... and 6 more cells")


def test_like_rows_of_a_week_share_a_line_where_its_cells_wrap(text):
    week = Week()
    grid = WeekGrid("taken", week, dict.fromkeys(week.times, "no Kowalski or Lefevre"))
    shown = text(replace(CONFLICT, grid=grid), columns=80)
    assert (shown.count("Lefevre"), "1-4" in shown, "5-7" in shown) == (10, True, True)
