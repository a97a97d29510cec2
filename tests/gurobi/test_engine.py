import threading
from dataclasses import replace

import pytest

from tests.terms import at, section, when
from ttsolve.budget import Budget
from ttsolve.constraints import MaxDays
from ttsolve.gurobi.engine import Gurobi
from ttsolve.model import facts as f
from ttsolve.model.constraint import Who
from ttsolve.model.split import exact_split, whole_groups
from ttsolve.model.term import Group, Policy, Room, Term
from ttsolve.model.week import Week
from ttsolve.paper.program import TooLargeError
from ttsolve.verify import verified
from ttsolve.verify.cost import cost

CLASH = Term(
    sections=(
        section("ALG-1", professor="Noether", mandates="T3"),
        section("ART-1", 2, professor="Noether", mandates="M1"),
        section("TOP-1", professor="Noether", mandates="T3"),
    )
)
COSTLY = Term(
    sections=(section("ALG-1", 2, professor="Noether", mandates="M1 T1"),),
    marks={"Noether": {at("M1"): -1}},
)


def decided(gurobi, term, **options):
    return gurobi.decide(term, whole_groups(term), Budget(), **options)


def free_sections(number):
    return Term(sections=tuple(section(f"C{n}-1") for n in range(number)))


def test_the_core_leaves_out_a_professors_other_sections(gurobi):
    assert set(decided(gurobi, CLASH).core) == {
        fact
        for name in ("ALG-1", "TOP-1")
        for fact in (f.Meets(name), f.Teaches(name), f.Mandate(name, when("T3")))
    }


def test_the_core_can_be_skipped(gurobi):
    decision = decided(gurobi, CLASH, core=False)
    assert (decision.status, decision.core) == ("infeasible", ())


def test_the_core_names_the_rooms_that_gave_no_column(gurobi):
    term = Term((section("ALG-1", room_type="HALL"),), rooms=(Room("H", 19, "HALL"),))
    core = {f.Meets("ALG-1"), f.NeedsRoom("ALG-1"), f.Rooms("HALL")}
    assert set(decided(gurobi, term).core) == core


def test_a_course_with_no_section_is_its_own_core(gurobi):
    term = Term(groups=(Group("G", 1, ("ALG",)),))
    assert decided(gurobi, term).core == (f.Needs("G", "ALG"),)


def test_an_empty_term_is_feasible_and_free(gurobi):
    assert decided(gurobi, Term()).status == "feasible"
    assert gurobi.minimise(Term(), (), Budget()).bound == 0


@pytest.mark.parametrize(("periods", "status"), [(4, "feasible"), (5, "infeasible")])
def test_no_lab_spans_lunch(gurobi, periods, status):
    assert decided(gurobi, Term((section("LAB-1", periods, lab=True),))).status == status


def test_the_tied_limit_spares_a_student_who_takes_only_the_long_lab(gurobi):
    term = Term(
        sections=(
            section("LAB-1", 3, lab=True, lab_tie="1"),
            section("DRAW-1", lab=True, lab_tie="1"),
            section("DRAW-2", lab=True),
        ),
        groups=(Group("G", 1, ("LAB", "DRAW")),),
        policy=Policy(tied_periods_per_day=2),
    )
    [subgroup] = verified(term, decided(gurobi, term).timetable).subgroups
    assert subgroup.sections == ("LAB-1", "DRAW-2")


def test_a_day_of_one_period_is_first_and_last(gurobi):
    term = Term((section("ALG-1", professor="Noether"),), week=Week(periods=1))
    best = gurobi.minimise(term, (), Budget())
    assert best.bound == cost(term, best.timetable) == term.weights.first_and_last


def test_progress_ends_at_the_least_cost(gurobi):
    told = []
    best = gurobi.minimise(COSTLY, (), Budget(tell=told.append))
    assert told[-1].cost == best.bound == 102


def test_the_iis_file_has_readable_names(gurobi):
    text = gurobi.iis_text(CLASH, (), Budget())
    assert "mandate(TOP_1,T3)" in text
    assert "professor(Noether,T3)" in text
    assert "mandate(ART_1" not in text
    assert gurobi.iis_text(COSTLY, (), Budget()) is None


def test_a_constraint_is_in_the_core_and_the_iis_file(gurobi):
    one_day = MaxDays(who=Who("professor", "Noether"), limit=1)
    term = replace(COSTLY, constraints=(one_day, replace(one_day, limit=4)))
    assert [fact for fact in decided(gurobi, term).core if isinstance(fact, MaxDays)] == [one_day]
    assert "max_days(Noether)" in gurobi.iis_text(term, (), Budget())


def test_a_spent_budget_is_unknown(gurobi):
    stop = threading.Event()
    stop.set()
    for budget in (Budget(deadline=0), Budget(stop=stop)):
        assert gurobi.decide(CLASH, (), budget).status == "unknown"
        assert gurobi.minimise(CLASH, (), budget).status == "unknown"
        assert gurobi.iis_text(CLASH, (), budget) is None


@pytest.mark.parametrize("params", [{"Cutoff": 5}, {"TimeLimit": 0}, {"WorkLimit": 0}])
def test_a_users_limit_never_makes_a_term_infeasible(params):
    with Gurobi(params) as gurobi:
        assert gurobi.minimise(COSTLY, (), Budget()).status != "infeasible"


def test_what_fits_the_licence_runs_and_the_rest_is_never_handed_over(bundled):
    largest, too_large = free_sections(55), free_sections(56)  # 35 columns and a guard each
    assert bundled.fits(largest, ())
    assert decided(bundled, largest).status == "feasible"
    assert not bundled.fits(too_large, ())
    with pytest.raises(TooLargeError):
        decided(bundled, too_large)
    assert bundled.fits(free_sections(57), (), priced=True)
    with pytest.raises(TooLargeError):
        bundled.minimise(free_sections(58), (), Budget())


def test_sections_that_never_meet_cost_only_their_seats(bundled):
    sections = tuple(section(f"{c}-{n}", 0, capacity=50) for c in "AB" for n in range(3))
    term = Term(sections, (Group("G", 151, ("A", "B")),))
    assert bundled.fits(term, exact_split(term))
    meeting = replace(term, sections=tuple(replace(s, periods=1) for s in sections))
    assert not bundled.fits(meeting, exact_split(meeting))
