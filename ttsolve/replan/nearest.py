"""The search for the valid timetable nearest to an earlier one, from small models to large."""

from contextlib import suppress
from typing import NamedTuple

from ttsolve.budget import Budget
from ttsolve.cpsat.frame import OutOfTimeError
from ttsolve.cpsat.run import brisk, run
from ttsolve.facts import Seats
from ttsolve.loosen import without
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Search
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in, cut, numbered
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.fewest_changes import ChangeModel, FewestChanges
from ttsolve.split import Split
from ttsolve.timetable import Subgroup, Timetable
from ttsolve.verifier import violations

_EFFORT = 4.0
_ROUNDS = 3
_PATIENCE = 20
_FEW_CHOICES = 300  # an exact model of this size takes next to no time


class Replan(NamedTuple):
    timetable: Timetable
    fewest: bool  # proved: no split has a timetable with fewer changes
    bound: int  # on the cost of any timetable, however much it changes


def nearest(earlier: Earlier, first: Timetable, budget: Budget) -> Replan:
    """`first` is any valid timetable. The result's subgroups still need `Earlier.with_names`."""
    term, unchanged = earlier.term, earlier.timetable
    floors = floors_of(term, first, budget.within(budget.remaining / 4))
    if not violations(term, unchanged):
        return Replan(unchanged, True, floors.total())
    ladder = _Ladder(FewestChanges(earlier, floors, budget), first)
    with suppress(OutOfTimeError):
        ladder.climb()
    return Replan(ladder.search.best.timetable, ladder.proved, floors.total())


class _Ladder:
    def __init__(self, goal: FewestChanges, first: Timetable) -> None:
        self.goal, self.earlier, self.budget = goal, goal.earlier, goal.budget
        self.term = self.earlier.term
        self.search = Search(self.term, goal, self.earlier.with_students(first), self.budget)
        # Whoever sits past a hard capacity must change sections.
        self.least = sum(
            max(0, students - limit)
            for name, students in self.earlier.timetable.enrolled.items()
            if (limit := self.term.seat_limit(self.term.section[name])) is not None
        )

    @property
    def changes(self) -> int:
        return self.search.best.value[0]

    @property
    def proved(self) -> bool:
        return self.changes <= self.least

    def climb(self) -> None:
        old = self.earlier.subgroups
        if not self._try(old, free=(), effort=_EFFORT):
            self.search.run(_EFFORT / 10, _PATIENCE)
            self._try(self.search.best.timetable.subgroups, free=(), effort=_EFFORT)
        for number in range(_ROUNDS):
            effort = _EFFORT * 2**number
            if movable := self._smaller_than(self.changes + 1):
                self._try(old, movable, effort)
            if not self.proved:
                self._bound_without_capacities(effort)
            self._try_exactly(effort, _FEW_CHOICES if self.proved else MOST_CHOICES)
            if self.proved or self.budget.spent:
                return
            self.search.run(effort / 10, _PATIENCE * 2**number)

    def _smaller_than(self, size: int) -> Split:
        return tuple(subgroup for subgroup in self.earlier.subgroups if subgroup.size < size)

    def _part(self, split: Split, free: Split) -> Neighbourhood:
        """All times are free, and the seats of the `free` subgroups."""
        loose = set(free)
        kept = tuple(subgroup for subgroup in split if subgroup not in loose)
        return Neighbourhood(Timetable(self.earlier.meetings, split), Timetable((), kept))

    def _try(self, split: Split, free: Split, effort: float) -> bool:
        """Whether the fewest changes within these limits were found."""
        if choices_in(self.term, free) > MOST_CHOICES:
            return False
        step = self.goal.solve_within(self.changes, self._part(split, free), self.budget, effort)
        self.search.offer(step.timetable)
        return step.proved

    def _bound_without_capacities(self, effort: float) -> None:
        """With seats to spare, a subgroup could all follow whichever of them changes the least."""
        split, free = self.earlier.subgroups, self._smaller_than(self.changes)
        if choices_in(self.term, free) > MOST_CHOICES:
            split, free = tuple(s for s in split if s.size >= self.changes), ()
        roomy = without(self.term, (Seats(s.name) for s in self.term.sections if s.capacity))
        part = self._part(split, free)
        model = ChangeModel(roomy, self.earlier, part, self.changes - 1, self.budget)
        status, solver = run(model.cp, self.budget, **brisk(effort, by_cores=True))
        if status == "infeasible":
            self.least = self.changes
        elif status == "feasible":
            self.least = max(self.least, round(solver.best_objective_bound))

    def _try_exactly(self, effort: float, most_choices: int) -> None:
        """No more students leave a subgroup than there are changes; newcomers go where they fit."""
        split: list[Subgroup] = []
        singles = []
        for old in self.earlier.subgroups:
            seated = len(old.sections) == len(self.term.group[old.group].courses)
            leaving = min(old.size, self.changes) if seated else old.size
            split += cut(old, [1] * leaving)
            singles += [True] * leaving + [False] * (leaving < old.size)
        pieces = numbered(split)
        free = tuple(piece for piece, single in zip(pieces, singles, strict=True) if single)
        if choices_in(self.term, free) <= most_choices and self._try(pieces, free, effort):
            self.least = self.changes
