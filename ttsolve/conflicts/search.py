"""Settles a term of any size: a timetable, or a part of it that has none.

Local search and proof take turns, each for longer than before. Where the search keeps stumbling
is where the proof looks first.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ttsolve.budget import Budget, Progress
from ttsolve.conflicts import exact
from ttsolve.conflicts.parts import parts_around
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.rescue import rescued
from ttsolve.decision import Status
from ttsolve.model.loosen import required_part
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.search import Attempt, Search
from ttsolve.verify import violations
from ttsolve.verify.lessons import with_lessons

_MODELS = 3  # deciding the whole term builds about so many


@dataclass(frozen=True)
class Settled:
    status: Status
    timetable: Timetable | None = None  # verified
    part: Term | None = None  # where infeasible: some of the term's facts, with no timetable
    attempt: Attempt | None = None  # the last try of the local search, where it failed


def settle(
    term: Term,
    budget: Budget,
    prover: Prover,
    start: Timetable | None = None,
    suspects: Sequence[str] = (),
) -> Settled:
    """The timetable may leave any optional request unmet. The proof looks at `suspects` first."""
    term = required_part(term)
    if start is not None and not violations(term, start):
        return Settled("feasible", with_lessons(term, start))
    if prover.engine_for(term) == "gurobi":
        return _decided(term, budget, prover, None)
    turn = first_turn(term)
    # A large term with no choice of sections is far more often hard than subtly impossible, and
    # CP-SAT seldom finishes one that the search cannot.
    choosing = any(term.courses[course][1:] for course in term.needed_by)
    small = exact.is_small(term)
    proving, rescuing = 1 if choosing or small else 1 / 5, choosing and not small
    cleared: set[object] = set()
    search, attempt = Search(term, budget.seed, start), None
    while not budget.spent:
        budget.tell(Progress("searching"))
        # From last time's timetable, an edit is mended at once or only with great trouble.
        brief = attempt is None and start is not None and suspects
        attempt = search.run(budget.allowing(turn / (4 if brief else 2)))
        if attempt.timetable is not None:
            return Settled("feasible", attempt.timetable)
        budget.tell(Progress("narrowing"))
        troubled = list(dict.fromkeys([*suspects, *attempt.trouble]))
        # A small part that fails does so at once, and a hard one can wait for the rescue.
        share = budget.allowing(turn * proving / (5 if rescuing else 1))
        part = _failing_part(term, troubled, share, prover, cleared)
        if part is None and rescuing:
            if found := rescued(term, attempt, budget.allowing(turn)):
                return Settled("feasible", found)
            if budget.work_left > 2 * turn:  # or else the search has the better use for the rest
                part = _failing_part(term, troubled, budget.allowing(turn), prover, cleared)
        if part is not None:
            return Settled("infeasible", part=part, attempt=attempt)
        if turn * proving >= _MODELS * exact.work_to_build(term):
            whole = _decided(term, budget.allowing(turn * proving), prover, attempt)
            if whole.status != "unknown":
                return whole
        turn *= 2.5
    return Settled("unknown", attempt=attempt)


def first_turn(term: Term) -> float:
    """The work in which the local search solves most terms of this size."""
    return 0.05 + len(term.sections) / 140


def _decided(term: Term, budget: Budget, prover: Prover, attempt: Attempt | None) -> Settled:
    decision = prover.decide(term, budget)
    part = term if decision.status == "infeasible" else None
    return Settled(decision.status, decision.timetable, part, attempt)


def _failing_part(
    term: Term, troubled: Sequence[str], budget: Budget, prover: Prover, cleared: set[object]
) -> Term | None:
    """`cleared` remembers the parts that have a timetable."""
    share = budget.work_left / 2
    for part in parts_around(term, troubled):
        if budget.spent:
            break
        if (key := (part.sections, part.groups)) not in cleared:
            status = prover.decide(part, budget.allowing(share)).status
            if status == "infeasible":
                return part
            if status == "feasible":
                cleared.add(key)
    return None
