"""The one way into the kernel: it opens a timetable, and then mends or anneals it."""

from ttsolve.search.kernel.annealing import anneal
from ttsolve.search.kernel.breakout import open_next, step
from ttsolve.search.kernel.jit import kernel
from ttsolve.search.kernel.moves import lift, reseat
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.trial import book, keep, price, touch, touch_monitor


def advance(s: State, work: float) -> None:
    """Goes on for about so much work, unless it has no fault left, or no steps."""
    run = s.run[0]
    end = run.work + work
    if run.opened == NONE:
        begin(s)
    while run.work < end and run.opened <= len(s.units):
        open_next(s)
    while run.work < end and run.temperature:
        anneal(s)
    while run.work < end and run.steps < run.last_step and (run.faults or run.pressure * run.cost):
        step(s)


@kernel
def begin(s: State) -> None:
    """Seats every subgroup, and books the units that have a position to start from."""
    for number in range(len(s.choices)):
        reseat(s, number, s.choices[number].best, s.choices[number].option)
    for number in range(len(s.units)):
        unit = s.units[number]
        if unit.best != NONE:
            lift(s, number, unit.best)
            for member in range(unit.lessons, unit.lessons_end):
                lesson = s.lessons[s.pool[member]]
                lesson.placement = s.pool[lesson.placements + unit.best]
                book(s, s.pool[member], 1)
    for number in range(len(s.gauges)):
        touch(s, number)
    for number in range(len(s.monitors)):
        touch_monitor(s, number)
    price(s)
    keep(s)
    s.run[0].opened = 0
