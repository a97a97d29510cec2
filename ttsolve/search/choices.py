"""The ways in which a list of courses can be taken, with tied sections kept together."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from random import Random

from ttsolve.model.term import Group, Section, Term
from ttsolve.search.events import HopelessError
from ttsolve.search.faults import Faults
from ttsolve.search.students import Choice, Option, Roll
from ttsolve.search.ties import TiedPair

_MOST_OPTIONS = 300


class Choices:
    def __init__(
        self, term: Term, rolls: Mapping[str, Roll], faults: Faults, random: Random
    ) -> None:
        self._random = random
        self._term = term
        self._rolls = rolls
        self._faults = faults
        self._known: dict[tuple[str, ...], Choice] = {}
        self._pairs: dict[tuple[str, str], TiedPair] = {}
        self._ties = {
            course: {section.lab_tie for section in sections} - {None}
            for course, sections in term.courses.items()
        }

    def of(self, group: Group) -> list[Choice]:
        """Those with the fewest options first."""
        return sorted(map(self._choice, self._clusters(group.courses)), key=len)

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

    def _choice(self, courses: tuple[str, ...]) -> Choice:
        if courses not in self._known:
            offers = [self._term.courses.get(course, ()) for course in courses]
            bundles = list(islice(self._bundles(offers, ()), _MOST_OPTIONS + 1))
            if not bundles:
                raise HopelessError([section for offer in offers for section in offer])
            if len(bundles) > _MOST_OPTIONS:
                bundles = list(dict.fromkeys(self._drawn(offers) for _ in range(_MOST_OPTIONS)))
            self._known[courses] = tuple(map(self._option, bundles))
        return self._known[courses]

    def _drawn(self, offers: Sequence[Sequence[Section]]) -> tuple[Section, ...]:
        """One bundle at random, where there are too many to weigh them all."""
        return next(self._bundles([self._random.sample(o, len(o)) for o in offers], ()))

    def _bundles(
        self, offers: Sequence[Sequence[Section]], chosen: tuple[Section, ...]
    ) -> Iterator[tuple[Section, ...]]:
        """A section from each offer, in every way that the ties allow."""
        if len(chosen) == len(offers):
            yield chosen
            return
        for section in offers[len(chosen)]:
            if self._term.seat_limit(section) != 0 and not any(
                self._bars(section, other) or self._bars(other, section)
                for other in (*chosen, section)
            ):
                yield from self._bundles(offers, (*chosen, section))

    def _bars(self, lab: Section, other: Section) -> bool:
        """Whether a lab's tie demands another section of the other's course."""
        return lab.lab and any(
            not lecture.lab and lecture.course == other.course and lecture is not other
            for lecture in self._term.ties.get(lab.lab_tie or "", ())
        )

    def _option(self, sections: tuple[Section, ...]) -> Option:
        pairs = [
            self._pair(one.name, other.name)
            for one, other in combinations(sections, 2)
            if one.lab_tie is not None and one.lab_tie == other.lab_tie
        ]
        return Option(tuple(self._rolls[section.name] for section in sections), tuple(pairs))

    def _pair(self, one: str, other: str) -> TiedPair:
        if (one, other) not in self._pairs:
            events = self._rolls[one].event, self._rolls[other].event
            pair = TiedPair(*events, self._term.policy.tied_periods_per_day, self._faults)
            pair.review()
            self._pairs[one, other] = pair
        return self._pairs[one, other]
