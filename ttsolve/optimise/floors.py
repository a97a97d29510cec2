"""The least that each professor's week could cost if nobody else mattered.

The floors add up to a bound, and in most terms nearly every professor can be held to theirs.
"""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import SEATS, Bearer, Prices, bearer_of
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.verify.cost import charges

_EFFORT = 0.5

Shares = Counter[Bearer]  # of the cost


def shares_in(term: Term, timetable: Timetable) -> Shares:
    shares = Shares()
    for charge in charges(term, timetable):
        shares[bearer_of(charge)] += charge.amount
    return shares


def floors_of(term: Term, timetable: Timetable, budget: Budget) -> Shares:
    """Whoever bears nothing in this timetable is at their floor already."""
    floors = Shares({SEATS: _seats_lacking(term)})
    with suppress(OutOfTimeError):
        for professor in shares_in(term, timetable):
            if isinstance(professor, str):
                floors[professor] = _floor(term, professor, budget)
    return floors


def _floor(term: Term, professor: str, budget: Budget) -> int:
    alone = replace(term, sections=term.duties[professor], groups=())
    model = CompactModel(alone, (), budget)
    model.cp.minimize(Prices(model).borne_by(professor))
    status, solver = run(model.cp, budget, **fast_parameters(_EFFORT) | {"linearization_level": 2})
    return round(solver.best_objective_bound) if status == "feasible" else 0


def _seats_lacking(term: Term) -> int:
    total, weights = 0, term.weights
    for course, students in term.demand.items():
        sections = [section for section in term.courses[course] if section.capacity]
        prices = (weights.over_capacity_lab if s.lab else weights.over_capacity for s in sections)
        total += max(0, students - sum(s.capacity for s in sections)) * min(prices, default=0)
    return total
