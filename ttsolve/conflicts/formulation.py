"""One model of a term on CP-SAT: solving it, and a core of its facts by assumptions."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle
from typing import Literal

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.conflicts.headcounts import count_heads
from ttsolve.cpsat.context import SWITCHABLE
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.run import Parameter
from ttsolve.decision import Decision
from ttsolve.model.facts import Fact, facts_of
from ttsolve.model.split import Split
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable

_BUILT_IN_A_UNIT = 80_000
_LARGEST = 1_500_000  # a larger model would take several GiB, and never be solved

# Most parts fall to plain clause learning sooner than presolve would end.
_QUICK: dict[str, Parameter] = {
    "num_workers": 1,
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "linearization_level": 0,
}
# Clause learning cannot count: 13 lessons in 12 periods need the linear relaxation.
_COUNTING: dict[str, Parameter] = {"num_workers": 1, "linearization_level": 2}
# A load against its limits needs only the linear rows, which the encoder's clauses would drown.
_LOADS: dict[str, Parameter] = {
    "num_workers": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "linearization_level": 1,
}


@dataclass(frozen=True)
class Formulation:
    """A term, and what stands for its students: subgroups, and head counts at some or all times."""

    term: Term
    split: Split
    heads: Literal["mandated", "always"] | None = None

    @property
    def size(self) -> int:
        """Pairs of a time with a section, a choice of section or room, or a constraint."""
        term = self.term
        choices = {g.name: sum(len(term.courses[c]) for c in g.courses) for g in term.groups}
        pairs = len(term.sections) + sum(choices[subgroup.group] for subgroup in self.split)
        pairs += sum(len(term.rooms_for(s)) for s in term.sections if not term.counts_room(s))
        return (pairs + 3 * len(term.constraints)) * len(term.week.times)

    @property
    def work_to_build(self) -> float:
        return self.size / _BUILT_IN_A_UNIT

    def solve(self, budget: Budget) -> Decision:
        if self.size > _LARGEST:
            return Decision("unknown")
        if self.work_to_build > budget.work_left:  # it would only be thrown away
            budget.charge(budget.work_left)
            return Decision("unknown")
        with suppress(OutOfTimeError):
            model, effort = self._model(budget), self._effort
            for parameters in cycle(self._parameter_sets):
                status, _, timetable = model.solve(
                    budget, max_deterministic_time=effort, **parameters
                )
                if status != "unknown" or budget.spent:
                    return Decision(status, timetable)
                effort *= 3
        return Decision("unknown")

    def solve_near(self, start: Timetable, budget: Budget) -> Timetable | None:
        """One try, from a timetable that breaks few rules."""
        if self.size > _LARGEST or 2 * self.work_to_build > budget.work_left:
            return None
        with suppress(OutOfTimeError):
            model = self._model(budget)
            model.hint(start)
            return model.solve(budget, **_QUICK)[2]
        return None

    def core(self, budget: Budget) -> list[Fact] | None:
        """For an infeasible model. Assumptions stall on some conflicts, which then have none."""
        facts, parameters = facts_of(self.term), self._parameter_sets[0]
        with suppress(OutOfTimeError):
            model = self._model(budget, [fact for fact in facts if isinstance(fact, SWITCHABLE)])
            switches = model.context.switches
            model.cp.add_assumptions(switches.values())
            status, solver, _ = model.solve(
                budget, max_deterministic_time=3 * self._effort, **parameters
            )
            if status == "infeasible":
                used = set(solver.sufficient_assumptions_for_infeasibility())
                return [x for x in facts if x not in switches or switches[x].index in used]
        return None

    def _model(self, budget: Budget, switched: Iterable[Fact] = ()) -> CompactModel:
        model = CompactModel(self.term, self.split, budget, switched, pooled=True)
        if self.heads is not None:
            count_heads(model, mandated_only=self.heads == "mandated")
        return model

    @property
    def _parameter_sets(self) -> tuple[dict[str, Parameter], ...]:
        if self.heads is not None:
            return _COUNTING, _QUICK
        limited = any(constraint.hard and constraint.who for constraint in self.term.constraints)
        return (_QUICK, _LOADS, _COUNTING) if limited else (_QUICK, _COUNTING)

    @property
    def _effort(self) -> float:
        """CP-SAT's deterministic time for a first try, so that load does not change the answer."""
        return 0.02 + self.size / 50_000
