"""By how many students a conflict about seats is short."""

from collections.abc import Sequence
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.model.facts import Fact, Needs, Seats
from ttsolve.model.loosen import only, without
from ttsolve.model.term import Group, Term


def shortfall(
    term: Term, facts: Sequence[Fact], budget: Budget, prover: Prover
) -> tuple[str, int] | None:
    """The conflict's largest group, and the fewest of its students without whom the conflict is
    gone. None where seats play no part, or the number was not proved."""
    part = only(term, facts)
    if not part.groups or not any(isinstance(fact, Seats) for fact in facts):
        return None
    group = max(part.groups, key=lambda group: group.size)
    too_few, enough = 0, group.size + 1
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        match prover.decide(_smaller(part, group, middle), budget).status:
            case "unknown":
                return None
            case "feasible":
                enough = middle
            case "infeasible":
                too_few = middle
    return (group.name, enough) if enough <= group.size else None


def _smaller(part: Term, group: Group, fewer: int) -> Term:
    if fewer == group.size:
        return without(part, (Needs(group.name, course) for course in group.courses))
    smaller = replace(group, size=group.size - fewer, students=group.students[fewer:])
    return replace(part, groups=tuple(smaller if g is group else g for g in part.groups))
