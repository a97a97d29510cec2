import csv
import shutil
from itertools import combinations

import pytest

from tests import oracle
from tests.commands import ttcheck
from tests.random_terms import random_term
from tests.terms import CASES, SHARED, needs_shared, write_term
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.model.facts import facts_of
from ttsolve.model.term import Room, Section, Term
from ttsolve.repair.cheapest import cheapest_repair
from ttsolve.repair.edit import edited
from ttsolve.repair.hitting_set import HittingSet
from ttsolve.repair.menu import Menu
from ttsolve.repair.people_edits import Unlink
from ttsolve.repair.seat_edits import AddRoom

with (CASES / "expected.csv").open(encoding="utf-8") as file:
    INFEASIBLE = [row["case"] for row in csv.DictReader(file) if row["verdict"] == "infeasible"]
CLASH = CASES / "mandates-professor"


def repair(term, out, *options):
    return ttcheck("repair", term, "--out", out, "--format", "json", *options)


def kinds(ran):
    return [edit["kind"] for edit in ran.json["edits"]]


def assert_mended(term, out, faults=1):
    ran = repair(term, out)
    assert (ran.status, ran.json["cheapest"]) == (0, True)
    assert ttcheck("verify", out / "data", out / "result").status == 0
    changed = 0
    for table in term.glob("*.csv"):
        before = set(table.read_bytes().splitlines(keepends=True))
        after = (out / "data" / table.name).read_bytes().splitlines(keepends=True)
        changed += sum(line not in before for line in after)
    assert 1 <= changed <= 2 * faults


@pytest.mark.parametrize("name", INFEASIBLE)
def test_each_case_is_mended_in_two_rows_a_fault(name, tmp_path):
    assert_mended(CASES / name, tmp_path, faults=3 if name == "three-faults" else 1)


@needs_shared
@pytest.mark.parametrize("name", ["terms/hidden-fault-1", "terms/hidden-fault-2", "real/comp01"])
def test_full_size_terms_are_mended(name, tmp_path):
    assert_mended(SHARED / name, tmp_path)


@pytest.mark.parametrize("seed", range(300, 340))
def test_nothing_cheaper_mends_a_random_term(seed):
    menu = Menu(random_term(seed))
    found = cheapest_repair(menu, Budget.of(120), Prover())
    price = menu.price(*found.remedy.edits)
    assert oracle.feasible(edited(menu.term, found.remedy.edits))
    assert price == found.bound
    edits = menu.edits_for(facts_of(menu.term))
    rivals = [(), *combinations(edits, 1), *combinations(edits, 2)]
    cheaper = [some for some in rivals if menu.price(*some) < price]
    assert not any(oracle.feasible(edited(menu.term, some)) for some in cheaper[:60])


def test_a_feasible_term_is_copied_as_it_is(tmp_path):
    assert kinds(repair(CASES / "full-week", tmp_path)) == []
    copy = tmp_path / "data" / "sections.csv"
    assert copy.read_bytes() == (CASES / "full-week" / "sections.csv").read_bytes()


def test_the_diff_shows_the_cell(tmp_path):
    out = ttcheck("repair", CASES / "seats-short", "--out", tmp_path).out
    assert "- capacity: 4\n+ capacity: 5\n" in out
    assert "proved the cheapest" in out


@pytest.mark.parametrize(
    "lock", ["TOP-1", "top-1:mandates", "sections.csv:4", "sections:4:mandates"]
)
def test_a_locked_cell_is_left_alone(lock, tmp_path):
    assert [c["subject"] for c in repair(CLASH, tmp_path, "--lock", lock).json["changes"]] == [
        "ALG-1"
    ]


def test_kinds_can_be_locked_and_priced(tmp_path):
    assert kinds(repair(CLASH, tmp_path)) == ["move-mandate"]
    assert kinds(repair(CLASH, tmp_path, "--lock", "move-mandate")) == ["drop-mandate"]
    assert kinds(repair(CLASH, tmp_path, "--price", "unassign-professor=1")) == [
        "unassign-professor"
    ]


@pytest.mark.parametrize(
    "option",
    [("--lock", "TOP-9"), ("--price", "move=3"), ("--price", "unlink=0"), ("--price", "x")],
)
def test_a_lock_or_price_that_means_nothing_is_refused(option, tmp_path):
    assert repair(CLASH, tmp_path / "out", *option).status == 2
    assert not (tmp_path / "out").exists()


def test_with_everything_locked_nothing_is_written(tmp_path):
    ran = repair(CLASH, tmp_path / "out", "--lock", "sections.csv")
    assert (ran.status, ran.json["findings"][-1]["rule"]) == (1, "no-repair")
    assert not (tmp_path / "out").exists()


def test_one_mandate_too_many_is_dropped_and_not_moved(tmp_path):
    term = write_term(
        tmp_path / "term",
        sections="course,professor,periods,capacity,room_type,mandates\nALG,Artin,2,9,none,M1;T1;W1\n",
        groups="group,size,courses\nG,2,ALG\n",
        rooms="room,capacity,room_type\n",
    )
    assert kinds(repair(term, tmp_path / "out")) == ["drop-mandate"]


def test_a_week_of_mandates_too_many_is_dropped_at_once(tmp_path):
    week = ";".join(f"{day}{period}" for day in "MTWRF" for period in range(1, 8))
    term = write_term(
        tmp_path / "term",
        sections=f"course,professor,periods,capacity,room_type,mandates\nALG,Artin,2,9,none,{week}",
        groups="group,size,courses\nG,2,ALG\n",
    )
    ran = repair(term, tmp_path / "out")
    assert (kinds(ran), ran.json["cheapest"]) == (["drop-mandate"] * 33, True)


def test_faults_that_lint_folds_into_one_are_mended_side_by_side():
    sections = tuple(Section(f"C{n}-1", f"C{n}", None, 1, 300, "CLASS") for n in range(12))
    term = Term(sections, rooms=tuple(Room(f"R{n}", n, "CLASS") for n in (10, 20, 30)))
    menu, rounds = Menu(term, allowed=lambda edit: edit.kind != "add-room"), []
    budget = Budget.of(120, tell=lambda progress: rounds.append(progress.phase == "repairing"))
    found = cheapest_repair(menu, budget, Prover(), [facts_of(term)])
    assert [edit.capacity for edit in found.remedy.edits] == [30] * 12
    assert sum(rounds) <= 6


def test_a_second_new_room_comes_only_with_the_first():
    first, second = (AddRoom(f"R{number}", number, "CLASS", 9) for number in (0, 1))
    hitting_set = HittingSet(Menu(Term()))
    hitting_set.add([first, Unlink("ALG-1")])
    hitting_set.add([second])
    assert hitting_set.cheapest(Budget()) == ("feasible", [first, second])


def test_students_who_lose_a_request_join_their_new_group(tmp_path):
    term = write_term(
        tmp_path / "term",
        sections="course,professor,periods,capacity,room_type,mandates\n"
        "ALG,Artin,1,9,none,M1\nLAT,Cicero,1,9,none,M1\n",
        requests="student,course\nAda,ALG\nAda,LAT\nBo,ALG\nCy,LAT\n",
        rooms="room,capacity,room_type\n",
    )
    out = tmp_path / "out"
    assert kinds(repair(term, out, "--lock", "sections")) == ["drop-course"]
    assert ttcheck("verify", out / "data", out / "result").status == 0


def test_the_term_and_an_edited_copy_are_never_overwritten(tmp_path):
    shutil.copytree(CLASH, tmp_path / "data")
    assert repair(tmp_path / "data", tmp_path).status == 2
    assert repair(CLASH, tmp_path).status == 2
    out = tmp_path / "out"
    assert [repair(CLASH, out).status for _ in range(2)] == [0, 0]
    with (out / "data" / "rooms.csv").open("a") as rooms:
        rooms.write("C9,30,CLASS\n")
    assert repair(CLASH, out).status == 2
    assert "C9" in (out / "data" / "rooms.csv").read_text()
