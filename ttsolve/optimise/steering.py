"""The large costs go first, by local search: close each professor's disliked times, but for
those of the week that is aimed at, and look for any timetable at all."""

from collections.abc import Mapping
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.first import find_timetable
from ttsolve.optimise.floors import Shares, shares_in
from ttsolve.term import Term
from ttsolve.timetable import Timetable
from ttsolve.week import Time

_ROUNDS = 8
_STEPS_A_SECTION = 12


def steered(
    term: Term, known: Timetable, aims: Shares, budget: Budget, start: Timetable | None = None
) -> Timetable | None:
    """Where that fails, the professors most in trouble get back the times they have in `known`."""
    now, quiet, closed = shares_in(term, known), replace(budget, tell=lambda _: None), {}
    for professor, marks in term.marks.items():
        near = (
            start is None and now.cost[professor] < aims.cost[professor] + term.weights.preference
        )
        closed[professor] = frozenset(marks) - (now if near else aims).week[professor]
    draft, steps = start or known, _STEPS_A_SECTION * len(term.sections)
    for number in range(_ROUNDS):
        if budget.spent:
            break
        attempt = find_timetable(_closing(term, closed), quiet, draft, steps=steps)
        if attempt.timetable is not None:
            return attempt.timetable
        staff = dict.fromkeys(p for name in attempt.trouble for p in term.section[name].staff)
        held = [p for p in staff if p in closed and closed[p] & now.week[p]]
        for professor in held[: (1 + len(term.sections) // 500) << number]:
            closed[professor] -= now.week[professor]
        draft = attempt.best or draft
    return None


def _closing(term: Term, closed: Mapping[str, frozenset[Time]]) -> Term:
    sections = tuple(
        replace(s, not_at=s.not_at.union(*(closed.get(professor, ()) for professor in s.staff)))
        for s in term.sections
    )
    return replace(term, sections=sections)
