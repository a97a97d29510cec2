"""Two flows: meetings into times, and students into seats.

Each first tries a greedy filling, which settles nearly every case at a small part of the cost.
"""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ttcheck.checks.domains import Domain, bits, union

_Edge = tuple[Hashable, Hashable, int]
_SOURCE, _SINK = "source", "sink"
_bits = lru_cache(maxsize=4096)(bits)


def crowded_times(domains: Sequence[Domain], places: int) -> int:
    """Times into which the domains force more meetings than there are places: a Hall set, or 0."""
    if sum(domain.density for domain in domains) <= places + 1e-9:
        return 0
    filling = _Filling(domains)
    while over := [time for time, load in enumerate(filling.load) if load > places]:
        if stuck := filling.relieve(over, places):
            return stuck
    return 0


class _Filling:
    """Each domain's meetings at some of its times, however many that puts at one time.

    It is a flow kept in bitmasks, as a general graph is too slow for thousands of groups.
    """

    def __init__(self, domains: Sequence[Domain]) -> None:
        self.domains = sorted(domains, key=lambda domain: -domain.density)
        self.length = domains[0].days[0].bit_count()
        self.load = [0] * (self.length * len(domains[0].days))
        self.taken = [0] * len(domains)  # beyond the certain times
        self.holders: list[dict[int, None]] = [{} for _ in self.load]
        for time in (time for domain in domains for time in bits(domain.certain)):
            self.load[time] += 1
        for index, domain in enumerate(self.domains):
            spare = []
            for times, least, most in domain.free:
                best = sorted(_bits(times), key=self.load.__getitem__)
                spare += best[least:most]
                for time in best[:least]:
                    self._take(index, time)
            for time in sorted(spare, key=self.load.__getitem__)[: domain.loose]:
                self._take(index, time)

    def _take(self, index: int, time: int) -> None:
        self.load[time] += 1
        self.taken[index] |= 1 << time
        self.holders[time][index] = None

    def _leave(self, index: int, time: int) -> None:
        self.load[time] -= 1
        self.taken[index] &= ~(1 << time)
        del self.holders[time][index]

    def _moves(self, index: int, time: int) -> int:
        """Where a domain's meeting at this time could go instead."""
        free, taken = self.domains[index].free, self.taken[index]
        moves, least, _ = free[time // self.length]
        if (taken & moves).bit_count() > least:
            moves |= union(times for times, _, most in free if (taken & times).bit_count() < most)
        return moves & ~taken

    def relieve(self, over: list[int], places: int) -> int:
        """Moves a meeting out of the overfull times, by a shortest chain of moves, and gives 0.

        Where there is no such chain, it gives all the times that chains can reach.
        """
        queue, reached = list(over), union(1 << time for time in over)
        came: dict[int, tuple[int, int]] = {}
        for time in queue:
            for index in self.holders[time]:
                for new in bits(self._moves(index, time) & ~reached):
                    came[new], reached = (index, time), reached | 1 << new
                    if self.load[new] < places:
                        self._shift(new, came)
                        return 0
                    queue.append(new)
        return reached

    def _shift(self, time: int, came: dict[int, tuple[int, int]]) -> None:
        while time in came:
            index, before = came[time]
            self._take(index, time)
            self._leave(index, before)
            time = before


class Bottleneck(NamedTuple):
    """A minimum cut: every end that a `stuck` start can reach is `full`."""

    seated: int
    stuck: list[int]  # the starts that may be left with students
    full: list[int]  # the ends that they can reach


def bottleneck(
    starts: Sequence[int], ends: Sequence[int], ways: Sequence[Sequence[int]], wanted: int
) -> Bottleneck | None:
    """None if `wanted` students can be seated. `ways` lists the ends that each start can use."""
    seats = list(ends)
    for start in sorted(range(len(starts)), key=lambda start: len(ways[start])):
        waiting = starts[start]
        for end in ways[start]:
            moved = min(waiting, seats[end])
            waiting, seats[end] = waiting - moved, seats[end] - moved
    if sum(ends) - sum(seats) >= wanted:
        return None
    edges: list[_Edge] = [(_SOURCE, ("start", n), size) for n, size in enumerate(starts)]
    edges += [(("start", n), end, wanted) for n, reach in enumerate(ways) for end in reach]
    seated, side = _minimum_cut(edges + [(end, _SINK, size) for end, size in enumerate(ends)])
    if seated >= wanted:
        return None
    stuck = [n for n in range(len(starts)) if ("start", n) in side]
    return Bottleneck(seated, stuck, [end for end in range(len(ends)) if end in side])


def _minimum_cut(edges: list[_Edge]) -> tuple[int, set[Hashable]]:
    """The greatest flow, and the source's side of the least cut that is nearest to it."""
    import networkx

    # networkx makes the sink's side as small as can be, so the graph is handed over reversed.
    graph = networkx.DiGraph()
    graph.add_nodes_from([_SOURCE, _SINK])
    graph.add_weighted_edges_from(((b, a, size) for a, b, size in edges if size), "capacity")
    flow, (_, side) = networkx.minimum_cut(graph, _SINK, _SOURCE)
    return flow, side
