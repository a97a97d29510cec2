"""Sections that must all be apart, for mixed reasons, and do not fit the week.

Finding every such set is as hard as timetabling. These are grown greedily, from each section and
from each professor's and group's sections, so some are left to the solver.
"""

from collections.abc import Iterator
from itertools import combinations

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.crowding import Overload, OverloadFinder
from ttcheck.checks.domains import Domain, bits, union
from ttcheck.checks.openings import Openings
from ttcheck.checks.overloads import need, supply_of_one
from ttcheck.checks.proof import Proof, named
from ttcheck.checks.resources import Resource
from ttcheck.words import listed
from ttsolve.model import facts as f
from ttsolve.model.term import Section


def sets_kept_apart(cache: CheckCache) -> Iterator[Proof]:
    openings = cache.together
    live = [(event, event.domain) for event in openings.events if event.domain]
    live.sort(key=lambda pair: -pair[1].density)
    number = {s.name: n for n, (event, _) in enumerate(live) for s in event.sections}
    resources = [resource for resource in cache.resources if resource.size == 1]
    known = [union(1 << number[s.name] for s in p.sections if s.name in number) for p in resources]
    finder, reported = OverloadFinder(openings), 0
    for clique in _cliques([domain for _, domain in live], known):
        offers = [(live[n][0].sections[0],) for n in bits(clique & ~reported)]
        if overload := finder.find(offers, 1):
            reported |= union(1 << number[section.name] for section in overload.sections)
            yield _proof(openings, resources, overload, finder.facts(overload))


def _cliques(domains: list[Domain], known: list[int]) -> Iterator[int]:
    """New sets of events of which no two can meet at once, as bitmasks over `domains`."""
    rivals = [0] * len(domains)
    for clique in known:
        for member in bits(clique):
            rivals[member] |= clique & ~(1 << member)
    can_meet: dict[int, int] = {}
    for member, domain in enumerate(domains):
        for time in bits(domain.possible):
            can_meet[time] = can_meet.get(time, 0) | 1 << member
    seen = set(known)
    for clique in dict.fromkeys([*(1 << n for n in range(len(domains))), *filter(None, known)]):
        candidates, window = -1, 0
        for member in bits(clique):
            candidates, window = candidates & rivals[member], window | domains[member].possible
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


def _proof(
    openings: Openings, resources: list[Resource], overload: Overload, facts: list[f.Fact]
) -> Proof:
    sections = overload.sections
    head = {other.name: s.name for s in sections for other in openings.event[s.name].sections}
    shared: list[tuple[Resource, dict[str, Section]]] = [
        (resource, {head[s.name]: s for s in resource.sections if s.name in head})
        for resource in resources
    ]
    reasons = []
    settled: set[tuple[str, str]] = set()
    for resource, members in sorted(shared, key=lambda pair: -len(pair[1])):
        if pairs := set(combinations(sorted(members), 2)) - settled:
            settled |= pairs
            sharing = {n: s for n, s in members.items() if any(n in pair for pair in pairs)}
            facts += resource.facts(sharing.values())
            for name, section in sharing.items():
                if section.name != name:
                    facts += [f.Meets(section.name), f.Linked(section.name), f.Linked(name)]
            rooms = resource.kind == "rooms"
            reasons.append(f"the {resource.rooms(sharing.values())}" if rooms else resource.subject)
    return Proof(
        "sections-cannot-be-apart",
        f"{named(sections)} need {need(openings.grid, overload)},"
        f" but {supply_of_one(openings.grid, overload)}, and no two can meet at once:"
        f" each pair shares {listed(dict.fromkeys(reasons), 'or', most=5)}",
        "open more times, or let two of them meet at once with another professor, room or section",
        [section.name for section in sections],
        facts,
        suspects=[f.Meets(section.name) for section in sections],
        open_times=overload.open_times(openings.grid),
    )
