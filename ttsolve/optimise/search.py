"""Neighbourhood search: solve a part of the timetable exactly, keep the rest, and go round again.

Several parts are solved at once, but their results are taken in the order in which they were set,
so the outcome does not depend on which thread is faster.
"""

import os
from collections import Counter, deque
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from random import Random
from typing import Protocol

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.branch import branch
from ttsolve.optimise.merging import merged
from ttsolve.optimise.neighbourhoods import Kind, Neighbourhood, around
from ttsolve.optimise.subgroups import joined
from ttsolve.verify import verified

Spot = tuple[str, ...]  # sections

_SHARES = {
    Kind("times", trades=False): 3,
    Kind("times", trades=True): 1,
    Kind("seats", trades=False): 4,
    Kind("seats", trades=True): 2,
    Kind("split", trades=False): 1,
}
_FIRST_SIZE = 70
_SORE_A_SPOT, _SPOTS = 8, 8


@dataclass(frozen=True)
class Rated:
    timetable: Timetable
    value: tuple[int, ...]  # less is better, and the last is the cost
    sore: Mapping[Spot, int]  # where it might be better, and by how much


@dataclass(frozen=True)
class Step:
    timetable: Timetable | None = None
    proved: bool = False  # the neighbourhood holds nothing better


class Goal(Protocol):
    def rate(self, timetable: Timetable) -> Rated: ...

    def solve(self, part: Neighbourhood, budget: Budget, effort: float) -> Step: ...

    def improved(self, best: Rated) -> None: ...


@dataclass(frozen=True)
class _Job:
    kind: Kind
    base: Rated
    step: Future[Step]


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Search:
    def __init__(self, term: Term, goal: Goal, start: Timetable, budget: Budget) -> None:
        self.term, self.goal, self.budget = term, goal, budget
        # `current` drifts among equals; `best` is the first timetable that reached their value.
        self.best = self.current = goal.rate(start)
        self.random = Random(budget.seed)
        self._sizes: dict[Kind, float] = dict.fromkeys(_SHARES, _FIRST_SIZE)
        self._tries: Counter[Spot] = Counter()
        goal.improved(self.best)

    def offer(self, timetable: Timetable | None) -> bool:
        """Takes a timetable that is no worse, and says whether it did."""
        if timetable is None:
            return False
        rated = self.goal.rate(replace(timetable, subgroups=joined(timetable.subgroups)))
        if _rank(rated) > _rank(self.current):
            return False
        self.current = rated
        if rated.value < self.best.value:
            verified(self.term, rated.timetable)
            self.best = rated
            self.goal.improved(rated)
        return True

    def solve(self, part: Neighbourhood, effort: float) -> bool:
        """One step, and whether it proved that the part holds nothing better."""
        step = self._step(part, self.budget, effort)
        self.offer(step.timetable)
        return step.proved

    def run(self, effort: float, patience: int) -> None:
        """Until the budget ends, or so many steps in a row bring nothing."""
        workers, idle = cores(), 0
        jobs: deque[_Job] = deque()
        with ThreadPoolExecutor(workers) as pool, branch(self.budget) as budget:
            while not budget.spent:
                while len(jobs) < workers and idle < patience and self.current.sore:
                    jobs.append(self._set(pool, budget, effort))
                    idle += 1
                if not jobs:
                    return
                before = self.best
                self._take(jobs.popleft())
                if self.best is not before:
                    idle = 0

    def _set(self, pool: ThreadPoolExecutor, budget: Budget, effort: float) -> _Job:
        random, base = self.random, self.current
        (kind,) = random.choices(list(_SHARES), list(_SHARES.values()))
        # A spot that has often been tried may well be as good as it can be.
        weights = [gain.bit_length() / (1 + self._tries[spot]) for spot, gain in base.sore.items()]
        spots = random.choices(
            [*base.sore], weights, k=min(_SPOTS, 1 + len(weights) // _SORE_A_SPOT)
        )
        self._tries.update(spots)
        sore = [name for spot in spots for name in spot]
        part = around(self.term, base.timetable, sore, kind, round(self._sizes[kind]), random)
        budget = replace(budget, seed=random.getrandbits(30))
        return _Job(kind, base, pool.submit(self._step, part, budget, effort))

    def _step(self, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        try:
            return self.goal.solve(part, budget, effort)
        except OutOfTimeError:
            return Step()

    def _take(self, job: _Job) -> None:
        step = job.step.result()
        size = self._sizes[job.kind] * (1.1 if step.proved else 0.85)
        self._sizes[job.kind] = min(max(size, 4), len(self.term.sections))
        if step.timetable is None:
            return
        if job.base is not self.current:
            both = merged(self.term, job.base.timetable, self.current.timetable, step.timetable)
            if self.offer(both):
                return
        self.offer(step.timetable)


def _rank(rated: Rated) -> tuple[int, ...]:
    return *rated.value, len(rated.timetable.subgroups)
