"""A timetable under search, as tables of numbers. Compiled, each table is a record array.

A slot is a time's number in the week. A pair of fields `x` and `x_end` is a range: of `pool`,
unless it says of which table.
"""

from dataclasses import dataclass
from typing import NamedTuple

NONE = -1
# What a gauge measures, beside the measures of a window, which keep their own numbers.
PAIR, PLACED, HOUSED, ROOMS_USED, TOGETHER, SEATS, TAKERS = range(8, 15)
# A fault's number is three times that of its cell, monitor or account, plus one of these.
CELL, MONITOR, ACCOUNT = range(3)


@dataclass(slots=True)
class Cell:
    """One slot of a row. A load over the limit is a clash."""

    row: int
    limit: int
    weight: float = 1.0
    load: int = 0
    owner: int = 0  # the sum of its lessons' numbers, so the number of a lone one
    old_load: int = 0
    old_owner: int = 0
    touched: int = 0
    fault: int = NONE  # its place in the list of faults


@dataclass(slots=True)
class Row:
    """The week of a professor, a subgroup, some rooms, or whatever lessons a monitor watches."""

    sections: int  # all that may use it
    sections_end: int
    watchers: int  # pairs: a table of each slot's window, and the first window's gauge
    watchers_end: int
    starts: int  # whether only a lesson's first slot counts
    places: int  # whether a watcher minds where its lessons are held
    students: int


@dataclass(slots=True)
class Placement:
    slots: int
    slots_end: int
    first: int


@dataclass(slots=True)
class Room:
    """One way to house a lesson."""

    rows: int
    rows_end: int
    name: int
    bias: float


@dataclass(slots=True)
class Section:
    lessons: int  # of the table of lessons
    lessons_end: int
    uses: int  # pairs: a row, and the choice that put it there, if any. It grows and shrinks.
    uses_end: int
    blame: float = 0.0


@dataclass(slots=True)
class Lesson:
    section: int
    unit: int
    placements: int  # by the position of its unit
    base: int  # the first placement of its length, from which tables of costs count
    rooms: int  # of the table of rooms
    rooms_end: int
    gauges: int
    gauges_end: int
    room: int
    placement: int = NONE
    old_placement: int = NONE
    old_room: int = NONE
    best_room: int = NONE


@dataclass(slots=True)
class Unit:
    """Lessons that move as one. A position gives each of them a placement."""

    lessons: int
    lessons_end: int
    positions: int  # how many
    by_slot: int  # a table of the position at which its first lesson starts in each slot
    biases: int  # in `biases`, by position
    best: int  # before the search begins, where to start
    position: int = NONE
    old: int = NONE
    moved: int = 0


@dataclass(slots=True)
class Option:
    """A section of a course; or, of courses that ties join, sections that may go together."""

    sections: int
    sections_end: int
    gauges: int  # that count its takers
    gauges_end: int


@dataclass(slots=True)
class Choice:
    """A subgroup's choice among options."""

    options: int  # of the table of options
    options_end: int
    peers: int  # the choices among the same options
    peers_end: int
    rows: int  # the subgroup's, its whole week first
    rows_end: int
    gauges: int
    gauges_end: int
    size: int
    best: int  # before the search begins, where to start
    option: int = NONE
    old: int = NONE


@dataclass(slots=True)
class Gauge:
    """One term of a monitor's sum: a window, two lessons, a section's seats."""

    kind: int
    items: int  # slots (`~slot` if excused), lessons or choices
    items_end: int
    row: int = NONE  # for seats, the section
    table: int = NONE
    least: int = 0
    most: int = 2**30
    length: int = 0
    unless_empty: int = 0
    moving: int = 0  # whether two lessons cost only in two different rooms
    monitor: int = NONE
    count: int = 0
    amount: int = 0
    old_amount: int = 0
    touched: int = 0
    toll: float = 0.0  # grows while its window stays in use, so that another is cleared instead


@dataclass(slots=True)
class Monitor:
    gauges: int  # of the table of gauges
    gauges_end: int
    allowance: int = 0
    once: int = 0  # whether a gauge counts 1 at most
    capped: int = 0  # whether the excess is 1 at most
    gated: int = 0  # whether its first gauge multiplies the others
    slope: float = 1.0  # what each unit of excess costs after the first
    price: float = 0.0  # 0 is hard
    account: int = NONE
    weight: float = 1.0
    excess: int = 0
    new_excess: int = 0
    cost: float = 0.0  # before weighting
    new_cost: float = 0.0
    touched: int = 0
    fault: int = NONE
    refusals: int = 0
    refused: int = 0  # the excess at the last refusal


@dataclass(slots=True)
class Account:
    """A cap on what one bearer's soft monitors cost. It gives way when it cannot be met."""

    monitors: int
    monitors_end: int
    cap: float
    slack: float = 0.0
    weight: float = 1.0
    cost: float = 0.0  # before weighting
    new_cost: float = 0.0
    touched: int = 0
    fault: int = NONE
    refusals: int = 0


@dataclass(slots=True)
class Run:
    """The search's own numbers."""

    slots: int
    random: int
    # Where in `pool` the search keeps its lists: the faults, and what the trial has touched.
    fault_list: int
    cell_list: int
    unit_list: int
    choice_list: int
    gauge_list: int
    monitor_list: int
    account_list: int
    move_list: int
    prices: int  # in `biases`, room for a price for each position of a unit
    # Settings.
    chains: int = 0  # tried in a step
    sideways: float = 0.0  # how often a step takes a move that gains nothing
    pace: float = 0.0  # rounds of weighting between fadings; in a round, every fault gains 1
    patience: int = 0  # refusals before an account gives way
    temperature: float = 0.0  # above 0, it anneals
    pressure: float = 0.0  # above 0, a soft monitor is a fault too: its price times this, at first
    heaviest: float = 15.0  # times that, at most
    last_step: int = 2**62
    # Progress.
    opened: int = NONE  # units that have been given a first position
    steps: int = 0
    work: float = 0.0
    faults: int = 0
    rounds: float = 0.0
    best_faults: int = 2**30
    best_harm: float = 0.0
    best_step: int = 0
    cost: float = 0.0  # of the soft monitors
    best_cost: float = 0.0
    # The trial in hand: what it adds to the weighted cost, and the lengths of its lists.
    delta: float = 0.0
    cells: int = 0
    units: int = 0
    choices: int = 0
    gauges: int = 0
    monitors: int = 0
    accounts: int = 0
    # The suspect last drawn from a fault, and the slot that it should try, if any.
    lesson: int = NONE
    choice: int = NONE
    slot: int = NONE
    # How many moves are proposed, and the best that this step has tried.
    moves: int = 0
    least: float = 0.0
    subject: int = NONE
    target: int = NONE
    detail: int = NONE
    depth: int = NONE
    seed: int = 0


class State(NamedTuple):
    run: list[Run]  # of one
    pool: list[int]
    biases: list[float]
    cells: list[Cell]
    rows: list[Row]
    placements: list[Placement]
    rooms: list[Room]
    sections: list[Section]
    lessons: list[Lesson]
    units: list[Unit]
    options: list[Option]
    choices: list[Choice]
    gauges: list[Gauge]
    monitors: list[Monitor]
    accounts: list[Account]
