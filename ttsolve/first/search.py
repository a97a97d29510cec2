"""The breakout method: mend a fault if that pays, and otherwise make it weigh more."""

from collections import Counter
from collections.abc import Iterator
from operator import itemgetter
import os

from ttsolve.first.draft import Draft
from ttsolve.first.events import Event
from ttsolve.first.faults import Fault
from ttsolve.first.reseating import reseatings, splits
from ttsolve.first.resources import Resource
from ttsolve.first.retiming import Move, retimings, room_changes
from ttsolve.first.students import Cohort, Roll
from ttsolve.first.ties import TiedPair

_TRIED = int(os.environ.get("TRIED", 4))
_ACCEPT = float(os.environ.get("ACCEPT", -1e-6))
_PATIENCE = 30


class Search:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.blame: Counter[Event] = Counter()
        self.steps = 0

    def mend(self, fault: Fault) -> None:
        self.steps += 1
        moves = list(self._moves(fault))
        self.draft.random.shuffle(moves)
        if moves:
            cost, make = min(moves, key=itemgetter(0))
            if cost < _ACCEPT:
                make()
                if cost < -1e-6 or fault not in self.draft.faults:
                    return
        self._stress(fault)

    def _moves(self, fault: Fault) -> Iterator[Move]:
        if isinstance(fault, Roll):
            return self._out_of_crowd(fault)
        if isinstance(fault, TiedPair):
            return self._out_of_tie(fault)
        return self._out_of_clash(*fault)

    def _out_of_clash(self, resource: Resource, slot: int) -> Iterator[Move]:
        draft = self.draft
        for event in draft.some(resource.users_at(slot), _TRIED):
            yield from retimings(event, 1 << slot, draft.random)
            for section in event.sections:
                if isinstance(resource, Cohort):
                    number = draft.rolls[section.name].cohorts.get(resource)
                    if number is not None:
                        yield from reseatings(draft, resource, number)
                elif section.name in draft.lab_rooms:
                    yield from room_changes(draft.lab_rooms[section.name])

    def _out_of_crowd(self, roll: Roll) -> Iterator[Move]:
        for cohort in self.draft.some(list(roll.cohorts), _TRIED):
            yield from reseatings(self.draft, cohort, roll.cohorts[cohort])
            yield from splits(self.draft, cohort, roll)

    def _out_of_tie(self, pair: TiedPair) -> Iterator[Move]:
        draft = self.draft
        for event in (pair.one, pair.other):
            yield from retimings(event, event.mask, draft.random)
        takers = [
            (cohort, number)
            for section in pair.one.sections
            for cohort, number in draft.rolls[section.name].cohorts.items()
            if pair in cohort.taken[number].pairs
        ]
        for cohort, number in draft.some(takers, _TRIED):
            yield from reseatings(draft, cohort, number)

    def _stress(self, fault: Fault) -> None:
        if isinstance(fault, Roll):
            fault.weight += 1
            self.blame[fault.event] += 1
            if self.draft.term.seat_limit(fault.section) is None and fault.weight > _PATIENCE:
                fault.admit(fault.spare)  # a soft capacity gives way
        elif isinstance(fault, TiedPair):
            fault.weight += 1
            self.blame.update((fault.one, fault.other))
        else:
            resource, slot = fault
            resource.stress(slot)
            self.blame.update(resource.users_at(slot))
