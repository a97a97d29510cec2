import pytest

from tests import oracle
from tests.random_terms import random_term
from tests.terms import section
from ttsolve.budget import Budget
from ttsolve.gurobi.engine import Gurobi
from ttsolve.model import facts as f
from ttsolve.model.loosen import without
from ttsolve.model.term import Group, Policy, Term
from ttsolve.paper.subgroups import paper_split


@pytest.fixture(scope="module")
def gurobi():
    with Gurobi({"Threads": 1}) as engine:
        yield engine


@pytest.fixture(params=["cpsat", "gurobi"])
def sizes(request, gurobi):
    solver = gurobi if request.param == "gurobi" else None
    return lambda term: [part.size for part in paper_split(term, Budget(), solver)]


def offered(course, *capacities, **fields):
    return tuple(
        section(f"{course}-{n}", capacity=seats, **fields) for n, seats in enumerate(capacities, 1)
    )


def groups(*sizes, courses=("ALG",)):
    return tuple(Group(f"G{n}", size, courses) for n, size in enumerate(sizes))


def test_groups_that_fit_stay_whole(sizes):
    assert sizes(Term(offered("ALG", 20, 20), groups(12, 8, 20))) == [12, 8, 20]


def test_the_excess_becomes_a_subgroup(sizes):
    assert sizes(Term(offered("ALG", 26, 26), groups(37))) == [26, 11]


def test_a_course_of_one_section_splits_nobody(sizes):
    assert sizes(Term(offered("ALG", 5), groups(37))) == [37]


@pytest.mark.parametrize("soft", [False, True])
def test_short_seats_end_the_loop_with_few_subgroups(sizes, soft):
    term = Term(offered("ALG", 20, 20), groups(100), policy=Policy(soft_capacity=soft))
    assert sizes(term) == [80, 20]


def test_a_closed_section_takes_none_of_the_excess(sizes):
    assert sizes(Term(offered("ALG", 0, 20, 20), groups(50))) == [30, 20]


def test_ties_can_call_for_a_split_that_no_course_needs_alone(sizes):
    lectures = section("BIO-1", capacity=6, lab_tie="1"), section("BIO-2", capacity=4, lab_tie="2")
    labs = (
        section("LAB-1", capacity=4, lab=True, lab_tie="1"),
        section("LAB-2", capacity=6, lab=True, lab_tie="2"),
        section("LAB-3", capacity=2, lab=True, lab_tie="1"),
    )
    term = Term(lectures + labs, groups(6, 4, courses=("BIO", "LAB")))
    assert sizes(without(term, [f.Tied(lab.name) for lab in labs])) == [6, 4]
    assert sizes(term) == [4, 2, 4]


def test_an_ipa_past_the_bundled_licence_is_still_solved(sizes):
    found = sizes(Term(offered("ALG", *[30] * 40), groups(40, *[1] * 50)))
    assert found == [30, 10, *[1] * 50]


def test_a_spent_budget_leaves_the_groups_whole():
    [part] = paper_split(Term(offered("ALG", 26, 26), groups(37)), Budget(deadline=0))
    assert part.size == 37


@pytest.mark.parametrize("seed", range(60))
def test_the_split_seats_everyone_whom_any_split_seats(gurobi, seed):
    term = random_term(seed)
    timeless = without(term, [f.Meets(name) for name in term.section])
    split = paper_split(term, Budget(), gurobi if seed % 2 else None)
    for group in term.groups:
        assert sum(part.size for part in split if part.group == group.name) == group.size
    seated = gurobi.decide(timeless, split, Budget(), core=False).status == "feasible"
    assert seated == oracle.feasible(timeless)
