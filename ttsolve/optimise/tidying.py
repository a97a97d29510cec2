"""Merges subgroups and balances sections, at no more cost."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ttsolve.budget import Budget, OutOfTimeError, Progress
from ttsolve.cpsat.model import CompactModel
from ttsolve.cpsat.prices import Prices
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.split import joined
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.optimise.floors import shares_in

_EFFORT = 1.0
_SIBLINGS = 6  # how many of the subgroups before it one may join


def reseated(term: Term, timetable: Timetable, budget: Budget) -> Timetable:
    """The same meetings at no more cost, with fewer subgroups or else more even sections."""
    budget.tell(Progress("tidying"))
    with suppress(OutOfTimeError):
        model = CompactModel(term, timetable.subgroups, budget, kept=Timetable(timetable.meetings))
        prices, borne = Prices(model), shares_in(term, timetable)
        for bearer in prices.of:
            model.cp.add(prices.borne_by(bearer) <= borne[bearer])
        widest = sum(term.demand.values()) + 1
        model.cp.minimize(LinearExpr.sum(_spreads(model)) - widest * LinearExpr.sum(_joins(model)))
        model.hint(timetable)
        status, solver = run(model.cp, budget, **fast_parameters(_EFFORT))
        if status == "feasible":
            tidied = replace(timetable, subgroups=joined(model.students.seated(solver)))
            return min(timetable, tidied, key=lambda one: _untidiness(term, one))
    return timetable


def _untidiness(term: Term, timetable: Timetable) -> tuple[int, int]:
    loads = ([timetable.enrolled[name] for name in names] for names in _parallel(term).values())
    return len(timetable.subgroups), sum(max(load) - min(load) for load in loads)


def _parallel(term: Term) -> dict[str, list[str]]:
    """By course, the open sections, where there is more than one."""
    open_ones = {c: [s.name for s in term.courses[c] if s.capacity] for c in term.demand}
    return {course: names for course, names in open_ones.items() if len(names) > 1}


def _spreads(model: CompactModel) -> list[LinearExpr]:
    spreads = []
    for course, names in _parallel(model.term).items():
        students = model.term.demand[course]
        most = model.cp.new_int_var(-(-students // len(names)), students, "")
        least = model.cp.new_int_var(0, students // len(names), "")
        for name in names:
            model.cp.add(model.students.load[name] <= most)
            model.cp.add(model.students.load[name] >= least)
        spreads.append(most - least)
    return spreads


def _joins(model: CompactModel) -> list[IntVar]:
    """Each is set only where a subgroup takes just the sections of an earlier one of its group."""
    siblings = defaultdict(list)
    for subgroup, takes in zip(model.students.split, model.students.takes, strict=True):
        siblings[subgroup.group].append(takes)
    joins = []
    for seats in siblings.values():
        for number, takes in enumerate(seats):
            options = []
            for earlier in seats[max(0, number - _SIBLINGS) : number]:
                options.append(model.context.flag())
                for name, taken in takes.items():
                    model.cp.add_bool_or([~options[-1], ~taken, earlier[name]])
            model.cp.add_at_most_one(options)
            joins += options
    return joins
