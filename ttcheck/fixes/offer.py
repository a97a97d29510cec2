"""Conflicts with the fixes that were tried for them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding, Fix, Location
from ttcheck.fixes.changes import changes_between
from ttcheck.fixes.requests import with_one_turned_down
from ttcheck.wording.edits import describe
from ttcheck.words import listed
from ttsolve.budget import Budget
from ttsolve.conflicts.diagnosis import Diagnosis
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.shrink import is_long
from ttsolve.model.loosen import without
from ttsolve.repair.edit import edited
from ttsolve.repair.fixes import fixes_for
from ttsolve.repair.menu import Menu
from ttsolve.repair.remedy import Remedy
from ttsolve.verify import violations


def with_fixes(
    data: Data,
    conflicts: Sequence[Finding],
    diagnosis: Diagnosis,
    menu: Menu,
    budget: Budget,
    prover: Prover,
    work: float,
) -> Iterator[Finding]:
    """`work` is for each conflict."""
    for number, conflict in enumerate(conflicts):
        others = set(diagnosis.aside).difference(conflict.facts) if len(conflicts) > 1 else set()
        share = budget.within(budget.remaining / (len(conflicts) - number)).allowing(work)
        context, start = without(data.term, others), diagnosis.rest.timetable
        most = share.share(0.8)
        remedies = fixes_for(conflict.facts, context, menu, most, prover, start)
        fixes = tuple(as_fix(data, remedy) for remedy in remedies)
        fixed, alone = replace(conflict, fixes=fixes), len(conflicts) == 1
        yield _culprit_first(with_one_turned_down(data, fixed, menu, alone, share, prover))


def as_fix(data: Data, remedy: Remedy) -> Fix:
    mended = edited(data.term, remedy.edits)
    return Fix(
        kind="+".join(dict.fromkeys(edit.kind for edit in remedy.edits)),
        description=listed(describe(data.term, edit) for edit in remedy.edits),
        changes=changes_between(data, mended),
        clears="conflict"
        if data.partial or data.clashes.certain or violations(mended, remedy.timetable)
        else "term",
    )


def _culprit_first(finding: Finding) -> Finding:
    """A cell whose edit mends the whole term is likelier to be the mistake than one that is not.

    In a long conflict, so is any cell whose edit alone was seen to clear it.
    """
    fixes = [fix for fix in finding.fixes[:1] if fix.clears == "term"]
    if is_long(finding.facts):
        fixes += [fix for fix in finding.fixes if len(fix.changes) == 1]
    cells = [(x.file, x.sheet, x.line, x.column) for fix in fixes for x in fix.changes]

    def rank(at: Location) -> int:
        cell = at.file, at.sheet, at.line, at.column
        return -1 if at.changed else cells.index(cell) if cell in cells else len(cells)

    return replace(finding, locations=tuple(sorted(finding.locations, key=rank)))
