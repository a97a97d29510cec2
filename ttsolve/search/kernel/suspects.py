"""Draws at random a lesson or a choice whose change might mend a fault."""

from ttsolve.search.kernel import state as k
from ttsolve.search.kernel.gauges import GAPS, HURRIED, LATE, holds, occupant, use_of
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.moves import below
from ttsolve.search.kernel.state import NONE, Gauge, State


@kernel
def draw_suspect(s: State, fault: int) -> None:
    """Sets the run's `lesson`, `choice` and `slot`."""
    run, number = s.run[0], fault // 3
    run.lesson = run.choice = run.slot = NONE
    if fault % 3 == k.CELL:
        _from_cell(s, number)
        return
    monitor = costly_monitor(s, number) if fault % 3 == k.ACCOUNT else number
    found = strained_gauge(s, monitor, below(s, 4) > 0)
    if found == NONE:
        return
    gauge = s.gauges[found]
    count = gauge.items_end - gauge.items
    if count == 0:
        return
    if gauge.kind <= HURRIED:
        _from_window(s, gauge)
    elif gauge.kind < k.TOGETHER:
        run.lesson = s.pool[gauge.items + below(s, count)]
    else:
        offset = below(s, count)
        for turn in range(count):
            choice = s.pool[gauge.items + (offset + turn) % count]
            option = s.options[s.choices[choice].option]
            if gauge.kind == k.TOGETHER or holds(s, option.gauges, option.gauges_end, found):
                run.choice = choice
                break


@inline_kernel
def costly_monitor(s: State, account: int) -> int:
    found, seen = s.pool[s.accounts[account].monitors], 0
    for n in range(s.accounts[account].monitors, s.accounts[account].monitors_end):
        if s.monitors[s.pool[n]].excess:
            seen += 1
            if below(s, seen) == 0:
                found = s.pool[n]
    return found


@kernel
def strained_gauge(s: State, number: int, lightest: bool) -> int:
    """One that is out of bounds. Where windows count once, maybe the one nearest to clear."""
    monitor, found, seen, least = s.monitors[number], NONE, 0, 1e9
    for n in range(monitor.gauges, monitor.gauges_end):
        gauge = s.gauges[n]
        if not gauge.amount:
            continue
        load = gauge.amount + gauge.toll if lightest and monitor.once else 0.0
        if load < least:
            least, seen = load, 0
        if load == least:
            seen += 1
            if below(s, seen) == 0:
                found = n
    return found


@kernel
def _from_cell(s: State, cell: int) -> None:
    run = s.run[0]
    run.lesson = occupant(s, cell, below(s, 2**20))
    if run.lesson != NONE:
        use = use_of(s, s.lessons[run.lesson].section, s.cells[cell].row)
        run.choice = NONE if use == NONE else s.pool[use + 1]


@inline_kernel
def _from_window(s: State, gauge: Gauge) -> None:
    """A lesson to take out of the window, or one to bring to a free slot of it."""
    run = s.run[0]
    cells, count = gauge.row * run.slots, gauge.items_end - gauge.items
    may_fill = gauge.least > 0 or gauge.kind == GAPS or gauge.kind == LATE
    fill = may_fill and below(s, 2) == 0
    slot = NONE
    for _ in range(3 * count):
        slot = s.pool[gauge.items + below(s, count)]
        if slot >= 0 and (s.cells[cells + slot].load == 0) == fill:
            break
    slot = max(slot, ~slot)
    if s.cells[cells + slot].load:
        _from_cell(s, cells + slot)
        return
    for _ in range(3 * run.slots):
        other = cells + below(s, run.slots)
        if s.cells[other].load:
            _from_cell(s, other)
            run.slot = slot
            return
    # The row is empty, so only another choice of sections or rooms can bring it a lesson.
    row = s.rows[gauge.row]
    if row.sections < row.sections_end:
        section = s.sections[s.pool[row.sections + below(s, row.sections_end - row.sections)]]
        if section.lessons < section.lessons_end:
            run.lesson = section.lessons + below(s, section.lessons_end - section.lessons)
