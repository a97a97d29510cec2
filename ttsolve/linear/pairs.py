"""The cost of pairs of lessons, with the placements that cost alike taken together."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from ttsolve.linear.builder import Literal
from ttsolve.linear.logic import Logic, count
from ttsolve.model.monitors import Pairs
from ttsolve.model.week import Placement

_Placements = tuple[Placement, ...]


def costly_pairs(
    logic: Logic, monitor: Pairs, *, all_of_them: bool
) -> Iterator[tuple[list[Literal], int]]:
    """Conjunctions, each with its cost. Unless `all_of_them`, just enough to tell if any holds."""
    if monitor.moving:
        yield from _moves(logic, monitor)
        return
    first, second = monitor.first, monitor.second
    ones, others = logic.builder.lessons(first), logic.builder.lessons(second)

    def at_least(name: str, placements: Sequence[Placement], most: int) -> list[Literal]:
        """Set where one, two and so on of the section's lessons are among these."""
        section, lessons = logic.builder.term.section[name], ones if name == first else others
        days = len({times[0].day for times in placements})
        possible = min(len(placements), len(section.lessons), days * max(1, section.max_per_day))
        held = [lessons[times] for times in placements]
        numbers = range(possible if all_of_them else min(possible, most))
        return [logic.if_positive(count(held, -number)) for number in numbers]

    for some, cost, rivals in _classes(monitor.cost, tuple(ones), tuple(others), first == second):
        if rivals is None:
            yield from (([x], n * cost) for n, x in enumerate(at_least(first, some, 2)) if n)
        else:
            for one in at_least(first, some, 1):
                yield from (([one, other], cost) for other in at_least(second, rivals, 1))


def _moves(logic: Logic, monitor: Pairs) -> Iterator[tuple[list[Literal], int]]:
    def rooms(name: str) -> dict[Placement, dict[str, Literal]]:
        found: dict[Placement, dict[str, Literal]] = defaultdict(dict)
        for stay in logic.builder.stays(name):
            if stay.room is not None and not stay.real:
                found[stay.times][stay.room] = stay.literal
        return found

    others = rooms(monitor.second)
    for one, here in rooms(monitor.first).items():
        for other, there in others.items():
            if cost := monitor.cost(one, other):
                housed = logic.any_of(there.values())
                for room, held in here.items():
                    yield [held, housed, ~there.get(room, logic.false)], cost


@lru_cache(maxsize=4096)
def _classes(
    cost: Callable[[Placement, Placement], int], ones: _Placements, others: _Placements, same: bool
) -> list[tuple[list[Placement], int, list[Placement] | None]]:
    """Placements, a cost, and the others with which they cost that; None is with each other."""
    alike = defaultdict(list)
    for one in ones:
        alike[tuple(cost(one, other) for other in others)].append(one)
    found: list[tuple[list[Placement], int, list[Placement] | None]] = []
    counted: set[Placement] = set()
    for row, some in alike.items():
        if same:
            counted.update(some)
            if own := cost(some[0], some[0]):
                found.append((some, own, None))
        rivals = defaultdict(list)
        for other, price in zip(others, row, strict=True):
            if price and other not in counted:
                rivals[price].append(other)
        found += [(some, price, those) for price, those in rivals.items()]
    return found
