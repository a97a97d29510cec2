"""At least so many free periods between one day's last lesson and the next day's first."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


@dataclass(frozen=True, kw_only=True)
class MinRest(PersonConstraint):
    kind = "min-rest"
    looser = -1

    nights: tuple[tuple[int, int], ...] | None = None  # pairs of days; None is each with the next

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for day, following in self._nights(days):
            if (before := busy.among(day)) and (after := busy.among(following)):
                rest = len(day) - 1 - day.index(before[-1]) + following.index(after[0])
                yield busy.excess(self.limit - rest, [before[-1], after[0]], day[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        """A rest that is n too short has n stretches of `limit` + 1 periods with both its ends."""
        lessons = lessons_of(self, term)
        for day, following in self._nights(self.windows(term)):
            for late in range(1, self.limit + 1):
                ends = day[-late:], following[: self.limit + 1 - late]
                yield Windows(lessons, Measure.BUSY, ends, most=0, once=True, allowance=1)

    def _nights(self, days: tuple[Window, ...]) -> list[tuple[Window, Window]]:
        if self.nights is None:
            return list(pairwise(days))
        return [(days[one], days[other]) for one, other in self.nights]
