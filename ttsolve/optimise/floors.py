"""The least that each professor's week could cost if nobody else mattered.

The floors add up to a bound, and in most terms nearly every professor can be held to theirs.
"""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace

from ttsolve.budget import Budget
from ttsolve.cost import charges
from ttsolve.cpsat.frame import OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import SEATS, Bearer, Prices, bearer_of
from ttsolve.cpsat.run import brisk, run
from ttsolve.term import Section, Term
from ttsolve.timetable import Timetable
from ttsolve.week import Time

_EFFORT = 0.5


@dataclass(frozen=True)
class Shares:
    """What each bears, and when each professor teaches or assists to bear that."""

    cost: Counter[Bearer]
    week: dict[str, frozenset[Time]]


def sections_of(term: Term, professor: str) -> tuple[Section, ...]:
    return term.taught_by.get(professor, ()) + term.assisted_by.get(professor, ())


def shares_in(term: Term, timetable: Timetable) -> Shares:
    cost: Counter[Bearer] = Counter()
    for charge in charges(term, timetable):
        cost[bearer_of(charge)] += charge.amount
    week = {
        professor: frozenset(
            time for s in sections_of(term, professor) for time in timetable.times_of(s.name)
        )
        for professor in term.marks
    }
    return Shares(cost, week)


def floors_of(term: Term, timetable: Timetable, budget: Budget) -> Shares:
    """Whoever bears nothing in this timetable is at their floor already."""
    now = shares_in(term, timetable)
    floors = Shares(Counter({SEATS: _seats_lacking(term)}), now.week)
    with suppress(OutOfTimeError):
        for professor in now.cost:
            if isinstance(professor, str):
                _add_professor(floors, term, professor, budget)
    return floors


def _add_professor(floors: Shares, term: Term, professor: str, budget: Budget) -> None:
    alone = replace(term, sections=sections_of(term, professor), groups=())
    model = CompactModel(alone, (), budget)
    model.cp.minimize(Prices(model).borne_by(professor))
    status, solver = run(model.cp, budget, **brisk(_EFFORT) | {"linearization_level": 2})
    if status == "feasible":
        floors.cost[professor] = round(solver.best_objective_bound)
        floors.week[professor] = frozenset().union(*model.times(solver).values())


def _seats_lacking(term: Term) -> int:
    total, weights = 0, term.weights
    for course, students in term.demand.items():
        sections = [section for section in term.courses[course] if section.capacity]
        prices = (weights.over_capacity_lab if s.lab else weights.over_capacity for s in sections)
        total += max(0, students - sum(s.capacity for s in sections)) * min(prices, default=0)
    return total
