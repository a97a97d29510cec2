"""Undoing the edit, as a fix that was tried."""

from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.since.blame import Edits, undo_fix
from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import first_turn, settle
from ttsolve.model.facts import facts_of
from ttsolve.model.loosen import only
from ttsolve.model.timetable import Timetable

_TURNS = 3


def with_undo(
    conflict: Finding,
    edits: Edits,
    alone: bool,
    budget: Budget,
    prover: Prover,
    start: Timetable | None,
) -> Finding:
    """`alone` says that the term has no other conflict, so that all of it is worth a try."""
    causes = edits.causes(conflict) or edits.behind(conflict.facts)
    if not causes or (term := edits.undone(causes)) is None:
        return conflict
    share = budget.allowing(_TURNS * max(1.0, first_turn(term)))
    whole = alone and settle(term, share, prover, start).timetable is not None
    if not whole:
        # With the facts that the edit took away, since they come back too.
        part = only(term, {*conflict.facts, *set(facts_of(term)).difference(facts_of(edits.term))})
        if settle(part, budget.allowing(_TURNS), prover).timetable is None:
            return conflict
    undo = undo_fix(causes, "term" if whole else "conflict")
    fixes = [undo, *(fix for fix in conflict.fixes if fix.changes != undo.changes)]
    return replace(conflict, fixes=tuple(sorted(fixes, key=lambda fix: fix.clears != "term")))
