"""The oracle judges everything else, so the verifier and the cost judge it."""

import random

from tests import oracle
from tests.random_terms import random_term
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import without
from ttsolve.verify import violations
from ttsolve.verify.cost import cost


def test_its_cheapest_timetables_are_valid_and_rightly_priced():
    solved = 0
    for seed in range(60):
        term = random_term(seed)
        if seed % 3 == 0:
            term = without(term, random.Random(seed).sample(facts_of(term), 3))
        if best := oracle.cheapest(term):
            assert violations(term, best[1]) == [], seed
            assert cost(term, best[1]) == best[0], seed
            solved += 1
    assert 20 < solved < 50
