"""The paper's subgroup algorithm: splits groups until IPA can seat them.

It ignores time, so the split is a good guess and no more: if it has no timetable, a finer one may.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

from ttsolve.budget import Budget
from ttsolve.paper.ipa import Ipa
from ttsolve.paper.program import Program, Solution
from ttsolve.split import Split, seats_matter, subgroups_of
from ttsolve.term import Group, Section, Term

_SECONDS_A_ROUND = 2.0  # a packing that is hard to prove best is good enough to choose a split

_Part = tuple[Group, int]


class Solver(Protocol):
    limit: float  # on columns, and on rows

    def solve(self, program: Program, budget: Budget) -> Solution: ...


def paper_split(term: Term, budget: Budget, gurobi: Solver | None = None) -> Split:
    """Subgroups that fit the seats, or overflow them the least; the split so far if time ends.

    Each IPA goes to Gurobi where it is given and its licence allows, else to CP-SAT.
    """
    sizes = {group.name: [group.size] for group in term.groups}
    for courses in _clusters(term):
        groups = dict.fromkeys(group for course in courses for group in term.needed_by[course])
        parts = [(group, size) for group in groups for size in sizes[group.name]]
        sizes |= {group.name: [] for group in groups}
        for group, size in _refined(term, courses, parts, budget, gurobi):
            sizes[group.name].append(size)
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


def _refined(
    term: Term, courses: list[str], parts: list[_Part], budget: Budget, gurobi: Solver | None
) -> list[_Part]:
    """Each round splits one subgroup in two, so single students end it at the latest."""
    seats = {
        section: section.capacity if section.capped else term.demand[course]
        for course in courses
        for section in term.courses[course]
    }
    widened = False
    while any(size > 1 for _, size in parts) and not budget.spent:
        ipa = Ipa(term, parts, seats)
        values = _solved(ipa.program, budget, gurobi)
        if not values or not any(values[over] for over in ipa.over.values()):
            break
        if not widened:
            # The paper assumes seats enough. Lend those that even single students would lack.
            widened, spread = True, Ipa(term, parts, seats, divisible=True)
            least = _solved(spread.program, budget, gurobi)
            if lacking := {s: least[n] for s, n in spread.over.items() if least and least[n]}:
                seats = {section: n + lacking.get(section, 0) for section, n in seats.items()}
                continue
        if not _split_one(parts, ipa, values):
            break
    return parts


def _split_one(parts: list[_Part], ipa: Ipa, values: Sequence[int]) -> bool:
    """Takes the most overfull section's excess out of its largest subgroup."""
    over: dict[Section, int] = {s: values[column] for s, column in ipa.over.items()}
    for section in sorted(filter(over.get, over), key=over.__getitem__, reverse=True):
        seated = [number for number, column in ipa.takes[section].items() if values[column]]
        largest = max(seated, key=lambda number: parts[number][1])
        group, size = parts[largest]
        if size > 1:
            leaving = over[section] if over[section] < size else size // 2
            parts[largest : largest + 1] = [(group, size - leaving), (group, leaving)]
            return True
    return False


def _solved(program: Program, budget: Budget, gurobi: Solver | None) -> Sequence[int]:
    """No values where the ties or closed sections allow no seating at all, or time ran out."""
    if gurobi is not None and max(len(program.columns), len(program.rows)) <= gurobi.limit:
        return gurobi.solve(program, budget.within(_SECONDS_A_ROUND)).values
    from ttsolve.paper import cpsat  # slow to import, and many terms need no IPA

    return cpsat.solve(program, budget).values
