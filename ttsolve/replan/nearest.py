"""The search for the valid timetable nearest to an earlier one, from small models to large."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ttsolve.budget import Budget, OutOfTimeError
from ttsolve.cpsat.run import fast_parameters, run
from ttsolve.model.bearers import Shares
from ttsolve.model.facts import Seats
from ttsolve.model.loosen import without
from ttsolve.model.split import Split, cut, numbered
from ttsolve.model.timetable import Subgroup, Timetable
from ttsolve.optimise.floors import floors_of
from ttsolve.optimise.neighbourhoods import Neighbourhood
from ttsolve.optimise.search import Search
from ttsolve.optimise.subgroups import MOST_CHOICES, choices_in
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.fewest_changes import ChangeModel, FewestChanges
from ttsolve.verify import violations

_EFFORT = 4.0
_ROUNDS = 3
_PATIENCE = 6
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
    return Replan(*fewest_changes(earlier, first, budget, floors), floors.total())


def fewest_changes(
    earlier: Earlier, first: Timetable, budget: Budget, floors: Shares | None = None
) -> tuple[Timetable, bool]:
    """The nearest timetable that was found, and whether it is proved the nearest."""
    search = _NearestSearch(FewestChanges(earlier, floors or Shares(), budget), first)
    with suppress(OutOfTimeError):
        search.run()
    return search.best, search.proved


class _NearestSearch:
    """Models in which most students keep their seats: some find timetables, and others bounds."""

    def __init__(self, goal: FewestChanges, first: Timetable) -> None:
        self.goal, self.earlier, self.budget = goal, goal.earlier, goal.budget
        self.term = self.earlier.term
        self.search = Search(self.term, goal, self.earlier.with_students(first), self.budget)
        # The sections whose capacity is known to matter. Whoever sits past one must leave.
        self.crowded = self._overfull(self.earlier.timetable)
        self.least = sum(self.crowded.values())

    @property
    def best(self) -> Timetable:
        return self.search.best.timetable

    @property
    def changes(self) -> int:
        return self.search.best.value[0]

    @property
    def proved(self) -> bool:
        return self.changes <= self.least

    def run(self) -> None:
        if not self._try(self.earlier.subgroups, (), _EFFORT):
            self.search.run(_EFFORT / 10, _PATIENCE)
            self._try(self.search.best.timetable.subgroups, (), _EFFORT)
        for number in range(_ROUNDS):
            effort = _EFFORT * 2**number
            while not self.proved and self._rule_out_fewer(effort):
                pass
            kept, free = self._cut(self.changes, self.term.section)
            if choices_in(self.term, free) > _FEW_CHOICES:
                kept, free = self._cut(self.changes, self.crowded)
            if free and choices_in(self.term, free) <= MOST_CHOICES:
                self._try(kept, free, effort)
            if self.proved or self.budget.spent:
                return
            self.search.run(effort / 10, _PATIENCE * 2 ** (number + 1))

    def _try(self, kept: Split, free: Split, effort: float) -> bool:
        """Whether it found the fewest changes that leave the `kept` subgroups in their seats."""
        step = self.goal.solve_within(self.changes, self._part(kept, free), self.budget, effort)
        self.search.offer(step.timetable)
        return step.proved

    def _rule_out_fewer(self, effort: float) -> bool:
        """Heeds only the capacities of crowded sections. Says whether it is worth another try."""
        kept, free = self._cut(self.changes - 1, self.crowded)
        whole = choices_in(self.term, free) <= MOST_CHOICES
        spare = (s.name for s in self.term.sections if s.capacity and s.name not in self.crowded)
        roomy, part = without(self.term, map(Seats, spare)), self._part(kept, free if whole else ())
        model = ChangeModel(roomy, self.earlier, part, self.changes - 1, self.budget)
        status, solver = run(model.cp, self.budget, **fast_parameters(effort, by_cores=True))
        if status == "infeasible":
            self.least = self.changes
        if status != "feasible":
            return False
        self.least = max(self.least, round(solver.best_objective_bound))
        found = model.timetable(solver)
        overfull = self._overfull(found)
        self.crowded |= overfull
        if whole and not overfull:
            self.search.offer(found)
        return bool(overfull)

    def _overfull(self, timetable: Timetable) -> dict[str, int]:
        limits = {
            name: self.term.seat_limit(self.term.section[name]) for name in timetable.enrolled
        }
        return {
            name: timetable.enrolled[name] - limit
            for name, limit in limits.items()
            if limit is not None and timetable.enrolled[name] > limit
        }

    def _cut(self, most: int, crowded: Collection[str]) -> tuple[Split, Split]:
        """The students who keep their seats and those who need not, given at most so many changes.

        If only crowded sections could fill, nothing would be lost. No more than `most` students
        leave a subgroup, and where no seat is scarce all can follow the one who changes least.
        """
        scarce = {self.term.section[name].course for name in crowded}
        kept: list[Subgroup] = []
        free: list[Subgroup] = []
        for old in self.earlier.subgroups:
            courses = set(self.term.group[old.group].asked)
            open_to_all = courses - {self.term.section[name].course for name in old.sections}
            if scarce & (courses if old.size <= most else open_to_all):
                free += cut(old, [1] * old.size)
            elif old.size <= most:
                free.append(old)
            else:
                leaving = most if any(name in crowded for name in old.sections) else 0
                *singles, rest = cut(old, [1] * leaving)
                free += singles
                kept.append(rest)
        pieces = numbered(kept + free)
        return pieces[: len(kept)], pieces[len(kept) :]

    def _part(self, kept: Split, free: Split) -> Neighbourhood:
        seats = Timetable((), tuple(map(self._within_ties, kept)))
        return Neighbourhood(Timetable(self.earlier.meetings, kept + free), seats)

    def _within_ties(self, subgroup: Subgroup) -> Subgroup:
        """Less the seats that break a tie: the model takes seats that are kept to agree."""
        seats = [self.term.section[name] for name in subgroup.sections]
        taken = {section.course: section for section in seats}
        broken = {
            course
            for lab in seats
            for lecture in self.term.ties.get(lab.lab_tie or "", ())
            if lab.lab and not lecture.lab and taken.get(lecture.course, lecture) != lecture
            for course in (lab.course, lecture.course)
        }
        return replace(subgroup, sections=tuple(s.name for s in seats if s.course not in broken))
