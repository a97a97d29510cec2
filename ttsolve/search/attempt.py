"""One attempt at a timetable, from the opening draft to the end of the budget."""

import math
from dataclasses import dataclass, replace

from ttsolve.budget import Budget
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search.draft import Draft
from ttsolve.search.events import HopelessError
from ttsolve.search.leftovers import unseated
from ttsolve.search.opening import open_draft
from ttsolve.search.rescue import Rescue
from ttsolve.search.search import Search
from ttsolve.verify import verified

_FIRST_PATIENCE = 1000.0
_GRACE = 1.0  # seconds for the opening, so that the shortest budget still gives a try to go on from


@dataclass(frozen=True)
class Attempt:
    """A failed attempt proves nothing about the term."""

    timetable: Timetable | None = None  # verified
    # The rest tell of a failure. The try that broke the fewest rules, to be passed as `start`:
    best: Timetable | None = None
    unseated: tuple[tuple[str, str, int], ...] = ()  # (group, course, students) in that try
    trouble: tuple[str, ...] = ()  # sections, the most troubled first


def find_timetable(
    term: Term, budget: Budget, start: Timetable | None = None, *, steps: float = math.inf
) -> Attempt:
    """Searches until it succeeds or the budget ends. The same seed finds the same timetable.

    `start` may break rules, and may be a timetable of a somewhat different term.
    `steps` is a limit that, unlike the clock, ends every run at the same point. A second is
    about 10,000 of them, and with fewer than 15,000 CP-SAT is never called.
    """
    start = start or Timetable()
    if not is_plain(term):
        return Attempt()
    try:
        draft = Draft(term, budget.seed)
    except HopelessError as error:
        return Attempt(trouble=error.sections)
    if not open_draft(draft, start, replace(budget, deadline=budget.deadline + _GRACE)):
        return Attempt()
    search, rescue = Search(draft, budget, steps), Rescue(draft, budget)
    _take_turns(search, rescue)
    timetable = search.best.timetable(start)
    if not search.best.faults:
        return Attempt(verified(term, timetable))
    blame, culprits = search.weighting.blame, dict.fromkeys(rescue.culprits)
    events = sorted(
        [*culprits | dict.fromkeys(blame)], key=lambda e: (e not in culprits, -blame[e])
    )
    trouble = tuple(section.name for event in events for section in event.sections)
    return Attempt(None, timetable, unseated(term, timetable), trouble)


def is_plain(term: Term) -> bool:
    """Whether the term has only the paper's rules."""
    return not term.constraints and not any(
        s.lengths or s.co_teachers or s.placements or s.rooms for s in term.sections
    )


def _take_turns(search: Search, rescue: Rescue) -> None:
    patience = _FIRST_PATIENCE
    while troubled := search.run(patience):
        patience *= 2
        search.weighting.change_pace()
        allowed = rescue.steps
        if allowed > search.steps_left:
            continue
        status = rescue.attempt(troubled)
        if status == "feasible":
            search.weighting.fade(kept=0)
        elif status == "unknown":
            patience = max(patience, allowed / 2)
