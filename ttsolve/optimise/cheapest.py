"""The default engine's way to the cheapest timetable."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.optimise.bounds import raise_bound
from ttsolve.optimise.branch import branch
from ttsolve.optimise.least_cost import LeastCost
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Search
from ttsolve.optimise.steering import steered
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in, finest
from ttsolve.term import Term
from ttsolve.timetable import Timetable

_FIRST_EFFORT = 0.3
_PATIENCE = 40


def cheapest(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    """Searches until the cost meets the bound, which holds for every split, or the budget ends."""
    with ThreadPoolExecutor(1) as beside, branch(budget) as budget:
        goal = LeastCost(term, first, budget)
        search = Search(term, goal, first, budget)
        bounding = beside.submit(raise_bound, goal, budget)
        if not budget.spent:
            search.offer(steered(term, first, goal.floors, budget))
        effort = _FIRST_EFFORT
        while not budget.spent:
            search.run(effort, _PATIENCE)
            _solve_whole(search, goal, effort * _PATIENCE / 2)
            effort *= 1.5
    bounding.result()
    return search.best.timetable, goal.bound


def _solve_whole(search: Search, goal: LeastCost, effort: float) -> None:
    timetable = search.current.timetable
    split = finest(search.term, timetable.subgroups)
    whole = Neighbourhood(replace(timetable, subgroups=split), Timetable())
    if choices_in(search.term, split) <= MOST_CHOICES and search.solve(whole, effort):
        goal.proved(goal.cost)
