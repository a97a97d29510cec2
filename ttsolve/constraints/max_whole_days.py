"""Where the week's days are mornings and afternoons: at most so many days with both."""

from collections.abc import Iterator
from itertools import chain, combinations
from math import comb

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term


class MaxWholeDays(PersonConstraint):
    """It counts the sets of whole days that are one too large."""

    kind = "max-whole-days"
    looser = 1

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        halves = zip(map(busy.among, days[::2]), map(busy.among, days[1::2]), strict=False)
        whole = [morning + afternoon for morning, afternoon in halves if morning and afternoon]
        yield busy.excess(comb(len(whole), self.limit + 1), chain(*whole))

    def monitors(self, term: Term) -> Iterator[Monitor]:
        lessons, days = lessons_of(self, term), self.windows(term)
        for chosen in combinations(zip(days[::2], days[1::2], strict=False), self.limit + 1):
            halves = tuple(chain(*chosen))
            spare = len(halves) - 1
            yield Windows(lessons, Measure.BUSY, halves, most=0, once=True, allowance=spare)
