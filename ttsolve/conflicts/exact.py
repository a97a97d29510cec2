"""Decides a term on CP-SAT, for every split of its groups.

"Infeasible" comes only from a relaxation or from a split that is as fine as need be.
"""

from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.conflicts.headcounts import count_heads
from ttsolve.cpsat.frame import SWITCHABLE, OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.run import Parameter
from ttsolve.decision import Decision
from ttsolve.facts import facts_of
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


def decide(term: Term, budget: Budget, *, core: bool = False) -> Decision:
    """With `core`, an infeasible term comes with facts that cannot all hold."""
    try:
        decision, split, heads = _decide(term, budget)
    except OutOfTimeError:
        return Decision("unknown")
    if decision.timetable is not None:
        verified(term, decision.timetable)
    if core and decision.status == "infeasible":
        return _with_core(term, split, budget, heads=heads)
    return decision


def _decide(term: Term, budget: Budget) -> tuple[Decision, Split, bool]:
    """The decision, and the split and head counts that gave it."""
    finest = exact_split(term)
    if len(finest) == len(term.groups):
        return _solve(term, finest, budget, heads=False), finest, False
    one_each = tuple(part for group in term.groups for part in subgroups_of(group, [1]))
    for heads in (False, True):
        relaxed = _solve(term, one_each, budget.within(budget.remaining / 2), heads=heads)
        if relaxed.status == "infeasible":
            return relaxed, one_each, heads
        if not heads and (found := _guess(term, budget, _size(term, finest))) is not None:
            return found, finest, False
    return _solve(term, finest, budget, heads=True), finest, True


def _guess(term: Term, budget: Budget, size: int) -> Decision | None:
    """A timetable by a way that is cheaper than a model of single students, and proves nothing."""
    if size <= _SMALL / 10:
        whole = _solve(term, whole_groups(term), budget.within(budget.remaining / 4), heads=False)
        return whole if whole.status == "feasible" else None
    seconds = min(budget.remaining / 4, size / 100_000)
    timetable = find_timetable(term, budget.within(seconds)).timetable
    return None if timetable is None else Decision("feasible", timetable)


def _solve(term: Term, split: Split, budget: Budget, *, heads: bool) -> Decision:
    size = _size(term, split)
    if size > _LARGEST:
        return Decision("unknown")
    try:
        model = CompactModel(term, split, budget)
        if heads:
            count_heads(model)
        effort = _effort(size)
        while not budget.spent:
            for way in (_QUICK, _COUNTING):
                status, _, timetable = model.solve(budget, max_deterministic_time=effort, **way)
                if status != "unknown":
                    return Decision(status, timetable)
                effort *= 3
    except OutOfTimeError:
        pass
    return Decision("unknown")


def _with_core(term: Term, split: Split, budget: Budget, *, heads: bool) -> Decision:
    """Narrows a proof by assumptions. They stall on some conflicts, which then keep all facts."""
    facts = facts_of(term)
    proved = Decision("infeasible", core=tuple(facts))
    try:
        model = CompactModel(term, split, budget, [x for x in facts if isinstance(x, SWITCHABLE)])
        if heads:
            count_heads(model)
        switches = model.frame.switches
        model.cp.add_assumptions(switches.values())
        effort = 3 * _effort(_size(term, split))
        status, solver, _ = model.solve(budget, max_deterministic_time=effort, **_QUICK)
    except OutOfTimeError:
        return proved
    if status != "infeasible":
        return proved
    used = set(solver.sufficient_assumptions_for_infeasibility())
    part = only(term, (x for x in facts if x not in switches or switches[x].index in used))
    # Cores have been reported to be wrong, so one counts only once it has failed alone.
    if decide(part, budget).status != "infeasible":
        return proved
    return replace(proved, core=tuple(facts_of(part)))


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
