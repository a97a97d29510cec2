"""Decides what to hand to CP-SAT each time that the local search stalls."""

from collections.abc import Iterable

from ttsolve.budget import Budget
from ttsolve.decision import Status
from ttsolve.model.term import Group
from ttsolve.search.draft import Draft
from ttsolve.search.events import Event
from ttsolve.search.opening import even_sizes

# What takes about as long as one of CP-SAT's deterministic seconds.
_CLAUSES_BUILT = 60_000
_STEPS_SEARCHED = 10_000
_MOST_CLAUSES = 1_000_000  # for memory's sake
_CUTS = 3

_Sizes = dict[Group, list[int]]  # of each group's cohorts


class Rescue:
    def __init__(self, draft: Draft, budget: Budget) -> None:
        self._draft = draft
        self._budget = budget
        self._troubled: dict[Event, None] = {}  # only grows, so no two knots undo each other
        self._effort = 1.5
        self.culprits: list[Event] = []  # of the first knot that had no solution

    @property
    def steps(self) -> float:
        """What the next attempt may cost, in steps of the local search."""
        return self._effort * _STEPS_SEARCHED

    def attempt(self, troubled: Iterable[Event]) -> Status:
        """Tries the groups that need these events: evenly split, as they are, then finer."""
        draft = self._draft
        self._troubled |= dict.fromkeys(troubled)
        courses = {section.course for event in self._troubled for section in event.sections}
        groups = [group for group in draft.term.groups if not courses.isdisjoint(group.courses)]
        split = {group: even_sizes(draft, group, group.size) for group in groups}
        present = {group: sorted(c.size for c in draft.cohorts[group.name]) for group in groups}
        status, blamed = self._untie(split)
        if status == "infeasible" and present != split:
            status, _ = self._untie(present)
        for _ in range(_CUTS):
            if status != "infeasible" or all(size == 1 for _, size in blamed):
                break
            status, blamed = self._untie(_cut(split, blamed))
        if status == "unknown":
            self._effort *= 2
        return status

    def _untie(self, split: _Sizes) -> tuple[Status, list[tuple[Group, int]]]:
        """Where there is no way, also the cohorts that are to blame."""
        wanted = [event for group in split for event in self._events_of(group) * len(split[group])]
        movable = sum(event.fixed != event.mask for event in wanted)
        clauses = movable * self._draft.grid.size + 5 * len(wanted)  # roughly
        if clauses > min(self._effort * _CLAUSES_BUILT, _MOST_CLAUSES):
            return "unknown", []
        from ttsolve.search.knot import Knot  # most terms never need the solver's import

        knot = Knot(self._draft, list(self._troubled | dict.fromkeys(wanted)), split, self._budget)
        status = knot.untie(self._effort)
        if status == "feasible":
            self.culprits = []
        if status != "infeasible":
            return status, []
        core = knot.core(self._effort)
        self.culprits = self.culprits or core.events
        return status, core.cohorts

    def _events_of(self, group: Group) -> list[Event]:
        choices = self._draft.choices[group.name]
        return [roll.event for choice in choices for option in choice for roll in option.rolls]


def _cut(split: _Sizes, cohorts: list[tuple[Group, int]]) -> _Sizes:
    """Takes a quarter off each: unlike pieces add up to more numbers than halves do."""
    for group, size in cohorts:
        if size > 1:
            quarter = max(1, size // 4)
            split[group].remove(size)
            split[group] = sorted([*split[group], quarter, size - quarter])
    return split
