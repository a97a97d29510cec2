"""An error is a certainty, so each proof is checked against the oracle."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from tests import oracle
from tests.random_terms import random_term
from ttcheck.checks.domains import Grid, Requirements, union
from ttcheck.checks.proving import proofs
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only, without
from ttsolve.model.week import Week, When


@pytest.mark.parametrize("dropped", [0, 3], ids=["as typed", "loosened"])
def test_every_proof_is_infeasible_alone_and_nearly_every_infeasible_term_has_one(dropped):
    caught = missed = 0
    for seed in range(300):
        term = random_term(seed)
        term = without(term, random.Random(seed).sample(facts_of(term), dropped))
        found, feasible = proofs(term), oracle.feasible(term)
        assert not (found and feasible), (seed, found)
        for proof in found:
            assert set(proof.facts) <= set(facts_of(term)), (seed, proof)
            assert not oracle.feasible(only(term, proof.facts)), (seed, proof)
        caught, missed = caught + bool(found), missed + (not found and not feasible)
    assert 60 < caught < 220
    assert missed < caught / 20


def nudged(term, timetable, rng):
    """The term with most meetings mandated as in a timetable, and one mandate moved."""
    moved = rng.choice(term.sections)
    sections = []
    for section in term.sections:
        times = [time for time in timetable.times_of(section.name) if rng.random() < 0.7]
        if section is moved:
            times = [rng.choice(term.week.times)]
        sections.append(replace(section, mandates=tuple(When(*time) for time in times)))
    return replace(term, sections=tuple(sections))


def test_proofs_hold_in_terms_that_are_one_mandate_from_a_timetable():
    rules = set()
    for seed in range(300):
        term = random_term(seed)
        if timetable := oracle.timetable(term):
            term = nudged(term, timetable, random.Random(seed))
            found = proofs(term)
            assert len(found) <= 1, (seed, found)
            assert not any(oracle.feasible(only(term, proof.facts)) for proof in found), seed
            rules.update(proof.rule for proof in found)
    assert {"no-section-fits", "group-double-booked", "rooms-double-booked"} <= rules


def placings(grid, required):
    times = [1 << bit for bit in range(len(grid.week.times))]
    for placing in map(sum, combinations(times, required.periods)):
        by_day = [(placing & day).bit_count() for day in grid.days]
        if (
            not (placing & required.closed or required.due & ~placing)
            and max(by_day) <= required.per_day
            and all(by_day[day] for day in range(len(by_day)) if required.due_days >> day & 1)
            and (not required.lab or placing in grid.runs(required.periods))
        ):
            yield placing


def test_a_shape_says_exactly_what_all_placings_have_in_common():
    rng, grid = random.Random(0), Grid(Week(("M", "T", "W"), 3, frozenset({2})))
    placeable = 0
    for _ in range(1500):
        required = Requirements(
            periods=rng.randint(1, 4),
            lab=rng.random() < 0.3,
            per_day=rng.randint(1, 3),
            closed=rng.getrandbits(9) & rng.getrandbits(9),
            due=union(1 << rng.randrange(9) for _ in range(rng.randint(0, 2))),
            due_days=rng.getrandbits(3) & rng.getrandbits(3),
        )
        domain, every, window = (
            grid.domain(required),
            list(placings(grid, required)),
            rng.getrandbits(9),
        )
        assert (domain is not None) == bool(every), required
        if domain:
            placeable += 1
            assert domain.possible == union(every), required
            assert domain.certain == ~union(~placing for placing in every), required
            assert domain.fewest_within(window) == min((p & window).bit_count() for p in every), (
                required
            )
    assert placeable > 300
