"""Bounds that hold for every split, from models that leave most of the students out."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.linear.logic import Sum
from ttsolve.model.bearers import Shares
from ttsolve.model.facts import Needs
from ttsolve.model.loosen import without
from ttsolve.model.split import whole_groups
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable, meetings_in
from ttsolve.optimise.floors import shares_in
from ttsolve.optimise.least_cost import LeastCost
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in

_REST = 2.0  # times as long as a round took, to leave most of the machine to the search


class Relaxed(NamedTuple):
    bound: int
    optimum: Shares | None = None  # who bears what in it, where it was proved


def first_bound(term: Term, floors: Shares, known: Timetable, budget: Budget) -> Relaxed:
    return _relaxed(without_choices(term), floors, known, budget, _effort(term))


def raise_bound(goal: LeastCost, first: Relaxed, budget: Budget) -> None:
    """Runs beside the search, until the budget ends or it has nothing more to prove."""
    term, effort = goal.term, _effort(goal.term)
    relaxations: list[Callable[[Term], Term]] = [without_choices] if first.optimum is None else []
    if 0 < choices_in(term, whole_groups(term)) <= MOST_CHOICES:
        relaxations.append(_one_student_each)
    while relaxations and not budget.spent:
        started, effort = time.monotonic(), effort * 2
        bound, optimum = _relaxed(relaxations[0](term), goal.floors, goal.best, budget, effort)
        goal.proved(bound)
        if optimum is not None:
            del relaxations[0]
        budget.stop.wait(_REST * (time.monotonic() - started))


def _effort(term: Term) -> float:
    return max(5.0, len(term.sections) / 50)


def without_choices(term: Term) -> Term:
    """Students take only the courses that have a single section."""
    needs = (Needs(group.name, course) for group in term.groups for course in group.courses)
    return without(term, (need for need in needs if len(term.courses[need.course]) > 1))


def _one_student_each(term: Term) -> Term:
    return replace(term, groups=tuple(replace(g, size=1, students=()) for g in term.groups))


def _relaxed(
    term: Term, floors: Shares, known: Timetable, budget: Budget, effort: float
) -> Relaxed:
    """The cheaper the `known` timetable, the less there is to rule out."""
    try:
        model = CompactModel(term, whole_groups(term), budget)
        prices = Prices(model)
    except OutOfTimeError:
        return Relaxed(floors.total())
    for bearer in floors:  # so that the floors of what was left out still count
        prices.of.setdefault(bearer, Sum())
    model.cp.minimize(prices.no_more_than(shares_in(term, known) | floors, floors))
    model.hint(known)
    parameters = fast_parameters(effort, by_cores=True) | {"cp_model_presolve": False}
    status, solver = run(model.cp, budget, **parameters)
    if status != "feasible":  # the solver may not even have run
        return Relaxed(floors.total())
    bound = max(floors.total(), round(solver.best_objective_bound))
    if solver.objective_value > bound:
        return Relaxed(bound)
    optimum = Timetable(meetings_in(model.lessons(solver)), model.students.seated(solver))
    return Relaxed(bound, shares_in(term, optimum) | floors)
