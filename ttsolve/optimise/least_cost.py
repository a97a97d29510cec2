"""The goal of a plain `solve`: the least cost."""

import threading
from collections import Counter

from ttsolve.budget import Budget, Progress
from ttsolve.cost import charges
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Bearer, Prices, bearer_of
from ttsolve.cpsat.run import brisk
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Rated, Spot, Step
from ttsolve.term import Term
from ttsolve.timetable import Timetable


def borne_in(term: Term, timetable: Timetable) -> Counter[Bearer]:
    borne: Counter[Bearer] = Counter()
    for charge in charges(term, timetable):
        borne[bearer_of(charge)] += charge.amount
    return borne


class LeastCost:
    """Holds the best cost and the best bound, and stops the budget when they meet."""

    def __init__(self, term: Term, first: Timetable, budget: Budget) -> None:
        self.term, self.budget = term, budget
        borne = borne_in(term, first)
        self.best, self.cost = first, borne.total()
        budget.tell(Progress("bounding", self.cost))
        self.floors = floors_of(term, borne, budget)
        self.bound = self.floors.total
        self._lock = threading.Lock()

    def rate(self, timetable: Timetable) -> Rated:
        term, borne = self.term, Counter[Bearer]()
        spots: dict[Spot, Bearer] = {}
        for charge in charges(term, timetable):
            bearer = bearer_of(charge)
            borne[bearer] += charge.amount
            if isinstance(bearer, str):
                sections = term.taught_by.get(bearer, ()) + term.assisted_by.get(bearer, ())
                spots[tuple(section.name for section in sections)] = bearer
            else:
                spots[charge.sections] = bearer
        sore = [spot for spot, who in spots.items() if borne[who] > self.floors.cost.get(who, 0)]
        return Rated(timetable, (borne.total(),), sore)

    def solve(self, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        model = CompactModel(self.term, part.start.subgroups, budget, kept=part.kept)
        model.cp.minimize(Prices(model).total(self.floors.cost, borne_in(self.term, part.start)))
        model.hint(part.start)
        _, solver, found = model.solve(budget, **brisk(effort))
        return Step(found, bool(found) and solver.objective_value == solver.best_objective_bound)

    def improved(self, best: Rated) -> None:
        self.best, self.cost = best.timetable, best.value[-1]
        self.proved(0)

    def proved(self, bound: int) -> None:
        """No timetable costs less, however the groups are split. Safe from any thread."""
        with self._lock:
            self.bound = max(self.bound, bound)
            self.budget.tell(Progress("improving", self.cost, self.bound))
            if self.bound >= self.cost:
                self.budget.stop.set()
