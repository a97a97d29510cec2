"""The default engine's way to the cheapest timetable."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count

from ttsolve.budget import Budget
from ttsolve.cpsat.prices import SEATS
from ttsolve.optimise.bounds import Relaxed, first_bound, raise_bound
from ttsolve.optimise.branch import branch
from ttsolve.optimise.floors import shares_in
from ttsolve.optimise.least_cost import LeastCost
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Search
from ttsolve.optimise.steering import steered
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in, finest
from ttsolve.term import Term
from ttsolve.timetable import Timetable

_EFFORT = 0.3  # of a step, at first
_PATIENCE = 20


def cheapest(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    """Searches until the cost meets the bound, which holds for every split, or the budget ends."""
    with ThreadPoolExecutor(1) as beside, branch(budget) as budget:
        goal = LeastCost(term, first, budget)
        search = Search(term, goal, first, budget)
        bounding = beside.submit(first_bound, term, goal.floors, first, budget)
        search.offer(steered(term, first, goal.aims, budget))
        search.run(_EFFORT, patience=1)
        relaxed = bounding.result()
        _aim_at(relaxed, search, goal)
        search.run(_EFFORT, _PATIENCE)
        raising = beside.submit(raise_bound, goal, relaxed, budget)
        for number in count(1):
            if budget.spent:
                break
            effort, afresh = _EFFORT * number**0.5, replace(budget, seed=budget.seed + number)
            search.offer(steered(term, search.current.timetable, goal.aims, afresh))
            if number.bit_count() == 1:  # ever more seldom, and for ever longer
                _solve_whole(search, goal, _EFFORT * _PATIENCE * number / 2)
            search.run(effort, _PATIENCE)
    raising.result()
    return search.best.timetable, goal.bound


def _aim_at(relaxed: Relaxed, search: Search, goal: LeastCost) -> None:
    """The students seldom make the optimum without them any dearer, so it shows who must pay."""
    goal.proved(relaxed.bound)
    if relaxed.optimum is None:
        return
    term, known = search.term, search.current.timetable
    ideal = replace(known, meetings=relaxed.optimum)
    goal.aims = shares_in(term, Timetable(ideal.meetings))
    goal.aims.cost[SEATS] = goal.floors.cost[SEATS]
    search.offer(known)  # to rate it by the new aims
    for start in (None, ideal):
        search.offer(steered(term, known, goal.aims, search.budget, start))


def _solve_whole(search: Search, goal: LeastCost, effort: float) -> None:
    timetable = search.current.timetable
    split = finest(search.term, timetable.subgroups)
    whole = Neighbourhood(replace(timetable, subgroups=split), Timetable())
    if choices_in(search.term, split) <= MOST_CHOICES and search.solve(whole, effort):
        goal.proved(goal.cost)
