"""The moves: a lesson to other times or another room, and a subgroup to other sections.

A lesson that moves may push those in its way to the times that it left, and they push others in
turn. In a week with no free period, only such a Kempe chain does more than pass a clash on.
"""

import math

from ttsolve.search.kernel.gauges import occupant
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.trial import book, take

LONGEST_CHAIN = 16
RESEAT = 0  # as the depth of a move
_MODULUS = 2**31 - 1


@inline_kernel
def below(s: State, count: int) -> int:
    """A random number. Lehmer's generator gives the same in Python and compiled."""
    run = s.run[0]
    run.random = run.random * 48271 % _MODULUS
    return run.random * count >> 31


@inline_kernel
def chance(s: State) -> float:
    return (below(s, _MODULUS) + 1) / _MODULUS


@kernel
def lift(s: State, number: int, position: int) -> None:
    """Takes a unit out of the timetable, to be put down at a position."""
    run, unit = s.run[0], s.units[number]
    s.pool[run.unit_list + run.units] = number
    run.units += 1
    if unit.position != NONE:
        run.delta -= s.biases[unit.biases + unit.position]
        for member in range(unit.lessons, unit.lessons_end):
            book(s, s.pool[member], -1)
            s.lessons[s.pool[member]].placement = NONE
    unit.position, unit.moved = position, 1
    run.delta += s.biases[unit.biases + position]


@kernel
def make(s: State, subject: int, position: int, room: int, depth: int, ceiling: float) -> bool:
    """Moves a lesson's unit, and in all at most `depth` units. Gives up once the clashes cost
    more than the ceiling. With no `room`, each lesson keeps its own or takes the freest.

    At the depth RESEAT, the three numbers are those of `reseat`.
    """
    run = s.run[0]
    if depth == RESEAT:
        reseat(s, subject, position, room)
        return True
    lift(s, s.lessons[subject].unit, position)
    done = 0
    while done < run.units:
        unit = s.units[s.pool[run.unit_list + done]]
        done += 1
        for member in range(unit.lessons, unit.lessons_end):
            number = s.pool[member]
            lesson = s.lessons[number]
            placement = s.pool[lesson.placements + unit.position]
            section = s.sections[lesson.section]
            if run.units < depth and placement != lesson.old_placement:
                _push(s, number, placement, section.uses, section.uses_end, 2, depth)
            if number == subject and room != NONE:
                lesson.room = room
            elif lesson.rooms_end - lesson.rooms > 1:
                lesson.room = _freest_room(s, number, placement)
            if run.units < depth:
                housed = s.rooms[lesson.room]
                _push(s, number, placement, housed.rows, housed.rows_end, 1, depth)
            lesson.placement = placement
            book(s, number, 1)
        if run.delta > ceiling:
            return False
    return True


@inline_kernel
def _push(s: State, mover: int, to: int, rows: int, end: int, stride: int, depth: int) -> None:
    """Lifts what stands in the mover's way in some rows, to go where the mover was."""
    run, placement = s.run[0], s.placements[to]
    back = s.placements[s.lessons[mover].old_placement].first - placement.first
    length = placement.slots_end - placement.slots
    if 0 < abs(back) < length:  # it only slides along, so the others go round it
        back = length if back > 0 else -length
    for use in range(rows, end, stride):
        row = s.pool[use]
        for n in range(placement.slots, placement.slots + (1 if s.rows[row].starts else length)):
            number = row * run.slots + s.pool[n]
            cell = s.cells[number]
            if cell.load < cell.limit or cell.load == 0 or run.units >= depth:
                continue
            victim = occupant(s, number, below(s, 2**20) if cell.load > 1 else 0)
            if victim == NONE or s.units[s.lessons[victim].unit].moved:
                continue
            position = position_after(s, victim, back)
            if position != NONE:
                lift(s, s.lessons[victim].unit, position)


@inline_kernel
def position_after(s: State, lesson: int, slots: int) -> int:
    """The position of a lesson's unit that lies so many slots later, if it has one."""
    unit = s.units[s.lessons[lesson].unit]
    if slots == 0:
        return unit.position
    slot = s.placements[s.lessons[s.pool[unit.lessons]].placement].first + slots
    return s.pool[unit.by_slot + slot] if 0 <= slot < s.run[0].slots else NONE


@inline_kernel
def clash_price(s: State, rows: int, end: int, stride: int, to: int) -> float:
    """What the clashes would weigh, if one more lesson took a placement in some rows."""
    slots, placement, total = s.run[0].slots, s.placements[to], 0.0
    for use in range(rows, end, stride):
        row = s.pool[use]
        last = placement.slots + 1 if s.rows[row].starts else placement.slots_end
        for n in range(placement.slots, last):
            cell = s.cells[row * slots + s.pool[n]]
            if cell.load >= cell.limit:
                total += cell.weight
    return total


@kernel
def _freest_room(s: State, number: int, placement: int) -> int:
    lesson = s.lessons[number]
    count = lesson.rooms_end - lesson.rooms
    best, least = lesson.room, math.inf
    offset = below(s, count)
    for turn in range(-1, count):
        candidate = lesson.room if turn < 0 else lesson.rooms + (offset + turn) % count
        room = s.rooms[candidate]
        cost = room.bias + clash_price(s, room.rows, room.rows_end, 1, placement)
        s.run[0].work += 1
        if cost < least:
            best, least = candidate, cost
            if cost == 0:
                break
    return best


@kernel
def reseat(s: State, number: int, option: int, partner: int) -> None:
    """A subgroup takes another option, and maybe a partner takes the one that it left."""
    run, left = s.run[0], s.choices[number].option
    for turn in range(1 if partner == NONE else 2):
        s.pool[run.choice_list + run.choices] = partner if turn else number
        run.choices += 1
        take(s, partner if turn else number, left if turn else option)


@inline_kernel
def partner_in(s: State, number: int, option: int) -> int:
    """A random choice that has taken the option, and could take this one's instead."""
    choice = s.choices[number]
    count = choice.peers_end - choice.peers
    offset = below(s, count)
    for turn in range(count):
        peer = s.pool[choice.peers + (offset + turn) % count]
        if s.choices[peer].option == option:
            return peer
    return NONE


@kernel
def remember(s: State) -> None:
    """Takes the timetable as it stands for the best."""
    for n in range(len(s.units)):
        s.units[n].best = s.units[n].position
    for n in range(len(s.lessons)):
        s.lessons[n].best_room = s.lessons[n].room
    for n in range(len(s.choices)):
        s.choices[n].best = s.choices[n].option
