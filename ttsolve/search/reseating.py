"""Moves that change a cohort's sections: alone, in exchange with another, or for part of it."""

from collections.abc import Iterator
from functools import partial

from ttsolve.search.draft import Draft
from ttsolve.search.masks import slots
from ttsolve.search.retiming import Move
from ttsolve.search.students import Cohort, Option, Roll

_PARTNERS = 8  # tried for each exchange
_SPLIT = 10  # the price of one more cohort, so that groups split only where that is needed
_PER_STUDENT = 0.2  # over capacity, beside 1 for being over at all

_Change = tuple[Cohort, int, Option]


def reseatings(draft: Draft, cohort: Cohort, number: int) -> Iterator[Move]:
    """The cohort takes another option of one choice, maybe in exchange with somebody there."""
    old = cohort.taken[number]
    if len(cohort.choices[number]) == 1:
        return
    busy = cohort.busy_without(number)
    now = clash_cost(cohort, old, busy)
    relief = sum(_crowding(roll, 0) for roll in old.rolls if roll.spare < 0)
    for new in cohort.choices[number]:
        if new is old:
            continue
        clashes = clash_cost(cohort, new, busy) - now
        if clashes > relief:
            continue
        change = cohort, number, new
        yield clashes + _crowding_change(change), partial(_reseat, draft, change)
        for roll in new.rolls:
            if roll.spare < cohort.size and roll not in old.rolls:
                for theirs, other in _ways_out(draft, roll, old):
                    cost = clashes + theirs + _crowding_change(change, other)
                    yield cost, partial(_reseat, draft, change, other)
                break


def splits(draft: Draft, cohort: Cohort, crowded: Roll) -> Iterator[Move]:
    """Some of the cohort leave a section that is over capacity for one with seats to spare."""
    number = crowded.cohorts[cohort]
    old, busy = cohort.taken[number], cohort.busy_without(number)
    for new in cohort.choices[number]:
        if crowded not in new.rolls:
            size = min(-crowded.spare, *(r.spare for r in new.rolls if r not in old.rolls))
            if 0 < size < cohort.size:
                saved = _crowding(crowded, 0) - _crowding(crowded, -size)
                cost = _SPLIT + clash_cost(cohort, new, busy) - saved
                yield cost, partial(_split_off, draft, size, (cohort, number, new))


def clash_cost(cohort: Cohort, option: Option, busy: int) -> int:
    """What an option would cost a cohort that is busy at these times."""
    cost = 0
    for roll in option.rolls:
        mask = roll.event.mask
        if mask & busy:
            for slot in slots(mask & busy):
                cost += cohort.weight[slot]
        busy |= mask
    for pair in option.pairs:
        cost += pair.weight * pair.strain
    return cost


def _ways_out(draft: Draft, full: Roll, vacated: Option) -> Iterator[tuple[int, _Change]]:
    """Changes that take somebody from a full section to the seats just vacated, with their cost."""
    wanted = next(r for r in vacated.rolls if r.section.course == full.section.course)
    for cohort in draft.some(list(full.cohorts), _PARTNERS):
        number = full.cohorts[cohort]
        busy = cohort.busy_without(number)
        now = clash_cost(cohort, cohort.taken[number], busy)
        for new in cohort.choices[number]:
            if wanted in new.rolls:
                yield clash_cost(cohort, new, busy) - now, (cohort, number, new)


def _crowding(roll: Roll, more: int) -> float:
    over = more - roll.spare
    return roll.weight * (1 + _PER_STUDENT * over) if over > 0 else 0


def _crowding_change(*changes: _Change) -> float:
    more: dict[Roll, int] = {}
    for cohort, number, new in changes:
        for roll in cohort.taken[number].rolls:
            more[roll] = more.get(roll, 0) - cohort.size
        for roll in new.rolls:
            more[roll] = more.get(roll, 0) + cohort.size
    cost = 0.0
    for roll, count in more.items():
        if roll.spare < 0 or roll.spare < count:
            cost += _crowding(roll, count) - _crowding(roll, 0)
    return cost


def _reseat(draft: Draft, *changes: _Change) -> None:
    for cohort, number, new in changes:
        cohort.take(number, new)
    for cohort, _, _ in changes:
        for twin in draft.cohorts[cohort.group.name]:
            if twin is not cohort and twin.taken == cohort.taken:
                draft.remove(cohort)
                twin.resize(twin.size + cohort.size)
                break


def _split_off(draft: Draft, size: int, change: _Change) -> None:
    cohort, number, new = change
    _reseat(draft, (draft.split(cohort, size), number, new))
