"""The sections of a knot's cohorts, as a CP-SAT model. Other students are left out."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ttsolve.search.knot_times import KnotTimes
from ttsolve.search.masks import slots
from ttsolve.search.students import Choice, Option, Roll
from ttsolve.search.ties import TiedPair


@dataclass(frozen=True, eq=False)
class Pick:
    """One choice of one cohort."""

    size: int
    needed: IntVar  # the caller sets or assumes it
    takes: dict[Option, IntVar]


class KnotSeats:
    def __init__(self, times: KnotTimes) -> None:
        self.times, self.cp = times, times.cp
        self.picks: list[Pick] = []
        self._shared: dict[TiedPair, IntVar] = {}
        self._twins: dict[tuple[int, frozenset[Choice]], Pick] = {}

    def add_cohort(self, size: int, choices: list[Choice]) -> list[Pick]:
        picks = [self._pick(size, choice) for choice in choices]
        busy: dict[int, list[IntVar]] = defaultdict(list)
        for pick in picks:
            self._attend(pick, busy)
        for classes in busy.values():
            if len(classes) > 1:
                self.cp.add_at_most_one(classes)
        self.picks += picks
        if picks:
            self._after_twin(size, choices, max(picks, key=_mandated_meetings))
        return picks

    def limit_seats(self) -> None:
        """To be called once every cohort is in."""
        takers: dict[str, dict[Roll, list[tuple[IntVar, Pick]]]] = defaultdict(dict)
        for pick in self.picks:
            for option, taken in pick.takes.items():
                for roll in option.rolls:
                    takers[roll.section.course].setdefault(roll, []).append((taken, pick))
        for course in takers.values():
            for roll, wanted in course.items():
                sizes = [pick.size for _, pick in wanted]
                if sum(sizes) > roll.seats:
                    flags = [taken for taken, _ in wanted]
                    self.cp.add(LinearExpr.weighted_sum(flags, sizes) <= roll.seats)
            if len(course) > 1:
                self._count_sections(course)

    def _pick(self, size: int, choice: Choice) -> Pick:
        pick = Pick(size, self._flag(), {option: self._flag() for option in choice})
        self.cp.add_exactly_one([~pick.needed, *pick.takes.values()])
        for option, taken in pick.takes.items():
            for pair in option.pairs:
                if pair not in self._shared:
                    self._shared[pair] = self._flag()
                    self.times.keep_apart(pair, self._shared[pair])
                self.cp.add_implication(taken, self._shared[pair])
        return pick

    def _after_twin(self, size: int, choices: list[Choice], pick: Pick) -> None:
        """Cohorts alike in size and courses could trade places, so only one order is tried."""
        kind = size, frozenset(choices)
        if kind in self._twins:
            earlier = list(self._twins[kind].takes.values())
            for number, taken in enumerate(pick.takes.values(), 1):
                self.cp.add_bool_or([~taken, *earlier[:number]])
        self._twins[kind] = pick

    def _attend(self, pick: Pick, busy: dict[int, list[IntVar]]) -> None:
        in_class: dict[tuple[str, int], IntVar] = {}
        for option, taken in pick.takes.items():
            for roll in option.rolls:
                for slot in slots(roll.event.fixed):
                    busy[slot].append(taken)
                for slot, meets in self.times.at[roll.event].items():
                    key = roll.section.course, slot
                    if key not in in_class:
                        in_class[key] = self._flag()
                        busy[slot].append(in_class[key])
                    self.cp.add_bool_or([~taken, ~meets, in_class[key]])

    def _count_sections(self, course: dict[Roll, list[tuple[IntVar, Pick]]]) -> None:
        """Cohorts too large to share a section leave few sections without one of them.

        The capacities imply it, but saying so makes the search about five times as fast.
        """
        picks = dict.fromkeys(pick for wanted in course.values() for _, pick in wanted)
        by_size = sorted(picks, key=lambda pick: -pick.size)
        seats = max(roll.seats for roll in course)
        large = by_size[:1] + [b for a, b in pairwise(by_size) if a.size + b.size > seats]
        empty = [self._flag() for _ in course]
        for unused, wanted in zip(empty, course.values(), strict=True):
            self.cp.add_exactly_one([unused, *(taken for taken, pick in wanted if pick in large)])
        self.cp.add(LinearExpr.sum(empty + [pick.needed for pick in large]) == len(course))

    def _flag(self) -> IntVar:
        return self.cp.new_bool_var("")


def _mandated_meetings(pick: Pick) -> tuple[int, str]:
    """The name settles a draw, so that twins agree on it whatever the order of their courses."""
    rolls = [roll for option in pick.takes for roll in option.rolls]
    return sum(roll.event.fixed.bit_count() for roll in rolls), rolls[0].section.name
