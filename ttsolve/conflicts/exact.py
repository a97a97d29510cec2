"""Decides a term on CP-SAT, for every split of its groups.

"Infeasible" comes only from a relaxation or from a split that is as fine as need be.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Literal

from ttsolve.budget import Budget
from ttsolve.conflicts.headcounts import count_heads
from ttsolve.cpsat.frame import SWITCHABLE, OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.run import Parameter
from ttsolve.decision import Decision
from ttsolve.facts import Fact, facts_of
from ttsolve.first import find_timetable
from ttsolve.loosen import only
from ttsolve.split import Split, exact_split, subgroups_of, whole_groups
from ttsolve.term import Term
from ttsolve.verifier import verified

# Pairs of a section or a subgroup's choice with a time. The largest takes some 4 GiB.
_SMALL = 20_000
_LARGEST = 1_500_000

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


def is_small(term: Term) -> bool:
    return _size(term, exact_split(term)) <= _SMALL


def seconds_to_build(term: Term) -> float:
    """A rough guess for the smallest model, so that none is begun only to be thrown away."""
    return _size(term, whole_groups(term)) / 80_000


@dataclass(frozen=True)
class _Students:
    """How a model stands for the students: subgroups, and head counts at some or all times."""

    split: Split
    heads: Literal["mandated", "always"] | None = None

    def model(self, term: Term, budget: Budget, switched: Iterable[Fact] = ()) -> CompactModel:
        model = CompactModel(term, self.split, budget, switched)
        if self.heads is not None:
            count_heads(model, mandated_only=self.heads == "mandated")
        return model

    @property
    def ways(self) -> tuple[dict[str, Parameter], ...]:
        return (_QUICK, _COUNTING) if self.heads is None else (_COUNTING, _QUICK)


def decide(term: Term, budget: Budget, *, core: bool = False) -> Decision:
    """With `core`, an infeasible term comes with facts that cannot all hold."""
    decision, students = _decide(term, budget)
    if decision.timetable is not None:
        verified(term, decision.timetable)
    if core and decision.status == "infeasible":
        return Decision("infeasible", core=tuple(_core(term, students, budget)))
    return decision


def _decide(term: Term, budget: Budget) -> tuple[Decision, _Students]:
    """From the cheapest relaxation to the finest split."""
    finest = _Students(exact_split(term))
    if len(finest.split) == len(term.groups):
        return _solve(term, finest, budget), finest
    one_each = tuple(part for group in term.groups for part in subgroups_of(group, [1]))
    relaxations = [_Students(one_each), _Students(one_each, "always")]
    if any(section.mandates for section in term.sections):
        relaxations.insert(0, _Students((), "mandated"))
    for students in relaxations:
        if students.heads == "always" and (found := _guess(term, budget)) is not None:
            return found, finest
        relaxed = _solve(term, students, budget.within(budget.remaining / 2))
        if relaxed.status == "infeasible":
            return relaxed, students
    finest = replace(finest, heads="always")
    return _solve(term, finest, budget), finest


def _guess(term: Term, budget: Budget) -> Decision | None:
    """A timetable by a way that is cheaper than a model of single students, and proves nothing."""
    seconds = min(budget.remaining / 4, _size(term, exact_split(term)) / 100_000)
    timetable = find_timetable(term, budget.within(seconds)).timetable
    return None if timetable is None else Decision("feasible", timetable)


def _solve(term: Term, students: _Students, budget: Budget) -> Decision:
    size = _size(term, students.split)
    if size > _LARGEST:
        return Decision("unknown")
    with suppress(OutOfTimeError):
        model, effort = students.model(term, budget), _effort(size)
        for way in cycle(students.ways):
            status, _, timetable = model.solve(budget, max_deterministic_time=effort, **way)
            if status != "unknown" or budget.spent:
                return Decision(status, timetable)
            effort *= 3
    return Decision("unknown")


def _core(term: Term, students: _Students, budget: Budget) -> list[Fact]:
    """Narrows a proof by assumptions. They stall on some conflicts, which then keep all facts."""
    facts = facts_of(term)
    with suppress(OutOfTimeError):
        model = students.model(term, budget, [x for x in facts if isinstance(x, SWITCHABLE)])
        switches = model.frame.switches
        model.cp.add_assumptions(switches.values())
        effort = 3 * _effort(_size(term, students.split))
        status, solver, _ = model.solve(budget, max_deterministic_time=effort, **students.ways[0])
        if status == "infeasible":
            used = set(solver.sufficient_assumptions_for_infeasibility())
            part = only(term, (x for x in facts if x not in switches or switches[x].index in used))
            # Cores have been reported to be wrong, so one counts only once it has failed alone.
            if decide(part, budget).status == "infeasible":
                return facts_of(part)
    return facts


def _effort(size: int) -> float:
    """CP-SAT's deterministic time for a first try, so that load does not change the answer."""
    return 0.02 + size / 50_000


def _size(term: Term, split: Split) -> int:
    choices = {
        group.name: sum(len(term.courses[course]) for course in group.courses)
        for group in term.groups
    }
    pairs = len(term.sections) + sum(choices[subgroup.group] for subgroup in split)
    return pairs * len(term.week.times)
