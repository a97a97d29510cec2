"""Small files that state something vast are refused by name, before memory or 64 bits run out."""

import pytest

from tests.clock.schedules import HEADER
from tests.commands import ttcheck
from tests.fet.schools import School, constraint, ids
from tests.read.forms import SECTIONS, SMALL, brief, rows_of, small, write_ods
from tests.terms import write_term
from ttcheck import clashes
from ttcheck.read import load
from ttcheck.read.fet import activities
from ttcheck.read.fet.elements import parse
from ttcheck.read.files import limits
from ttsolve.model.week import Week

COLUMNS = "constraint,professor,group,sections,limit,at,weight\n"
REFUSED = [("over-limit", "constraints.csv", None)]


@pytest.mark.parametrize(
    ("limit", "value", "row"),
    [
        ("PAIRS", 3, "different-days,,,*,,,1\n"),
        ("PAIRS", 6, "max-per-day,*,,ALG,3,,\n"),  # Hopf counts, though it binds only Noether
        ("NAMED", 3 * 7, "not-at,*,,,,M,1\n"),  # the two professors share its times
        ("NAMED", 3 * 2, "max-at-once,,,*,1,,\n"),
    ],
)
def test_the_rows_of_constraints_add_up(limit, value, row, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    assert small(tmp_path, constraints=COLUMNS + row * 3).well_formed
    assert brief(small(tmp_path, constraints=COLUMNS + row * 4).findings) == REFUSED


@pytest.mark.parametrize(("rows", "status"), [(4, 0), (5, 1)])
def test_the_dearest_constraints_that_are_read_can_be_solved(rows, status, tmp_path):
    small(
        tmp_path / "term",
        sections=f"{SECTIONS}\nALG-1,ALG,Noether,3,100000,CLASS\n",
        groups="group,size,courses\nG,100000,ALG\n",
        rooms="room,capacity,room_type\nA1,100000,CLASS\n",
        constraints=COLUMNS + "min-per-day,,*,,4200,,1000000\n" * rows,
    )
    ran = ttcheck("solve", tmp_path / "term", "--out", tmp_path / "result")
    assert (ran.status, "over-limit" in ran.out) == (status, bool(status))


def test_a_cell_names_only_so_many_times(tmp_path):
    sections = f"{SECTIONS},not_at\nALG-1,ALG,Noether,3,20,CLASS,{'All 1-7;' * 300}\n"
    data = small(tmp_path, sections=sections, groups="group,size,courses\nG,10,ALG\n")
    assert brief(data.findings) == [("bad-cell", "sections.csv", 2)]


def test_the_runs_of_a_week_share_its_times():
    week = Week(periods=50, breaks_after=frozenset())
    assert len({id(time) for run in week.runs(20) for time in run}) == len(week.times)


def test_too_many_different_dates_to_place(tmp_path, monkeypatch):
    rows = "".join(f"C{n},{n},P,9,,,,2027-01-{n},2027-05-{n},,,R,p,,\n" for n in range(10, 30))
    patterns = "pattern,days,start,end\np,MWF,09:00,09:50\n"
    write_term(tmp_path, None, sections=f"{HEADER}\n{rows}", patterns=patterns)
    assert load(tmp_path).well_formed
    monkeypatch.setattr(limits, "CLOCK_STEPS", 1000)
    assert [x["rule"] for x in ttcheck("lint", tmp_path, "--format", "json").json["findings"]] == [
        "over-limit"
    ]


@pytest.mark.parametrize("cells", ["{M},09:00,10:00,,,,,Hall 1", "M,09:00,10:00,,,,,{rooms}"])
def test_a_row_of_an_export_has_only_so_many_meetings(cells, tmp_path):
    many = range(limits.MEETINGS + 1)
    cells = cells.format(M=";".join("M" for _ in many), rooms=";".join(f"Hall {n}" for n in many))
    write_term(tmp_path, None, sections=f"{HEADER}\nC,1,P,9,{cells},,,\n")
    assert brief(load(tmp_path).findings) == [("bad-cell", "sections.csv", 2)]


@pytest.mark.parametrize(("entries", "reported"), [(30, 30), (500, 20)])
def test_the_findings_about_a_list_are_few_and_share_its_text(entries, reported, tmp_path):
    courses = "; ".join(f"X{n}" for n in range(entries))
    findings = small(tmp_path, groups=f"group,size,courses\nG,1,ALG; TOP; {courses}\n").findings
    assert len(findings) == reported
    assert len({id(finding.locations[0].value) for finding in findings}) == 1


def test_a_sheet_has_only_so_many_rows(tmp_path, monkeypatch):
    write_ods(tmp_path / "term.ods", {name: rows_of(text) for name, text in SMALL.items()})
    monkeypatch.setattr(limits, "ROWS", 1)
    (finding,) = load(tmp_path).findings
    assert finding.message.startswith("sheet sections of term.ods has more than 1 rows")


def test_too_many_clashes_to_list(tmp_path, monkeypatch):
    rows = "".join(f"C{n},{n},P{n},9,M,09:{n},10:00,,,,,Hall 1,,,\n" for n in range(10, 15))
    write_term(tmp_path, None, sections=f"{HEADER}\n{rows}")
    monkeypatch.setattr(clashes, "MOST_PAIRS", 9)
    ran = ttcheck("lint", tmp_path)
    assert ran.status == 2
    assert "sections.csv:5: more than 9 pairs" in ran.err


def test_pairs_of_activities_are_not_listed_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "PAIRS", 5)
    endless = (("a", str(n)) for n in range(10**12))
    assert len(activities._to_the_limit(endless)) == 6


def test_the_cost_of_a_fet_file_is_limited_too(tmp_path, monkeypatch):
    apart = constraint("MinGapsBetweenActivities", 95, **ids(1, 2), MinGaps=1000)
    monkeypatch.setattr(limits, "COST", 95 * 1000)
    assert [x.rule for x in load(School([apart]).write(tmp_path)).findings] == ["over-limit"]


def test_a_long_week_of_half_days_has_too_many_sets_of_whole_days(tmp_path):
    text = School(mode="Mornings_Afternoons", behavior="Five days exception").text()
    days = "".join(f"<Day><Name>{n}</Name></Day>" for n in range(100))
    (tmp_path / "long.fet").write_text(text.replace("</Days_List>", f"{days}</Days_List>"))
    assert [x.rule for x in load(tmp_path / "long.fet").findings] == ["over-limit"]


def test_a_rest_longer_than_any_two_days_is_refused(tmp_path):
    rest = constraint("TeachersMinRestingHours", Minimum_Resting_Hours=100_000, Circular=True)
    assert [x.rule for x in load(School([rest]).write(tmp_path)).findings] == ["bad-cell"]


def test_a_long_comment_is_cut_short():
    root, _ = parse(b"<fet><Comments>" + b"x\n" * 100_000 + b"</Comments></fet>")
    assert limits.CELL_LENGTH < len(root.get("Comments")) < 2 * limits.CELL_LENGTH
