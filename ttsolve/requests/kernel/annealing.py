"""Simulated annealing of lessons and seats together, among valid timetables.

The search's own state moves the lessons, and keeps their professors, rooms, constraints and costs.
"""

import math

from ttsolve.requests.kernel.matching import is_closed, reseat_student
from ttsolve.requests.kernel.seats import add_up, clash, is_met, keep_seats, put, undo_seats
from ttsolve.requests.kernel.state import Both, Seats
from ttsolve.search.kernel.annealing import HARD
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.main import begin
from ttsolve.search.kernel.moves import below, chance, make, remember, reseat
from ttsolve.search.kernel.state import NONE, State
from ttsolve.search.kernel.trial import keep, price, undo

_LONGEST_CHAIN = 6  # of lessons


@kernel
def advance(both: Both, work: float) -> None:
    """Goes on for about so much work.

    Only this calls the large kernels, since numba compiles a callee again into each of its callers.
    """
    s, t = both.lessons, both.seats
    run, watched = t.run[0], len(s.choices) > 0
    if not run.begun:
        begin(s)
        _begin(s, t)
        _review(s, t)
    end = run.work + work
    while run.work < end:
        run.work += 10
        allowed, hopeful = -run.temperature * math.log(chance(s)), True
        if run.movable == run.movable_end or below(s, 1 + run.seat_moves):
            _move_student(s, t)
        elif not _move_lesson(s, t):
            hopeful = False
        else:
            # A watched student's clashes count in the search's state, until they are reseated.
            allowed -= 0.0 if watched else price(s)
            _note_moved(s, t)
            slack = s.run[0].cost if watched else 0.0
            hopeful = allowed > -HARD / 2 and _reseat_askers(t, allowed + slack)
        hopeful = hopeful and not run.faults
        if watched and hopeful and run.delta <= allowed + s.run[0].cost:
            _tell_search(s, t)
            allowed -= price(s)
        if hopeful and run.delta <= allowed:
            keep_seats(t)
            keep(s)
        else:
            undo_seats(t)
            undo(s)
        _forget_moved(s, t)
        if run.work > run.remembered + 4 * len(t.requests) or run.work >= end:
            _review(s, t)


@kernel
def _begin(s: State, t: Seats) -> None:
    for number in range(len(t.sections)):
        _copy_times(s, t, number)
    for number in range(len(t.students)):
        t.students[number].short = t.students[number].requests_end - t.students[number].requests
    for number in range(len(t.requests)):
        put(t, number, t.requests[number].best)
    keep_seats(t)
    t.run[0].begun, t.run[0].faults, t.run[0].best_cost = 1, 0, math.inf


@kernel
def _review(s: State, t: Seats) -> None:
    """Remembers the timetable, if it is the best so far."""
    run = t.run[0]
    add_up(t)
    run.remembered, cost = run.work, run.cost + s.run[0].cost
    best = run.best_cost, run.best_losses, run.best_crowding
    if (cost, run.losses, run.crowding) < best and not s.run[0].faults:
        run.best_cost, run.best_losses, run.best_crowding = cost, run.losses, run.crowding
        run.best_short = run.short
        remember(s)
        for number in range(len(t.requests)):
            t.requests[number].best = t.requests[number].section


@kernel
def _move_lesson(s: State, t: Seats) -> bool:
    """To another time or room. False if it is hopeless."""
    run = t.run[0]
    drawn = t.pool[run.movable + below(s, run.movable_end - run.movable)]
    lesson = s.lessons[drawn]
    unit, rooms = s.units[lesson.unit], lesson.rooms_end - lesson.rooms
    position, room = below(s, unit.positions), NONE
    if position == unit.position:
        room = lesson.rooms + below(s, rooms)
    depth, ceiling = _LONGEST_CHAIN, HARD / 2
    if len(s.choices):
        depth, ceiling = 1 + below(s, 3), math.inf
    return room != lesson.room and make(s, drawn, position, room, depth, ceiling)


@inline_kernel
def _forget_moved(s: State, t: Seats) -> None:
    run = t.run[0]
    for n in range(run.sections):
        t.sections[t.pool[run.moved + n]].moved = 0
        _copy_times(s, t, t.pool[run.moved + n])
    run.sections = 0


@inline_kernel
def _note_moved(s: State, t: Seats) -> None:
    run = t.run[0]
    for n in range(s.run[0].units):
        unit = s.units[s.pool[s.run[0].unit_list + n]]
        for member in range(unit.lessons, unit.lessons_end):
            lesson = s.lessons[s.pool[member]]
            if lesson.placement != lesson.old_placement and not t.sections[lesson.section].moved:
                t.sections[lesson.section].moved = 1
                t.pool[run.moved + run.sections] = lesson.section
                run.sections += 1
                _copy_times(s, t, lesson.section)


@inline_kernel
def _copy_times(s: State, t: Seats, number: int) -> None:
    section = t.sections[number]
    section.slots_end = section.slots
    for lesson in range(s.sections[number].lessons, s.sections[number].lessons_end):
        placement = s.placements[s.lessons[lesson].placement]
        for n in range(placement.slots, placement.slots_end):
            t.pool[section.slots_end] = s.pool[n]
            section.slots_end += 1


@kernel
def _reseat_askers(t: Seats, allowed: float) -> bool:
    """First those who may gain. The rest can only lose, so it gives up once they lose too much."""
    run = t.run[0]
    visit = run.stamp = run.stamp % 2**30 + 1
    for complete in range(2):
        for n in range(run.sections):
            number = t.pool[run.moved + n]
            section = t.sections[number]
            run.work += (section.askers_end - section.askers) / 8
            for m in range(section.askers, section.askers_end):
                request = t.requests[t.pool[m]]
                if complete and request.section != number:
                    continue
                student = t.students[request.student]
                if student.seen != visit and (complete or student.short):
                    if complete and run.delta > allowed:
                        return False
                    student.seen = visit
                    reseat_student(t, request.student)
    return True


@kernel
def _move_student(s: State, t: Seats) -> None:
    """A request takes a section by force. Whatever it pushes out is seated anew."""
    number = _next_unmet(t) if below(s, 2) else below(s, len(t.requests))
    request = t.requests[number]
    if request.options == request.options_end:
        return
    option = t.pool[request.options + below(s, request.options_end - request.options)]
    if is_closed(t, request.student, option):
        return
    student, section = t.students[request.student], t.sections[option]
    for own in range(student.requests, student.requests_end):
        if t.requests[own].section != NONE and clash(t, option, t.requests[own].section):
            put(t, own, NONE)
    evicted = _one_in(s, t, option) if section.load >= section.capacity else NONE
    if evicted != NONE and (section.hard or below(s, 2)):
        put(t, evicted, NONE)
    put(t, number, option)
    reseat_student(t, request.student)
    if evicted != NONE:
        reseat_student(t, t.requests[evicted].student)


@inline_kernel
def _next_unmet(t: Seats) -> int:
    run = t.run[0]
    for _ in range(200):
        run.cursor = run.cursor + 1 if run.cursor + 1 < len(t.requests) else 0
        if not is_met(t, t.requests[run.cursor], t.requests[run.cursor].section):
            break
    return run.cursor


@inline_kernel
def _one_in(s: State, t: Seats, number: int) -> int:
    section = t.sections[number]
    place = section.askers + below(s, section.askers_end - section.askers)
    for _ in range(section.askers, section.askers_end):
        place = place + 1 if place + 1 < section.askers_end else section.askers
        if t.requests[t.pool[place]].section == number:
            return t.pool[place]
    return NONE


@kernel
def _tell_search(s: State, t: Seats) -> None:
    """Gives watched students their new seats in the search's state too."""
    run = t.run[0]
    for n in range(run.requests):
        student = t.students[t.requests[t.pool[run.touched + n]].student]
        for choice in range(student.choices, student.choices_end):
            option = s.choices[choice].options  # of an optional course, the first is no section
            for own in range(student.requests, student.requests_end):
                if t.requests[own].section != NONE:
                    section = t.sections[t.requests[own].section]
                    if section.course == t.pool[run.choice_courses + choice]:
                        option = s.choices[choice].options_end - 1 - section.rank
            if option != s.choices[choice].option:
                reseat(s, choice, option, NONE)
            run.work += 4
