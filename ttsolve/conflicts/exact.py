"""Decides a term for every split of its groups, trying the cheapest models first.

"Infeasible" comes only from a relaxation, or from a split that is as fine as need be.
"""

from ttsolve.budget import Budget
from ttsolve.conflicts.formulation import Formulation
from ttsolve.conflicts.schedules import FACTS_USED, seat_by_schedules
from ttsolve.decision import Decision
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only
from ttsolve.model.split import Split, exact_split, subgroups_of, whole_groups
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search import find_timetable
from ttsolve.verify import verified

_SMALL = 20_000
_WORK_A_SECTION = 0.0005  # to cut out a part, and to verify its timetable
_FEW_STEPS, _MOST_STEPS = 4_000, 60_000  # of a flow that is solved at once, or at all


def is_small(term: Term) -> bool:
    return Formulation(term, exact_split(term)).size <= _SMALL


def work_to_build(term: Term) -> float:
    """A rough guess for the smallest model, so that none is begun only to be thrown away."""
    return Formulation(term, whole_groups(term)).work_to_build


def decide(term: Term, budget: Budget, *, core: bool = False) -> Decision:
    """With `core`, an infeasible term comes with facts that cannot all hold."""
    budget.charge(_WORK_A_SECTION * (1 + len(term.sections)))
    decision = _Decider(term, budget, core).decide()
    if decision.timetable is not None:
        verified(term, decision.timetable)
    return decision


class _Decider:
    def __init__(self, term: Term, budget: Budget, core: bool) -> None:
        self.term, self.budget, self.wants_core = term, budget, core
        self.finest = exact_split(term)
        self.mandated = any(section.mandates for section in term.sections)
        self.seating: Split = ()

    def decide(self) -> Decision:
        term = self.term
        if len(self.finest) == len(term.groups):
            return self._solved(Formulation(term, self.finest), self.budget)
        one_each = tuple(part for group in term.groups for part in subgroups_of(group, [1]))
        return (
            self._by_schedules(_FEW_STEPS, self.budget.share(1 / 4))
            or self._by_mandated_heads()
            or self._refuted(Formulation(term, one_each))
            or (None if self.seating else self._guessed())
            or self._by_schedules(_MOST_STEPS, self.budget.share(2 / 3))
            or self._by_seating()
            or self._refuted(Formulation(term, one_each, "always"))
            or self._solved(Formulation(term, self.finest, "always"), self.budget)
        )

    def _solved(self, formulation: Formulation, budget: Budget) -> Decision:
        decision = formulation.solve(budget)
        if decision.status != "infeasible" or not self.wants_core:
            return decision
        core = formulation.core(self.budget)
        part = self.term if core is None else only(self.term, core)
        # Cores have been reported to be wrong, so one counts only once it has failed alone.
        confirmed = core is None or decide(part, self.budget).status == "infeasible"
        return Decision("infeasible", core=tuple(facts_of(part if confirmed else self.term)))

    def _refuted(self, relaxation: Formulation) -> Decision | None:
        decision = self._solved(relaxation, self.budget.share(1 / 2))
        return decision if decision.status == "infeasible" else None

    def _by_mandated_heads(self) -> Decision | None:
        """A flow that found a seating has counted them already."""
        if self.seating or not self.mandated:
            return None
        return self._refuted(Formulation(self.term, (), "mandated"))

    def _guessed(self) -> Decision | None:
        work = Formulation(self.term, self.finest).work_to_build / 4
        budget, start = self.budget.share(1 / 4).allowing(work), Timetable(subgroups=self.seating)
        timetable = find_timetable(self.term, budget, start).timetable
        return None if timetable is None else Decision("feasible", timetable)

    def _by_schedules(self, most_steps: int, budget: Budget) -> Decision | None:
        if self.seating or not self.mandated:
            return None
        status, self.seating = seat_by_schedules(self.term, budget, most_steps)
        if status == "infeasible":
            used = (fact for fact in facts_of(self.term) if isinstance(fact, FACTS_USED))
            return Decision(status, core=tuple(facts_of(only(self.term, used))))
        return self._guessed() if self.seating else None

    def _by_seating(self) -> Decision | None:
        """The flow's split fits the mandates, which one made without regard to time may not."""
        if not self.seating:
            return None
        decision = Formulation(self.term, self.seating).solve(self.budget.share(1 / 3))
        return decision if decision.status == "feasible" else None
