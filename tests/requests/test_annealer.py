"""The annealer and the models, on terms with ties, long lessons and constraints of every kind."""

import random
from dataclasses import replace

from tests.constraints.random_schools import random_school
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import settle
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.model.split import exact_split
from ttsolve.model.term import Request, Reserve
from ttsolve.requests.annealer import Annealer
from ttsolve.requests.bound import least_loss
from ttsolve.requests.filling import filled
from ttsolve.verify import verified
from ttsolve.verify.cost import cost

SEEDS = range(30)


def with_optional_requests(seed):
    rng, term, groups = random.Random(seed), random_school(seed, constraints=2), []
    for group in term.groups:
        required = tuple(course for course in group.courses[1:] if rng.random() < 0.3)
        optional = tuple(Request(c, rng.randint(1, 3)) for c in group.courses if c not in required)
        others = (course for course in term.courses if course not in group.courses)
        reserves = tuple(map(Reserve, others)) if optional else ()
        groups.append(replace(group, courses=required, optional=optional, reserves=reserves))
    return replace(term, groups=tuple(groups))


def test_the_annealer_keeps_every_rule_and_knows_its_cost():
    tried = optimal = 0
    for seed in SEEDS:
        term, budget = with_optional_requests(seed), Budget(seed=seed)
        model = CompactModel(term, exact_split(term, priced=True), budget)
        model.cp.minimize(Prices(model).total({}))
        status, solver, best = model.solve(budget, num_workers=1)
        settled = settle(term, budget, Prover())
        assert settled.status == status, seed
        if best is None or not term.has_optional_requests:
            continue
        least = round(solver.objective_value)
        assert least_loss(term) <= cost(term, verified(term, best)) == least, seed
        start = verified(term, filled(term, settled.timetable))
        annealer = Annealer(term, start, budget, term.section, threads=1)
        annealer.cool(annealer.hot, 1, 15_000, budget, lambda: True)
        found = cost(term, verified(term, annealer.best()))
        assert least <= found <= annealer.run.best_cost <= cost(term, start), seed
        tried, optimal = tried + 1, optimal + (found == least)
    assert tried >= len(SEEDS) / 4
    assert optimal >= tried / 2
