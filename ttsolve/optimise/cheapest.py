"""The default engine's way to the cheapest timetable."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count

from ttsolve.budget import Budget, Progress
from ttsolve.cpsat.pools import poolable
from ttsolve.model.bearers import Shares
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.bounds import first_bound, raise_bound
from ttsolve.optimise.child_budget import child_budget
from ttsolve.optimise.floors import shares_in
from ttsolve.optimise.least_cost import LeastCost
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.pooled import by_pools
from ttsolve.optimise.search import Search
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in, finest
from ttsolve.search.improving import capped, improved
from ttsolve.verify import verified
from ttsolve.verify.cost import cost

_EFFORT = 0.3  # of a step of neighbourhood search, at first
_PATIENCE = 20  # steps of it in a row that bring nothing
_FIRST_WORK = 1.0  # of the local search for weighted constraints
_WORK_A_SECTION = 0.0005  # of the local search under caps, for each unit of patience
_FEW_SECTIONS = 30  # such a term is often solved outright
_SHORT_PATIENCE, _LONG_PATIENCE = 3, 30  # of the local search


def cheapest(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    """Searches until the cost meets the bound, which holds for every split, or the budget ends."""
    bound = 0
    # A school's own weighted constraints are too many for caps and bounds alone to get far.
    weighted = len(term.sections) > _FEW_SECTIONS and not all(x.hard for x in term.constraints)
    if weighted:
        budget.tell(Progress("improving", cost(term, first)))
        first = verified(term, improved(term, first, budget, _FIRST_WORK) or first)
    if poolable(term):
        budget.tell(Progress("bounding", cost(term, first)))
        first, bound = by_pools(term, first, budget.within(budget.remaining * 0.8))
        if cost(term, first) <= bound:
            return first, bound
    with ThreadPoolExecutor(1) as beside, child_budget(budget) as budget:
        goal = LeastCost(term, first, budget)
        search = Search(term, goal, first, budget)
        goal.proved(bound)
        _steer(search, goal, share=1, patience=_SHORT_PATIENCE)
        if weighted:
            _improve(search, 3 * _FIRST_WORK)
        elif len(term.sections) <= _FEW_SECTIONS:
            _solve_whole(search, goal, _EFFORT)
        # With very large weights a bound can creep up for ever.
        part = budget.within(budget.remaining / (6 if weighted else 3))
        relaxed = first_bound(term, goal.floors, goal.best, part)
        goal.proved(relaxed.bound)
        # Students seldom make the optimum without them any dearer, so it shows who must pay.
        goal.aims = relaxed.optimum or goal.floors
        search.offer(search.current.timetable)  # to score it by the new aims
        patience = _SHORT_PATIENCE if weighted else _LONG_PATIENCE
        _steer(search, goal, share=1, patience=patience)
        raising = beside.submit(raise_bound, goal, relaxed, budget)
        for number in count(1):
            if budget.spent:
                break
            if weighted:
                _improve(search, 6 * _FIRST_WORK * number)
            search.run(_EFFORT * number**0.5, _PATIENCE)
            for share in (1, 0.5, 0.2, 0.2):
                _steer(search, goal, share, patience=patience * (1 + number))
            if number.bit_count() == 1:  # ever more seldom, and for ever longer
                _solve_whole(search, goal, _EFFORT * _PATIENCE * number / 2)
    raising.result()
    return search.best.timetable, goal.bound


def _steer(search: Search, goal: LeastCost, share: float, patience: int) -> None:
    """Holds about this share of the professors to their aims, and the rest to what they bear."""
    start, random = search.current.timetable, search.random
    borne = shares_in(search.term, start)
    limits = {who: goal.aims[who] if random.random() < share else borne[who] for who in borne}
    budget = replace(search.budget, seed=random.getrandbits(30))
    budget = budget.allowing(patience * len(search.term.sections) * _WORK_A_SECTION)
    search.offer(capped(search.term, start, Shares(limits) | goal.aims, budget, patience))


def _improve(search: Search, work: float) -> None:
    budget = replace(search.budget, seed=search.random.getrandbits(30))
    search.offer(improved(search.term, search.current.timetable, budget, work))


def _solve_whole(search: Search, goal: LeastCost, effort: float) -> None:
    timetable = search.current.timetable
    split = finest(search.term, timetable.subgroups)
    whole = Neighbourhood(replace(timetable, subgroups=split), Timetable())
    if choices_in(search.term, split) <= MOST_CHOICES and search.solve(whole, effort):
        goal.proved(goal.cost)
