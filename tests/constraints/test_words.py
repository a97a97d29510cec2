"""Every kind of constraint can be put in words."""

import random
from dataclasses import replace

import pytest

from tests.constraints.random_schools import random_constraint, random_school
from tests.terms import at, section
from ttcheck.constraints import KINDS
from ttcheck.wording.constraints import excess_words, statement
from ttsolve import constraints
from ttsolve.constraints import MaxDays, MaxPerDay
from ttsolve.model.constraint import Who
from ttsolve.model.term import Group, Term


def test_every_kind_has_its_words():
    assert {kind.constraint for kind in KINDS.values()} == set(constraints.KINDS)


@pytest.mark.parametrize("kind", constraints.KINDS, ids=lambda kind: kind.kind)
def test_a_sentence_names_whom_it_is_about(kind):
    for seed in range(20):
        term = random_school(seed)
        constraint = random_constraint(random.Random(seed), term, kind, None)
        sentence = statement(term, constraint)
        about = [constraint.who.name] if constraint.who else constraint.sections
        assert any(name in sentence for name in about), sentence
        assert excess_words(term, constraint, 2, 0).endswith("on Monday")


def test_sentences():
    sections = (section("GYM-1", tags=("sport",)), section("SWIM-1", tags=("sport",)))
    term = Term(sections, (Group("9A", 20, ("GYM", "SWIM")),))
    days = MaxDays(who=Who("professor", "Noether"), limit=3)
    both = days, replace(days, who=Who("professor", "Hume"))
    assert statement(term, *both) == "Noether and Hume may have lessons on at most 3 days"
    sport = MaxPerDay(who=Who("group", "9A"), sections=("GYM-1", "SWIM-1"), limit=1, weight=5)
    assert statement(term, replace(sport, at=frozenset([at("M1"), at("M2")]))) == (
        "group 9A should have at most 1 period of sport a day at M1-2"
    )
