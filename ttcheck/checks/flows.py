"""Two flows: meetings into times, and students into seats.

Each first tries a greedy filling, which settles nearly every case at a small part of the cost.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ttcheck.checks.domains import Domain, bits, union

_Edge = tuple[Hashable, Hashable, int]
_SOURCE, _SINK = "source", "sink"


def crowded_times(domains: Sequence[Domain], places: int) -> int:
    """Times into which the domains force more meetings than there are places: a Hall set, or 0."""
    if sum(domain.density for domain in domains) <= places or _fits_greedily(domains, places):
        return 0
    times = bits(union(domain.possible for domain in domains))
    edges = [edge for index, domain in enumerate(domains) for edge in _edges(index, domain)]
    placed, stuck = _minimum_cut(edges + [(time, _SINK, places) for time in times])
    if placed == sum(domain.periods for domain in domains):
        return 0
    return union(1 << time for time in times if time in stuck)


def _fits_greedily(domains: Sequence[Domain], places: int) -> bool:
    """Whether all fit when each in turn takes the emptiest times of the emptiest days."""
    days = domains[0].days
    length = days[0].bit_count()
    load, day_load = [0] * (length * len(days)), [0] * len(days)

    def take(time: int) -> None:
        load[time] += 1
        day_load[time // length] += 1

    for time in (time for domain in domains for time in bits(domain.certain)):
        take(time)
    for domain in sorted(domains, key=lambda domain: -domain.density):
        spare = []
        for times, least, most in domain.free:
            best = sorted(bits(times), key=load.__getitem__)
            spare += best[least:most]
            for time in best[:least]:
                take(time)
        spare.sort(key=lambda time: (load[time], day_load[time // length]))
        for time in spare[: domain.loose]:
            take(time)
    return max(load) <= places


def _edges(index: int, domain: Domain) -> Iterator[_Edge]:
    fixed, loose = (index, "fixed"), (index, "loose")
    yield _SOURCE, fixed, domain.certain.bit_count()
    yield from ((fixed, time, 1) for time in bits(domain.certain))
    yield _SOURCE, loose, domain.loose
    for day, (times, least, most) in enumerate(domain.free):
        yield _SOURCE, (index, day), least
        yield loose, (index, day), most - least
        yield from (((index, day), time, 1) for time in bits(times))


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
