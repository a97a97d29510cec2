import random

import pytest

from tests import oracle
from tests.random_terms import random_term
from ttsolve.budget import Budget
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only, without
from ttsolve.model.split import exact_split
from ttsolve.verify import verified
from ttsolve.verify.cost import cost


def loosened(term, seed):
    rng = random.Random(seed)
    return without(term, [fact for fact in facts_of(term) if rng.random() < 0.12])


@pytest.mark.parametrize("seed", range(120))
def test_verdict_least_cost_and_core(gurobi, seed):
    term = random_term(seed) if seed % 3 else loosened(random_term(seed), seed)
    split, least = exact_split(term, priced=True), oracle.least_cost(term)
    decision = gurobi.decide(term, split, Budget())
    assert decision.status == ("infeasible" if least is None else "feasible")
    assert gurobi.decide(term, split, Budget(), core=False).status == decision.status
    best = gurobi.minimise(term, split, Budget(), decision.timetable if seed % 2 else None)
    assert best.status == decision.status
    if least is None:
        part = only(term, decision.core)
        assert not oracle.feasible(part)
        assert gurobi.decide(part, split, Budget(), core=False).status == "infeasible"
    else:
        verified(term, decision.timetable)
        assert cost(term, verified(term, best.timetable)) == best.bound == least
