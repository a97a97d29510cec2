"""Hands the search's best try to CP-SAT, which can make the long chain of moves that it lacks."""

from ttsolve.budget import Budget
from ttsolve.conflicts.formulation import Formulation
from ttsolve.model.split import cut, numbered
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search import Attempt
from ttsolve.verify import verified


def rescued(term: Term, attempt: Attempt, budget: Budget) -> Timetable | None:
    """A failure proves nothing, since only one split of the groups is tried."""
    if attempt.best is None:
        return None
    subgroups, enrolled = list(attempt.best.subgroups), attempt.best.enrolled
    # The students who were left out may go their own way.
    for group, course, students in attempt.unseated:
        full = {s.name for s in term.courses[course] if enrolled[s.name] > s.capacity}
        larger = [x for x in subgroups if x.group == group and x.size > students]
        if larger:
            chosen = max(larger, key=lambda x: not full.isdisjoint(x.sections))
            subgroups.remove(chosen)
            subgroups += cut(chosen, [students])
    start = Timetable(attempt.best.meetings, numbered(subgroups))
    timetable = Formulation(term, start.subgroups).solve_near(start, budget)
    return None if timetable is None else verified(term, timetable)
