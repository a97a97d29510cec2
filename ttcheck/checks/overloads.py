"""A professor, a group or a class of rooms with more to do than there is time for."""

from collections.abc import Iterator, Mapping

from ttcheck.checks.clashes import DOUBLE_BOOKED, shortage
from ttcheck.checks.crowding import Crowd, Crowding
from ttcheck.checks.openings import Openings
from ttcheck.checks.pools import Kind, Pool
from ttcheck.checks.proof import Proof, coded, named
from ttcheck.checks.shapes import Grid
from ttcheck.checks.study import Study
from ttcheck.words import count, listed, time_name
from ttsolve import facts as f

_RULES: Mapping[Kind, tuple[str, str]] = {
    "professor": ("professor-overloaded", "give a section to another professor"),
    "group": ("group-overloaded", "take a course from the group"),
    "rooms": ("rooms-overloaded", "add a room, or move a section to another type or size of room"),
}


def overloads_alone(study: Study) -> Iterator[Proof]:
    return _overloads(study.alone, study.pools)


def overloads_together(study: Study) -> Iterator[Proof]:
    """The same, in the pools whose sections have had to give way to others."""
    narrowed = {name for name, lesson in study.together.lesson.items() if lesson.narrowed}
    pools = [
        pool
        for pool in (study.pools if narrowed else ())
        if any(s.name in narrowed for offer in (pool.sections, *pool.choices) for s in offer)
    ]
    return _overloads(study.together, pools)


def _overloads(openings: Openings, pools: list[Pool]) -> Iterator[Proof]:
    crowding = Crowding(openings)
    for pool in pools:
        offers = [*((section,) for section in pool.sections), *pool.choices]
        if crowd := crowding.find(offers, pool.size):
            yield _proof(openings.grid, pool, crowd)


def _proof(grid: Grid, pool: Pool, crowd: Crowd) -> Proof:
    sections, members = crowd.sections, pool.facts(crowd.sections)
    (rule, advice), message = _RULES[pool.kind], _message(grid, pool, crowd)
    mandated = any(isinstance(fact, f.Mandate) for fact in crowd.facts)
    if crowd.window != grid.open:
        advice = f"{'move a mandate' if mandated else 'open more times'}, or {advice}"
    first, *later = grid.times(crowd.window)
    if not later and len(sections) == len(crowd.shares):
        rule, at = DOUBLE_BOOKED[pool.kind], time_name(grid.week, first)
        message = f"{named(sections)} cannot avoid {at}, but {shortage(pool, sections)}"
    suspects = [fact for fact in members if not isinstance(fact, f.Rooms | f.Seats)]
    return Proof(
        rule,
        message,
        advice,
        [pool.name],
        members + crowd.facts,
        suspects=[] if mandated else suspects,
        alike=frozenset(crowd.facts) if pool.kind == "group" and not mandated else None,
    )


def _message(grid: Grid, pool: Pool, crowd: Crowd) -> str:
    sections = crowd.sections
    if pool.kind == "rooms":
        who = f"{len(sections):,} sections need"
        offer = pool.size * crowd.window.bit_count()
        supply = f"the {pool.rooms(sections)} offer{'s' * (pool.size == 1)} only {offer:,}"
        return f"{who} {need(grid, crowd)}, but {supply}{where(grid, crowd)}"
    what = named(sections)
    if pool.kind == "group":
        what = listed((offer[0].course for offer, _ in crowd.shares), most=5)
    return f"{pool.subject} needs {need(grid, crowd)} for {what}, but {supply_of_one(grid, crowd)}"


def need(grid: Grid, crowd: Crowd) -> str:
    if crowd.block > 1:
        return f"{crowd.need:,} unbroken runs of {crowd.block} periods"
    periods = count(crowd.need, "period")
    return periods if crowd.whole else f"{periods} during {coded(grid, crowd.window)}"


def where(grid: Grid, crowd: Crowd) -> str:
    if crowd.block > 1:
        return " in the times open to them"
    if crowd.window == grid.open:
        return " in the week"
    if crowd.whole:
        return f" in the times open to them ({coded(grid, crowd.window)})"
    return " then"


def supply_of_one(grid: Grid, crowd: Crowd) -> str:
    supply = crowd.window.bit_count()
    return f"there {'is' if supply == 1 else 'are'} only {supply:,}{where(grid, crowd)}"
