"""At most so many busy periods in a row. A break ends a run."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ttsolve.constraints.busy import Busy
from ttsolve.constraints.person import PersonConstraint, lessons_of
from ttsolve.model.constraint import Excess
from ttsolve.model.monitors import Measure, Monitor, Window, Windows
from ttsolve.model.term import Term
from ttsolve.model.week import Time


@dataclass(frozen=True, kw_only=True)
class MaxInARow(PersonConstraint):
    kind = "max-in-a-row"
    looser = 1

    once: bool = False  # a day, or its part between breaks, counts 1, however far it is over

    def measure(self, busy: Busy, days: tuple[Window, ...]) -> Iterator[Excess]:
        for day in days:
            runs: list[list[Time]] = [[]]
            for time in day:
                if time in busy.at:
                    runs[-1].append(time)
                if time not in busy.at or time.period in busy.term.week.breaks_after:
                    runs.append([])
            long = [run for run in runs if len(run) > self.limit]
            if self.once:
                breaks = busy.term.week.breaks_after
                long = list({sum(b < run[0].period for b in breaks): run for run in long}.values())
            for run in long:
                yield busy.excess(1 if self.once else len(run) - self.limit, run, run[0].day)

    def monitors(self, term: Term) -> Iterator[Monitor]:
        stretches = []
        for day in self.windows(term):
            ends = [n for n, time in enumerate(day, 1) if time.period in term.week.breaks_after]
            stretches += [day[first:end] for first, end in pairwise([0, *ends, len(day)])]
        lessons, windows = lessons_of(self, term), tuple(stretches)
        yield Windows(lessons, Measure.RUNS, windows, most=0, length=self.limit, once=self.once)
