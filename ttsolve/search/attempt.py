"""One attempt at a timetable, from the opening to the end of the budget."""

import math
from collections import Counter
from dataclasses import dataclass, replace

from ttsolve.budget import Budget, Progress
from ttsolve.model.loosen import required_part
from ttsolve.model.split import cut, joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search.kernel.jit import column
from ttsolve.search.layout.layout import Layout
from ttsolve.search.layout.pool import HopelessError
from ttsolve.search.leftovers import unseated
from ttsolve.search.runner import FORGETFUL, NIMBLE, STEADY, Runner
from ttsolve.verify import verified

_GRACE = 1.0  # seconds for the opening, so that the shortest budget still gives a try to go on from
_PATIENCE = 20  # steps for each lesson and choice with no progress, before subgroups are cut
_WORK_A_LESSON = 0.0002  # to lay it out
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
    return Search(term, budget.seed, start).run(budget, steps)


class Search:
    """A search that can be taken up again where it stopped, with all that it has learnt.

    Where seats keep it from progress, it starts again from a finer split.
    """

    def __init__(self, term: Term, seed: int, start: Timetable | None = None) -> None:
        self.term, self._seed, self._start = required_part(term), seed, start or Timetable()
        self._extra_seats: Counter[str] = Counter()
        self._current: tuple[Layout, Runner] | None = None
        self._checked = 0  # the step at which the seats were last looked at
        self._blame: Counter[str] = Counter()  # under earlier splits
        self._best: Timetable | None = None
        self._fewest = math.inf, math.inf

    def run(self, budget: Budget, steps: float = math.inf) -> Attempt:
        opening = replace(budget, deadline=budget.deadline + _GRACE, work_limit=math.inf)
        blame = self._blame
        while not opening.spent:
            try:
                layout, runner = self._current = self._current or self._laid_out(budget)
            except HopelessError as error:
                return Attempt(trouble=error.sections)
            first = int(runner.run.steps)
            for state in runner.states:
                state.run[0].last_step = int(min(state.run[0].steps + steps, 2**62))
            while not runner.opened and not opening.spent:
                runner.turn(budget)
            if not runner.opened:
                break
            finer, run = self._until_stalled(layout, runner, budget), runner.run
            steps -= run.steps - first
            blamed = zip(self.term.section, column(runner.state.sections, "blame"), strict=True)
            blame = self._blame + Counter(dict(blamed))
            if (run.best_faults, run.best_harm) <= self._fewest:
                self._best = layout.best(runner.state)
                self._fewest = run.best_faults, run.best_harm
            if finer is None:
                break
            self._start, self._current, self._blame = finer, None, blame
        return self._attempt(blame)

    def _attempt(self, blame: Counter[str]) -> Attempt:
        if self._best is None:
            return Attempt()
        best = replace(self._best, subgroups=joined(self._best.subgroups))
        if not self._fewest[0]:
            return Attempt(verified(self.term, best))
        trouble = tuple(name for name, _ in blame.most_common())
        return Attempt(None, best, unseated(self.term, best), trouble)

    def _laid_out(self, budget: Budget) -> tuple[Layout, Runner]:
        layout = Layout(self.term, self._start, self._seed, extra_seats=self._extra_seats)
        budget.charge(_WORK_A_LESSON * (len(layout.state.lessons) + len(layout.state.choices)))
        self._checked = 0
        if not layout.state.choices:
            return layout, Runner(layout.state)
        fixed = sum(unit.positions == 1 for unit in layout.state.units) / (
            1 + len(layout.state.units)
        )
        return layout, Runner(layout.state, (NIMBLE, FORGETFUL if fixed > 1 / 3 else STEADY))

    def _until_stalled(self, layout: Layout, runner: Runner, budget: Budget) -> Timetable | None:
        """Ends with success or the budget, or else gives a start with more freedom."""
        patience = _PATIENCE * (len(layout.state.lessons) + len(layout.state.choices))
        told = math.inf
        while (run := runner.run).best_faults:
            if run.best_faults < told:
                told = int(run.best_faults)
                budget.tell(Progress("searching", left=int(told)))
            if budget.spent or run.steps >= run.last_step:
                break
            if layout.seat_monitors and run.steps - max(self._checked, run.best_step) > patience:
                self._checked = run.steps
                if finer := self._freer(layout, runner):
                    return finer
            runner.turn(budget)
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
