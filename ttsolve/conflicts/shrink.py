"""Shrinks a part with no timetable to a minimal conflict."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.prover import Prover
from ttsolve.model import facts as f
from ttsolve.model.facts import Fact, facts_of
from ttsolve.model.loosen import only, without
from ttsolve.model.suspects import EDITED, likeliest_first
from ttsolve.model.term import Term

_WORK_FOR_A_CORE = 10
_SHORT_ENOUGH = 8  # rows; past this, a shorter conflict is worth looking for


@dataclass(frozen=True)
class Conflict:
    facts: tuple[Fact, ...]  # proved unable to hold together
    minimal: bool  # proved feasible without any one of them


def minimal_conflict(part: Term, budget: Budget, prover: Prover) -> Conflict:
    """A minimal conflict of a part that has no timetable, and a short one if that can be had."""
    conflict = shrink(part, budget, prover)
    return shortened(conflict, part, budget.allowing(1), prover)


def shrink(part: Term, budget: Budget, prover: Prover) -> Conflict:
    """`part` must have no timetable. If time runs out, the smallest conflict proved so far."""
    decision = prover.decide(part, budget.share(1 / 2).allowing(_WORK_FOR_A_CORE), core=True)
    if decision.status == "feasible":
        raise AssertionError("a part that was proved infeasible has a timetable")
    return _Shrinker(part, decision.core or facts_of(part), budget, prover).run()


def shortened(conflict: Conflict, part: Term, budget: Budget, prover: Prover) -> Conflict:
    """A part may hold a shorter conflict: look for one that does without a course or a section."""
    needs: list[Fact] = [fact for fact in conflict.facts if isinstance(fact, f.Needs)]
    candidates = needs or [fact for fact in conflict.facts if isinstance(fact, f.Meets)]
    for candidate in _largest_courses_first(part, candidates):
        if not is_long(conflict.facts) or budget.spent:
            break
        if candidate in conflict.facts:
            rest = without(part, [candidate])
            if prover.decide(rest, budget).status == "infeasible":
                other = shrink(rest, budget, prover)
                if other.minimal and _length(other) < _length(conflict):
                    conflict, part = other, rest
    return conflict


def _largest_courses_first(term: Term, facts: Iterable[Fact]) -> list[Fact]:
    """A needed course brings each of its sections into a conflict."""
    return sorted(
        facts, key=lambda x: -len(term.courses[x.course]) if isinstance(x, f.Needs) else 0
    )


def is_long(facts: Iterable[Fact]) -> bool:
    return len(rows(facts)) > _SHORT_ENOUGH


def rows(facts: Iterable[Fact]) -> set[Hashable]:
    return {_row(fact) for fact in facts}


def _row(fact: Fact) -> Hashable:
    match fact:
        case f.SectionFact(section):
            return f.SectionFact(section)
        case f.Needs(group):
            return f.Needs(group, "")
        case f.Unavailable(professor):
            return f.Unavailable(professor, 0)  # a professor's days are told in one line
    return fact


def _length(conflict: Conflict) -> tuple[int, int]:
    structure = sum(not isinstance(fact, EDITED) for fact in conflict.facts)
    return len(rows(conflict.facts)), structure


class _Shrinker:
    """Drops facts while what is left still has no timetable: coarse kinds first, in halves."""

    def __init__(self, part: Term, facts: Sequence[Fact], budget: Budget, prover: Prover) -> None:
        self.part, self.budget, self.prover = part, budget, prover
        self.facts = list(facts)
        self.needed: set[Fact] = set()
        # One slow test must not use up the work in which the others would have passed.
        self.work_a_test = 2.0

    def run(self) -> Conflict:
        # What is tried last is likeliest to stay, and that should be what people edit.
        candidates = _largest_courses_first(self.part, likeliest_first(self.part, self.facts)[::-1])
        # Whole rooms, courses and sections go first: each takes many facts with it.
        for kind in (f.Rooms, f.Needs, f.Meets):
            self._drop([fact for fact in candidates if isinstance(fact, kind)])
        while not self.budget.spent and not self.needed.issuperset(self.facts):
            self._drop(candidates)
            self.work_a_test *= 4
        return Conflict(tuple(self.facts), self.needed.issuperset(self.facts))

    def _drop(self, candidates: list[Fact]) -> None:
        """Steps grow while drops succeed, and shrink to one fact where most are needed."""
        step = 1
        while not self.budget.spent:
            left = set(self.facts) - self.needed
            candidates = [fact for fact in candidates if fact in left]
            if not candidates:
                return
            if self._try_dropping(candidates[:step]):
                step *= 2
            elif step > 1:
                step //= 2
            else:
                candidates.pop(0)

    def _try_dropping(self, some: list[Fact]) -> bool:
        self.budget.tell(Progress("shrinking", left=len(self.facts)))
        rest = only(self.part, set(self.facts).difference(some))
        status = self.prover.decide(rest, self.budget.allowing(self.work_a_test)).status
        if status == "infeasible":
            self.facts = facts_of(rest)
        elif status == "feasible" and len(some) == 1:
            self.needed.update(some)
        return status == "infeasible"
