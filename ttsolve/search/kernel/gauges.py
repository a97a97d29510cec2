"""What each gauge, monitor and account shows for the timetable as it stands."""

import math

from ttsolve.model.monitors import Measure
from ttsolve.search.kernel import state as k
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.state import NONE, Account, Gauge, Monitor, State

BUSY, LOAD, GAPS, LATE, SPAN, RUNS, CHANGES, HURRIED = map(int, Measure)
_REFUSAL = 0.05
_STEP = 0.3  # of a window that must be cleared: what each of its lessons adds to the cost


@inline_kernel
def amount_of(s: State, gauge: Gauge) -> int:
    """How far its measure is out of bounds."""
    kind = gauge.kind
    if kind == k.PAIR:
        one, other = s.lessons[s.pool[gauge.items]], s.lessons[s.pool[gauge.items + 1]]
        if one.placement == NONE or other.placement == NONE:
            return 0
        if gauge.moving and not 0 != s.rooms[one.room].name != s.rooms[other.room].name != 0:
            return 0
        row = (one.placement - one.base) * gauge.length
        return s.pool[gauge.table + row + other.placement - other.base]
    measure = _window(s, gauge) if kind < CHANGES else _other(s, gauge)
    if measure > gauge.most:
        return measure - gauge.most
    if measure < gauge.least and (measure != 0 or not gauge.unless_empty):
        return gauge.least - measure
    return 0


@inline_kernel
def _window(s: State, gauge: Gauge) -> int:
    cells, kind = gauge.row * s.run[0].slots, gauge.kind
    measure = idle = run = 0
    first = NONE
    for n in range(gauge.items, gauge.items_end):
        slot = s.pool[n]
        load = s.cells[cells + max(slot, ~slot)].load
        if load == 0:
            run = 0
            idle += slot >= 0
            continue
        run += 1
        if kind == BUSY:
            measure += 1
        elif kind == LOAD:
            measure += load
        elif kind == RUNS:
            measure += run > gauge.length
        elif kind == SPAN:
            measure = 1 if first == NONE else n - first + 1
        elif (first == NONE) == (kind == LATE):
            measure += idle
        idle = 0
        if first == NONE:
            first = n
    return measure


@kernel
def _other(s: State, gauge: Gauge) -> int:
    kind = gauge.kind
    if kind >= k.SEATS:
        return gauge.count
    if kind == k.TOGETHER:
        one, other = s.pool[gauge.table], s.pool[gauge.table + 1]
        return int((use_of(s, one, gauge.row) == NONE) != (use_of(s, other, gauge.row) == NONE))
    if kind == k.ROOMS_USED:
        return _rooms_used(s, gauge)
    if kind <= HURRIED:
        return _changes(s, gauge)
    lesson = s.lessons[s.pool[gauge.items]]
    if lesson.placement == NONE:
        return 0
    if kind == k.PLACED:
        return s.pool[gauge.table + lesson.placement - lesson.base]
    return s.pool[gauge.table + lesson.room - lesson.rooms]


@inline_kernel
def _rooms_used(s: State, gauge: Gauge) -> int:
    used = 0
    for n in range(gauge.items, gauge.items_end):
        name = s.rooms[s.lessons[s.pool[n]].room].name
        new = name != 0
        for earlier in range(gauge.items, n):
            new = new and s.rooms[s.lessons[s.pool[earlier]].room].name != name
        used += new
    return used


@inline_kernel
def _changes(s: State, gauge: Gauge) -> int:
    changes = when = 0
    last = NONE
    for n in range(gauge.items, gauge.items_end):
        number = occupant(s, gauge.row * s.run[0].slots + s.pool[n], 0)
        if number != NONE:
            place = s.pool[gauge.table + s.rooms[s.lessons[number].room].name]
            if place != NONE:
                if last != NONE and last != place:
                    changes += gauge.kind == CHANGES or n - when <= gauge.length
                last, when = place, n
    return changes


@inline_kernel
def use_of(s: State, section: int, row: int) -> int:
    """Where the row stands among the section's uses."""
    for n in range(s.sections[section].uses, s.sections[section].uses_end, 2):
        if s.pool[n] == row:
            return n
    return NONE


@inline_kernel
def occupant(s: State, number: int, offset: int) -> int:
    """A lesson in a cell. Of several, the first from an offset into its row's sections."""
    cell = s.cells[number]
    if cell.load <= 1:
        return cell.owner if cell.load == 1 else NONE
    return _one_of_several(s, number, offset)


@kernel
def _one_of_several(s: State, number: int, offset: int) -> int:
    own = s.cells[number].row
    row, slot = s.rows[own], number - own * s.run[0].slots
    count = row.sections_end - row.sections
    for turn in range(count):
        section = s.pool[row.sections + (offset + turn) % count]
        for candidate in range(s.sections[section].lessons, s.sections[section].lessons_end):
            lesson = s.lessons[candidate]
            if lesson.placement == NONE or s.placements[lesson.placement].first > slot:
                continue
            placement, room = s.placements[lesson.placement], s.rooms[lesson.room]
            end = placement.slots + 1 if row.starts else placement.slots_end
            if holds(s, placement.slots, end, slot) and (
                holds(s, room.rows, room.rows_end, own) or use_of(s, section, own) != NONE
            ):
                s.run[0].work += turn
                return candidate
    return NONE


@inline_kernel
def holds(s: State, start: int, end: int, item: int) -> bool:
    for n in range(start, end):  # noqa: SIM110 - numba compiles no generator
        if s.pool[n] == item:
            return True
    return False


@inline_kernel
def review_monitor(s: State, monitor: Monitor) -> None:
    """Sets its new excess, and a cost that also falls as a window gets nearer to being cleared."""
    total, lightest = 0, math.inf
    for n in range(monitor.gauges + monitor.gated, monitor.gauges_end):
        gauge = s.gauges[n]
        if gauge.amount and monitor.once:
            total += 1
            lightest = min(lightest, gauge.amount + gauge.toll)
        else:
            total += gauge.amount
    excess = max(0, total - monitor.allowance)
    if monitor.gated:
        excess *= s.gauges[monitor.gauges].amount
    monitor.new_excess = min(1, excess) if monitor.capped else excess
    if monitor.price and monitor.account == NONE:
        monitor.new_cost = monitor.new_excess
    elif excess:
        step = _STEP * lightest if total and monitor.once else 0.0
        monitor.new_cost = 1 + monitor.slope * (excess - 1) + step
    else:
        monitor.new_cost = 0.0


@inline_kernel
def review_account(s: State, account: Account) -> None:
    over, steps = -account.cap - account.slack, 0.0
    for n in range(account.monitors, account.monitors_end):
        monitor = s.monitors[s.pool[n]]
        over += monitor.price * monitor.new_excess
        if monitor.new_excess:  # a rule that is often refused is worth trading for another
            steps += monitor.new_cost - monitor.new_excess + _REFUSAL * (monitor.weight - 1)
    # Prices differ ten-thousandfold, and the dearest must not drown the clashes.
    account.new_cost = math.log2(1 + over) + steps if over > 0 else 0.0
