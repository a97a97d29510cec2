"""From a part with no timetable to a conflict: facts of which not one can be spared."""

import random
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

from ttsolve import facts as f
from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.prover import Prover
from ttsolve.facts import Fact, facts_of
from ttsolve.loosen import only
from ttsolve.suspects import EDITED, likeliest_first
from ttsolve.term import Term

_SCREENFUL = 12  # rows; a conflict of more is shrunk again in other orders
_OTHER_ORDERS = 3


@dataclass(frozen=True)
class Conflict:
    facts: tuple[Fact, ...]  # proved unable to hold together
    minimal: bool  # proved able to without any one of them


def shrink(part: Term, budget: Budget, prover: Prover) -> Conflict:
    """`part` must have no timetable. If time runs out, the smallest conflict proved so far."""
    facts = prover.decide(part, budget, core=True).core or facts_of(part)
    return _Shrinker(part, facts, budget, prover).run(lambda suspects: suspects[::-1])


def shortened(conflict: Conflict, part: Term, budget: Budget, prover: Prover) -> Conflict:
    """A part may hold many minimal conflicts; look in it for one with fewer rows."""
    chance = random.Random(budget.seed)
    for _ in range(_OTHER_ORDERS):
        if len(rows(conflict.facts)) <= _SCREENFUL or budget.spent:
            break
        shrinker = _Shrinker(part, facts_of(part), budget, prover)
        other = shrinker.run(lambda suspects: chance.sample(suspects, len(suspects)))
        if other.minimal and _length(other) < _length(conflict):
            conflict = other
    return conflict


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
        # One stubborn test must not use up the time in which the others would have passed.
        self.patience = 2.0

    def run(self, order: Callable[[list[Fact]], list[Fact]]) -> Conflict:
        candidates = order(likeliest_first(self.part, self.facts))
        # Whole rooms, courses and sections go first: each takes many facts with it.
        for kind in (f.Rooms, f.Needs, f.Meets):
            self._drop([fact for fact in candidates if isinstance(fact, kind)])
        while not self.budget.spent and not self.needed.issuperset(self.facts):
            self._drop(candidates)
            self.patience *= 4
        return Conflict(tuple(self.facts), self.needed.issuperset(self.facts))

    def _drop(self, candidates: list[Fact]) -> None:
        """Steps grow while drops succeed, and shrink to one fact where most are needed."""
        step = 1
        while not self.budget.spent:
            left = set(self.facts) - self.needed
            candidates = [fact for fact in candidates if fact in left]
            if not candidates:
                return
            if self._can_spare(candidates[:step]):
                step *= 2
            elif step > 1:
                step //= 2
            else:
                candidates.pop(0)

    def _can_spare(self, some: list[Fact]) -> bool:
        self.budget.tell(Progress("shrinking", left=len(self.facts)))
        rest = only(self.part, set(self.facts).difference(some))
        status = self.prover.decide(rest, self.budget.within(self.patience)).status
        if status == "infeasible":
            self.facts = facts_of(rest)
        elif status == "feasible" and len(some) == 1:
            self.needed.update(some)
        return status == "infeasible"
