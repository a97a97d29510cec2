"""The local search, limited by a budget's work."""

from dataclasses import replace
from math import inf

from ttsolve.budget import Budget
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search import Attempt, find_timetable

_WORK_A_LESSON = 0.0001  # to lay the term out for the search
_FEW_LESSONS = 60  # with no more, the search is never compiled
_PLAIN_STEPS, _COMPILED_STEPS = 2_000, 20_000  # in a unit of work


def searched(term: Term, budget: Budget, start: Timetable | None) -> Attempt:
    if budget.spent:
        return Attempt()
    size = sum(len(s.lessons) for s in term.sections) + sum(len(g.asked) for g in term.groups)
    work = budget.work_left
    steps = work * (_PLAIN_STEPS if size <= _FEW_LESSONS else _COMPILED_STEPS)
    attempt = find_timetable(term, replace(budget, work_limit=inf), start, steps=steps)
    ran_out = attempt.timetable is None and attempt.best is not None and work < inf
    budget.charge(size * _WORK_A_LESSON + (work if ran_out else 0))
    return attempt
