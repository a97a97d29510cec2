"""Finds the times into which some sections force more meetings than a pool has places."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttcheck.checks.flows import crowded_times
from ttcheck.checks.openings import Openings
from ttcheck.checks.shapes import Form, Grid, Shape, bits, either, union
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section
from ttsolve.model.week import Time

Offer = tuple[Section, ...]  # some one of these takes a place


@dataclass(frozen=True)
class Crowd:
    window: int
    shares: Sequence[tuple[Offer, int]]  # the meetings that each must have within the window
    block: int  # above 1, the window has one time for each run of this length that fits
    span: int  # all the times open to any of them

    @property
    def need(self) -> int:
        return sum(share for _, share in self.shares)

    @property
    def sections(self) -> list[Section]:
        return [section for offer, _ in self.shares for section in offer]

    @property
    def whole(self) -> bool:
        """Whether the sections have no meeting outside the window."""
        return all(share == offer[0].periods for offer, share in self.shares)

    @property
    def open_to(self) -> int:
        return self.window if self.block == 1 else self.span

    def open_times(self, grid: Grid) -> list[Time] | None:
        """The only times that the sections can use, where the argument is that these are few."""
        return grid.times(self.open_to) if self.whole or self.block > 1 else None


class Crowding:
    def __init__(self, openings: Openings) -> None:
        self.openings = openings
        self._merged: dict[tuple[str, ...], Shape | None] = {}

    def find(self, offers: Sequence[Offer], places: int) -> Crowd | None:
        """A count of whole sections or of runs if there is one, since those read best."""
        live = [(offer, shape) for offer in offers if (shape := self._shape(offer))]
        fallback = None
        for window, block in _windows(self.openings.grid, [shape for _, shape in live], places):
            caught = [
                (offer, shape)
                for offer, shape in live
                if (block == 1 or (shape.runs and shape.periods >= block)) and shape.inside(window)
            ]
            shares = [(offer, shape.inside(window)) for offer, shape in caught]
            crowd = Crowd(window, shares, block, union(shape.possible for _, shape in caught))
            # The search only suggests a window. This sum is the proof.
            if crowd.need > places * window.bit_count():
                if crowd.whole or block > 1 or window.bit_count() == 1:
                    return crowd
                fallback = crowd
        return fallback

    def facts(self, crowd: Crowd) -> list[Fact]:
        """What keeps the meetings within the window."""
        within = self.openings.within
        return self.openings.facts(
            *(within(s, crowd.window, share) for offer, share in crowd.shares for s in offer)
        )

    def _shape(self, offer: Offer) -> Shape | None:
        if len(offer) == 1:
            return self.openings.lesson[offer[0].name].shape
        key = tuple(section.name for section in offer)
        if key not in self._merged:
            shapes = [shape for name in key if (shape := self.openings.lesson[name].shape)]
            self._merged[key] = either(shapes) if len(shapes) == len(offer) else None
        return self._merged[key]


def _windows(grid: Grid, shapes: list[Shape], places: int) -> Iterator[tuple[int, int]]:
    """Windows that look too full, with their block length, the easiest to follow first."""
    if sum(shape.periods for shape in shapes) > places * grid.open.bit_count():
        yield grid.open, 1
    if window := crowded_times(shapes, places):
        yield window, 1
    labs = [shape for shape in shapes if shape.runs and shape.periods > 1]
    if 2 * sum(lab.density for lab in labs) <= places:
        return  # whole runs always fill at least half of a stretch
    for length in sorted({lab.periods for lab in labs}, reverse=True):
        long = [lab for lab in labs if lab.periods >= length]
        spans = [lab.possible for lab in long]
        for span in dict.fromkeys([union(spans), *spans]):
            posts = _posts(grid, span, length)
            blocks = [
                grid.shape(Form(share, False, share, closed=~(lab.possible & posts)))
                for lab in long
                if (share := lab.inside(posts))
            ]
            if window := crowded_times([block for block in blocks if block], places):
                yield window, length


def _posts(grid: Grid, span: int, length: int) -> int:
    """The fewest times such that every run of this length within the span holds one of them."""
    posts = run = 0
    for time in bits(span):
        follows = time > 0 and (span & grid.joined) >> (time - 1) & 1
        run = run + 1 if follows else 1
        if run % length == 0:
            posts |= 1 << time
    return posts
