"""One attempt at a timetable, from the opening to the end of the budget."""

import math
from collections import Counter
from dataclasses import dataclass, replace

from ttsolve.budget import Budget, Progress
from ttsolve.model.split import cut, joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search.kernel.jit import column
from ttsolve.search.layout.layout import Layout
from ttsolve.search.layout.pool import HopelessError
from ttsolve.search.leftovers import unseated
from ttsolve.search.runner import Runner
from ttsolve.verify import verified

_GRACE = 1.0  # seconds for the opening, so that the shortest budget still gives a try to go on from
_PATIENCE = 20  # steps for each lesson and choice with no progress, before subgroups are cut
_CROWDED = 0.02  # of those steps: a section whose seats were refused so often is to blame


@dataclass(frozen=True)
class Attempt:
    """A failed attempt proves nothing about the term."""

    timetable: Timetable | None = None  # verified
    # The rest tell of a failure. The try that broke the fewest rules, to be passed as `start`:
    best: Timetable | None = None
    unseated: tuple[tuple[str, str, int], ...] = ()  # (group, course, students) in that try
    trouble: tuple[str, ...] = ()  # sections, the most troubled first


def find_timetable(
    term: Term, budget: Budget, start: Timetable | None = None, *, steps: float = math.inf
) -> Attempt:
    """Searches until it succeeds or the budget ends. The same seed finds the same timetable.

    `start` may break rules, and may be a timetable of a somewhat different term.
    `steps` is a limit that, unlike the clock, ends every run at the same point. A step is one try
    at one fault.
    """
    search = _Search(term, budget, steps)
    try:
        best = search.run(start or Timetable())
    except HopelessError as error:
        return Attempt(trouble=error.sections)
    if best is None:
        return Attempt()
    best = replace(best, subgroups=joined(best.subgroups))
    if search.solved:
        return Attempt(verified(term, best))
    trouble = tuple(name for name, blame in search.blame.most_common() if blame)
    return Attempt(None, best, unseated(term, best), trouble)


class _Search:
    """Where seats keep the search from progress, it starts again from a finer split."""

    def __init__(self, term: Term, budget: Budget, steps: float) -> None:
        self.term, self.budget, self.steps = term, budget, steps
        self.solved = False
        self.blame: Counter[str] = Counter()
        self._extra_seats: Counter[str] = Counter()

    def run(self, start: Timetable) -> Timetable | None:
        opening = replace(self.budget, deadline=self.budget.deadline + _GRACE)
        best, fewest = None, (math.inf, math.inf)
        while not opening.spent:
            layout = Layout(self.term, start, self.budget.seed, extra_seats=self._extra_seats)
            layout.state.run[0].last_step = int(min(self.steps, 2**31 - 1))
            runner = Runner(layout.state, self.budget)
            while not runner.opened:
                if opening.spent:
                    return best
                runner.turn()
            finer = self._until_stalled(layout, runner)
            run = runner.run
            self.steps -= run.steps
            self.blame.update(
                dict(zip(self.term.section, column(runner.state.sections, "blame"), strict=True))
            )
            if (run.best_faults, run.best_harm) <= fewest:
                best, fewest = layout.best(runner.state), (run.best_faults, run.best_harm)
            self.solved = not run.best_faults
            if finer is None:
                break
            start = finer
        return best

    def _until_stalled(self, layout: Layout, runner: Runner) -> Timetable | None:
        """Ends with success or the budget, or else gives a start with more freedom."""
        patience = _PATIENCE * (len(layout.state.lessons) + len(layout.state.choices))
        told, checked = math.inf, 0
        while (run := runner.run).best_faults:
            if run.best_faults < told:
                told = int(run.best_faults)
                self.budget.tell(Progress("searching", left=int(told)))
            if self.budget.spent or run.steps >= run.last_step:
                break
            if layout.seat_monitors and run.steps - max(checked, run.best_step) > patience:
                checked = run.steps
                if finer := self._freer(layout, runner):
                    return finer
            runner.turn()
        return None

    def _freer(self, layout: Layout, runner: Runner) -> Timetable | None:
        """Cuts a subgroup of each crowded section. If none can be, soft capacities give way."""
        refusals, over = (column(runner.state.monitors, name) for name in ("refusals", "refused"))
        crowded = {
            name: over[number]
            for name, number in layout.seat_monitors.items()
            if refusals[number] > _CROWDED * runner.run.steps
        }
        if not crowded:
            return None
        best = layout.best(runner.state)
        subgroups = list(best.subgroups)
        for name, students in crowded.items():
            course = self.term.courses[self.term.section[name].course]
            rivals = {section.name for section in course} if course[1:] else set()
            able = [x for x in subgroups if x.size > 1 and not rivals.isdisjoint(x.sections)]
            if able:
                chosen = max(able, key=lambda x: (name in x.sections, x.size))
                piece = students if students < chosen.size else chosen.size // 2
                place = subgroups.index(chosen)
                subgroups[place : place + 1] = cut(chosen, [piece])
        if len(subgroups) > len(best.subgroups):
            return replace(best, subgroups=tuple(subgroups))
        soft = {
            x: n for x, n in crowded.items() if self.term.seat_limit(self.term.section[x]) is None
        }
        self._extra_seats.update(soft)
        return best if soft else None
