"""A professor, a group or a class of rooms with more to do than there is time for."""

from collections.abc import Iterator, Mapping

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.clashes import DOUBLE_BOOKED, shortage
from ttcheck.checks.crowding import Overload, OverloadFinder
from ttcheck.checks.domains import Grid, union
from ttcheck.checks.monitors import binding
from ttcheck.checks.openings import Openings
from ttcheck.checks.proof import Proof, mandates_in, named, times_text
from ttcheck.checks.resources import Kind, Resource
from ttcheck.words import count, listed, time_name
from ttsolve.model import facts as f
from ttsolve.model.constraint import Who

_RULES: Mapping[Kind, tuple[str, str]] = {
    "professor": ("professor-overloaded", "give a section to another professor"),
    "group": ("group-overloaded", "take a course from the group"),
    "rooms": ("rooms-overloaded", "add a room, or move a section to another type or size of room"),
    "limit": ("too-many-at-once", "raise the limit"),
}


def plain_overloads(cache: CheckCache) -> Iterator[Proof]:
    """Overloads that involve no mandate. They come first, so that no mandate is blamed."""
    return (
        proof for proof in _overloads(cache.alone, cache.resources) if not mandates_in(proof.facts)
    )


def other_overloads(cache: CheckCache) -> Iterator[Proof]:
    """Overloads of the resources in which a section has a mandate, or lost a time to another."""
    touched = {
        name
        for name, event in cache.together.event.items()
        if event.narrowed or event.required.due_days
    }
    resources = [
        resource
        for resource in (cache.resources if touched else ())
        if any(s.name in touched for offer in (resource.sections, *resource.choices) for s in offer)
    ]
    return _overloads(cache.together, resources)


def rooms_closed(cache: CheckCache) -> Iterator[Proof]:
    """Rooms that are closed at different times, and between them are open for too few."""
    term, closures = cache.term, cache.rooms.closures
    for pool in cache.room_pools if closures else ():
        members, offer, constraints = {s.name for s in pool.sections}, 0, []
        for room in pool.pool:
            guests = members.intersection(term.sections_of(Who("room", room)))
            own = [x for x in closures.get(room, ()) if guests.issubset(x.sections)]
            constraints += [closure.constraint for closure in own]
            offer += (cache.grid.open & ~union(closure.times for closure in own)).bit_count()
        if constraints and (periods := sum(section.periods for section in pool.sections)) > offer:
            facts = [*binding(term, constraints), *pool.facts(pool.sections)]
            yield Proof(
                "rooms-overloaded",
                f"{named(pool.sections)} need {count(periods, 'period')}, but the"
                f" {pool.rooms(pool.sections)} {'is' if pool.size == 1 else 'are'} open for only"
                f" {offer:,}",
                f"open a room for longer, or {_RULES['rooms'][1]}",
                [pool.name],
                [
                    *facts,
                    *map(f.Meets, sorted(members)),
                    *map(f.Blocked, sorted(term.week.blocked)),
                ],
                suspects=constraints,
            )


def _overloads(openings: Openings, resources: list[Resource]) -> Iterator[Proof]:
    finder, reported = OverloadFinder(openings), set()
    for resource in resources:
        if (key := (resource.kind, resource.constraint or resource.name)) in reported:
            continue  # the resources of one professor or room type overlap
        offers = [*((section,) for section in resource.sections), *resource.choices]
        if overload := finder.find(offers, resource.size):
            reported.add(key)
            yield _proof(openings.grid, resource, overload, finder.facts(overload))


def _proof(grid: Grid, resource: Resource, overload: Overload, confining: list[f.Fact]) -> Proof:
    sections, members = overload.sections, resource.facts(overload.sections)
    (rule, advice), message = _RULES[resource.kind], _message(grid, resource, overload)
    mandated = bool(mandates_in(confining))
    if not all(isinstance(fact, f.Meets | f.Blocked) for fact in confining):
        advice = f"{'move a mandate' if mandated else 'open more times'}, or {advice}"
    first, *later = grid.times(overload.window)
    if not later and overload.block == 1 and len(sections) == len(overload.shares):
        rule, at = DOUBLE_BOOKED[resource.kind], time_name(grid.week, first)
        message = f"{named(sections)} cannot avoid {at}, but {shortage(resource, sections)}"
    suspects = [fact for fact in members if not isinstance(fact, f.Rooms | f.Seats)]
    return Proof(
        rule,
        message,
        advice,
        [resource.name],
        members + confining,
        suspects=[] if mandated else suspects,
        subject=resource.subject.removeprefix("group "),
        open_times=overload.open_times(grid),
        alike=frozenset(confining) if resource.kind == "group" and not mandated else None,
    )


def _message(grid: Grid, resource: Resource, overload: Overload) -> str:
    sections = overload.sections
    if resource.kind == "rooms":
        who = named(sections) if len(sections) <= 4 else f"{len(sections):,} sections"
        offer = resource.size * overload.window.bit_count()
        supply = f"the {resource.rooms(sections)} offer{'s' * (resource.size == 1)} only {offer:,}"
        return f"{who} need {need(grid, overload)}, but {supply} {_where(grid, overload)}"
    what = named(sections)
    if resource.kind == "limit":
        offer = resource.size * overload.window.bit_count()
        supply = f"{resource.subject} leaves room for only {offer:,} {_where(grid, overload)}"
        return f"{what} need {need(grid, overload)}, but {supply}"
    if resource.kind == "group":
        what = listed((offer[0].course for offer, _ in overload.shares), most=5)
    several = resource.kind == "group" and len(resource.term.group[resource.name].students) > 1
    needs = "each need" if several else "needs"
    supply = supply_of_one(grid, overload)
    return f"{resource.subject} {needs} {need(grid, overload)} for {what}, but {supply}"


def need(grid: Grid, overload: Overload) -> str:
    if overload.block > 1:
        return f"{overload.need:,} runs of {overload.block} periods in a row"
    periods = count(overload.need, "period")
    return periods if overload.whole else f"{periods} during {times_text(grid, overload.window)}"


def supply_of_one(grid: Grid, overload: Overload) -> str:
    return f"there is room for only {overload.window.bit_count():,} {_where(grid, overload)}"


def _where(grid: Grid, overload: Overload) -> str:
    if overload.block == 1 and not overload.whole:
        return "then"
    times = overload.open_to
    if times == grid.open:
        return "in the week"
    return f"in the times open to them ({times_text(grid, times)})"
