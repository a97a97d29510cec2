"""Every independent conflict of a term, or its timetable."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from ttsolve.budget import Budget
from ttsolve.conflicts.parts import sections_in
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import Settled, first_turn, settle
from ttsolve.conflicts.shrink import Conflict, minimal_conflict
from ttsolve.model import facts as f
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Fact
from ttsolve.model.loosen import without
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable

# The first of these kinds that a conflict has is what is set aside to look past it. Availability,
# rooms and blocked times stay, since other faults may rest on them too.
_ASIDE: tuple[tuple[type, ...], ...] = (
    (f.Mandate, Constraint, f.Seats, f.NotAt, f.Linked, f.Tied, f.Assists),
    (f.Needs, f.Teaches, f.NeedsRoom),
    (f.Meets,),
)
_NEARLY_THE_SAME = 0.8
_MANY_OF_A_ROW = 10
_TURNS_PAST = 3


@dataclass(frozen=True)
class Diagnosis:
    conflicts: tuple[Conflict, ...]  # beyond those known already
    aside: tuple[Fact, ...]  # the facts dropped to look past all the conflicts
    rest: Settled  # the term without them: feasible, or unknown if time ran out


def diagnose(
    term: Term,
    budget: Budget,
    prover: Prover,
    known: Sequence[Sequence[Fact]] = (),
    start: Timetable | None = None,
    *,
    edits: Sequence[Collection[Fact]] = (),
    exhaustive: bool = False,
    found: Callable[[Conflict], None] = lambda _: None,
) -> Diagnosis:
    """`edits` are the facts of each recent edit. `found` hears of each new conflict at once."""

    def behind(facts: Sequence[Fact]) -> list[Fact]:
        edited = [fact for edit in edits if any(x in edit for x in facts) for fact in edit]
        return edited or to_set_aside(facts)

    suspects = sections_in(term, [fact for edit in edits for fact in edit])
    seen = list(known)
    conflicts: list[Conflict] = []
    aside = [fact for facts in known for fact in behind(facts)]
    # A row that is known to fail for many people would fail again for each of the others.
    rows = Counter(fact.source for fact in set(aside) if isinstance(fact, Constraint))
    aside += [x for x in term.constraints if x.hard and rows[x.source] >= _MANY_OF_A_ROW]
    while True:
        # Once there is something to report, a hard remainder must not keep the user waiting.
        share = budget.share(0.8 if exhaustive else 1 / 4) if seen else budget
        if seen and not exhaustive:
            share = share.allowing(1 + _TURNS_PAST * first_turn(term))
        rest = settle(without(term, aside), share, prover, start, () if seen else suspects)
        if rest.part is None:
            return Diagnosis(tuple(conflicts), tuple(aside), rest)
        conflict = minimal_conflict(rest.part, budget.share(1 / 2), prover)
        if not any(_repeats(conflict.facts, earlier) for earlier in seen):
            conflicts.append(conflict)
            found(conflict)
        seen.append(conflict.facts)
        aside += behind(conflict.facts)
        if rest.attempt is not None:
            start = rest.attempt.best or start


def to_set_aside(facts: Sequence[Fact]) -> list[Fact]:
    choices = ([fact for fact in facts if isinstance(fact, kinds)] for kinds in _ASIDE)
    return next(filter(None, choices), list(facts))


def _repeats(facts: Sequence[Fact], earlier: Sequence[Fact]) -> bool:
    return len(set(facts).intersection(earlier)) >= _NEARLY_THE_SAME * len(facts)
