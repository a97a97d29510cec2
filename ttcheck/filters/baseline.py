"""The baseline file: findings that were already known, so that only new ones fail a build."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ttcheck.errors import CannotRunError
from ttcheck.filters.fingerprints import Identity, identity, names_of
from ttcheck.findings import Finding

VERSION = 1

# With the severity, so that a known warning is reported again if it becomes an error.
Baseline = Counter[tuple[str, Identity]]


def baseline_file(findings: Iterable[Finding]) -> bytes:
    """Sorted, and with no lines or figures, so that it changes only when the findings do."""
    entries = sorted((x.rule, sorted(names_of(x)), x.severity) for x in findings)
    listed = [{"rule": rule, "severity": level, "names": names} for rule, names, level in entries]
    return json.dumps({"version": VERSION, "findings": listed}, indent=2).encode() + b"\n"


def read_baseline(path: Path) -> Baseline:
    advice = "write one with --write-baseline"
    try:
        stored = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise CannotRunError(f"there is no baseline {path}; {advice}") from None
    except (ValueError, RecursionError) as error:
        raise CannotRunError(f"{path} is not a baseline ({error}); {advice}") from None
    match stored:
        case {"version": int(version)} if version > VERSION:
            raise CannotRunError(f"{path} is a baseline from a later ttcheck; upgrade, or {advice}")
        case {"version": 1, "findings": list(entries)}:
            known = [key for entry in entries if (key := _key(entry))]
            if len(known) == len(entries):
                return Counter(known)
    raise CannotRunError(f"{path} is not a baseline; {advice}")


def _key(entry: object) -> tuple[str, Identity] | None:
    match entry:
        case {"rule": str(rule), "severity": str(severity), "names": list(names)}:
            return severity, identity(rule, map(str, names))
    return None


def baseline_of(findings: Iterable[Finding]) -> Baseline:
    return Counter(map(_key_of, findings))


def _key_of(finding: Finding) -> tuple[str, Identity]:
    return finding.severity, identity(finding.rule, names_of(finding))


def new_findings(findings: Iterable[Finding], baseline: Baseline) -> list[Finding]:
    """Each entry of the baseline covers one finding."""
    unused = baseline.copy()
    new = []
    for finding in findings:
        key = _key_of(finding)
        unused[key] -= 1
        if unused[key] < 0:
            new.append(finding)
    return new
