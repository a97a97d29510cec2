"""The weights of the rules: one that the search keeps failing to mend comes to count for more."""

from collections import Counter

from ttsolve.first.events import Event
from ttsolve.first.faults import Fault, Faults
from ttsolve.first.students import Roll
from ttsolve.first.ties import TiedPair

_ROUNDS_TO_FADE = 30  # in a round, every fault gains 1
_KEPT = 0.7  # of what a weight had gained, at each fading


class Weighting:
    def __init__(self, faults: Faults) -> None:
        self._faults = faults
        self._raised: Faults = {}
        self._rounds = 0.0
        self.fading = False  # lets the search forget dead ends that it has long left
        self.blame: Counter[Event] = Counter()  # never fades

    def stress(self, fault: Fault) -> list[Event]:
        """Adds to a fault's weight. Gives the events that are to blame for it."""
        _reweigh(fault, _weight(fault) + 1)
        self._raised[fault] = None
        events = _events(fault)
        self.blame.update(events)
        self._rounds += 1 / len(self._faults)
        if self.fading and self._rounds > _ROUNDS_TO_FADE:
            self.fade(_KEPT)
        return events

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
    return fault[0].users_at(fault[1])
