"""The goal of a plain `solve`: the least cost."""

import threading

from ttsolve.budget import Budget, Progress
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters
from ttsolve.model.bearers import Bearer, Shares, bearer_of
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.floors import floors_of, sections_of, shares_in
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Scored, Sections, Step
from ttsolve.verify.cost import charges


class LeastCost:
    """Holds the best cost and the best bound, and stops the budget when they meet."""

    def __init__(self, term: Term, first: Timetable, budget: Budget) -> None:
        self.term, self.budget = term, budget
        self.best, self.cost = first, shares_in(term, first).total()
        budget.tell(Progress("bounding", self.cost))
        self.floors = floors_of(term, first, budget.within(budget.remaining / 4))
        # Likely to be within reach. Unlike the floors, they steer the search and prove nothing.
        self.aims = self.floors
        self.bound = self.floors.total()
        self._lock = threading.Lock()

    def score(self, timetable: Timetable) -> Scored:
        borne = Shares()
        causes: dict[Sections, Bearer] = {}
        for charge in charges(self.term, timetable):
            bearer = bearer_of(charge.constraint)
            borne[bearer] += charge.amount
            causes[sections_of(self.term, bearer) or charge.sections] = bearer
        excess = borne - self.aims
        excess_cost = {
            cause: excess[bearer] for cause, bearer in causes.items() if cause and excess[bearer]
        }
        return Scored(timetable, (borne.total(),), excess_cost)

    def solve(self, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        model = CompactModel(self.term, part.start.subgroups, budget, kept=part.kept)
        prices, borne = Prices(model), shares_in(self.term, part.start)
        floors = self.floors if part.trades else self.aims & borne
        model.cp.minimize(prices.no_more_than(borne, floors))
        if not part.trades:
            for bearer in prices.of:
                model.cp.add(prices.borne_by(bearer) <= borne[bearer])
        model.hint(part.start)
        _, solver, found = model.solve(budget, **fast_parameters(effort))
        return Step(found, bool(found) and solver.objective_value == solver.best_objective_bound)

    def improved(self, best: Scored) -> None:
        self.best, self.cost = best.timetable, best.value[-1]
        self.proved(0)

    def proved(self, bound: int) -> None:
        """No timetable costs less, however the groups are split. Safe from any thread."""
        with self._lock:
            self.bound = max(self.bound, bound)
            self.budget.tell(Progress("improving", self.cost, self.bound))
            if self.bound >= self.cost:
                self.budget.stop.set()
