"""Runs the kernel: as plain Python while that is quick, and then compiled, on two threads.

Turns are measured in work done, so the outcome depends neither on the machine nor on whether the
kernel was compiled.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from typing import NamedTuple

from ttsolve.budget import Budget
from ttsolve.search.kernel import jit
from ttsolve.search.kernel.main import advance
from ttsolve.search.kernel.state import Run, State

_SMALL = 60  # lessons. A term with no more is never compiled for.
_FIRST_TURN, _LONGEST_TURN = 20_000, 2_000_000
_BEFORE_COMPILING = 400_000  # about a second of work in Python
_BEFORE_SECOND_THREAD = 10_000_000
# The kernel's work in one unit of a budget's, which is about a second's worth.
_PLAIN_RATE, _COMPILED_RATE = 500_000, 40_000_000


class Style(NamedTuple):
    chains: int
    sideways: float
    pace: float

    def set(self, run: Run) -> None:
        run.chains, run.sideways, run.pace = self


# Full weeks need many chains, and weights that last. Tight seats need weights that soon fade.
STEADY, THOROUGH = Style(40, 0.5, 1000), Style(160, 1, 250)
NIMBLE, FORGETFUL = Style(3, 1, 8), Style(1, 1, 3)


class Runner:
    _uncompiled = 0.0  # the work that this process has done in Python, on terms that are not small

    def __init__(self, state: State, styles: tuple[Style, Style] = (STEADY, THOROUGH)) -> None:
        """A style for each thread, since no one suits every term."""
        self.states, self._second = [state], styles[1]
        styles[0].set(state.run[0])
        self._small = len(state.lessons) + len(state.choices) <= _SMALL
        self._advance: Callable[[State, float], None] = advance
        self._work = 0.0

    @property
    def done(self) -> float:
        """In a budget's units."""
        return float(self.states[0].run[0].work) / (_PLAIN_RATE if self._small else _COMPILED_RATE)

    @property
    def state(self) -> State:
        """Of the thread that has done best."""
        return min(self.states, key=lambda s: (s.run[0].best_faults, s.run[0].best_cost))

    @property
    def run(self) -> Run:
        return self.state.run[0]

    @property
    def opened(self) -> bool:
        return self.run.opened > len(self.state.units)

    def turn(self, budget: Budget) -> None:
        """Some more work: little at first, and never more than a moment's."""
        if not self._small and self._advance is advance and self._worth_compiling():
            self._compile(budget)
        work = _FIRST_TURN
        if not self._small and self._work >= _BEFORE_COMPILING:
            work = int(min(_LONGEST_TURN, self._work / 2))
            if len(self.states) == 1 and self._work >= _BEFORE_SECOND_THREAD and self.opened:
                self._second.set(self.fork(budget))
        self._work += work
        before = self.done
        if len(self.states) == 1:
            self._advance(self.states[0], float(work))
        else:
            with ThreadPoolExecutor(1) as pool:
                other = pool.submit(self._advance, self.states[1], float(work))
                self._advance(self.states[0], float(work))
                other.result()
        budget.charge(self.done - before)
        if not self._small and self._advance is advance:
            Runner._uncompiled += self.states[0].run[0].work - before * _COMPILED_RATE

    def fork(self, budget: Budget) -> Run:
        """Adds a copy of the search, for a second thread. Gives its settings."""
        if not self._small and self._advance is advance:
            self._compile(budget)
        self.states.append(deepcopy(self.states[0]))
        run = self.states[1].run[0]
        run.random = int(run.random) // 2 + 1
        return run

    def _compile(self, budget: Budget) -> None:
        self.states = [jit.as_arrays(state) for state in self.states]
        self._advance = jit.compiled(advance, self.states[0], budget)

    def _worth_compiling(self) -> bool:
        opening = 200 * len(self.states[0].lessons)
        return jit.is_compiled(advance) or max(Runner._uncompiled, opening) >= _BEFORE_COMPILING
