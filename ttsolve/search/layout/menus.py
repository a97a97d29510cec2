"""The ways in which a list of courses can be taken, with tied sections kept together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from random import Random

from ttsolve.model.term import Group, Section, Term
from ttsolve.search.layout.pool import HopelessError

_MOST_OPTIONS = 300

Option = tuple[str, ...]  # a section of each of some courses


@dataclass(eq=False)
class Menu:
    """The options for one course, or for several that ties join."""

    options: list[Option]


class Menus:
    def __init__(self, term: Term, random: Random) -> None:
        self._random = random
        self._term = term
        self._known: dict[tuple[str, ...], Menu] = {}
        self._ties = {
            course: {section.lab_tie for section in sections} - {None}
            for course, sections in term.courses.items()
        }
        # The empty option leaves a request unmet, as it always is where ties would bind it.
        self._optional = {
            course: Menu([(), *((s.name,) for s in sections if term.seat_limit(s) != 0)])
            for course, sections in term.courses.items()
            if not self._ties[course]
        }

    def of(self, group: Group) -> list[Menu]:
        """Those with the fewest options first."""
        menus = [*map(self._menu, self._clusters(group.courses))]
        menus += (self._optional[c] for c, _ in group.optional if c in self._optional)
        return sorted(menus, key=lambda menu: len(menu.options))

    def _clusters(self, courses: Sequence[str]) -> list[tuple[str, ...]]:
        """The courses, with those that share a tie put together."""
        alone = [(course,) for course in courses if not self._ties.get(course)]
        tied: list[tuple[str, ...]] = []
        for course in courses:
            if ties := self._ties.get(course):
                near = [c for c in tied if any(ties & self._ties[other] for other in c)]
                tied = [cluster for cluster in tied if cluster not in near]
                tied.append(tuple(sorted(sum(near, (course,)))))
        return tied + alone

    def _menu(self, courses: tuple[str, ...]) -> Menu:
        if courses not in self._known:
            offers = [self._term.courses.get(course, ()) for course in courses]
            options = list(islice(self._options(offers, ()), _MOST_OPTIONS + 1))
            if not options:
                raise HopelessError([section for offer in offers for section in offer])
            if len(options) > _MOST_OPTIONS:
                options = list(dict.fromkeys(self._drawn(offers) for _ in range(_MOST_OPTIONS)))
            self._known[courses] = Menu(options)
        return self._known[courses]

    def _drawn(self, offers: Sequence[Sequence[Section]]) -> Option:
        """One option at random, where there are too many to weigh them all."""
        return next(self._options([self._random.sample(o, len(o)) for o in offers], ()))

    def _options(
        self, offers: Sequence[Sequence[Section]], chosen: tuple[Section, ...]
    ) -> Iterator[Option]:
        """A section from each offer, in every way that the ties allow."""
        if len(chosen) == len(offers):
            yield tuple(section.name for section in chosen)
            return
        for section in offers[len(chosen)]:
            if self._term.seat_limit(section) != 0 and not any(
                self._bars(section, other) or self._bars(other, section)
                for other in (*chosen, section)
            ):
                yield from self._options(offers, (*chosen, section))

    def _bars(self, lab: Section, other: Section) -> bool:
        """Whether a lab's tie demands another section of the other's course."""
        return lab.lab and any(
            not lecture.lab and lecture.course == other.course and lecture is not other
            for lecture in self._term.ties.get(lab.lab_tie or "", ())
        )
