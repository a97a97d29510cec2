"""Findings as a GitLab Code Quality report."""

from ttcheck.filters.fingerprints import fingerprints
from ttcheck.findings import Finding, Location
from ttcheck.write.findings.anchors import anchor, in_repository
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.json import dumped
from ttcheck.write.findings.safe import visible

_SEVERITIES = {"error": "critical", "warning": "minor", "note": "info"}


def render(answer: Answer) -> str:
    pairs = zip(answer.shown, fingerprints(answer.shown), strict=True)
    return dumped([_issue(finding, anchor(answer, finding), mark) for finding, mark in pairs])


def _issue(finding: Finding, at: Location, fingerprint: str) -> dict[str, object]:
    return {
        "description": visible(finding.message),
        "check_name": finding.rule,
        "fingerprint": fingerprint,
        "severity": _SEVERITIES[finding.severity],
        "location": {"path": in_repository(at.file).as_posix(), "lines": {"begin": at.line or 1}},
    }
