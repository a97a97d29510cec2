"""The cheapest timetable of a term with optional requests."""

from dataclasses import replace

from ttsolve.budget import Budget
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.model.bearers import SEATS
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.subgroups import finest
from ttsolve.requests.bound import least_loss
from ttsolve.requests.filling import filled


def most_met(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    best = filled(term, first)
    floors = floors_of(term, best, budget)
    floors[SEATS] += least_loss(term)
    start = replace(best, subgroups=finest(term, best.subgroups))
    model = CompactModel(term, start.subgroups, budget)
    model.cp.minimize(Prices(model).total(floors))
    model.hint(start)
    _, solver, found = model.solve(budget)
    if found is None:
        return best, floors.total()
    found = filled(term, replace(found, subgroups=joined(found.subgroups)))
    return found, round(solver.best_objective_bound)
