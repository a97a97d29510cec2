"""Who sits where, as tables of numbers. The lessons are in the search's own `State`.

A pair of fields `x` and `x_end` is a range: of `pool`, unless it says of which table.
"""

from dataclasses import dataclass
from typing import NamedTuple

from ttsolve.search.kernel.state import NONE, State

CLOSED = -2  # as the holder of a slot, or as what stands in a section's way: it cannot be had


@dataclass(slots=True)
class Section:
    course: int
    rank: int  # within its course, counted from the last
    capacity: int
    hard: int  # whether it may hold no more
    price: float  # of a seat over capacity
    askers: int  # the requests that it could serve
    askers_end: int
    tie: int
    barred: int  # the sections that a tie forbids beside it
    barred_end: int
    slots: int
    slots_end: int
    moved: int = 0
    load: int = 0


@dataclass(slots=True)
class Student:
    requests: int  # of the table of requests, the dearest first
    requests_end: int
    closed: int  # slots
    closed_end: int
    choices: int = 0  # in the search's table, where a constraint watches this student
    choices_end: int = 0
    short: int = 0  # first choices that are not met
    seen: int = 0


@dataclass(slots=True)
class Request:
    """A first choice. Its section may be one of a reserve."""

    student: int
    course: int
    options: int  # the sections that could serve it
    options_end: int
    required: int
    unmet: float  # prices
    replaced: float
    best: int  # before the search begins, where to start
    section: int = NONE
    old: int = NONE
    touched: int = 0
    reached: float = 0.0  # the cost of the cheapest chain that has displaced it


@dataclass(slots=True)
class Link:
    """In a chain: the request before takes `section`, which displaces this one."""

    request: int = NONE
    before: int = NONE
    section: int = NONE
    cost: float = 0.0


@dataclass(slots=True)
class Slot:
    day: int
    joined: int  # whether the next slot follows with no break
    holder: int = NONE  # a request of the student in hand
    stamp: int = 0


@dataclass(slots=True)
class Course:
    holder: int = NONE
    stamp: int = 0


@dataclass(slots=True)
class Run:
    touched: int  # where in `pool` the trial lists its requests
    moved: int  # and its sections
    choice_courses: int  # where `pool` has the course of each of the search's choices
    movable: int  # the lessons that may move
    movable_end: int
    tied_limit: int
    # Settings.
    temperature: float = 0.0
    seat_moves: int = 0  # for each move of a lesson
    even: float = 0.0  # the price of full sections, against empty ones
    fair: float = 0.0  # the price of one student's second loss, against another's first
    # Progress.
    begun: int = 0
    cursor: int = 0
    stamp: int = 0
    cost: float = 0.0
    losses: float = 0.0  # the sum of each student's, squared
    crowding: float = 0.0
    short: int = 0
    best_cost: float = 0.0  # with the lessons'
    best_losses: float = 0.0
    best_crowding: float = 0.0
    best_short: int = 0
    remembered: float = 0.0  # the work done by then
    # The trial in hand.
    delta: float = 0.0
    faults: int = 0  # required requests that are unmet, and students past a hard capacity
    requests: int = 0
    sections: int = 0
    work: float = 0.0


class Seats(NamedTuple):
    run: list[Run]  # of one
    pool: list[int]
    sections: list[Section]
    students: list[Student]
    requests: list[Request]
    links: list[Link]
    slots: list[Slot]
    courses: list[Course]


class Both(NamedTuple):
    lessons: State
    seats: Seats
