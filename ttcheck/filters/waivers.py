"""`[[waivers]]`: findings that someone has accepted, for a reason."""

from collections.abc import Iterable
from dataclasses import replace

from ttcheck.catalogue import rules
from ttcheck.filters.fingerprints import names_of
from ttcheck.filters.selection import nearest_rule
from ttcheck.findings import Finding
from ttcheck.outcome import Outcome
from ttcheck.settings import Waiver
from ttcheck.words import listed


def waives(waiver: Waiver, finding: Finding) -> bool:
    if waiver.rule != finding.rule:
        return False
    about = {name.casefold() for name in names_of(finding)}
    return all(name.casefold() in about for name in waiver.names)


def stale_waivers(waivers: Iterable[Waiver], command: str, outcome: Outcome) -> list[Finding]:
    return [
        _stale(waiver)
        for waiver in waivers
        if _was_looked_for(waiver.rule, command, outcome)
        and not any(waives(waiver, finding) for finding in outcome.findings)
    ]


def _was_looked_for(rule: str, command: str, outcome: Outcome) -> bool:
    """A waiver is not stale just because this run could not have found what it waives."""
    if rule not in rules():
        return True
    finder = rules()[rule].command.split()[0]
    if command == "lint":
        return finder == "lint" and outcome.verdict != "invalid"  # a bad cell may hide it
    also = ("lint", "explain") if command in ("explain", "solve") else ()
    return outcome.verdict == "feasible" and finder in (command, *also)


def _stale(waiver: Waiver) -> Finding:
    about = f" about {listed(waiver.names)}" if waiver.names else ""
    known = waiver.rule in rules()
    return Finding(
        "stale-waiver",
        "warning",
        f"the waiver of {waiver.rule}{about} matches no finding",
        (replace(waiver.location, label=f"its reason: {waiver.reason}"),),
        help="remove it, or it will hide the fault if that comes back"
        if known
        else f"no rule has that name; {nearest_rule(waiver.rule)}",
        names=(waiver.rule, *waiver.names),
    )
