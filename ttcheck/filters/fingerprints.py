"""What makes a finding the same one from run to run, however its rows have moved."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable

from ttcheck.findings import Finding

Identity = tuple[str, ...]


def names_of(finding: Finding) -> tuple[str, ...]:
    """What a finding is about; failing names of its own, what its first cell holds."""
    if finding.names or not finding.locations:
        return finding.names
    cell = finding.locations[0]
    return tuple(filter(None, (cell.subject, cell.column, cell.value)))


def identity(rule: str, names: Iterable[str]) -> Identity:
    return (rule, *sorted({name.casefold() for name in names}))


def fingerprints(findings: Iterable[Finding]) -> list[str]:
    """One for each finding, and no two alike: a service would merge those."""
    seen: Counter[Identity] = Counter()
    prints = []
    for finding in findings:
        same = identity(finding.rule, names_of(finding))
        seen[same] += 1
        prints.append(hashlib.sha256(json.dumps([same, seen[same]]).encode()).hexdigest()[:32])
    return prints
