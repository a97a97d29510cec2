"""A trial change of seats: it is made, priced as it goes, and then either kept or undone."""

from ttsolve.requests.kernel.state import Request, Seats, Section
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.state import NONE


@inline_kernel
def is_met(t: Seats, request: Request, section: int) -> bool:
    return section != NONE and t.sections[section].course == request.course


@inline_kernel
def loss(t: Seats, request: Request, section: int) -> float:
    if section == NONE:
        return request.unmet
    return 0.0 if t.sections[section].course == request.course else request.replaced


@inline_kernel
def crowding(section: Section, seat: int) -> float:
    """What the seat of this number adds to the square of the section's load, over its capacity."""
    return (2 * seat - 1) / (section.capacity + 0.5)


@inline_kernel
def seat_price(t: Seats, section: Section, seat: int) -> float:
    over = section.price if seat > section.capacity else 0.0
    return over + t.run[0].even * crowding(section, seat)


@kernel
def put(t: Seats, number: int, new: int) -> None:
    """Gives a request a section, or none."""
    run, request = t.run[0], t.requests[number]
    if not request.touched:
        request.touched = 1
        t.pool[run.touched + run.requests] = number
        run.requests += 1
    run.delta += loss(t, request, new) - loss(t, request, request.section)
    if request.section != NONE:
        section = t.sections[request.section]
        run.delta -= seat_price(t, section, section.load)
        run.faults += request.required - (section.hard and section.load > section.capacity)
        section.load -= 1
    if new != NONE:
        section = t.sections[new]
        section.load += 1
        run.faults -= request.required - (section.hard and section.load > section.capacity)
        run.delta += seat_price(t, section, section.load)
    student = t.students[request.student]
    short = student.short + is_met(t, request, request.section) - is_met(t, request, new)
    run.delta += run.fair * (short * (short - 1) - student.short * (student.short - 1))
    student.short, request.section = short, new


@kernel
def undo_seats(t: Seats) -> None:
    run = t.run[0]
    for n in range(run.requests):
        number = t.pool[run.touched + n]
        put(t, number, t.requests[number].old)
        t.requests[number].touched = 0
    run.requests, run.delta = 0, 0.0


@kernel
def keep_seats(t: Seats) -> None:
    run = t.run[0]
    for n in range(run.requests):
        request = t.requests[t.pool[run.touched + n]]
        request.old, request.touched = request.section, 0
    run.requests, run.delta = 0, 0.0


@kernel
def add_up(t: Seats) -> None:
    """Works out the cost, and what decides between equal costs."""
    run = t.run[0]
    run.cost = run.losses = run.crowding = 0.0
    run.short = 0
    for n in range(len(t.requests)):
        run.cost += loss(t, t.requests[n], t.requests[n].section)
    for n in range(len(t.students)):
        run.short += t.students[n].short
        run.losses += t.students[n].short * (t.students[n].short - 1)
    for n in range(len(t.sections)):
        section = t.sections[n]
        run.cost += section.price * max(0, section.load - section.capacity)
        run.crowding += section.load / (section.capacity + 0.5) * section.load


@inline_kernel
def clash(t: Seats, first: int, second: int) -> bool:
    """Whether no student can be in both sections."""
    one, other = t.sections[first], t.sections[second]
    if one.course == other.course:
        return True
    for n in range(one.slots, one.slots_end):
        for m in range(other.slots, other.slots_end):
            if t.pool[n] == t.pool[m]:
                return True
    for n in range(one.barred, one.barred_end):
        if t.pool[n] == second:
            return True
    return one.tie != NONE and one.tie == other.tie and _too_close(t, first, second)


@kernel
def _too_close(t: Seats, first: int, second: int) -> bool:
    """Whether two tied sections are back to back, or take too much of a day."""
    one, other = t.sections[first], t.sections[second]
    for n in range(one.slots, one.slots_end):
        for m in range(other.slots, other.slots_end):
            if abs(t.pool[n] - t.pool[m]) == 1 and t.slots[min(t.pool[n], t.pool[m])].joined:
                return True
    for day in range(t.slots[len(t.slots) - 1].day + 1):
        periods = 0
        for n in range(one.slots, one.slots_end):
            periods += t.slots[t.pool[n]].day == day
        for n in range(other.slots, other.slots_end):
            periods += t.slots[t.pool[n]].day == day
        if periods > t.run[0].tied_limit:
            return True
    return False
