"""A professor, a group or a class of rooms with more to do than there is time for."""

from collections.abc import Iterator, Mapping

from ttcheck.checks.cache import CheckCache
from ttcheck.checks.clashes import DOUBLE_BOOKED, shortage
from ttcheck.checks.crowding import Crowd, Crowding
from ttcheck.checks.openings import Openings
from ttcheck.checks.pools import Kind, Pool
from ttcheck.checks.proof import Proof, coded, mandates_in, named
from ttcheck.checks.shapes import Grid
from ttcheck.words import count, listed, time_name
from ttsolve.model import facts as f

_RULES: Mapping[Kind, tuple[str, str]] = {
    "professor": ("professor-overloaded", "give a section to another professor"),
    "group": ("group-overloaded", "take a course from the group"),
    "rooms": ("rooms-overloaded", "add a room, or move a section to another type or size of room"),
}


def plain_overloads(cache: CheckCache) -> Iterator[Proof]:
    """Those that no mandate has a part in. They come first, so that none is blamed for them."""
    return (proof for proof in _overloads(cache.alone, cache.pools) if not mandates_in(proof.facts))


def other_overloads(cache: CheckCache) -> Iterator[Proof]:
    """In the pools where a section has a mandate, or has had to give way to another."""
    touched = {
        name
        for name, lesson in cache.together.lesson.items()
        if lesson.narrowed or lesson.form.due_days
    }
    pools = [
        pool
        for pool in (cache.pools if touched else ())
        if any(s.name in touched for offer in (pool.sections, *pool.choices) for s in offer)
    ]
    return _overloads(cache.together, pools)


def _overloads(openings: Openings, pools: list[Pool]) -> Iterator[Proof]:
    crowding, reported = Crowding(openings), set()
    for pool in pools:
        if (pool.kind, pool.name) in reported:
            continue  # the pools of one professor or room type overlap
        offers = [*((section,) for section in pool.sections), *pool.choices]
        if crowd := crowding.find(offers, pool.size):
            reported.add((pool.kind, pool.name))
            yield _proof(openings.grid, pool, crowd, crowding.facts(crowd))


def _proof(grid: Grid, pool: Pool, crowd: Crowd, confining: list[f.Fact]) -> Proof:
    sections, members = crowd.sections, pool.facts(crowd.sections)
    (rule, advice), message = _RULES[pool.kind], _message(grid, pool, crowd)
    mandated = bool(mandates_in(confining))
    if not all(isinstance(fact, f.Meets | f.Blocked) for fact in confining):
        advice = f"{'move a mandate' if mandated else 'open more times'}, or {advice}"
    first, *later = grid.times(crowd.window)
    if not later and crowd.block == 1 and len(sections) == len(crowd.shares):
        rule, at = DOUBLE_BOOKED[pool.kind], time_name(grid.week, first)
        message = f"{named(sections)} cannot avoid {at}, but {shortage(pool, sections)}"
    suspects = [fact for fact in members if not isinstance(fact, f.Rooms | f.Seats)]
    return Proof(
        rule,
        message,
        advice,
        [pool.name],
        members + confining,
        suspects=[] if mandated else suspects,
        subject=pool.subject.removeprefix("group "),
        open_times=crowd.open_times(grid),
        alike=frozenset(confining) if pool.kind == "group" and not mandated else None,
    )


def _message(grid: Grid, pool: Pool, crowd: Crowd) -> str:
    sections = crowd.sections
    if pool.kind == "rooms":
        who = named(sections) if len(sections) <= 4 else f"{len(sections):,} sections"
        offer = pool.size * crowd.window.bit_count()
        supply = f"the {pool.rooms(sections)} offer{'s' * (pool.size == 1)} only {offer:,}"
        return f"{who} need {need(grid, crowd)}, but {supply} {_where(grid, crowd)}"
    what = named(sections)
    if pool.kind == "group":
        what = listed((offer[0].course for offer, _ in crowd.shares), most=5)
    several = pool.kind == "group" and len(pool.term.group[pool.name].students) > 1
    needs = "each need" if several else "needs"
    return (
        f"{pool.subject} {needs} {need(grid, crowd)} for {what}, but {supply_of_one(grid, crowd)}"
    )


def need(grid: Grid, crowd: Crowd) -> str:
    if crowd.block > 1:
        return f"{crowd.need:,} runs of {crowd.block} periods in a row"
    periods = count(crowd.need, "period")
    return periods if crowd.whole else f"{periods} during {coded(grid, crowd.window)}"


def supply_of_one(grid: Grid, crowd: Crowd) -> str:
    return f"there is room for only {crowd.window.bit_count():,} {_where(grid, crowd)}"


def _where(grid: Grid, crowd: Crowd) -> str:
    if crowd.block == 1 and not crowd.whole:
        return "then"
    times = crowd.open_to
    if times == grid.open:
        return "in the week"
    return f"in the times open to them ({coded(grid, times)})"
