"""The moves that might mend a fault."""

from collections.abc import Iterator

from ttsolve.search.draft import Draft
from ttsolve.search.faults import Fault
from ttsolve.search.reseating import reseatings, splits
from ttsolve.search.resources import Resource
from ttsolve.search.retiming import Move, retimings, room_changes
from ttsolve.search.students import Cohort, Roll
from ttsolve.search.ties import TiedPair
from ttsolve.search.wishes import Wish

_TRIED = 4  # of the events or cohorts in a fault, so that a step costs the same in any term


def remedies(draft: Draft, fault: Fault) -> Iterator[Move]:
    if isinstance(fault, Roll):
        return _for_crowding(draft, fault)
    if isinstance(fault, TiedPair):
        return _for_tie(draft, fault)
    if isinstance(fault, Wish):
        return (move for e in fault.events for move in retimings(e, e.mask, draft.random))
    return _for_clash(draft, *fault)


def _for_clash(draft: Draft, resource: Resource, slot: int) -> Iterator[Move]:
    for event in draft.some(resource.users_at(slot), _TRIED):
        yield from retimings(event, 1 << slot, draft.random)
        for section in event.sections:
            if isinstance(resource, Cohort):
                number = draft.rolls[section.name].cohorts.get(resource)
                if number is not None:
                    yield from reseatings(draft, resource, number)
            elif section.name in draft.lab_rooms:
                yield from room_changes(draft.lab_rooms[section.name])


def _for_crowding(draft: Draft, roll: Roll) -> Iterator[Move]:
    for cohort in draft.some(list(roll.cohorts), _TRIED):
        yield from reseatings(draft, cohort, roll.cohorts[cohort])
        yield from splits(draft, cohort, roll)


def _for_tie(draft: Draft, pair: TiedPair) -> Iterator[Move]:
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
