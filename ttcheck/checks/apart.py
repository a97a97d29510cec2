"""Sections that must all be apart, for mixed reasons, and do not fit the week.

Finding every such set is as hard as timetabling. These are grown greedily, from each section and
from each professor's and group's sections, so some are left to the solver.
"""

from collections.abc import Iterator
from itertools import combinations

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.crowding import Crowd, Crowding
from ttcheck.checks.openings import Openings
from ttcheck.checks.overloads import need, supply_of_one
from ttcheck.checks.pools import Pool
from ttcheck.checks.proof import Proof, named
from ttcheck.checks.shapes import Shape, bits, union
from ttcheck.words import listed
from ttsolve.model import facts as f
from ttsolve.model.term import Section


def sets_kept_apart(cache: CheckCache) -> Iterator[Proof]:
    openings = cache.together
    live = [(lesson, lesson.shape) for lesson in openings.lessons if lesson.shape]
    live.sort(key=lambda pair: -pair[1].density)
    number = {s.name: n for n, (lesson, _) in enumerate(live) for s in lesson.sections}
    pools = [pool for pool in cache.pools if pool.size == 1]
    known = [union(1 << number[s.name] for s in p.sections if s.name in number) for p in pools]
    crowding, reported = Crowding(openings), 0
    for clique in _cliques([shape for _, shape in live], known):
        offers = [(live[n][0].sections[0],) for n in bits(clique & ~reported)]
        if crowd := crowding.find(offers, 1):
            reported |= union(1 << number[section.name] for section in crowd.sections)
            yield _proof(openings, pools, crowd, crowding.facts(crowd))


def _cliques(shapes: list[Shape], known: list[int]) -> Iterator[int]:
    """Sets of mutual rivals other than those known. A set is a bit for each of the shapes."""
    rivals = [0] * len(shapes)
    for clique in known:
        for member in bits(clique):
            rivals[member] |= clique & ~(1 << member)
    can_meet: dict[int, int] = {}
    for member, shape in enumerate(shapes):
        for time in bits(shape.possible):
            can_meet[time] = can_meet.get(time, 0) | 1 << member
    seen = set(known)
    for clique in dict.fromkeys([*(1 << n for n in range(len(shapes))), *filter(None, known)]):
        candidates, window = -1, 0
        for member in bits(clique):
            candidates, window = candidates & rivals[member], window | shapes[member].possible
        if not candidates:
            continue
        can_escape = union(members for time, members in can_meet.items() if not window >> time & 1)
        while candidates:
            best = candidates & ~can_escape or candidates
            clique |= best & -best
            candidates &= rivals[(best & -best).bit_length() - 1]
        if clique not in seen:
            seen.add(clique)
            yield clique


def _proof(openings: Openings, pools: list[Pool], crowd: Crowd, facts: list[f.Fact]) -> Proof:
    sections = crowd.sections
    head = {other.name: s.name for s in sections for other in openings.lesson[s.name].sections}
    shared: list[tuple[Pool, dict[str, Section]]] = [
        (pool, {head[s.name]: s for s in pool.sections if s.name in head}) for pool in pools
    ]
    reasons = []
    settled: set[tuple[str, str]] = set()
    for pool, members in sorted(shared, key=lambda pair: -len(pair[1])):
        if pairs := set(combinations(sorted(members), 2)) - settled:
            settled |= pairs
            sharing = {n: s for n, s in members.items() if any(n in pair for pair in pairs)}
            facts += pool.facts(sharing.values())
            for name, section in sharing.items():
                if section.name != name:
                    facts += [f.Meets(section.name), f.Linked(section.name), f.Linked(name)]
            rooms = pool.kind == "rooms"
            reasons.append(f"the {pool.rooms(sharing.values())}" if rooms else pool.subject)
    return Proof(
        "sections-cannot-be-apart",
        f"{named(sections)} need {need(openings.grid, crowd)},"
        f" but {supply_of_one(openings.grid, crowd)}, and no two can meet at once:"
        f" each pair shares {listed(dict.fromkeys(reasons), 'or', most=5)}",
        "open more times, or let two of them meet at once with another professor, room or section",
        [section.name for section in sections],
        facts,
        suspects=[f.Meets(section.name) for section in sections],
        open_times=crowd.open_times(openings.grid),
    )
