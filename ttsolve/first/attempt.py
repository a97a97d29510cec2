"""One attempt at a timetable, from the opening draft to the end of the budget."""

from dataclasses import dataclass

from ttsolve.budget import Budget, Progress
from ttsolve.first.draft import Draft
from ttsolve.first.events import HopelessError
from ttsolve.first.leftovers import unseated
from ttsolve.first.opening import open_draft
from ttsolve.first.search import Search
from ttsolve.first.snapshot import Snapshot
from ttsolve.term import Term
from ttsolve.timetable import Timetable
from ttsolve.verifier import verified


@dataclass(frozen=True)
class Attempt:
    """A failed attempt proves nothing about the term."""

    timetable: Timetable | None = None  # verified
    # The rest tell of a failure. The try that broke the fewest rules, to be passed as `start`:
    best: Timetable | None = None
    unseated: tuple[tuple[str, str, int], ...] = ()  # (group, course, students) in that try
    trouble: tuple[str, ...] = ()  # sections, the most troubled first
    hopeless: bool = False  # it gave up at once, and more time would not help


def find_timetable(term: Term, budget: Budget, start: Timetable | None = None) -> Attempt:
    """Searches until it succeeds or the budget ends. The same seed finds the same timetable.

    `start` may break rules, and may be a timetable of a somewhat different term.
    """
    start = start or Timetable()
    try:
        draft = Draft(term, budget.seed)
    except HopelessError as error:
        return Attempt(trouble=error.sections, hopeless=True)
    open_draft(draft, start)
    search, best = Search(draft), Snapshot(draft)
    while draft.faults and not budget.spent:
        for fault in list(draft.faults):
            if fault in draft.faults and not budget.spent:
                search.mend(fault)
        if len(draft.faults) < best.faults:
            best = Snapshot(draft)
            budget.tell(Progress("searching", left=best.faults))
    timetable = best.timetable(start)
    if not best.faults:
        return Attempt(verified(term, timetable))
    trouble = tuple(s.name for event, _ in search.blame.most_common() for s in event.sections)
    return Attempt(None, timetable, unseated(term, timetable), trouble)
