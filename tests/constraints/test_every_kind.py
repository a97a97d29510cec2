"""What must hold of every kind of constraint, on seeded random timetables."""

import random
from dataclasses import replace
from functools import cache

import pytest

from tests.constraints.random_schools import FIELDS, random_constraint, random_school
from ttsolve.budget import Budget
from ttsolve.constraints import KINDS
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.facts import Meets, Needs, facts_of
from ttsolve.model.loosen import only, without
from ttsolve.model.split import exact_split, joined
from ttsolve.model.timetable import Timetable
from ttsolve.search import find_timetable
from ttsolve.search.kernel.annealing import anneal
from ttsolve.search.kernel.main import begin
from ttsolve.search.kernel.moves import remember
from ttsolve.search.layout.layout import Layout
from ttsolve.verify import verified, violations
from ttsolve.verify.cost import cost

each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
QUICK = fast_parameters(5) | {"cp_model_presolve": False}


@cache
def schools():
    """Terms with no constraints, each with a valid timetable that a random objective picked."""
    found = []
    for seed in range(60):
        term, rng = random_school(seed), random.Random(seed)
        model = CompactModel(term, exact_split(term), Budget())
        held = [x for lessons in model.meetings.lessons.values() for x in lessons.values()]
        held += [x.chosen for r in model.rooms.named.values() for some in r.values() for x in some]
        model.cp.minimize(sum(rng.randint(0, 9) * x for x in held))
        if timetable := model.solve(Budget(), **fast_parameters(0.01))[2]:
            found.append((term, verified(term, timetable)))
    return found


def trials(kind, weight):
    for seed, (term, timetable) in enumerate(schools()):
        constraint = random_constraint(random.Random(seed), term, kind, weight)
        term = replace(term, constraints=(constraint,))
        amounts = (
            max(0, excess.amount) * (excess.subgroup.size if excess.subgroup else 1)
            for excess in constraint.excess(term, timetable)
        )
        yield term, timetable, constraint, sum(amounts)


def fixed_to(term, timetable):
    """A model in which everything is a variable, and is then set as in the timetable."""
    model = CompactModel(term, timetable.subgroups, Budget())
    model.hint(timetable)
    hint = model.cp.proto.solution_hint
    for variable, value in zip(hint.vars, hint.values, strict=True):
        model.builder.clause([variable if value else ~variable])
    for section, lessons in model.rooms.named.items():
        for lesson in timetable.lessons_of(section):
            (choice,) = (x for x in lessons[lesson.times] if x.room == lesson.room)
            for members, name in zip(choice.sets, lesson.real_rooms, strict=True):
                model.cp.add(members[name] == 1)
    return model


def test_every_kind_can_be_drawn():
    assert set(FIELDS) == {kind.kind for kind in KINDS}


@each_kind
def test_the_encoding_prices_the_excess(kind):
    seen = set()
    for term, timetable, constraint, excess in trials(kind, weight=3):
        model = fixed_to(term, timetable)
        model.cp.minimize(model.builder.expression(model.encoder.price(constraint)))
        status, solver = run(model.cp, Budget(), **QUICK)
        assert (status, solver.objective_value) == ("feasible", 3 * excess), constraint
        seen.add(bool(excess))
    assert seen == {True, False}


@each_kind
def test_the_encoding_forbids_any_excess(kind):
    for term, timetable, constraint, excess in trials(kind, weight=None):
        status, _ = run(fixed_to(term, timetable).cp, Budget(), **QUICK)
        assert status == ("infeasible" if excess else "feasible"), constraint
        assert bool(violations(term, timetable)) == bool(excess)


@each_kind
def test_the_search_tracks_the_cost_move_by_move(kind):
    for term, timetable, _, _ in list(trials(kind, weight=3))[::2]:
        layout = Layout(term, timetable, seed=0, priced=True)
        state, run = layout.state, layout.state.run[0]
        begin(state)
        assert (run.faults, run.cost) == (0, cost(term, timetable))
        run.temperature = 1e6
        for _ in range(12):
            anneal(state)
        remember(state)
        moved = layout.best(state)
        assert run.cost == cost(
            term, verified(term, replace(moved, subgroups=joined(moved.subgroups)))
        )


@each_kind
def test_the_search_meets_a_constraint_that_can_be_met(kind):
    for term, _, constraint, excess in list(trials(kind, weight=None))[::2]:
        found = find_timetable(term, Budget(), steps=5 if excess else 5000).timetable
        assert excess or found is not None, constraint


@each_kind
def test_dropping_or_loosening_a_fact_never_loses_a_timetable(kind):
    for term, timetable, constraint, excess in trials(kind, weight=None):
        if excess:
            continue
        for looser in list(constraint.loosenings(term))[:3]:
            assert not violations(replace(term, constraints=(looser,)), timetable)
        facts = facts_of(term)
        for fact in facts:
            for part in (without(term, [fact]), only(term, set(facts) - {fact})):
                broken = violations(part, restricted(timetable, part, fact))
                assert not [x for x in broken if x.constraint], (constraint, fact)


def restricted(timetable, part, dropped):
    """The same timetable, less what the part no longer has."""

    def in_part(meeting):
        if (section := part.section[meeting.section]).room_type or section.rooms:
            return meeting
        return replace(meeting, room=None, real_rooms=())

    meeting = part.section.keys() - {dropped.section if isinstance(dropped, Meets) else None}
    subgroups = (
        replace(
            subgroup,
            sections=tuple(
                name
                for name in subgroup.sections
                if name in part.section
                and dropped != Needs(subgroup.group, part.section[name].course)
            ),
        )
        for subgroup in timetable.subgroups
        if subgroup.group in part.group
    )
    meetings = (in_part(m) for m in timetable.meetings if m.section in meeting)
    return Timetable(tuple(meetings), tuple(subgroups))
