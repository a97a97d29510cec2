"""Conflicts made easier to read by a solver: minimal, and under their gist if they are long."""

from dataclasses import replace

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.wording.conflicts.cite import cite
from ttcheck.wording.conflicts.findings import conflict_finding, summarised
from ttsolve.budget import Budget
from ttsolve.conflicts.parts import surroundings
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.shortfall import shortfall
from ttsolve.conflicts.shrink import Conflict, is_long, rows, shortened, shrink
from ttsolve.model.facts import Blocked, Mandate, NotAt, Unavailable
from ttsolve.model.loosen import only

# These follow cases wherever they lead. The other rules' arithmetic is their explanation, and
# 64 periods in rooms that offer 60 reads better than any 61 of them.
_OPEN_ENDED = ("no-section-fits", "clashing-seats-short")


def minimised(data: Data, finding: Finding, budget: Budget, prover: Prover) -> Finding:
    open_ended = finding.rule in _OPEN_ENDED
    conflict = shrink(
        only(data.term, finding.facts), budget.share(1 if open_ended else 1 / 8), prover
    )
    if open_ended:
        near = surroundings(data.term, finding.facts)
        conflict = shortened(conflict, near, budget.share(1 / 4), prover)
    if set(conflict.facts) == set(finding.facts):
        return replace(finding, minimal=conflict.minimal or None)
    if open_ended:
        return replace(
            as_finding(data, conflict, budget, prover),
            rule=finding.rule,
            names=finding.names,
        )
    # The sentence and its week rest on every fact about times. And a mandate that could be spared
    # is a second clash of the same rows, which a fix must clear too.
    spared = set(finding.facts).difference(conflict.facts)
    same_rows = conflict.minimal and rows(conflict.facts) == rows(finding.facts)
    if same_rows and not any(
        isinstance(fact, Mandate | NotAt | Unavailable | Blocked) for fact in spared
    ):
        facts = tuple(fact for fact in finding.facts if fact in conflict.facts)
        return replace(finding, facts=facts, locations=cite(data, facts), minimal=True)
    return finding


def as_finding(data: Data, conflict: Conflict, budget: Budget, prover: Prover) -> Finding:
    finding = conflict_finding(data, conflict.facts, conflict.minimal)
    if not (conflict.minimal and is_long(conflict.facts)):
        return finding
    return summarised(data, finding, shortfall(data.term, conflict.facts, budget.afresh(1), prover))
