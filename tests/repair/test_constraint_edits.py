"""Repairs of a school's constraints, lengths, named rooms and co-teachers.

For a long run: `python -m tests.repair.test_constraint_edits FIRST_SEED LAST_SEED`.
"""

import csv
import sys
from dataclasses import dataclass, replace
from itertools import combinations
from unittest import mock

import openpyxl
import pytest

from tests.commands import ttcheck
from tests.constraints.every_timetable import tiny_school
from tests.read.forms import write_xlsx
from tests.terms import ROOT, write_term
from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.conflicts.prover import Prover
from ttsolve.model import facts as f
from ttsolve.model.term import Section, Term
from ttsolve.repair import remedy
from ttsolve.repair.candidates import Candidates
from ttsolve.repair.cheapest import cheapest_repair
from ttsolve.repair.edit import edited
from ttsolve.repair.menu import PRICES, Menu
from ttsolve.repair.seat_edits import AddSection

HEADER = "constraint,professor,group,sections,room,limit,at,weight,note\n"
COLUMNS = "course,professor,periods,capacity,room_type,lengths,room\n"
TWO = "ALG,Abel,3,9,none,,\nLAT,Borel,2,9,none,,\nGEO,Cantor,1,9,none,,\n"
WEEK = '[week]\ndays = ["M", "T", "W"]\nperiods = 3\nbreaks_after = []\n'


def school(folder, sections, constraints, size=9):
    courses = ";".join(line.split(",")[0] for line in sections.splitlines())
    term = write_term(
        folder,
        sections=COLUMNS + sections,
        groups=f"group,size,courses\nG,{size},{courses}\n",
        rooms="room,capacity,room_type\nGym,9,SPORT\nYard,9,SPORT\n",
        constraints=HEADER + constraints,
    )
    (term / "ttcheck.toml").write_text(WEEK, encoding="utf-8")
    return term


def repaired(term, out, *kinds):
    """The mended tables, where only these kinds of edit are allowed."""
    locks = [word for kind in PRICES if kind not in kinds for word in ("--lock", kind)]
    ran = ttcheck("repair", term, "--out", out, "--format", "json", *locks)
    assert (ran.status, {edit["kind"] for edit in ran.json["edits"]}) == (0, set(kinds))
    assert ttcheck("verify", out / "data", out / "result").status == 0
    tables = (out / "data" / f"{name}.csv" for name in ("sections", "constraints"))
    return [table.read_text(encoding="utf-8").split("\n", 1)[1] for table in tables]


@pytest.mark.parametrize(
    ("kind", "before", "after"),
    [
        ("loosen-limit", "max-days,*,,,,1,,,why\n", "max-days,*,,,,3,,,why\n"),
        ("loosen-limit", "min-days,Cantor,,,,3,,,\n", "min-days,Cantor,,,,1,,,\n"),
        ("exempt", "max-days,*,,,,2,,,\n", "max-days,Borel;Cantor,,,,2,,,\n"),
        ("exempt", "max-days,cantor; Abel,,,,2,,,\n", "max-days,cantor,,,,2,,,\n"),
        ("exempt", "days-apart,,,*,,2,,,\n", "days-apart,,,LAT-1;GEO-1,,2,,,\n"),
        ("soften-constraint", "max-days,,G,,,2,,,\n", "max-days,,G,,,2,,10,\n"),
        ("remove-constraint", "max-days,Abel,,,,2,,,why\n", ""),
        ("open-period", "not-at,Abel,,,,,M1;T2;T3;W1;W2;W3,,\nnot-at,,G,,,,W1;W2,,\n",
         "not-at,Abel,,,,,M1;T2;T3;W1;W2,,\nnot-at,,G,,,,W1;W2,,\n"),
    ],
)  # fmt: skip
def test_an_edit_rewrites_only_its_own_cell(kind, before, after, tmp_path):
    term = school(tmp_path / "term", TWO, before)
    assert repaired(term, tmp_path / "out", kind) == [TWO, after]


@pytest.mark.parametrize(
    ("kind", "constraint", "before", "after"),
    [
        ("split-lesson", "max-in-a-row,*,,,,2,,,", "Abel,4,9,none,3+1,", "Abel,4,9,none,2+1+1,"),
        ("free-room", "not-at,,,,Gym,,M,,", "Abel,3,9,,,Gym", "Abel,3,9,SPORT,,"),
        ("drop-co-teacher", "max-days,*,,,,3,,,\nnot-at,*,,LAT,,,M,,\nmax-days,Borel,,ALG,,1,,,",
         "Abel;Borel,3,9,none,,", "Abel,3,9,none,,"),
        ("shorten-course", "max-days,Abel,,,,1,,,", "Abel,3,9,none,2+1,", "Abel,2,9,none,2,"),
    ],
)  # fmt: skip
def test_a_section_is_edited_to_suit_a_constraint(kind, constraint, before, after, tmp_path):
    other = "LAT,Borel,1,9,none,,\n"
    term = school(tmp_path / "term", f"ALG,{before}\n{other}", constraint + "\n")
    assert repaired(term, tmp_path / "out", kind) == [f"ALG,{after}\n{other}", constraint + "\n"]


@pytest.mark.parametrize(
    ("kind", "after"),
    [
        ("loosen-limit", [["max-days", "*", None, None, None, 3, None, None, "why"]]),
        ("exempt", [["max-days", "Borel;Cantor", None, None, None, 2, None, None, "why"]]),
        ("soften-constraint", [["max-days", "*", None, None, None, 2, None, 10, "why"]]),
        ("remove-constraint", []),
    ],
)
def test_an_edit_is_written_to_the_sheet_of_constraints(kind, after, tmp_path):
    term = school(tmp_path / "term", TWO, "max-days,*,,,,2,,,why\nmax-gaps,,G,,,9,,,stays\n")
    sheets = {}
    for table in sorted(term.glob("*.csv")):
        sheets[table.stem] = list(csv.reader(table.read_text(encoding="utf-8").splitlines()))
        table.unlink()
    write_xlsx(term / "term.xlsx", sheets)
    before, out = (term / "term.xlsx").read_bytes(), tmp_path / "out"
    locks = [word for other in PRICES if other != kind for word in ("--lock", other)]
    assert ttcheck("repair", term / "term.xlsx", "--out", out, *locks).status == 0
    rows = openpyxl.load_workbook(out / "data" / "term.xlsx")["constraints"].values
    stays = ["max-gaps", None, "G", None, None, 9, None, None, "stays"]
    assert [list(row) for row in rows if any(row)][1:] == [*after, stays]
    assert ttcheck("verify", out / "data" / "term.xlsx", out / "result").status == 0
    assert (term / "term.xlsx").read_bytes() == before


def test_a_professor_with_no_section_left_leaves_the_constraints(tmp_path):
    rows = "max-days,Abel;Borel,,,,2,,,\nmin-days,Abel,,,,1,,,\nmax-gaps,*,,,,1,,,\n"
    _, after = repaired(
        school(tmp_path / "term", TWO, rows), tmp_path / "out", "unassign-professor"
    )
    assert after == "max-days,Borel,,,,2,,,\nmax-gaps,*,,,,1,,,\n"


def test_a_new_section_is_like_its_course_and_under_its_constraints(tmp_path):
    rows = "not-at,,,ALG,,,M;T1;W1,,\nnot-at,,,,Gym,,T,,\n"
    term = school(tmp_path / "term", "ALG,Abel,2,9,,2,Gym;Yard\n", rows, size=20)
    sections, after = repaired(term, tmp_path / "out", "add-section")
    assert (sections.splitlines()[1:], after) == (["ALG,TBA,2,9,,2,Gym;Yard"] * 2, rows)


def test_a_new_room_is_under_the_constraints_on_every_room(tmp_path):
    term = school(tmp_path / "term", "ALG,Abel,1,20,SPORT,,\n", "not-at,,,,*,,M;T;W1;W2,,\n")
    (term / "sections.csv").write_text(
        COLUMNS + "ALG,Abel,1,20,SPORT,,\nLAT,Borel,1,9,SPORT,,\n", encoding="utf-8"
    )
    repaired(term, tmp_path / "out", "add-room")


def test_a_lock_keeps_a_row_or_a_kind_of_constraint(tmp_path):
    term = school(tmp_path / "term", TWO, "max-days,,G,,,3,,,\nmax-per-day,,G,,,1,,,\n")
    for number, lock in enumerate(["constraints.csv:3", "max-per-day"]):
        out = tmp_path / str(number)
        ran = ttcheck("repair", term, "--out", out, "--format", "json", "--lock", lock)
        assert {change["column"] for change in ran.json["changes"]} == {"periods"}


def test_each_infeasible_case_is_mended_and_its_harmless_row_left_alone(tmp_path):
    cases = ROOT / "tests" / "constraints" / "cases"
    with (cases / "expected.csv").open(encoding="utf-8") as file:
        names = [row["case"] for row in csv.DictReader(file) if row["verdict"] == "infeasible"]
    for name in names:
        ran = ttcheck("repair", cases / name, "--out", tmp_path / name, "--format", "json")
        assert (ran.status, ran.json["cheapest"], len(ran.json["edits"])) == (0, True, 1), name
        mended = (tmp_path / name / "data" / "constraints.csv").read_text(encoding="utf-8")
        assert mended.splitlines()[1] == "max-per-day,*,,,,4,,,never binds"


def test_a_mandate_moved_within_a_double_is_not_trimmed_for_ever():
    case = ROOT / "tests" / "constraints" / "cases" / "no-time-for-lunch"
    with mock.patch.object(remedy, "settle", wraps=remedy.settle) as settle:
        ran = ttcheck("explain", case, "--time-limit", "20", "--format", "json")
    assert [fix["clears"] for fix in ran.json["findings"][0]["fixes"]] == ["term"] * 3
    assert settle.call_count < 50


def test_a_kind_of_fact_with_no_edits_is_refused():
    @dataclass(frozen=True)
    class Unheard(f.SectionFact):
        pass

    term = Term((Section("A", "A", None, 1, 1, None),))
    with pytest.raises(NotImplementedError):
        list(Candidates(term, term, (), (), lambda _: ()).for_fact(Unheard("A")))


def test_a_new_section_keeps_the_placements_and_tags_of_its_course():
    like = Section("A", "A", "Abel", 1, 1, None, tags=("x",), placements=((Term().week.times[0],),))
    added = AddSection("B", 0, like).apply(Term((like,))).section["B"]
    assert added == replace(like, name="B", professor=None)


def check_cheapest(seed):
    term = tiny_school(seed)
    term = replace(term, constraints=tuple(replace(x, weight=None) for x in term.constraints))
    menu = Menu(term)
    found = cheapest_repair(menu, Budget.of(120), Prover())
    assert found.remedy is not None, (seed, found)
    price = menu.price(*found.remedy.edits)
    assert price == found.bound, seed
    edits = menu.edits_for(f.facts_of(term))
    rivals = [(), *combinations(edits, 1), *combinations(edits, 2)]
    for some in [some for some in rivals if menu.price(*some) < price][:40]:
        assert exact.decide(edited(term, some), Budget()).status == "infeasible", (seed, some)


@pytest.mark.parametrize("seed", range(12))
def test_nothing_cheaper_mends_a_random_school(seed):
    check_cheapest(seed)


if __name__ == "__main__":
    for each in range(int(sys.argv[1]), int(sys.argv[2])):
        check_cheapest(each)
