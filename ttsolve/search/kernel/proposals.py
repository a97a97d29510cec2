"""Lists the moves that are worth a trial: four numbers each, as `make` takes them."""

import math

from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.moves import (
    LONGEST_CHAIN,
    RESEAT,
    below,
    clash_price,
    lift,
    partner_in,
    position_after,
)
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.trial import undo

MOST_MOVES = 64
_CANDIDATES = 4  # of a lesson's positions with the fewest clashes, those that are priced in full
_OPTIONS = 12  # tried for a choice, or of a lesson's rooms


@inline_kernel
def _propose(s: State, subject: int, target: int, detail: int, depth: int) -> None:
    place = s.run[0].move_list + 4 * s.run[0].moves
    s.pool[place], s.pool[place + 1] = subject, target
    s.pool[place + 2], s.pool[place + 3] = detail, depth
    s.run[0].moves += 1


@kernel
def propose_positions(s: State, subject: int, ceiling: float) -> None:
    """A lesson's unit, on its own, where it would clash least."""
    run, number = s.run[0], s.lessons[subject].unit
    unit = s.units[number]
    if unit.positions == 1 and unit.position != NONE:
        return
    lift(s, number, 0)
    saved = s.biases[unit.biases] - run.delta
    for position in range(unit.positions):
        total = s.biases[unit.biases + position]
        for member in range(unit.lessons, unit.lessons_end):
            lesson = s.lessons[s.pool[member]]
            section, placement = s.sections[lesson.section], s.pool[lesson.placements + position]
            total += clash_price(s, section.uses, section.uses_end, 2, placement)
            if lesson.rooms_end - lesson.rooms == 1:
                room = s.rooms[lesson.room]
                total += clash_price(s, room.rows, room.rows_end, 1, placement)
        s.biases[run.prices + position] = math.inf if position == unit.old else total - saved
    run.work += unit.positions * (1 + run.cells) / 2
    undo(s)
    for _ in range(_CANDIDATES):
        position = _cheapest(s, unit.positions)
        if s.biases[run.prices + position] >= ceiling:
            break
        s.biases[run.prices + position] = math.inf
        _propose(s, subject, position, NONE, 1)


@inline_kernel
def _cheapest(s: State, count: int) -> int:
    prices, best, ties = s.run[0].prices, 0, 1
    for position in range(1, count):
        if s.biases[prices + position] < s.biases[prices + best]:
            best, ties = position, 1
        elif s.biases[prices + position] == s.biases[prices + best]:
            ties += 1
            if below(s, ties) == 0:
                best = position
    return best


@kernel
def propose_rooms(s: State, subject: int) -> None:
    lesson = s.lessons[subject]
    count = lesson.rooms_end - lesson.rooms
    offset = below(s, count)
    for turn in range(min(count, _OPTIONS)):
        room = lesson.rooms + (offset + turn) % count
        if room != lesson.room:
            _propose(s, subject, s.units[lesson.unit].position, room, 3)


@kernel
def propose_options(s: State, number: int) -> None:
    choice = s.choices[number]
    count = choice.options_end - choice.options
    offset = below(s, count)
    for turn in range(min(count, _OPTIONS)):
        option = choice.options + (offset + turn) % count
        if option != choice.option:
            _propose(s, number, option, NONE, RESEAT)
            for _ in range(2):
                partner = partner_in(s, number, option)
                if partner != NONE:
                    _propose(s, number, option, partner, RESEAT)


@kernel
def propose_chain(s: State, subject: int, slot: int) -> None:
    lesson = s.lessons[subject]
    unit, placement = s.units[lesson.unit], s.placements[lesson.placement]
    position = below(s, unit.positions)
    if slot != NONE:
        within = below(s, placement.slots_end - placement.slots)
        position = position_after(s, subject, slot - within - placement.first)
    if position != NONE and position != unit.position:
        _propose(s, subject, position, NONE, LONGEST_CHAIN if below(s, 2) else 2 + below(s, 3))
