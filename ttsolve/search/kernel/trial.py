"""A trial change: it is made, priced, and then either kept or undone."""

from ttsolve.search.kernel import state as k
from ttsolve.search.kernel.gauges import amount_of, holds, review_account, review_monitor, use_of
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.state import NONE, State


@inline_kernel
def occupy(s: State, row: int, lesson: int, sign: int) -> None:
    """Books a lesson in a row, or with a negative sign takes it out."""
    run, placement = s.run[0], s.placements[s.lessons[lesson].placement]
    end = placement.slots + 1 if s.rows[row].starts else placement.slots_end
    for n in range(placement.slots, end):
        number = row * run.slots + s.pool[n]
        cell = s.cells[number]
        if not cell.touched:
            cell.touched = 1
            s.pool[run.cell_list + run.cells] = number
            run.cells += 1
        if cell.load + (sign > 0) > cell.limit:
            run.delta += sign * cell.weight
        cell.load += sign
        cell.owner += sign * lesson


@inline_kernel
def book(s: State, number: int, sign: int) -> None:
    """Books a lesson in all its rows, or takes it out."""
    section, room = s.sections[s.lessons[number].section], s.rooms[s.lessons[number].room]
    for n in range(section.uses, section.uses_end, 2):
        occupy(s, s.pool[n], number, sign)
    for n in range(room.rows, room.rows_end):
        occupy(s, s.pool[n], number, sign)


@inline_kernel
def touch(s: State, number: int) -> None:
    """Notes that a gauge may have changed."""
    run, gauge = s.run[0], s.gauges[number]
    if not gauge.touched:
        gauge.touched = 1
        s.pool[run.gauge_list + run.gauges] = number
        run.gauges += 1


@inline_kernel
def touch_monitor(s: State, number: int) -> None:
    run, monitor = s.run[0], s.monitors[number]
    if not monitor.touched:
        monitor.touched = 1
        s.pool[run.monitor_list + run.monitors] = number
        run.monitors += 1


@inline_kernel
def _touch_gauges(s: State) -> None:
    run = s.run[0]
    for n in range(run.cells):
        number = s.pool[run.cell_list + n]
        cell = s.cells[number]
        row = s.rows[cell.row]
        if cell.load != cell.old_load or row.places:
            for watcher in range(row.watchers, row.watchers_end, 2):
                window = s.pool[s.pool[watcher] + number - cell.row * run.slots]
                if window != NONE:
                    touch(s, s.pool[watcher + 1] + window)
    for n in range(run.units):
        unit = s.units[s.pool[run.unit_list + n]]
        for member in range(unit.lessons, unit.lessons_end):
            lesson = s.lessons[s.pool[member]]
            for gauge in range(lesson.gauges, lesson.gauges_end):
                touch(s, s.pool[gauge])


@kernel
def price(s: State) -> float:
    """What the trial adds to the weighted cost. Call it once, before `keep`."""
    run = s.run[0]
    _touch_gauges(s)
    for n in range(run.gauges):
        gauge = s.gauges[s.pool[run.gauge_list + n]]
        gauge.amount = amount_of(s, gauge)
        if gauge.amount != gauge.old_amount:
            touch_monitor(s, gauge.monitor)
    for n in range(run.monitors):
        monitor = s.monitors[s.pool[run.monitor_list + n]]
        review_monitor(s, monitor)
        if monitor.account == NONE:
            run.delta += monitor.weight * (monitor.new_cost - monitor.cost)
        elif not s.accounts[monitor.account].touched:
            s.accounts[monitor.account].touched = 1
            s.pool[run.account_list + run.accounts] = monitor.account
            run.accounts += 1
    for n in range(run.accounts):
        account = s.accounts[s.pool[run.account_list + n]]
        review_account(s, account)
        run.delta += account.weight * (account.new_cost - account.cost)
    return run.delta


@kernel
def keep(s: State) -> None:
    run = s.run[0]
    for n in range(run.cells):
        number = s.pool[run.cell_list + n]
        cell = s.cells[number]
        cell.old_load, cell.old_owner = cell.load, cell.owner
        if (cell.load > cell.limit) != (cell.fault != NONE):
            cell.fault = _toggle(s, 3 * number + k.CELL, cell.fault)
    for n in range(run.units):
        unit = s.units[s.pool[run.unit_list + n]]
        unit.old = unit.position
        for member in range(unit.lessons, unit.lessons_end):
            lesson = s.lessons[s.pool[member]]
            lesson.old_placement, lesson.old_room = lesson.placement, lesson.room
    for n in range(run.choices):
        choice = s.choices[s.pool[run.choice_list + n]]
        choice.old = choice.option
    run.choices = 0
    for n in range(run.gauges):
        gauge = s.gauges[s.pool[run.gauge_list + n]]
        gauge.old_amount = gauge.amount
    _keep_monitors(s)
    undo(s)


@inline_kernel
def _keep_monitors(s: State) -> None:
    run = s.run[0]
    for n in range(run.monitors):
        number = s.pool[run.monitor_list + n]
        monitor = s.monitors[number]
        run.cost += monitor.price * (monitor.new_excess - monitor.excess)
        monitor.excess, monitor.cost = monitor.new_excess, monitor.new_cost
        if not monitor.price and (monitor.excess > 0) != (monitor.fault != NONE):
            monitor.fault = _toggle(s, 3 * number + k.MONITOR, monitor.fault)
    for n in range(run.accounts):
        number = s.pool[run.account_list + n]
        account = s.accounts[number]
        account.cost = account.new_cost
        if (account.cost > 0) != (account.fault != NONE):
            account.fault = _toggle(s, 3 * number + k.ACCOUNT, account.fault)


@kernel
def _toggle(s: State, fault: int, place: int) -> int:
    """Lists a fault, or takes it from its place in the list. Gives its new place."""
    run = s.run[0]
    if place == NONE:
        s.pool[run.fault_list + run.faults] = fault
        run.faults += 1
        return run.faults - 1
    run.faults -= 1
    last = s.pool[run.fault_list + place] = s.pool[run.fault_list + run.faults]
    if last % 3 == k.CELL:
        s.cells[last // 3].fault = place
    elif last % 3 == k.MONITOR:
        s.monitors[last // 3].fault = place
    else:
        s.accounts[last // 3].fault = place
    return NONE


@kernel
def undo(s: State) -> None:
    """Goes back to what was last kept."""
    run = s.run[0]
    for n in range(run.choices):
        number = s.pool[run.choice_list + n]
        take(s, number, s.choices[number].old)
    for n in range(run.cells):
        cell = s.cells[s.pool[run.cell_list + n]]
        cell.load, cell.owner, cell.touched = cell.old_load, cell.old_owner, 0
    for n in range(run.units):
        unit = s.units[s.pool[run.unit_list + n]]
        unit.position, unit.moved = unit.old, 0
        for member in range(unit.lessons, unit.lessons_end):
            lesson = s.lessons[s.pool[member]]
            lesson.placement, lesson.room = lesson.old_placement, lesson.old_room
    for n in range(run.gauges):
        gauge = s.gauges[s.pool[run.gauge_list + n]]
        gauge.amount, gauge.touched = gauge.old_amount, 0
    for n in range(run.monitors):
        monitor = s.monitors[s.pool[run.monitor_list + n]]
        monitor.new_excess, monitor.new_cost, monitor.touched = monitor.excess, monitor.cost, 0
    for n in range(run.accounts):
        s.accounts[s.pool[run.account_list + n]].touched = 0
    run.work += 4 + run.cells + 2 * run.gauges
    run.cells = run.units = run.choices = run.gauges = run.monitors = run.accounts = 0
    run.delta = 0.0


@kernel
def take(s: State, number: int, new: int) -> None:
    """Moves a subgroup from one option of a choice to another."""
    choice = s.choices[number]
    for sign in range(-1, 2, 2):
        taken = new if sign > 0 else choice.option
        if taken == NONE:
            continue
        option = s.options[taken]
        for n in range(option.sections, option.sections_end):
            for own in range(choice.rows, choice.rows_end):
                _enrol(s, s.pool[n], s.pool[own], number, sign)
        for n in range(option.gauges, option.gauges_end):
            gauge = s.gauges[s.pool[n]]
            gauge.count += sign * (choice.size if gauge.kind == k.SEATS else 1)
            touch(s, s.pool[n])
    for n in range(choice.gauges, choice.gauges_end):
        touch(s, s.pool[n])
    choice.option = new


@inline_kernel
def _enrol(s: State, number: int, row: int, choice: int, sign: int) -> None:
    section = s.sections[number]
    whole_week = row == s.pool[s.choices[choice].rows]
    if not whole_week and not holds(s, s.rows[row].sections, s.rows[row].sections_end, number):
        return
    if sign > 0:
        s.pool[section.uses_end], s.pool[section.uses_end + 1] = row, choice
        section.uses_end += 2
    else:
        place = use_of(s, number, row)
        section.uses_end -= 2
        s.pool[place], s.pool[place + 1] = s.pool[section.uses_end], s.pool[section.uses_end + 1]
    for lesson in range(section.lessons, section.lessons_end):
        if s.lessons[lesson].placement != NONE:
            occupy(s, row, lesson, sign)
