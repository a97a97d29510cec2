"""Identifies a finding from run to run by its rule and names, never by its lines."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable

from ttcheck.findings import Finding

Identity = tuple[str, ...]


def names_of(finding: Finding) -> tuple[str, ...]:
    """The finding's names, or else its first cell's subject, column and value."""
    if finding.names or not finding.locations:
        return finding.names
    cell = finding.locations[0]
    return tuple(filter(None, (cell.subject, cell.column, cell.value)))


def identity(rule: str, names: Iterable[str]) -> Identity:
    return (rule, *sorted({name.casefold() for name in names}))


def fingerprints(findings: Iterable[Finding]) -> list[str]:
    """A unique hash for each finding. CI services merge findings with equal hashes."""
    seen: Counter[Identity] = Counter()
    prints = []
    for finding in findings:
        same = identity(finding.rule, names_of(finding))
        seen[same] += 1
        prints.append(hashlib.sha256(json.dumps([same, seen[same]]).encode()).hexdigest()[:32])
    return prints
