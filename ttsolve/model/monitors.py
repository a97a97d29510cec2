"""Monitors: the few general measures in which every kind of constraint states its excess.

The search tracks them move by move, and `ttsolve.linear` encodes them for CP-SAT and Gurobi.
A monitor names only sections that meet.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from ttsolve.model.week import Placement, Time

Window = tuple[Time, ...]  # in order


class Measure(IntEnum):
    """What is counted in a window."""

    BUSY = 0  # periods with a lesson
    LOAD = 1  # the same, but a period counts once for each of its lessons
    GAPS = 2  # free periods between two busy ones, but for the excused
    LATE = 3  # free periods before the first busy one, but for the excused
    SPAN = 4  # periods from the first busy one to the last
    RUNS = 5  # busy periods that follow `length` busy ones
    CHANGES = 6  # lessons in another place than the last lesson that had a place
    HURRIED = 7  # changes with fewer than `length` periods in between


@dataclass(frozen=True)
class Lessons:
    """The lessons that a monitor watches."""

    sections: tuple[str, ...]
    group: str | None = None  # for each of its students, the sections that they take
    room: str | None = None  # only while they are held in it
    starts: bool = False  # only the first period of each


@dataclass(frozen=True)
class Windows:
    """How far the measure of each window is out of bounds, added up, less the allowance."""

    lessons: Lessons
    measure: Measure
    windows: tuple[Window, ...]  # no two share a time
    least: int = 0
    most: int | None = None
    unless_empty: bool = False  # `least` spares a window whose measure is 0
    once: bool = False  # a window that is out of bounds counts 1, however far
    allowance: int = 0
    excused: frozenset[Time] = frozenset()
    length: int = 0
    places: tuple[tuple[str, str], ...] = ()  # (room, its place), such as a building


@dataclass(frozen=True)
class Pairs:
    """The cost of each lesson of one section with each other lesson of a second, or of the same.

    Equal `cost` functions are tabulated once, so make it a plain function or a frozen dataclass.
    Within one section it must not depend on the order of its arguments.
    """

    first: str
    second: str
    cost: Callable[[Placement, Placement], int]
    once: bool = False  # the excess is 1 at most
    moving: bool = False  # it counts only where both lessons have rooms, and those differ


@dataclass(frozen=True)
class Placed:
    """The cost of when each lesson of a section meets."""

    section: str
    cost: Callable[[Placement], int]


@dataclass(frozen=True)
class Housed:
    """The cost of the room of each lesson of a section. None is no room."""

    section: str
    cost: Callable[[str | None], int]


@dataclass(frozen=True)
class RoomsUsed:
    """The rooms that some sections use between them, over `most`."""

    sections: tuple[str, ...]
    most: int


@dataclass(frozen=True)
class Together:
    """The students of a group who take one of two sections, and not the other.

    The group needs the courses of both.
    """

    group: str
    first: str
    second: str


Monitor = Windows | Pairs | Placed | Housed | RoomsUsed | Together
