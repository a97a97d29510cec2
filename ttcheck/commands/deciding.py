"""From lint's findings to a verdict, with the solvers."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from ttcheck.commands.lint import Linted
from ttcheck.data import Data
from ttcheck.findings import Finding, worst_first
from ttcheck.fixes.locks import menu_for
from ttcheck.fixes.minimise import as_finding, minimised
from ttcheck.fixes.offer import with_fixes
from ttcheck.fixes.requests import all_required
from ttcheck.outcome import Outcome
from ttcheck.since.undo import with_undo
from ttcheck.wording.conflicts.undecided import undecided
from ttsolve.budget import Budget
from ttsolve.conflicts.diagnosis import diagnose
from ttsolve.conflicts.exact import is_small
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.shrink import Conflict
from ttsolve.model.loosen import only
from ttsolve.model.timetable import Timetable

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi

# For the fixes of one conflict, in a budget's units. A small term needs far less, as a rule.
_WORK, _WORK_IF_SMALL, _WORK_WITH_ALL = 5, 30, 100


def decide(
    linted: Linted,
    budget: Budget,
    gurobi: "Gurobi | None",
    start: Timetable | None = None,
    *,
    exhaustive: bool = False,
) -> Outcome:
    """A verified timetable, or the conflicts, or what is known when time ran out."""
    data, edits, remarks = linted.data, linted.edits, linted.remarks
    if not data.well_formed:
        return linted.outcome
    menu, prover = menu_for(data), Prover(gurobi)
    work = _WORK_WITH_ALL if exhaustive else _WORK_IF_SMALL if is_small(data.term) else _WORK
    advice = cache(
        lambda: tuple(all_required(data, budget.share(1 / 4).allowing(4 * work), prover))
    )
    linted = linted.led_by(advice)
    sharpening = budget.within(budget.remaining / 4)
    # Where the edit is known, it is the answer, and the rest of a conflict matters less.
    blamed = [bool(edits.behind(error.facts)) and not exhaustive for error in linted.errors]
    errors = [
        error
        if known and sum(blamed) > 1
        else minimised(data, error, sharpening.allowing(work / 2 if known else 2 * work), prover)
        for error, known in zip(linted.errors, blamed, strict=True)
    ]
    linted.tell(errors)
    solved: list[Finding] = []

    def found(conflict: Conflict) -> None:
        solved.append(as_finding(data, conflict, budget, prover))
        linted.tell(errors + solved)

    known, edited = [x.facts for x in errors], [edit.facts for edit in edits.differences]
    diagnosis = diagnose(
        data.term, budget, prover, known, start, edits=edited, exhaustive=exhaustive, found=found
    )
    conflicts, rest = edits.blamed(errors + solved), diagnosis.rest
    if rest.status == "unknown":
        remarks += undecided(
            data, rest.attempt, conflicts=bool(conflicts), in_time=not budget.spent
        )
    if linted.clashes and not conflicts:
        return Outcome("infeasible", worst_first(remarks))
    if data.partial and not conflicts:
        return Outcome("unknown", worst_first(remarks))
    if not conflicts:
        searched_by = prover.engine_for(data.term)
        return Outcome(rest.status, worst_first(remarks), searched_by, rest.timetable)
    engine = _proved_by(data, solved or errors, budget, prover)
    if gurobi is not None and engine != "gurobi":
        remarks.append(_NOT_GUROBI)
    lead = advice()
    alone = len(conflicts) == 1 and not (linted.clashes or data.partial)
    nearby = start or rest.timetable
    for number, fixed in enumerate(
        with_fixes(data, [*conflicts], diagnosis, menu, budget, prover, work)
    ):
        conflicts[number] = with_undo(fixed, edits, alone, budget, prover, nearby)
        linted.proved(conflicts)
    return Outcome("infeasible", lead + worst_first(conflicts + remarks), engine)


def _proved_by(data: Data, conflicts: Sequence[Finding], budget: Budget, prover: Prover) -> str:
    engines = {prover.confirming_engine(only(data.term, each.facts), budget) for each in conflicts}
    return "gurobi" if engines == {"gurobi"} else "cpsat"


_NOT_GUROBI = Finding(
    "not-proved-by-gurobi",
    "note",
    "even the part in conflict was too large for Gurobi's licence or the time left, "
    "so the proof is CP-SAT's or lint's",
    help="the verdict is as certain; a full licence has no size limit",
)
