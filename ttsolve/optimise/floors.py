"""Floors: a lower bound on the cost of each professor, group, room or set of sections alone.

They add up to a bound on the term's cost, and in most terms nearly all of them can be reached.
"""

from contextlib import suppress

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.constraints.paper_rules import soft_constraints_by_bearer
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.bearers import SEATS, Bearer, Shares, bearer_of
from ttsolve.model.constraint import Who
from ttsolve.model.facts import Seats
from ttsolve.model.loosen import part_of, without
from ttsolve.model.split import whole_groups
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.verify.cost import charges

_EFFORT = 0.5


def shares_in(term: Term, timetable: Timetable) -> Shares:
    shares = Shares()
    for charge in charges(term, timetable):
        shares[bearer_of(charge.constraint)] += charge.amount
    return shares


def sections_of(term: Term, bearer: Bearer) -> tuple[str, ...]:
    """The sections on whose lessons a bearer's share depends."""
    if isinstance(bearer, Who):
        return term.sections_of(bearer)
    constraints = soft_constraints_by_bearer(term).get(bearer, ())
    return tuple(dict.fromkeys(name for x in constraints for name in x.watched(term)))


def floors_of(term: Term, timetable: Timetable, budget: Budget) -> Shares:
    """A lower bound on each bearer's cost. One who bears nothing in the timetable needs none."""
    floors = Shares({SEATS: _seats_lacking(term)})
    with suppress(OutOfTimeError):
        for bearer in shares_in(term, timetable):
            if bearer != SEATS:
                floors[bearer] = _floor(term, bearer, budget)
    return floors


def _floor(term: Term, bearer: Bearer, budget: Budget) -> int:
    sections = sections_of(term, bearer)
    groups = [group for group in term.groups if Who("group", group.name) == bearer]
    alone = part_of(term, map(term.section.__getitem__, sections), groups)
    if groups:  # with seats for all, every student can do as well as one
        alone = without(alone, map(Seats, sections))
    model = CompactModel(alone, whole_groups(alone), budget)
    model.cp.minimize(Prices(model, [bearer]).borne_by(bearer))
    status, solver = run(model.cp, budget, **fast_parameters(_EFFORT) | {"linearization_level": 2})
    return round(solver.best_objective_bound) if status == "feasible" else 0


def _seats_lacking(term: Term) -> int:
    total, weights = 0, term.weights
    for course, students in term.demand.items():
        sections = [section for section in term.courses[course] if section.capacity]
        if not all(section.capped for section in sections):
            continue
        prices = (weights.over_capacity_lab if s.lab else weights.over_capacity for s in sections)
        total += max(0, students - sum(s.capacity for s in sections)) * min(prices, default=0)
    return total
