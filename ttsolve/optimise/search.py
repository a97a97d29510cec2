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
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.child_budget import child_budget
from ttsolve.optimise.merging import merged
from ttsolve.optimise.neighbourhoods import Neighbourhood, NeighbourhoodKind, around
from ttsolve.verify import verified

Sections = tuple[str, ...]

_FREQUENCIES = {
    NeighbourhoodKind("times", trades=False): 3,
    NeighbourhoodKind("times", trades=True): 1,
    NeighbourhoodKind("seats", trades=False): 4,
    NeighbourhoodKind("seats", trades=True): 2,
    NeighbourhoodKind("split", trades=False): 1,
}
_FIRST_SIZE = 70
_CAUSES_PER_PICK, _MOST_PICKS = 8, 8


@dataclass(frozen=True)
class Scored:
    timetable: Timetable
    value: tuple[int, ...]  # less is better, and the last is the cost
    excess_cost: Mapping[Sections, int]  # by the sections that cause it: what might be saved


@dataclass(frozen=True)
class Step:
    timetable: Timetable | None = None
    proved: bool = False  # the neighbourhood holds nothing better


class Goal(Protocol):
    def score(self, timetable: Timetable) -> Scored: ...

    def solve(self, part: Neighbourhood, budget: Budget, effort: float) -> Step: ...

    def improved(self, best: Scored) -> None: ...


@dataclass(frozen=True)
class _Job:
    kind: NeighbourhoodKind
    base: Scored
    step: Future[Step]


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Search:
    def __init__(self, term: Term, goal: Goal, start: Timetable, budget: Budget) -> None:
        self.term, self.goal, self.budget = term, goal, budget
        # `current` drifts among equals; `best` is the first timetable that reached their value.
        self.best = self.current = goal.score(start)
        self.random = Random(budget.seed)
        self._sizes: dict[NeighbourhoodKind, float] = dict.fromkeys(_FREQUENCIES, _FIRST_SIZE)
        self._tries: Counter[Sections] = Counter()
        goal.improved(self.best)

    def offer(self, timetable: Timetable | None) -> bool:
        """Takes a timetable that is no worse, and says whether it did."""
        if timetable is None:
            return False
        scored = self.goal.score(replace(timetable, subgroups=joined(timetable.subgroups)))
        if _rank(scored) > _rank(self.current):
            return False
        self.current = scored
        if scored.value < self.best.value:
            verified(self.term, scored.timetable)
            self.best = scored
            self.goal.improved(scored)
        return True

    def solve(self, part: Neighbourhood, effort: float) -> bool:
        """One step, and whether it proved that the part holds nothing better."""
        step = self._step(part, self.budget, effort)
        self.offer(step.timetable)
        return step.proved

    def run(self, effort: float, patience: int) -> None:
        """Searches until the budget ends, or `patience` steps in a row improve nothing."""
        workers, idle = cores(), 0
        jobs: deque[_Job] = deque()
        with ThreadPoolExecutor(workers) as pool, child_budget(self.budget) as budget:
            while not budget.spent:
                while len(jobs) < workers and idle < patience and self.current.excess_cost:
                    jobs.append(self._submit(pool, budget, effort))
                    idle += 1
                if not jobs:
                    return
                before = self.best
                self._collect(jobs.popleft())
                if self.best is not before:
                    idle = 0

    def _submit(self, pool: ThreadPoolExecutor, budget: Budget, effort: float) -> _Job:
        random, base = self.random, self.current
        (kind,) = random.choices(list(_FREQUENCIES), list(_FREQUENCIES.values()))
        # Sections that were often tried may be at their best already.
        weights = [
            gain.bit_length() / (1 + self._tries[cause]) for cause, gain in base.excess_cost.items()
        ]
        causes = random.choices(
            [*base.excess_cost], weights, k=min(_MOST_PICKS, 1 + len(weights) // _CAUSES_PER_PICK)
        )
        self._tries.update(causes)
        seeds = [name for cause in causes for name in cause]
        part = around(self.term, base.timetable, seeds, kind, round(self._sizes[kind]), random)
        budget = replace(budget, seed=random.getrandbits(30))
        return _Job(kind, base, pool.submit(self._step, part, budget, effort))

    def _step(self, part: Neighbourhood, budget: Budget, effort: float) -> Step:
        try:
            return self.goal.solve(part, budget, effort)
        except OutOfTimeError:
            return Step()

    def _collect(self, job: _Job) -> None:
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


def _rank(scored: Scored) -> tuple[int, ...]:
    return *scored.value, len(scored.timetable.subgroups)
