"""Kempe chains: meetings that trade two times, each making way for the one before.

In a week with no free period, any single move only passes a clash on.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.resources import Resource
from ttsolve.search.retiming import Move

_TRIED = 3  # free times of the overbooked resource
_LONGEST = 24


def chains(draft: Draft, resource: Resource, slot: int) -> Iterator[Move]:
    free = [time for time, load in enumerate(resource.load) if load < resource.limit]
    for event in draft.some(resource.users_at(slot), 2):
        reachable = [time for time in free if _can_move(event, slot, time)]
        for time in draft.some(reachable, _TRIED):
            yield _chain(draft, event, slot, time)


def _chain(draft: Draft, first: Event, one: int, other: int) -> Move:
    """Grows while a clash that it makes can be passed on, and keeps its cheapest beginning."""
    both = 1 << one | 1 << other
    change: Counter[tuple[Resource, int]] = Counter()
    chain = [first]
    cost, best = 0.0, (float("inf"), 0)
    for length, event in enumerate(chain, 1):
        source, target = (one, other) if event.mask >> one & 1 else (other, one)
        cost += event.reluctance[target] - event.reluctance[source]
        for resource, count in event.uses.items():
            cost += _book(change, resource, source, -count) + _book(change, resource, target, count)
            over = resource.load[target] + change[resource, target] > resource.limit
            if over and len(chain) < _LONGEST:
                users = resource.users_at(target)
                if not any(user in chain[length:] for user in users):
                    able = [u for u in users if u not in chain and _can_move(u, target, source)]
                    chain += draft.some(able, 1)
        best = min(best, (cost, length))
    return best[0], partial(_trade, chain[: best[1]], both)


def _book(change: Counter[tuple[Resource, int]], resource: Resource, slot: int, count: int) -> int:
    """Notes a booking, and gives what it adds to the cost."""
    over = resource.load[slot] + change[resource, slot] - resource.limit
    change[resource, slot] += count
    return resource.weight[slot] * (max(0, over + count) - max(0, over))


def _can_move(event: Event, source: int, target: int) -> bool:
    return not event.ties and not event.wishes and event.can_shift(source, target)


def _trade(chain: list[Event], both: int) -> None:
    for event in chain:
        event.move_to(event.mask ^ both)
