"""Hands the part of a draft that local search cannot mend to CP-SAT.

Where most meetings are mandated, few seatings fit, and no small step leads from one to another.
The model leaves out the rest of the term, and local search mends what its answer disturbs.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, CpSolver

from ttsolve.budget import Budget
from ttsolve.cpsat.run import run
from ttsolve.decision import Status
from ttsolve.model.term import Group
from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.knot_seats import KnotSeats
from ttsolve.search.knot_times import KnotTimes

_SETTLED = 20  # the weight of a clash for a cohort that the model has seated


class Core(NamedTuple):
    """Cohorts, by group and size, and the events of the courses that they cannot all take."""

    cohorts: list[tuple[Group, int]]
    events: list[Event]


class Knot:
    """Some events, and some groups split into cohorts of given sizes."""

    def __init__(
        self, draft: Draft, events: list[Event], split: Mapping[Group, list[int]], budget: Budget
    ) -> None:
        self._draft = draft
        # Its time varies widely with the seed, so no two knots get the same.
        self._budget = replace(budget, seed=draft.random.getrandbits(30))
        self._cp = CpModel()
        self._times = KnotTimes(self._cp, events)
        self._seats = KnotSeats(self._times)
        self._cohorts = [
            (group, size, self._seats.add_cohort(size, draft.choices[group.name]))
            for group, sizes in split.items()
            for size in sizes
            if not budget.spent
        ]
        self._seats.limit_seats()

    def untie(self, effort: float) -> Status:
        """Changes the draft, if it finds a way. Effort is in CP-SAT's deterministic seconds."""
        cp = self._cp.clone()
        cp.add_bool_and([pick.needed for pick in self._seats.picks])
        status, solver = self._run(cp, effort)
        if status == "feasible":
            self._adopt(solver)
        return status

    def core(self, effort: float) -> Core:
        """After `untie` found no way. Empty if the effort runs out."""
        self._cp.add_assumptions([pick.needed for pick in self._seats.picks])
        status, solver = self._run(self._cp, effort)
        core = Core([], [])
        used = set(
            solver.sufficient_assumptions_for_infeasibility() if status == "infeasible" else ()
        )
        for group, size, picks in self._cohorts:
            if options := [o for pick in picks if pick.needed.index in used for o in pick.takes]:
                core.cohorts.append((group, size))
                core.events.extend(roll.event for option in options for roll in option.rolls)
        return core

    def _run(self, cp: CpModel, effort: float) -> tuple[Status, CpSolver]:
        return run(
            cp,
            self._budget,
            max_deterministic_time=effort,
            num_workers=1,
            linearization_level=0,
            cp_model_presolve=False,
            cp_model_probing_level=0,
            symmetry_level=0,
        )

    def _adopt(self, solver: CpSolver) -> None:
        draft = self._draft
        for event, at in self._times.at.items():
            moved = sum(1 << slot for slot, meets in at.items() if solver.boolean_value(meets))
            event.move_to(event.fixed | moved)
        for group, _, _ in self._cohorts:
            for cohort in list(draft.cohorts[group.name]):
                draft.remove(cohort)
        for group, size, picks in self._cohorts:
            cohort = draft.add_cohort(group, size)
            cohort.weight = [_SETTLED] * draft.grid.size
            for number, pick in enumerate(picks):
                option = next(o for o, taken in pick.takes.items() if solver.boolean_value(taken))
                cohort.take(number, option)
