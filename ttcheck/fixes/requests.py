"""For a term whose requests cannot all be met: making them optional, or turning one down."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ttcheck.data import Data
from ttcheck.findings import Change, Finding, Fix
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.model.constraint import Who
from ttsolve.model.facts import Needs
from ttsolve.model.loosen import only
from ttsolve.model.term import Group, Request, Term
from ttsolve.repair.menu import Menu
from ttsolve.repair.people_edits import DropCourse

_TRIES = 4


def all_required(data: Data, budget: Budget, prover: Prover) -> Iterator[Finding]:
    """For an infeasible term: says so if it has a timetable once its requests may go unmet."""
    term = data.term
    if not term.has_required_requests or data.partial or data.clashes.certain:
        return
    groups = tuple(
        replace(g, courses=(), optional=(*map(Request, g.courses), *g.optional))
        for g in term.groups
    )
    if settle(replace(term, groups=groups), budget, prover).timetable is not None:
        which = "every request with no weight" if term.has_optional_requests else "every request"
        yield Finding(
            "all-requests-required",
            "note",
            f"the term is infeasible only because {which} is required",
            (replace(data.origin.setting("policy.requests"), label='is "hard"'),),
            'put requests = "soft" under [policy] in ttcheck.toml, and `ttcheck solve` meets as '
            "many as can be met; or give a weight to each request that may go unmet",
        )


def with_one_turned_down(
    data: Data, conflict: Finding, menu: Menu, alone: bool, budget: Budget, prover: Prover
) -> Finding:
    """Adds the fix of turning down one student, if that is enough. `alone` is the only conflict."""
    term = data.term
    needs = [x for x in conflict.facts if isinstance(x, Needs) and term.group[x.group].students]
    needs = [need for need in needs if menu.allowed(DropCourse(need.group, need.course))]
    if any(fix.kind == DropCourse.kind and len(fix.changes) == 1 for fix in conflict.fixes):
        return conflict
    # An elective is likelier to be turned down than a course that everybody takes.
    needs.sort(key=lambda need: (term.demand[need.course], term.group[need.group].size))
    alone &= not (data.partial or data.clashes.certain)
    part, turn = only(term, conflict.facts), max(1.0, first_turn(term))
    for need in islice(needs, _TRIES):
        if settle(_turned_down(part, need), budget.allowing(turn), prover).timetable is None:
            continue
        whole = alone and settle(_turned_down(term, need), budget.allowing(turn), prover)
        at = data.origin.need(need.group, need.course)[-1]
        fix = Fix(
            DropCourse.kind,
            f"turn down {term.group[need.group].students[-1]}'s request for {need.course}",
            (
                Change(
                    at.file, at.line, at.column or "", at.value, "", at.sheet, at.cell, at.subject
                ),
            ),
            "term" if whole and whole.timetable else "conflict",
        )
        return replace(conflict, fixes=(*conflict.fixes[:2], fix))
    return conflict


def _turned_down(term: Term, need: Needs) -> Term:
    """The group's last student forms a group of their own, without the course."""
    group = term.group[need.group]
    courses = tuple(course for course in group.courses if course != need.course)
    one = replace(group, size=1, courses=courses, students=group.students[-1:])
    parts: tuple[Group, ...] = (one,)
    constraints = term.constraints
    if group.size > 1:
        one = replace(one, name=f"{group.name}\n1")  # no name that was read holds a line break
        parts = replace(group, size=group.size - 1, students=group.students[:-1]), one
        theirs = term.constraints_on.get(Who("group", group.name), ())
        constraints += tuple(replace(c, who=Who("group", one.name)) for c in theirs)
    groups = (*(other for other in term.groups if other is not group), *parts)
    return replace(term, groups=groups, constraints=constraints)
