"""Bounds that hold for every split, from models that leave most of the students out."""

import time
from contextlib import suppress
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.cpsat.frame import OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import SEATS, Prices
from ttsolve.cpsat.run import brisk, run
from ttsolve.optimise.branch import branch
from ttsolve.optimise.least_cost import LeastCost, borne_in
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in
from ttsolve.split import whole_groups
from ttsolve.term import Term
from ttsolve.timetable import Timetable

_FIRST_EFFORT = 8.0
_REST = 2.0  # times as long as a round took, to leave most of the machine to the search


def raise_bound(goal: LeastCost, budget: Budget) -> None:
    """Runs beside the search, until the budget ends or it has nothing more to prove."""
    term, effort = goal.term, _FIRST_EFFORT
    with suppress(OutOfTimeError):
        for relaxed in _relaxations(term):
            while not budget.spent:
                started = time.monotonic()
                solved = _bound_from(relaxed, goal, budget, effort)
                budget.stop.wait(_REST * (time.monotonic() - started))
                if solved:
                    break
                effort *= 2


def quick_bound(term: Term, timetable: Timetable, budget: Budget) -> int:
    """The first round of `raise_bound`, for a search that has no use for more."""
    with branch(budget) as budget:
        goal = LeastCost(term, timetable, budget)
        goal.proved(0)
        with suppress(OutOfTimeError):
            _bound_from(_relaxations(term)[0], goal, budget, _FIRST_EFFORT)
        return goal.bound


def _relaxations(term: Term) -> list[Term]:
    """One student of each group: first only in the courses that leave no choice, then in all."""
    one_each = replace(term, groups=tuple(replace(g, size=1, students=()) for g in term.groups))
    no_choice = tuple(
        replace(group, courses=tuple(c for c in group.courses if len(term.courses[c]) == 1))
        for group in one_each.groups
    )
    worth_it = 0 < choices_in(term, whole_groups(one_each)) <= MOST_CHOICES
    return [replace(term, groups=no_choice), *([one_each] if worth_it else [])]


def _bound_from(relaxed: Term, goal: LeastCost, budget: Budget, effort: float) -> bool:
    """Whether this relaxation has given all that it can."""
    model = CompactModel(relaxed, whole_groups(relaxed), budget)
    prices = Prices(model)
    prices.of.setdefault(SEATS, [])  # so that the floor of the students left out still counts
    model.cp.minimize(prices.total(goal.floors.cost, borne_in(goal.term, goal.best)))
    status, solver = run(model.cp, budget, **brisk(effort, by_cores=True))
    if budget.spent and status == "unknown":
        return False
    goal.proved(round(solver.best_objective_bound))
    return status == "feasible" and solver.objective_value == solver.best_objective_bound
