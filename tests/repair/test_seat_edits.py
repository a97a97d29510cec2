"""The price that repair proves, against every way to change seats, sections and rooms.

The rivals are listed here and not taken from repair's own candidates, which might lack some.
"""

import random
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest

from tests import oracle
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.model.term import Group, Room, Section, Term
from ttsolve.model.week import Week, When
from ttsolve.repair.cheapest import cheapest_repair
from ttsolve.repair.edit import edited
from ttsolve.repair.menu import Menu

KINDS = ("raise-capacity", "lower-capacity", "add-room", "add-section")
MOST_STUDENTS = 4


def short_of_seats(seed):
    rng = random.Random(seed)
    sections = tuple(
        Section(
            f"{course}-1",
            course,
            None,
            1,
            rng.choice([0, 1, 1, 2, 2, 3, 4]),
            "CLASS",
            mandates=(When(0, 1),) * (rng.random() < 0.4),
        )
        for course in "AB"
    )
    groups = tuple(
        Group(name, rng.randint(1, 2), rng.choice([("A",), ("A", "B")])) for name in "GH"
    )
    rooms = tuple(Room(f"R{n}", rng.randint(1, 3), "CLASS") for n in range(rng.randint(1, 2)))
    term = Term(sections, groups, rooms, week=Week(("M",), rng.choice([2, 2, 3]), frozenset()))
    kinds = rng.sample(KINDS, rng.choice([3, 4]))
    prices = {kind: rng.randint(2, 5) for kind in KINDS}
    return Menu(term, prices, lambda edit: edit.kind in kinds), kinds


def cheaper_terms(term, prices, kinds, limit):
    """Every term that edits of these kinds make for less than the limit."""
    for rooms, *copies in product(range(3), repeat=3):
        added = +Counter({"add-room": rooms, "add-section": sum(copies)})
        spent = sum(prices[kind] * number for kind, number in added.items())
        if spent >= limit or not added.keys() <= set(kinds):
            continue
        sections = term.sections + tuple(
            replace(like, name=f"{like.course}-{n + 2}", mandates=())
            for like, number in zip(term.sections, copies, strict=True)
            for n in range(number)
        )
        new_rooms = tuple(Room(f"N{n}", MOST_STUDENTS, "CLASS") for n in range(rooms))
        for resized in resizings(sections, prices, kinds, limit - spent):
            yield replace(term, sections=resized, rooms=term.rooms + new_rooms)


def resizings(sections, prices, kinds, limit):
    if not sections:
        yield ()
        return
    first, *rest = sections
    ways = [(first, 0)]
    for capacity in set(range(1, MOST_STUDENTS + 1)) - {first.capacity}:
        kind = "raise-capacity" if capacity > first.capacity else "lower-capacity"
        ways += [(replace(first, capacity=capacity), prices[kind])] * (kind in kinds)
    for section, price in ways:
        if price < limit:
            yield from ((section, *more) for more in resizings(rest, prices, kinds, limit - price))


def has_the_seats(term):
    largest = max(room.capacity for room in term.rooms)
    return all(section.capacity <= largest for section in term.sections) and all(
        sum(section.capacity for section in term.courses[course]) >= students
        for course, students in term.demand.items()
    )


# The last two need a copy of a section of no seats, with its capacity then raised.
@pytest.mark.parametrize("seed", [*range(20), 149, 239])
def test_no_cheaper_change_of_seats_sections_and_rooms_works(seed):
    menu, kinds = short_of_seats(seed)
    found = cheapest_repair(menu, Budget.of(120), Prover())
    assert found.status != "unknown"
    price = 100
    if found.remedy:
        price = menu.price(*found.remedy.edits)
        assert price == found.bound
        assert oracle.feasible(edited(menu.term, found.remedy.edits))
    rivals = filter(has_the_seats, cheaper_terms(menu.term, menu.prices, kinds, price))
    assert next(filter(oracle.feasible, rivals), None) is None
