"""Findings as GitHub Actions annotations."""

from typing import get_args

from ttcheck.findings import Finding, Severity
from ttcheck.write.findings.anchors import anchor, in_repository
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.safe import visible, without_commands
from ttcheck.write.findings.summary import summary_lines
from ttcheck.write.findings.text import details

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def render(answer: Answer) -> str:
    # A step shows only its first few annotations.
    worst_first = sorted(answer.shown, key=lambda x: get_args(Severity).index(x.severity))
    lines = [_annotation(answer, finding) for finding in worst_first]
    lines += [line.plain for line in summary_lines(answer, None)]
    return "".join(f"{line}\n" for line in lines)


def _annotation(answer: Answer, finding: Finding) -> str:
    at = anchor(answer, finding)
    properties = {"file": in_repository(at.file).as_posix(), "line": at.line, "title": finding.rule}
    listed = ",".join(
        f"{key}={visible(str(value)).translate(_IN_PROPERTY)}"
        for key, value in properties.items()
        if value is not None
    )
    message = without_commands("\n".join([visible(finding.message), *details(finding)]))
    return f"::{_LEVELS[finding.severity]} {listed}::{message.translate(_IN_MESSAGE)}"
