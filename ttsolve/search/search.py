"""The breakout method: mend a fault if that pays, and otherwise make it weigh more."""

import math
from operator import itemgetter

from ttsolve.budget import Budget, Progress
from ttsolve.search.chains import chains
from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.faults import Fault
from ttsolve.search.remedies import remedies
from ttsolve.search.snapshot import Snapshot, harm
from ttsolve.search.students import Roll
from ttsolve.search.weighting import Weighting
from ttsolve.search.wishes import Wish

_ROUNDING = 1e-6
_PROGRESS = 0.85  # of the faults: any less of a fall is a trickle
_IDLE_BEFORE_CHAINS = 200
_SOFT_REFUSALS = 100  # before a soft capacity gives way


class Search:
    """A step is one try at one fault."""

    def __init__(self, draft: Draft, budget: Budget, steps: float) -> None:
        self._draft = draft
        self._budget = budget
        self.steps_left = steps
        self.weighting = Weighting(draft.faults)
        self.best = Snapshot(draft)
        self._stalled = False  # chains are dear, and most terms never need them
        self._stuck: dict[Event, None] = {}  # since the last progress

    def run(self, patience: float) -> list[Event]:
        """Ends on success, with the budget, or after `patience` steps without progress.

        Only in the last case does it give events: those that it could not get out of trouble.
        """
        faults = self._draft.faults
        fewest, idle = math.inf, 0
        while True:
            if len(faults) <= self.best.faults and harm(self._draft) < self.best.harm:
                self.best = Snapshot(self._draft)
                self._budget.tell(Progress("searching", left=len(faults)))
            if len(faults) < _PROGRESS * fewest:
                fewest, idle, self._stuck = len(faults), 0, {}
            if not faults or self._over:
                return []
            self._stalled |= idle > _IDLE_BEFORE_CHAINS
            if idle > patience and self._stuck:
                return list(self._stuck)
            for fault in list(faults):
                if fault in faults and not self._over:
                    self._step(fault)
                    idle += 1

    @property
    def _over(self) -> bool:
        return self.steps_left <= 0 or self._budget.spent

    def _step(self, fault: Fault) -> None:
        self.steps_left -= 1
        moves = list(remedies(self._draft, fault))
        self._draft.random.shuffle(moves)
        best = min(moves, key=itemgetter(0), default=None)
        if self._stalled and isinstance(fault, tuple) and (best is None or best[0] >= -_ROUNDING):
            best = min(chains(self._draft, *fault), key=itemgetter(0), default=None)
        if best is not None and best[0] < -_ROUNDING:
            best[1]()
            return
        self._stuck.update(dict.fromkeys(self.weighting.stress(fault)))
        if isinstance(fault, Wish):
            fault.refused()
        elif isinstance(fault, Roll) and self._draft.term.seat_limit(fault.section) is None:
            fault.refusals += 1
            if fault.refusals > _SOFT_REFUSALS:
                fault.stretch()
