"""The paper's subgroup algorithm: splits groups until IPA can seat them.

It ignores time, so the split is a good guess and no more: if it has no timetable, a finer one may.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Protocol

from ttsolve.budget import Budget
from ttsolve.model.split import Split, seats_matter, subgroups_of
from ttsolve.model.term import Group, Term
from ttsolve.paper.ipa import Ipa
from ttsolve.paper.program import Program, Solution

_SECONDS_A_ROUND = 2.0  # a packing that is hard to prove best is good enough to choose a split

_Sizes = dict[str, list[int]]  # each group's subgroups


class Solver(Protocol):
    limit: float  # on columns, and on rows

    def solve(self, program: Program, budget: Budget) -> Solution: ...


def paper_split(term: Term, budget: Budget, gurobi: Solver | None = None) -> Split:
    """Subgroups that fit the seats, or overflow them the least; the split so far if time ends.

    Each IPA goes to Gurobi where it is given and its licence allows, else to CP-SAT.
    """
    sizes = {group.name: [group.size] for group in term.groups}
    # The worst excess last seen in each cluster. Splits only ease it, so the top one alone is
    # solved again.
    worst = {_Cluster(term, courses, budget, gurobi): math.inf for courses in _clusters(term)}
    while worst and not budget.spent:
        cluster = max(worst, key=worst.__getitem__)
        if (found := cluster.most_overfull(sizes)) is None:
            del worst[cluster]
            continue
        excess, group, size = found
        worst[cluster] = excess
        if excess == max(worst.values()):
            leaving = excess if excess < size else size // 2
            sizes[group.name].remove(size)
            sizes[group.name] += [size - leaving, leaving]
    return tuple(
        part
        for group in term.groups
        for part in subgroups_of(group, sorted(sizes[group.name], reverse=True))
    )


def _clusters(term: Term) -> Iterator[list[str]]:
    """The courses that ties join, where a split could help to seat them.

    IPA falls apart into these, and splitting for one never undoes the seating of another.
    """
    left = dict.fromkeys(course for course in term.courses if course in term.needed_by)
    while left:
        cluster = [left.popitem()[0]]
        for course in cluster:
            for section in term.courses[course]:
                for tied in term.ties.get(section.lab_tie or "", ()):
                    if tied.course in left:
                        del left[tied.course]
                        cluster.append(tied.course)
        if any(seats_matter(term, course, priced=True) for course in cluster):
            yield cluster


class _Cluster:
    def __init__(
        self, term: Term, courses: list[str], budget: Budget, gurobi: Solver | None
    ) -> None:
        self._term, self._budget, self._gurobi = term, budget, gurobi
        self._groups = dict.fromkeys(g for course in courses for g in term.needed_by[course])
        self._seats = {
            section: section.capacity if section.capped else term.demand[course]
            for course in courses
            for section in term.courses[course]
        }
        self._seats_lent = False

    def most_overfull(self, sizes: _Sizes) -> tuple[int, Group, int] | None:
        """The largest excess that a split could ease, with that section's largest subgroup."""
        parts = [(group, size) for group in self._groups for size in sizes[group.name]]
        if all(size == 1 for _, size in parts):
            return None
        ipa = Ipa(self._term, parts, self._seats)
        values = _solved(ipa.program, self._budget, self._gurobi)
        over = ipa.excesses(values)
        if over and not self._seats_lent and self._lend_seats(parts):
            return self.most_overfull(sizes)
        for section in sorted(over, key=over.__getitem__, reverse=True):
            seated = (parts[n] for n, column in ipa.takes[section].items() if values[column])
            group, size = max(seated, key=lambda part: part[1])
            if size > 1:
                return over[section], group, size
        return None

    def _lend_seats(self, parts: list[tuple[Group, int]]) -> bool:
        """The paper assumes seats enough. Adds any that even single students would lack."""
        self._seats_lent = True
        ipa = Ipa(self._term, parts, self._seats, divisible=True)
        lacking = ipa.excesses(_solved(ipa.program, self._budget, self._gurobi))
        for section, seats in lacking.items():
            self._seats[section] += seats
        return bool(lacking)


def _solved(program: Program, budget: Budget, gurobi: Solver | None) -> Sequence[int]:
    """No values where the ties or closed sections allow no seating at all, or time ran out."""
    if gurobi is not None and max(len(program.columns), len(program.rows)) <= gurobi.limit:
        return gurobi.solve(program, budget.within(_SECONDS_A_ROUND)).values
    from ttsolve.paper import cpsat  # slow to import, and many terms need no IPA

    return cpsat.solve(program, budget).values
