"""The kernel's one list of whole numbers, and the tables of times that every part shares."""

from collections.abc import Iterable, Sequence

from ttsolve.model.term import Section, Term
from ttsolve.model.week import Placement
from ttsolve.search.kernel import state as k


class HopelessError(Exception):
    """No search could place these sections, or seat a group in them."""

    def __init__(self, sections: Iterable[Section]) -> None:
        self.sections = tuple(dict.fromkeys(section.name for section in sections))


class Pool:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.items: list[int] = []
        self.slot = {time: slot for slot, time in enumerate(term.week.times)}
        self.section = {section.name: number for number, section in enumerate(term.sections)}
        self.times: list[Placement] = []  # by the number of a placement
        self.slots: list[tuple[int, ...]] = []
        self.placements: list[k.Placement] = []
        self._spans: dict[tuple[int, ...], tuple[int, int]] = {}
        self._ranges: dict[object, range] = {}

    def span(self, items: Iterable[int]) -> tuple[int, int]:
        """Where these numbers start and end. Equal ones are shared, so they must not change."""
        items = tuple(items)
        if items not in self._spans:
            self._spans[items] = self.own(items)
        return self._spans[items]

    def own(self, items: Sequence[int], spare: int = 0) -> tuple[int, int]:
        start = len(self.items)
        self.items += items
        self.items += [0] * spare
        return start, start + len(items)

    def placements_of(self, section: Section, length: int) -> range:
        """The numbers of all the placements of a lesson, open or not."""
        key = section.placements or length
        if key not in self._ranges:
            first = len(self.times)
            for times in self.term.placements(section, length):
                slots = tuple(self.slot[time] for time in times)
                self.times.append(times)
                self.slots.append(slots)
                self.placements.append(k.Placement(*self.span(slots), slots[0]))
            self._ranges[key] = range(first, len(self.times))
        return self._ranges[key]
