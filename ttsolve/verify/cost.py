"""Prices a timetable. Like the verifier, it shares no logic with the models."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttsolve.constraints.paper_rules import soft_constraints
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.model.week import Time
from ttsolve.verify.lessons import with_lessons
from ttsolve.verify.requests import unmet_requests

COST_NAMES = (
    "preference",
    "day_off",
    "first_and_last",
    "meeting_day",
    "two_in_a_row",
    "three_in_a_row",
    "over_capacity",
)
REQUEST_COSTS = ("unmet_request", "alternate_given")


@dataclass(frozen=True)
class Charge:
    """One broken soft rule, and who bears it."""

    name: str
    amount: int
    professor: str | None = None
    sections: tuple[str, ...] = ()
    day: int | None = None
    period: int | None = None
    seats_over: int = 0
    constraint: Constraint | None = None
    excess: int = 0  # of the constraint, for each student where there is a subgroup
    subgroup: Subgroup | None = None
    times: tuple[Time, ...] = ()  # of the meetings that it is for
    course: str | None = None  # the first choice that is not met


def charges(term: Term, timetable: Timetable) -> list[Charge]:
    found = [*_excesses(term, with_lessons(term, timetable)), *_seats_over(term, timetable)]
    found += _unmet(term, timetable)
    return sorted(found, key=lambda charge: -charge.amount)


def costs(term: Term, timetable: Timetable) -> dict[str, int]:
    weighted = (constraint.kind for constraint in term.constraints if not constraint.hard)
    totals = dict.fromkeys([*COST_NAMES, *REQUEST_COSTS, *weighted], 0)
    for charge in charges(term, timetable):
        totals[charge.name] += charge.amount
    return totals


def cost(term: Term, timetable: Timetable) -> int:
    return sum(costs(term, timetable).values())


def _excesses(term: Term, timetable: Timetable) -> Iterator[Charge]:
    for constraint in soft_constraints(term):
        role, name = constraint.who or (None, None)
        for excess in constraint.excess(term, timetable):
            if excess.amount > 0:
                students = 1 if excess.subgroup is None else excess.subgroup.size
                yield Charge(
                    constraint.kind,
                    excess.amount * students * (constraint.weight or 0),
                    name if role == "professor" else None,
                    tuple(dict.fromkeys(meeting.section for meeting in excess.meetings)),
                    excess.day,
                    excess.period,
                    constraint=constraint,
                    excess=excess.amount,
                    subgroup=excess.subgroup,
                    times=tuple(meeting.time for meeting in excess.meetings),
                )


def _unmet(term: Term, timetable: Timetable) -> Iterator[Charge]:
    for subgroup, course, weight, instead in unmet_requests(term, timetable):
        name = "unmet_request" if instead is None else "alternate_given"
        if amount := subgroup.size * weight * getattr(term.weights, name):
            yield Charge(name, amount, subgroup=subgroup, course=course)


def _seats_over(term: Term, timetable: Timetable) -> Iterator[Charge]:
    if not term.policy.soft_capacity:
        return
    for section in term.sections:
        over = timetable.enrolled[section.name] - section.capacity
        if over > 0 and section.capped and section.capacity > 0:
            price = term.weights.over_capacity_lab if section.lab else term.weights.over_capacity
            yield Charge(
                "over_capacity", over * price, section.professor, (section.name,), seats_over=over
            )
