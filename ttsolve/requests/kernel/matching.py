"""Seats one student, by augmenting paths.

A request takes a section, the one that this displaces takes another, and so on, until one finds a
free time or goes unmet. Where each section fills one block, that is a bipartite matching.
"""

import math

from ttsolve.requests.kernel.seats import clash, is_met, loss, put, seat_price
from ttsolve.requests.kernel.state import CLOSED, Seats
from ttsolve.search.kernel.jit import inline_kernel, kernel
from ttsolve.search.kernel.state import NONE


@kernel
def reseat_student(t: Seats, number: int) -> None:
    """Takes a student out of moved sections that now clash, and gives them all that fits."""
    student = t.students[number]
    for own in range(student.requests, student.requests_end):
        section = t.requests[own].section
        if section != NONE and t.sections[section].moved and not _fits(t, own, section):
            put(t, own, NONE)
    for own in range(student.requests, student.requests_end):
        request = t.requests[own]
        if request.options < request.options_end and not is_met(t, request, request.section):
            insert(t, own)


@inline_kernel
def is_closed(t: Seats, number: int, section: int) -> bool:
    student = t.students[number]
    for n in range(student.closed, student.closed_end):
        for m in range(t.sections[section].slots, t.sections[section].slots_end):
            if t.pool[n] == t.pool[m]:
                return True
    return False


@inline_kernel
def _fits(t: Seats, number: int, section: int) -> bool:
    student = t.students[t.requests[number].student]
    for other in range(student.requests, student.requests_end):
        held = t.requests[other].section
        if other != number and held != NONE and clash(t, section, held):
            return False
    return not is_closed(t, t.requests[number].student, section)


@kernel
def insert(t: Seats, number: int) -> None:
    """Seats a request afresh, by the cheapest chain."""
    run, links = t.run[0], t.links
    if t.requests[number].section != NONE:
        put(t, number, NONE)
    _mark_week(t, t.requests[number].student)
    links[0].request, links[0].cost = number, 0.0
    least, last, taken = t.requests[number].unmet, 0, NONE
    done, count = 0, 1
    while done < count:
        link = links[done]
        request = t.requests[link.request]
        for n in range(request.options, request.options_end if link.cost < least else 0):
            option = t.pool[n]
            section = t.sections[option]
            cost = link.cost + loss(t, request, option)
            displaced = _in_the_way(t, link.request, option) if cost < least else CLOSED
            if displaced == CLOSED:
                continue
            if displaced == NONE:
                cost += seat_price(t, section, section.load + 1)
                if cost < least and _agrees(t, done, option, NONE):
                    least, last, taken = cost, done, option
                continue
            other = t.requests[displaced]
            cost -= loss(t, other, other.section)
            if other.section != option:
                left = t.sections[other.section]
                cost += seat_price(t, section, section.load + 1) - seat_price(t, left, left.load)
            better = cost < least and cost < other.reached - 2 * run.even
            if better and count < len(links) and _agrees(t, done, option, displaced):
                new = links[count]
                new.request, new.before, new.section, new.cost = displaced, done, option, cost
                other.reached = cost
                if cost + other.unmet < least:
                    least, last, taken = cost + other.unmet, count, NONE
                count += 1
        run.work += request.options_end - request.options
        done += 1
    while last or taken != NONE:
        put(t, links[last].request, taken)
        last, taken = (links[last].before, links[last].section) if last else (0, NONE)


@inline_kernel
def _mark_week(t: Seats, number: int) -> None:
    """Notes which of a student's requests holds each slot and each course."""
    run, student = t.run[0], t.students[number]
    run.stamp = run.stamp % 2**30 + 1
    run.work += student.requests_end - student.requests
    for own in range(student.requests, student.requests_end):
        t.requests[own].reached = math.inf
        if t.requests[own].section != NONE:
            section = t.sections[t.requests[own].section]
            course = t.courses[section.course]
            course.holder, course.stamp = own, run.stamp
            for n in range(section.slots, section.slots_end):
                slot = t.slots[t.pool[n]]
                slot.holder, slot.stamp = own, run.stamp
    for n in range(student.closed, student.closed_end):
        slot = t.slots[t.pool[n]]
        slot.holder, slot.stamp = CLOSED, run.stamp


@inline_kernel
def _in_the_way(t: Seats, number: int, option: int) -> int:
    """The one other request that must make way, if any; or else `CLOSED`."""
    stamp, section, found = t.run[0].stamp, t.sections[option], NONE
    course = t.courses[section.course]
    if course.stamp == stamp and course.holder != number:
        found = course.holder
    for n in range(section.slots, section.slots_end):
        slot = t.slots[t.pool[n]]
        if slot.stamp == stamp and slot.holder != number and slot.holder != found:
            if found != NONE:
                return CLOSED
            found = slot.holder
    if section.tie != NONE or section.barred < section.barred_end:
        student = t.students[t.requests[number].student]
        for other in range(student.requests, student.requests_end):
            held = t.requests[other].section
            if other != number and other != found and held != NONE and clash(t, option, held):
                if found != NONE:
                    return CLOSED
                found = other
    return found


@inline_kernel
def _agrees(t: Seats, end: int, option: int, displaced: int) -> bool:
    """Whether a chain can go on with this section."""
    while end:
        link = t.links[end]
        if link.request == displaced or clash(t, link.section, option):
            return False
        end = link.before
    return True
