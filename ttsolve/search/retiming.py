"""Moves that change when an event meets, or the size of a lab's room."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from ttsolve.search.events import Event
from ttsolve.search.masks import slots
from ttsolve.search.rooms import LabRoom

# What a change adds to the weighted cost of the faults, and how to make it.
Move = tuple[float, Callable[[], None]]


def retimings(event: Event, times: int, random: Random) -> Iterator[Move]:
    """The best move of each piece that meets at these times."""
    for piece in event.pieces(event.mask & times):
        prices = _prices(event, piece)
        rest = event.mask & ~piece
        now = sum(prices[slot] for slot in slots(piece)) + _pattern_cost(event, event.mask)
        if best := _cheapest(event, rest, prices, random, but=piece):
            yield best[0] - now, partial(event.move_to, rest | best[1])


def place(event: Event, random: Random) -> None:
    """Gives an event the meetings that it lacks, each where it costs least."""
    if event.placed:
        return
    prices = _prices(event, 0)
    while not event.placed:
        best = _cheapest(event, event.mask, prices, random, but=0)
        assert best is not None, "an event that is possible can always be completed"
        event.move_to(event.mask | best[1])


def room_changes(lab: LabRoom) -> Iterator[Move]:
    held, times = lab.needs[lab.size], slots(lab.event.mask)
    for size, needs in lab.needs.items():
        if size != lab.size:
            cost = sum(r.price[slot] for r in needs if r not in held for slot in times)
            saved = sum(r.relief(slot, 1) for r in held if r not in needs for slot in times)
            yield cost - saved, partial(lab.change_to, size)


def _prices(event: Event, lifted: int) -> list[float]:
    """What meeting at each time would cost, once the event had left the times `lifted`."""
    uses = event.uses.items()
    rows = [resource.price if count == 1 else resource.prices(count) for resource, count in uses]
    prices: list[float] = list(map(sum, zip(*rows, event.reluctance, strict=True)))
    for slot in slots(lifted):
        prices[slot] = event.reluctance[slot] + sum(
            [r.relief(slot, count) for r, count in uses if r.load[slot] > r.limit]
        )
    return prices


def _cheapest(
    event: Event, rest: int, prices: list[float], random: Random, but: int
) -> tuple[float, int] | None:
    least, best = float("inf"), []
    for price, piece in sorted(event.places(rest, prices)):
        if price > least:
            break
        if piece == but:
            continue
        if event.ties or event.wishes:
            price += _pattern_cost(event, rest | piece)
        if price < least:
            least, best = price, [piece]
        elif price == least:
            best.append(piece)
    return (least, random.choice(best)) if best else None


def _pattern_cost(event: Event, mask: int) -> float:
    cost = 0.0
    for wish in event.wishes:
        cost += wish.cost(event, mask)
    for pair, other in event.ties:
        if pair.takers:
            others = mask if other is event else other.mask
            cost += pair.takers * pair.weight * pair.breaches(mask, others)
    return cost
