"""The cheapest placements, where sections choose among placements and rooms of a type.

With pooled rooms such a term is a small model whose linear relaxation is nearly exact.
"""

from dataclasses import replace

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters
from ttsolve.model.split import whole_groups
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.bounds import without_choices
from ttsolve.optimise.floors import shares_in
from ttsolve.search.improving import capped
from ttsolve.verify import violations
from ttsolve.verify.cost import cost

_EFFORT = 30.0
_PATIENCE = 30  # of the local search that seats the students


def by_pools(term: Term, first: Timetable, budget: Budget) -> tuple[Timetable, int]:
    """A timetable no dearer than `first`, and a bound that holds for every split."""
    relaxed = without_choices(term)
    try:
        model = CompactModel(relaxed, whole_groups(relaxed), budget, pooled=True)
        model.cp.minimize(Prices(model).total({}))
    except OutOfTimeError:
        return first, 0
    parameters = fast_parameters(_EFFORT) | {"linearization_level": 2}
    _, solver, found = model.solve(budget, None, **parameters)
    if found is None:
        return first, 0
    bound, aims = round(solver.best_objective_bound), shares_in(relaxed, found)
    found = replace(found, subgroups=first.subgroups)
    if violations(term, found):  # some students must change sections
        found = capped(term, found, aims, budget, _PATIENCE) or first
    return min(first, found, key=lambda timetable: cost(term, timetable)), bound
