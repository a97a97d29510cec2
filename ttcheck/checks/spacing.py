"""Constraints between lessons: days that cannot be far enough apart, and orders that go round."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import ceil

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.domains import Domain, Requirements, bits, union
from ttcheck.checks.monitors import binding
from ttcheck.checks.proof import Proof, mandates_in, named
from ttcheck.wording.constraints import statement
from ttcheck.words import count, day_name, listed
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.monitors import Pairs
from ttsolve.model.term import Section, Term
from ttsolve.model.week import Placement, Week

_Cost = Callable[[Placement, Placement], int]
_Shape = tuple[Placement, ...] | frozenset[int]  # a section's placements, or its lessons' lengths


def _shapes(term: Term, pair: Pairs) -> list[_Shape]:
    sections = term.section[pair.first], term.section[pair.second]
    return [section.placements or frozenset(section.lessons) for section in sections]


def _every_two(week: Week, *shapes: _Shape) -> Iterator[tuple[Placement, Placement]]:
    ones, others = (
        shape if isinstance(shape, tuple) else [run for n in shape for run in week.runs(n)]
        for shape in shapes
    )
    return product(ones, others)


@lru_cache(maxsize=4096)
def _in_order(week: Week, cost: _Cost, *shapes: _Shape) -> bool:
    """Whether two lessons cost nothing only where the first starts before the second."""
    return all(one[0] < other[0] or cost(one, other) for one, other in _every_two(week, *shapes))


@lru_cache(maxsize=4096)
def _days_between(week: Week, cost: _Cost, *shapes: _Shape) -> int:
    """The fewest days between two lessons that cost nothing."""
    days = len(week.days)
    for one, other in _every_two(week, *shapes):
        apart = abs(one[0].day - other[0].day)
        if apart < days and not cost(one, other) and not (days := apart):
            break
    return days


def circles(cache: CheckCache) -> Iterator[Proof]:
    term = cache.term
    order = {
        (pair.first, pair.second): constraint
        for constraint, pairs in cache.monitors.pairs
        for pair in pairs
        if pair.first != pair.second and _in_order(term.week, pair.cost, *_shapes(term, pair))
    }
    if {first for first, _ in order}.isdisjoint(second for _, second in order):
        return
    import networkx

    graph = networkx.DiGraph(list(order))
    for members in sorted(map(sorted, networkx.strongly_connected_components(graph))):
        if members[1:]:
            steps = networkx.find_cycle(graph.subgraph(members), members[0])
            names = [first for first, _ in steps]
            constraints = list(dict.fromkeys(order[step] for step in steps))
            yield Proof(
                "order-goes-round",
                f"{names[0]} must come before {', which must come before '.join(names[1:])},"
                f" which must come before {names[0]}",
                "remove one of these constraints, or swap its two sections",
                names,
                [*binding(term, constraints), *map(f.Meets, names)],
                suspects=constraints,
            )


def days_too_close(cache: CheckCache) -> Iterator[Proof]:
    """Sections of which each two must be some days apart, with too few such days between them."""
    term = cache.term
    for constraint, pairs in cache.monitors.pairs:
        apart = {
            frozenset((x.first, x.second)): _days_between(term.week, x.cost, *_shapes(term, x))
            for x in pairs
        }
        sections = [
            term.section[n] for n in dict.fromkeys(n for x in pairs for n in (x.first, x.second))
        ]
        if not (step := min(apart.values())) or any(s.placements for s in sections):
            continue
        if all(frozenset((a.name, b.name)) in apart for a, b in combinations(sections, 2)):
            needs = {s.name: _days_needed(s, step, frozenset([s.name]) in apart) for s in sections}
            yield from _too_few_days(cache, constraint, step, needs)


def _days_needed(section: Section, step: int, among_themselves: bool) -> int:
    """How many days, each `step` from the next, a section certainly takes."""
    lessons = len(section.lessons)
    if among_themselves:
        return lessons
    return ceil(lessons / max(1, section.max_per_day)) if step == 1 else 1


def _too_few_days(
    cache: CheckCache, constraint: Constraint, step: int, needs: dict[str, int]
) -> Iterator[Proof]:
    term, openings = cache.term, cache.together
    days = {name: _days(openings.event[name].domain) for name in needs}
    sets = {a | b for a, b in product(set(days.values()), repeat=2)} | {union(days.values())}
    for within in sorted(sets, key=lambda some: (-some.bit_count(), some)):
        sections = [term.section[name] for name in needs if 0 < days[name] == days[name] & within]
        need, room = sum(needs[s.name] for s in sections), _spaced(within, step)
        if need <= room:
            continue
        # Days that would not help are left open, so that no absence is cited for them.
        for day in range(len(cache.grid.days)):
            if (more := _spaced(within | 1 << day, step)) < need:
                within, room = within | 1 << day, more

        def confined(required: Requirements, within: int = within) -> bool:
            return not _days(cache.grid.domain(required)) & ~within

        facts = binding(term, [constraint])
        facts += openings.facts(*(openings.limits_behind(s, confined) for s in sections))
        yield _too_few_days_proof(term, constraint, sections, (need, room), within, facts)
        return


def _too_few_days_proof(
    term: Term,
    constraint: Constraint,
    sections: Sequence[Section],
    figures: tuple[int, int],
    within: int,
    facts: list[f.Fact],
) -> Proof:
    need, room = figures
    whole = within.bit_count() == len(term.week.days)
    where = "the week" if whole else listed(day_name(term.week, day) for day in bits(within))
    mandated = bool(mandates_in(facts))
    return Proof(
        "days-too-close",
        f"{named(sections)} need{'s' * (len(sections) == 1)} {count(need, 'day')} far enough apart,"
        f" but there is room for only {room} in {where}: {statement(term, constraint)}",
        f"{'move a mandate' if mandated else 'cut a lesson' if whole else 'open another day'},"
        " or loosen the constraint",
        [section.name for section in sections],
        facts,
        suspects=[constraint],
        alike=None if mandated else (constraint.source,),
    )


def _days(domain: Domain | None) -> int:
    """A bit for each day on which a section can meet."""
    return union(1 << day for day, most in enumerate(domain.most if domain else ()) if most)


def _spaced(days: int, step: int) -> int:
    """The most of these days that are each `step` from the next."""
    taken, free_from = 0, 0
    for day in bits(days):
        if day >= free_from:
            taken, free_from = taken + 1, day + step
    return taken
