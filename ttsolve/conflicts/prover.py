"""Which engine decides a part of a term."""

from typing import TYPE_CHECKING, Literal

from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.decision import Decision
from ttsolve.model.split import exact_split
from ttsolve.model.term import Term
from ttsolve.verify import verified

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi

EngineName = Literal["cpsat", "gurobi"]


class Prover:
    """Gurobi, where it was chosen, takes the small parts; CP-SAT narrows the large ones."""

    def __init__(self, gurobi: "Gurobi | None" = None) -> None:
        self._gurobi = gurobi

    def decide(self, term: Term, budget: Budget, *, core: bool = False) -> Decision:
        """The answer holds for every split of the groups."""
        if self._gurobi is None or self.engine_for(term) == "cpsat":
            return exact.decide(term, budget, core=core)
        decision = self._gurobi.decide(term, exact_split(term), budget, core=core)
        if decision.timetable is not None:
            verified(term, decision.timetable)
        return decision

    def engine_for(self, term: Term) -> EngineName:
        return "gurobi" if exact.is_small(term) and self._fits(term) else "cpsat"

    def confirming_engine(self, conflict: Term, budget: Budget) -> EngineName:
        """Gurobi is named only once it has itself found the conflict infeasible."""
        if self._gurobi is None or not self._fits(conflict):
            return "cpsat"
        decision = self._gurobi.decide(conflict, exact_split(conflict), budget, core=False)
        if decision.status == "feasible":
            raise AssertionError("Gurobi found a timetable for a conflict")
        return "gurobi" if decision.status == "infeasible" else "cpsat"

    def _fits(self, term: Term) -> bool:
        return self._gurobi is not None and self._gurobi.fits(term, exact_split(term))
