"""What a report says of requests: the share met, the sections' fill and the conflict matrix."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from ttcheck.data import Data
from ttcheck.wording.requests import UnmetRow, unmet_rows
from ttsolve.model.term import Section
from ttsolve.model.timetable import Timetable


class Tally(NamedTuple):
    name: str
    asked: int
    met: int
    replaced: int


@dataclass(frozen=True)
class Requests:
    data: Data
    timetable: Timetable | None

    @cached_property
    def unmet(self) -> list[UnmetRow]:
        """The heaviest first."""
        rows = [] if self.timetable is None else unmet_rows(self.data, self.timetable)
        return sorted(rows, key=lambda row: (-row.weight, row.student))

    @cached_property
    def by_weight(self) -> list[Tally]:
        asked = Counter[int]()
        for group in self.data.term.groups:
            for _, weight in group.optional:
                asked[weight] += group.size
        return [
            _tally(str(weight), number, [row for row in self.unmet if row.weight == weight])
            for weight, number in sorted(asked.items(), reverse=True)
        ]

    @cached_property
    def by_course(self) -> list[Tally]:
        """Those with the most unmet requests first."""
        unmet = defaultdict(list)
        for row in self.unmet:
            unmet[row.course].append(row)
        tallies = (_tally(c, n, unmet[c]) for c, n in self.data.term.first_choices.items())
        return sorted(tallies, key=lambda tally: (tally.met - tally.asked, tally.name))

    @cached_property
    def fill(self) -> list[tuple[Section, int]]:
        """Each section that has seats with its students, the fullest first."""
        enrolled = (self.timetable or Timetable()).enrolled
        rows = ((s, enrolled[s.name]) for s in self.data.term.sections if s.capacity)
        return sorted(rows, key=lambda row: -row[1] / row[0].capacity)

    @cached_property
    def courses(self) -> list[str]:
        """The matrix's rows and columns: the fewest sections first, being the hardest to place."""
        term = self.data.term
        offered = (course for course in term.first_choices if course in term.courses)
        return sorted(offered, key=lambda course: (len(term.courses[course]), course))

    @cached_property
    def shared(self) -> Counter[tuple[str, str]]:
        """Students by pair of first choices. A course with itself has all who ask for it."""
        pairs = Counter({(course, course): n for course, n in self.data.term.first_choices.items()})
        for group in self.data.term.groups:
            for one, other in permutations(group.first_choices, 2):
                pairs[one, other] += group.size
        return pairs

    def is_single(self, course: str) -> bool:
        return len(self.data.term.courses[course]) == 1


def _tally(name: str, asked: int, unmet: list[UnmetRow]) -> Tally:
    return Tally(name, asked, asked - len(unmet), sum(bool(row.instead) for row in unmet))
