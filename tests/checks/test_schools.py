"""Lint on terms with long lessons, co-teachers, named rooms and constraints of every kind.

For a long run: `python -m tests.checks.test_schools FIRST_SEED LAST_SEED`.
"""

import sys
from collections import Counter
from dataclasses import replace

from tests.constraints.random_schools import random_school
from ttcheck.checks.proving import proofs
from ttsolve.budget import Budget
from ttsolve.conflicts import exact
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only


def checked_rules(seeds):
    """A proof's facts alone have no timetable, so neither has the term."""
    rules = Counter()
    for seed in seeds:
        term = random_school(seed, constraints=seed % 12)
        hard = (replace(constraint, weight=None) for constraint in term.constraints)
        term = replace(term, constraints=tuple(hard))
        for proof in proofs(term):
            assert set(proof.facts) <= set(facts_of(term)), (seed, proof)
            decision = exact.decide(only(term, proof.facts), Budget())
            assert decision.status == "infeasible", (seed, proof)
            rules[proof.rule] += 1
    return rules


def test_every_proof_is_infeasible_alone():
    rules = checked_rules(range(300))
    assert {
        "lessons-do-not-fit",
        "load-does-not-fit",
        "load-too-small",
        "days-too-close",
    } <= rules.keys()


if __name__ == "__main__":
    print(checked_rules(range(int(sys.argv[1]), int(sys.argv[2]))))
