"""The weights of the rules: one that the search keeps failing to mend comes to count for more."""

import math
from collections import Counter
from itertools import cycle

from ttsolve.search.events import Event
from ttsolve.search.faults import Fault, Faults
from ttsolve.search.students import Roll
from ttsolve.search.ties import TiedPair
from ttsolve.search.wishes import Wish

# Rounds between fadings; in a round, every fault gains 1. Fading lets the search forget dead ends
# that it has long left, but no pace suits every term, and some need weights that never fade.
_PACES = (math.inf, 30, 10)
_KEPT = 0.7  # of what a weight had gained, at each fading


class Weighting:
    def __init__(self, faults: Faults) -> None:
        self._faults = faults
        self._raised: Faults = {}
        self._rounds = 0.0
        self._paces = cycle(_PACES)
        self._pace = next(self._paces)
        self.blame: Counter[Event] = Counter()  # never fades

    def stress(self, fault: Fault) -> list[Event]:
        """Adds to a fault's weight. Gives the events that are to blame for it."""
        _reweigh(fault, _weight(fault) + 1)
        self._raised[fault] = None
        events = _events(fault)
        self.blame.update(events)
        self._rounds += 1 / len(self._faults)
        if self._rounds > self._pace:
            self.fade(_KEPT)
        return events

    def change_pace(self) -> None:
        self._pace = next(self._paces)

    def fade(self, kept: float) -> None:
        for fault in self._raised:
            _reweigh(fault, 1 + int((_weight(fault) - 1) * kept))
        self._raised = {fault: None for fault in self._raised if _weight(fault) > 1}
        self._rounds = 0


def _weight(fault: Fault) -> int:
    return fault[0].weight[fault[1]] if isinstance(fault, tuple) else fault.weight


def _reweigh(fault: Fault, weight: int) -> None:
    if isinstance(fault, tuple):
        fault[0].reweigh(fault[1], weight)
    else:
        fault.weight = weight


def _events(fault: Fault) -> list[Event]:
    if isinstance(fault, Roll):
        return [fault.event]
    if isinstance(fault, TiedPair):
        return [fault.one, fault.other]
    if isinstance(fault, Wish):
        return fault.events
    return fault[0].users_at(fault[1])
