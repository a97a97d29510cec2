"""What the checks work out about a term, each part once and only when asked for."""

from collections import defaultdict
from functools import cached_property

from ttcheck.checks.openings import Limit, Openings, Rival
from ttcheck.checks.pairs import Pairs
from ttcheck.checks.pools import Pool, pools_of
from ttcheck.checks.shapes import Grid, bits
from ttsolve.model.term import Term


class CheckCache:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.grid = Grid(term.week)

    @cached_property
    def pools(self) -> list[Pool]:
        return pools_of(self.term)

    @cached_property
    def alone(self) -> Openings:
        """The times open to each section or link, were it the only one."""
        return Openings(self.term, self.grid)

    @cached_property
    def together(self) -> Openings:
        """The same, once each has given way to the meetings that are certain."""
        openings = Openings(self.term, self.grid)
        changed = True
        while changed:
            changed = sum(_give_way(openings, pool) for pool in self.pools) > 0
        return openings

    @cached_property
    def pairs(self) -> Pairs:
        return Pairs(self.together)


def _give_way(openings: Openings, pool: Pool) -> bool:
    """Closes the times at which a pool is full to its other sections. True if any was open."""
    lessons = [openings.lesson[section.name] for section in pool.sections]
    holders = defaultdict(list)
    for section, lesson in zip(pool.sections, lessons, strict=True):
        if certain := lesson.certain:
            for bit in bits(certain):
                holders[bit].append(Rival(section, len(lesson.limits)))
    changed = False
    for bit, held in holders.items():
        if len(held) < pool.size:
            continue
        rivals = tuple(held[: pool.size])
        names = {rival.section.name for rival in rivals}
        for section, lesson in zip(pool.sections, lessons, strict=True):
            if lesson.shape and lesson.shape.possible >> bit & 1 and section.name not in names:
                openings.close(lesson, Limit(section, closed=1 << bit, pool=pool, rivals=rivals))
                changed = True
    return changed
