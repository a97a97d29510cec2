"""The checks that need no solver: pure functions from a term to findings."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ttcheck.checks.cautions import cautions
from ttcheck.checks.clock import clock_cautions
from ttcheck.checks.proof import Proof
from ttcheck.checks.proving import proofs
from ttcheck.checks.shortfalls import shortfalls
from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.wording.clashes import clash_warnings
from ttcheck.wording.conflicts.cite import cite
from ttcheck.wording.conflicts.findings import conflict_finding
from ttcheck.wording.conflicts.grid import week_grid
from ttcheck.wording.students import students_behind
from ttcheck.words import headline
from ttsolve.model import facts as f
from ttsolve.model.term import Term


def errors(data: Data) -> list[Finding]:
    """Proofs that the term has no timetable, one for each fault."""
    return [_finding(data, proof) for proof in proofs(data.term)]


def warnings(data: Data, errors: Sequence[Finding] = ()) -> list[Finding]:
    """What is legal and probably wrong. What the `errors` find overloaded is not nearly full."""
    soft = _soft_overloads(data)
    if data.schedule is not None:
        by_clock = clock_cautions(data.schedule, data.settings.calendar)
        return [*clash_warnings(data.clashes), *soft, *shortfalls(data), *by_clock]
    return [*soft, *shortfalls(data), *cautions(data, [*errors, *soft])]


def _finding(data: Data, proof: Proof) -> Finding:
    if data.schedule is not None and re.search(
        "period|lesson", proof.rule + proof.message + proof.help
    ):
        # By the clock, periods differ in length, and a count of them would mean nothing.
        return replace(conflict_finding(data, proof.facts), rule=proof.rule)
    return Finding(
        rule=proof.rule,
        severity="error",
        message=headline(proof.message),
        locations=cite(data, proof.facts),
        help=proof.help,
        names=tuple(proof.names),
        grid=week_grid(data, proof.facts, proof.open_times),
        facts=tuple(proof.facts),
        students=students_behind(data.term, proof.facts),
    )


def _soft_overloads(data: Data) -> list[Finding]:
    """What would be errors, but for a soft policy."""
    policy = replace(data.term.policy, soft_capacity=False, soft_unavailable=False)
    if policy == data.term.policy:
        return []
    strict = replace(data, term=replace(data.term, policy=policy))
    return [
        replace(
            _finding(strict, proof),
            severity="warning",
            message=f"{proof.message} (allowed at a cost, since {soft} is soft)",
            facts=(),
        )
        for proof in proofs(strict.term)
        if (soft := _soft_policy(data.term, proof))
    ]


def _soft_policy(term: Term, proof: Proof) -> str | None:
    for fact in proof.facts:
        if isinstance(fact, f.Unavailable) and term.policy.soft_unavailable:
            return "unavailable"
        if isinstance(fact, f.Seats) and term.seat_limit(term.section[fact.section]) is None:
            return "capacity"
    return None
