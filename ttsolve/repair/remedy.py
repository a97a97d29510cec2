"""Narrows edits to the exact changes that a timetable needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from ttsolve.budget import Budget
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.search import settle
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.repair.edit import Edit, edited
from ttsolve.repair.seat_edits import AddSection
from ttsolve.verify import verified


@dataclass(frozen=True)
class Remedy:
    edits: tuple[Edit, ...]
    timetable: Timetable  # verified for the term with these edits


def remedy(term: Term, edits: Sequence[Edit], timetable: Timetable) -> Remedy:
    """`timetable` is one for the term with the edits in their widest form."""
    exact: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit.narrowed_last, edit.stage)):
        if (needed := edit.narrowed(edited(term, exact), timetable)) is not None:
            exact.append(needed)
    return Remedy(tuple(exact), verified(edited(term, exact), timetable))


def trimmed(term: Term, found: Remedy, budget: Budget, prover: Prover) -> Remedy:
    """Opens fewer periods and adds fewer seats, for as long as a timetable remains."""
    tried: set[Edit] = set()  # even one that works may be narrowed back to what it came from
    while not budget.spent:
        grown = edited(term, (edit for edit in found.edits if isinstance(edit, AddSection)))
        reduced = (
            (edit, smaller)
            for edit in found.edits
            for smaller in edit.smaller(grown)
            if smaller not in tried
        )
        if (pair := next(reduced, None)) is None:
            break
        edits = [pair[1] if edit == pair[0] else edit for edit in found.edits]
        share = budget.share(1 / 2)
        timetable = settle(edited(term, edits), share, prover, found.timetable).timetable
        tried.add(pair[1])
        if timetable is not None:
            found = remedy(term, edits, timetable)
    return found
