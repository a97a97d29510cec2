"""The least that each professor's week could cost if nobody else mattered.

The floors add up to a bound, and in most terms nearly every professor can be held to theirs.
"""

from dataclasses import dataclass, field, replace

from ttsolve.budget import Budget
from ttsolve.cpsat.frame import OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import SEATS, Bearer, Prices
from ttsolve.cpsat.run import brisk, run
from ttsolve.term import Term
from ttsolve.week import Time

_EFFORT = 0.5


@dataclass
class Floors:
    cost: dict[Bearer, int] = field(default_factory=dict)
    # By professor, when they would teach or assist in their cheapest week.
    week: dict[str, frozenset[Time]] = field(default_factory=dict)

    @property
    def total(self) -> int:
        return sum(self.cost.values())


def floors_of(term: Term, borne: dict[Bearer, int], budget: Budget) -> Floors:
    """`borne` is what some timetable costs each; who bears nothing there has nothing to prove."""
    floors = Floors({SEATS: _seats_lacking(term)})
    try:
        for professor in borne:
            if isinstance(professor, str):
                _add_professor(floors, term, professor, budget)
    except OutOfTimeError:
        pass
    return floors


def _add_professor(floors: Floors, term: Term, professor: str, budget: Budget) -> None:
    sections = term.taught_by.get(professor, ()) + term.assisted_by.get(professor, ())
    model = CompactModel(replace(term, sections=sections, groups=()), (), budget)
    model.cp.minimize(Prices(model).borne_by(professor))
    status, solver = run(model.cp, budget, **brisk(_EFFORT) | {"linearization_level": 2})
    if status == "feasible":
        floors.cost[professor] = round(solver.best_objective_bound)
        floors.week[professor] = frozenset().union(*model.times(solver).values())


def _seats_lacking(term: Term) -> int:
    total = 0
    for course, students in term.demand.items():
        sections = [section for section in term.courses[course] if section.capacity]
        lacking = students - sum(section.capacity for section in sections)
        if lacking > 0:
            weights = term.weights
            prices = (
                weights.over_capacity_lab if s.lab else weights.over_capacity for s in sections
            )
            total += lacking * min(prices, default=0)
    return total
