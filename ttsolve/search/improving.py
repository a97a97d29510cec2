"""Local search for a cheaper timetable, from a valid one. It proves nothing."""

import math
from collections.abc import Mapping
from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.model.bearers import Bearer
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search.layout.layout import Layout
from ttsolve.search.runner import Runner

_REFUSALS = 15  # of one cap, for each unit of patience
_PRESSURE = 0.6  # what a soft rule of the usual price weighs at first, against a clash
_STEPS = 30  # for each section and unit of patience


def capped(
    term: Term, start: Timetable, caps: Mapping[Bearer, int], budget: Budget, patience: int
) -> Timetable | None:
    """A timetable in which each bearer's share is within its cap.

    Where the caps can be met this is many times faster than CP-SAT. Where not, they give way.
    """
    if budget.spent:
        return None
    layout = Layout(term, start, budget.seed, caps=caps)
    layout.state.run[0].patience = _REFUSALS * patience
    layout.state.run[0].last_step = _STEPS * patience * len(term.sections)
    runner = Runner(layout.state)
    while runner.run.best_faults:
        if budget.spent or runner.run.steps >= runner.run.last_step:
            return None
        runner.turn(budget)
    return _best(layout, runner)


def improved(term: Term, start: Timetable, budget: Budget, work: float) -> Timetable | None:
    """The cheaper of two searches, side by side, for so much work.

    One anneals, from about the usual price of a soft rule to below the least. The other treats
    soft rules as faults, and may break hard ones on its way, which tight weeks need.
    """
    if budget.spent:
        return None
    layout = Layout(term, start, budget.seed, priced=True)
    prices = sorted(monitor.price for monitor in layout.state.monitors if monitor.price)
    if not prices or not layout.state.lessons:
        return None
    usual, seconds = prices[len(prices) // 2], budget.remaining
    hot, cold = usual / 2, prices[0] / 10
    runner = Runner(layout.state)
    runner.fork(budget).pressure = _PRESSURE / usual
    while not budget.spent and (done := runner.done / work) < 1:
        if seconds < math.inf:  # on a slow machine it must still be cold in time
            done = max(done, 1 - 2 * budget.remaining / seconds)
        runner.states[0].run[0].temperature = hot * math.pow(cold / hot, done)
        runner.turn(budget)
        if runner.opened and not runner.run.best_cost:
            break
    return _best(layout, runner) if runner.opened and not runner.run.best_faults else None


def _best(layout: Layout, runner: Runner) -> Timetable:
    best = layout.best(runner.state)
    return replace(best, subgroups=joined(best.subgroups))
