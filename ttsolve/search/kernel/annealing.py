"""Simulated annealing of the soft costs, among valid timetables."""

import math

from ttsolve.search.kernel.jit import kernel
from ttsolve.search.kernel.moves import (
    LONGEST_CHAIN,
    RESEAT,
    below,
    chance,
    make,
    partner_in,
    remember,
)
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.trial import keep, price, undo

HARD = 1e12  # the weight of a hard rule, which no saving outweighs


@kernel
def anneal(s: State) -> None:
    """One random move."""
    run = s.run[0]
    drawn = below(s, len(s.lessons) + len(s.choices))
    if drawn < len(s.lessons):
        lesson, depth = s.lessons[drawn], LONGEST_CHAIN
        unit, rooms = s.units[lesson.unit], lesson.rooms_end - lesson.rooms
        target, detail = below(s, unit.positions), NONE
        if rooms > 1 and below(s, 3) == 0:
            target, detail = unit.position, lesson.rooms + below(s, rooms)
    else:
        drawn, depth = drawn - len(s.lessons), RESEAT
        choice = s.choices[drawn]
        target = choice.options + below(s, choice.options_end - choice.options)
        detail = partner_in(s, drawn, target) if target != choice.option and below(s, 2) else NONE
    made = make(s, drawn, target, detail, depth, HARD / 2)
    if made and price(s) <= -run.temperature * math.log(chance(s)):
        keep(s)
        if run.cost < run.best_cost and not run.faults:
            run.best_cost = run.cost
            remember(s)
    else:
        undo(s)
