"""The breakout method: mend a fault if that pays, and otherwise make it weigh more."""

import math

from ttsolve.search.kernel import state as k
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.moves import below, chance, make, remember
from ttsolve.search.kernel.proposals import (
    propose_chain,
    propose_options,
    propose_positions,
    propose_rooms,
)
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.suspects import costly_monitor, draw_suspect, strained_gauge
from ttsolve.search.kernel.trial import keep, price, touch_monitor, undo

_ROUNDING = 1e-6
_SUSPECTS = 3  # whose simple moves are tried in a step
_KEPT = 0.7  # of what a weight has gained, at each fading
_TOLL = 0.3


@kernel
def open_next(s: State) -> None:
    """Gives the next unit the position where it costs least, unless it has one."""
    run = s.run[0]
    if run.opened == len(s.units):
        if run.pressure:
            _fade(s, 0.0)
        review_best(s)
    elif s.units[run.opened].position == NONE:
        run.least = math.inf
        propose_positions(s, s.pool[s.units[run.opened].lessons], math.inf)
        try_moves(s, 0.0)
        make_best_move(s)
    run.opened += 1


@kernel
def step(s: State) -> None:
    """One try at one fault."""
    run = s.run[0]
    run.steps += 1
    run.work += 30  # even where no move can be tried
    fault = s.pool[run.fault_list + below(s, run.faults)] if run.faults else _soft_fault(s)
    gain = _monitored_cost(s, fault)
    run.least = _ROUNDING if chance(s) < run.sideways else -_ROUNDING
    run.subject = lesson = choice = NONE
    for _ in range(_SUSPECTS):
        draw_suspect(s, fault)
        _blame(s)
        if run.lesson != NONE and run.lesson != lesson:
            lesson = run.lesson
            propose_positions(s, lesson, run.least + gain)
            propose_rooms(s, lesson)
        if run.choice != NONE and run.choice != choice:
            choice = run.choice
            propose_options(s, choice)
        try_moves(s, gain)
    for _ in range(run.chains if lesson != NONE else 0):
        if run.least < -_ROUNDING:
            break
        draw_suspect(s, fault)
        if run.lesson != NONE:
            propose_chain(s, run.lesson, run.slot)
            try_moves(s, gain)
    stuck = run.least >= -_ROUNDING
    if stuck:
        _stress(s, fault)
    if run.subject != NONE:
        make_best_move(s)
    if run.faults <= run.best_faults:
        review_best(s)


@inline_kernel
def _soft_fault(s: State) -> int:
    """A monitor that costs. There must be one."""
    number = below(s, len(s.monitors))
    while not s.monitors[number].excess:
        number = below(s, len(s.monitors))
        s.run[0].work += 0.2
    return 3 * number + k.MONITOR


@inline_kernel
def _monitored_cost(s: State, fault: int) -> float:
    """What mending the fault would save, beside clashes."""
    if fault % 3 == k.MONITOR:
        return s.monitors[fault // 3].weight * s.monitors[fault // 3].cost
    if fault % 3 == k.ACCOUNT:
        return s.accounts[fault // 3].weight * s.accounts[fault // 3].cost
    return 0.0


@inline_kernel
def _blame(s: State) -> None:
    """The faults that are left when few are left tell most."""
    run = s.run[0]
    share = 1 / (1 + run.faults * run.faults * run.faults)
    if run.lesson != NONE:
        s.sections[s.lessons[run.lesson].section].blame += share
    elif run.choice != NONE:
        option = s.options[s.choices[run.choice].option]
        if option.sections < option.sections_end:
            s.sections[s.pool[option.sections]].blame += share


@kernel
def try_moves(s: State, gain: float) -> None:
    """Prices the proposed moves, and notes the best of the step."""
    run = s.run[0]
    for place in range(run.move_list, run.move_list + 4 * run.moves, 4):
        seed, subject, target = run.random, s.pool[place], s.pool[place + 1]
        detail, depth = s.pool[place + 2], s.pool[place + 3]
        if make(s, subject, target, detail, depth, run.least + gain) and price(s) < run.least:
            run.least, run.seed = run.delta, seed
            run.subject, run.target, run.detail, run.depth = subject, target, detail, depth
        undo(s)
    run.moves = 0


@kernel
def make_best_move(s: State) -> None:
    run = s.run[0]
    now, run.random = run.random, run.seed
    make(s, run.subject, run.target, run.detail, run.depth, math.inf)
    price(s)
    keep(s)
    run.random = now


@kernel
def _stress(s: State, fault: int) -> None:
    run, number = s.run[0], fault // 3
    run.rounds += 1 / max(1, run.faults)
    if run.rounds > run.pace:
        _fade(s, _KEPT)
    if fault % 3 == k.CELL:
        s.cells[number].weight += 1
        return
    if fault % 3 == k.ACCOUNT:
        account = s.accounts[number]
        account.weight += 1
        account.refusals += 1
        if account.refusals >= run.patience:
            account.slack, account.refusals = 3 * account.slack + 2, 0
        number = costly_monitor(s, number)
    monitor = s.monitors[number]
    if monitor.price and monitor.account == NONE:
        base = monitor.price * run.pressure
        monitor.weight = min(monitor.weight + base, base * run.heaviest)
    else:
        monitor.weight += 1
    monitor.refusals += 1
    monitor.refused = monitor.excess
    gauge = strained_gauge(s, number, True)
    if monitor.once and gauge != NONE:
        for n in range(monitor.gauges, monitor.gauges_end):
            s.gauges[n].toll *= 0.97
        s.gauges[gauge].toll += _TOLL
    touch_monitor(s, number)
    price(s)
    keep(s)


@kernel
def _fade(s: State, kept: float) -> None:
    """Lets the search forget dead ends that it has long left."""
    for n in range(len(s.cells)):
        s.cells[n].weight = 1 + (s.cells[n].weight - 1) * kept
    for n in range(len(s.monitors)):
        base = s.monitors[n].price * s.run[0].pressure or 1.0
        s.monitors[n].weight = base + (s.monitors[n].weight - base) * kept
    for n in range(len(s.accounts)):
        s.accounts[n].weight = 1 + (s.accounts[n].weight - 1) * kept
    s.run[0].work += (len(s.cells) + len(s.monitors)) / 4
    s.run[0].rounds = 0


@kernel
def review_best(s: State) -> None:
    """The best has the fewest faults, and then lets the fewest students down."""
    run, harm = s.run[0], 0.0
    for n in range(run.faults):
        fault = s.pool[run.fault_list + n]
        students = 0
        if fault % 3 == k.CELL:
            students = s.rows[s.cells[fault // 3].row].students
        elif fault % 3 == k.MONITOR and s.gauges[s.monitors[fault // 3].gauges].kind == k.SEATS:
            students = s.monitors[fault // 3].excess
        harm += students if students else 1e6
    if run.faults < run.best_faults:
        run.best_step = run.steps
    elif harm >= run.best_harm and not (run.pressure and run.cost < run.best_cost):
        return
    run.best_faults, run.best_harm, run.best_cost = run.faults, harm, run.cost
    remember(s)
