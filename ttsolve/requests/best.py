"""The cheapest timetable of a term with optional requests.

The annealer cools again and again, each time more slowly. A small term takes turns with CP-SAT,
which may prove its optimum.
"""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ttsolve.budget import Budget, OutOfTimeError, Progress
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import Parameter
from ttsolve.model.bearers import SEATS
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.subgroups import finest
from ttsolve.requests.annealer import Annealer
from ttsolve.requests.bound import least_loss
from ttsolve.requests.filling import filled
from ttsolve.verify import verified
from ttsolve.verify.cost import cost
from ttsolve.verify.requests import request_counts

_TINY, _SMALL = 400, 2500  # choices of a student among sections
_FIRST_WORK, _SLOWER = 3000, 6  # for each request; and how much more each further cooling does
_THREADS = 2
_TIDYING = 0.03  # of the time
_PROVING: tuple[dict[str, Parameter], ...] = (
    {"optimize_with_core": True, "linearization_level": 0},
    {"linearization_level": 2},
)


def most_met(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    """Searches until the cost meets the bound, which holds for every split, or the budget ends."""
    search = _Search(term, first, budget)
    search.run(budget.within(budget.remaining * (1 - _TIDYING)))
    if budget.spent:
        return filled(term, search.best), search.bound
    budget.tell(Progress("tidying"))
    tidier = Annealer(term, search.best, budget, (), threads=1)
    tidier.tidy()
    return filled(term, tidier.best()), search.bound


class _Search:
    def __init__(self, term: Term, first: Timetable, budget: Budget) -> None:
        self.term, self.budget = term, budget
        self.best, self.cost = first, cost(term, first)
        counts = request_counts(term, first)
        self.asked, self.met = counts["asked"], counts["met"]
        budget.tell(Progress("bounding", self.cost, met=self.met / self.asked))
        self.floors = floors_of(term, first, budget.within(budget.remaining / 10))
        self.floors[SEATS] += least_loss(term)
        self.bound = self.floors.total()

    def run(self, budget: Budget) -> None:
        choices = sum(
            len(self.term.courses.get(c, ())) * n for c, n in self.term.most_takers.items()
        )
        if choices <= _TINY:
            self._prove(budget.within(budget.remaining / 4), effort=5)
        work, effort, seconds = _FIRST_WORK * self.asked, 2, 0.0
        while self.cost > self.bound and not budget.spent:
            # The last cooling takes all the time that is left.
            last = 2 * _SLOWER * seconds > budget.remaining
            before = budget.remaining
            self._anneal(math.inf if last else work, budget)
            seconds = before - budget.remaining if before < math.inf else 0.0
            if choices <= _SMALL:
                self._prove(budget.within(budget.remaining / 4), effort)
            work, effort = work * _SLOWER, effort * _SLOWER

    @cached_property
    def _annealer(self) -> Annealer:
        return Annealer(self.term, self.best, self.budget, self.term.section, _THREADS)

    def _anneal(self, work: float, budget: Budget) -> None:
        annealer = self._annealer
        cold = annealer.least_loss / 3

        def watch() -> bool:
            run = annealer.run
            if run.best_cost < self.cost:
                self._tell(round(run.best_cost), self.asked - int(run.best_short))
            return bool(run.best_cost > self.bound)

        annealer.cool(annealer.hot, cold, work, budget.within(budget.remaining * 0.9), watch)
        if watch() and not budget.spent:
            annealer.cool(cold, annealer.least_price / 10, work / 10, budget, watch)
        self._offer(annealer.best())

    def _prove(self, budget: Budget, effort: float) -> None:
        for number, way in enumerate(_PROVING):
            if self.cost > self.bound:
                with suppress(OutOfTimeError):
                    share = budget.within(budget.remaining / (len(_PROVING) - number))
                    self._solve(share, way | {"num_workers": 1, "max_deterministic_time": effort})

    def _solve(self, budget: Budget, parameters: dict[str, Parameter]) -> None:
        start = replace(self.best, subgroups=finest(self.term, self.best.subgroups))
        model = CompactModel(self.term, start.subgroups, budget)
        prices = Prices(model)
        # Request by request, since a core can then hold just those that clash.
        model.cp.minimize(sum(map(prices.borne_by, prices.of)))
        model.hint(start)
        _, solver, found = model.solve(budget, **parameters)
        if found is not None:
            self.bound = max(self.bound, round(solver.best_objective_bound))
            self._offer(replace(found, subgroups=joined(found.subgroups)))

    def _offer(self, timetable: Timetable) -> None:
        if (price := cost(self.term, timetable)) < self.cost:
            self.best, self.cost = verified(self.term, timetable), price
            self.met = request_counts(self.term, timetable)["met"]
        self._tell(self.cost, self.met)

    def _tell(self, price: int, met: int) -> None:
        self.budget.tell(Progress("improving", price, self.bound, met=met / self.asked))
