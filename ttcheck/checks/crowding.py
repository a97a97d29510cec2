"""Finds the times into which some sections force more meetings than a resource can hold."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ttcheck.checks.domains import Domain, Grid, Requirements, bits, merged, union
from ttcheck.checks.flows import crowded_times
from ttcheck.checks.openings import Openings
from ttsolve.model.facts import Fact
from ttsolve.model.term import Section
from ttsolve.model.week import Time

Alternatives = tuple[Section, ...]  # one of these sections must meet


@dataclass(frozen=True)
class Overload:
    window: int
    shares: Sequence[tuple[Alternatives, int]]  # the meetings that each must have within the window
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


class OverloadFinder:
    def __init__(self, openings: Openings) -> None:
        self.openings = openings
        self._merged: dict[tuple[str, ...], Domain | None] = {}
        self._windows: dict[tuple[int, ...], list[tuple[int, int]]] = {}

    def find(self, offers: Sequence[Alternatives], places: int) -> Overload | None:
        """An overload, if any: by choice one of whole sections or runs, as those read best."""
        live = [(offer, domain) for offer in offers if (domain := self._domain(offer))]
        fallback = None
        domains = [domain for _, domain in live]
        # Many groups have weeks of one shape.
        shape = places, *sorted(map(id, domains))
        if shape not in self._windows:
            self._windows[shape] = list(_windows(self.openings.grid, domains, places))
        for window, block in self._windows[shape]:
            caught = [
                (offer, domain, share)
                for offer, domain in live
                if (
                    share := domain.fewest_within(window)
                    if block == 1
                    else domain.fewest_long(window, block)
                )
            ]
            shares = [(offer, share) for offer, _, share in caught]
            span = union(domain.possible for _, domain, _ in caught)
            overload = Overload(window, shares, block, span)
            # The search only suggests a window. This sum is the proof.
            if overload.need > places * window.bit_count():
                if overload.whole or block > 1 or window.bit_count() == 1:
                    return overload
                fallback = overload
        return fallback

    def facts(self, overload: Overload) -> list[Fact]:
        """What keeps the meetings within the window."""
        limits_confining = self.openings.limits_confining
        return self.openings.facts(
            *(
                limits_confining(s, overload.window, share)
                for offer, share in overload.shares
                for s in offer
            )
        )

    def _domain(self, offer: Alternatives) -> Domain | None:
        if len(offer) == 1:
            return self.openings.event[offer[0].name].domain
        key = tuple(section.name for section in offer)
        if key not in self._merged:
            domains = [domain for name in key if (domain := self.openings.event[name].domain)]
            self._merged[key] = merged(domains) if len(domains) == len(offer) else None
        return self._merged[key]


def _windows(grid: Grid, domains: list[Domain], places: int) -> Iterator[tuple[int, int]]:
    """Windows that look too full, with their block length, the easiest to follow first."""
    if sum(domain.periods for domain in domains) > places * grid.open.bit_count():
        yield grid.open, 1
    if window := crowded_times(domains, places):
        yield window, 1
    labs = Counter(domain for domain in domains if domain.long)
    if 2 * sum(lab.density * number for lab, number in labs.items()) <= places:
        return  # whole runs always fill at least half of a stretch
    for length in sorted({length for lab in labs for length, _ in lab.long}, reverse=True):
        long = [(lab, span) for lab in labs if (span := _span(lab, length))]
        spans = [span for _, span in long]
        every = dict.fromkeys([union(spans), *spans])
        for markers in dict.fromkeys(_marker_times(grid, span, length) for span in every):
            blocks = [
                grid.domain(Requirements(share, False, share, closed=~(own & markers)))
                for lab, own in long
                if (share := lab.fewest_long(markers, length))
                for _ in range(labs[lab])
            ]
            if window := crowded_times([block for block in blocks if block], places):
                yield window, length


def _span(domain: Domain, length: int) -> int:
    """The times open to the lessons that are at least so long."""
    return union(times for periods, times in domain.spans.items() if periods >= length)


def _marker_times(grid: Grid, span: int, length: int) -> int:
    """The fewest times such that every run of this length within the span holds one of them."""
    markers = run = 0
    for time in bits(span):
        follows = time > 0 and (span & grid.joined) >> (time - 1) & 1
        run = run + 1 if follows else 1
        if run % length == 0:
            markers |= 1 << time
    return markers
