"""The periods of a week by the clock: its days, cut at every time and date that matters.

Two meetings clash exactly if they share a period. A meeting is *exact* if the week is cut at its
times and dates. A fixed one that only occupies a professor or a room need not be: it takes every
period that it touches, and so keeps out just the exact meetings that it overlaps.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import combinations, pairwise
from typing import NamedTuple

from ttcheck.read.files import limits
from ttcheck.schedule import Dates, Slot
from ttcheck.words import DAY_LETTERS
from ttsolve.model.week import Placement, Span, Time, Week

Meets = tuple[Slot, Dates]
_STEPS_A_PAIR = 5  # an edge of a graph takes longer than a comparison


class _Atom(NamedTuple):
    span: Span
    # The dates of the exact meetings in it, any two of which have a date in common.
    dates: frozenset[Dates] = frozenset()
    # A tally is filled only by meetings of just its times, so that tallies count meetings.
    is_tally: bool = False


class Atoms:
    def __init__(
        self,
        exact: Collection[Meets],
        touching: Collection[Meets],
        named: Collection[Slot] = (),
        tallied: Collection[Meets] | None = None,
    ) -> None:
        """`named` are the times of constraints. If any count meetings, `tallied` are those of
        `touching` that count; the exact ones all do."""
        self._tallied, self._steps = tallied, 0
        self._cliques = cache(self._counted_cliques)
        last = max(
            (day for slot in (*named, *dict([*exact, *touching])) for day in slot.days), default=0
        )
        self._days = [
            sorted(self._cut(day, exact, touching, named), key=_in_order)
            for day in range(max(5, last + 1))
        ]
        self._count((len(exact) + len(touching)) * max(map(len, self._days)))
        self.week = Week(
            tuple(DAY_LETTERS[: len(self._days)]),
            max(1, *map(len, self._days)),
            frozenset(),
            clock=tuple(tuple(atom.span for atom in day) for day in self._days),
        )
        self.filled = cache(self._filled)
        self.filled_on_any = cache(self._filled_on_any)
        self.touched = cache(self._touched)

    def _count(self, steps: int) -> None:
        self._steps += steps
        if self._steps > limits.CLOCK_STEPS:
            raise limits.TooLargeError(limits.CLOCK_STEPS, "combinations of times and dates")

    def _counted_cliques(self, dates: frozenset[Dates], day: int) -> list[frozenset[Dates]]:
        self._count(len(dates) ** 2 * _STEPS_A_PAIR)
        return _cliques(dates, day)

    def _cut(
        self, day: int, exact: Iterable[Meets], touching: Iterable[Meets], named: Iterable[Slot]
    ) -> set[_Atom]:
        own, others = (
            [each for each in meets if day in each[0].days] for meets in (exact, touching)
        )
        spans = [Span(slot.start, slot.end, named=True) for slot in named if day in slot.days]
        atoms = {_Atom(span) for span in spans}
        cuts = {minute for slot, _ in own for minute in (slot.start, slot.end)}
        cuts |= {minute for span in spans for minute in (span.start, span.end)}
        for start, end in pairwise(sorted(cuts)):
            dates = frozenset(d for slot, d in own if slot.start < end and start < slot.end)
            touched = {d for slot, d in others if slot.start < end and start < slot.end}
            self._count(len(own) + len(others) + len(dates) * len(touched))
            sets = {dates, *(frozenset(d for d in dates if _meet(d, t, day)) for t in touched)}
            atoms |= {
                _Atom(Span(start, end), each) for some in sets for each in self._cliques(some, day)
            }
        if self._tallied is not None:
            atoms |= {_Atom(Span(s.start, s.end), frozenset([d]), True) for s, d in own}
            atoms |= {
                _Atom(Span(s.start, s.end), is_tally=True)
                for s, _ in self._tallied
                if day in s.days
            }
        return atoms

    def _on(self, slot: Slot) -> Iterator[tuple[Time, _Atom]]:
        """The periods that share a minute with a slot."""
        for day in slot.days:
            for period, atom in enumerate(self._days[day], 1):
                if atom.span.start < slot.end and slot.start < atom.span.end:
                    yield Time(day, period), atom

    def _filled(self, slot: Slot, dates: Dates) -> Placement:
        """The periods of an exact meeting."""
        return tuple(
            time
            for time, atom in self._on(slot)
            if dates in atom.dates and (not atom.is_tally or atom.span[:2] == slot[1:])
        )

    def _filled_on_any(self, slot: Slot, dates: frozenset[Dates]) -> Placement:
        return tuple(sorted({time for each in dates for time in self.filled(slot, each)}))

    def _touched(self, slot: Slot, dates: Dates | None) -> Placement:
        """The periods of the exact meetings that this one overlaps, and its own tallies.

        With no dates, its tallies alone.
        """
        return tuple(
            time
            for time, atom in self._on(slot)
            if (
                not atom.dates and atom.span[:2] == slot[1:]
                if atom.is_tally
                else dates and atom.dates and all(_meet(dates, d, time.day) for d in atom.dates)
            )
        )

    def named(self, slot: Slot) -> list[Time]:
        return [time for time, atom in self._on(slot) if atom.span == (*slot[1:], True)]

    def within(self, named: Iterable[Time] | None, *, tallies: bool) -> frozenset[Time]:
        """The tallies, or else the other periods, that overlap some named times or any."""
        slots = [Slot(tuple(range(len(self._days))), 0, 24 * 60)]
        if named is not None:
            slots = [Slot((time.day,), *self.week.span(time)[:2]) for time in named]
        on = (each for slot in slots for each in self._on(slot))
        return frozenset(
            time for time, atom in on if atom.is_tally == tallies and not atom.span.named
        )


def _meet(one: Dates, other: Dates, day: int) -> bool:
    return one.share(other, day) and not one.may_differ(other)


def _cliques(dates: frozenset[Dates], day: int) -> list[frozenset[Dates]]:
    """The largest sets in which any two meet."""
    if len(dates) < 2:
        return [dates] if dates else []
    import networkx as nx

    graph = nx.empty_graph(dates)
    graph.add_edges_from(pair for pair in combinations(dates, 2) if _meet(*pair, day))
    return list(map(frozenset, nx.find_cliques(graph)))


def _in_order(atom: _Atom) -> tuple[object, ...]:
    return atom.span.start, not atom.is_tally, atom.span, sorted(atom.dates)
