"""Findings as SARIF 2.1.0, for code scanning."""

import os
from importlib.metadata import version
from urllib.parse import quote

from ttcheck.catalogue import Rule, rules
from ttcheck.filters.fingerprints import fingerprints
from ttcheck.findings import Finding, Location
from ttcheck.write.findings.anchors import anchor, in_repository
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.cells import place
from ttcheck.write.findings.json import dumped
from ttcheck.write.findings.safe import visible
from ttcheck.write.findings.text import details

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_MOST_RELATED = 100
# In a message, brackets make a link and braces a placeholder.
_LITERALLY = str.maketrans({"[": r"\[", "]": r"\]", "\\": r"\\", "{": "{{", "}": "}}"})


def render(answer: Answer) -> str:
    used = {finding.rule for finding in answer.shown}
    pairs = zip(answer.shown, fingerprints(answer.shown), strict=True)
    driver = {
        "name": "ttcheck",
        "version": version("ttcheck"),
        "rules": [_rule(rule) for name, rule in rules().items() if name in used],
    }
    run = {
        "tool": {"driver": driver},
        "results": [_result(answer, finding, mark) for finding, mark in pairs],
        "properties": {"verdict": answer.outcome.verdict},
    }
    return dumped({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]})


def _rule(rule: Rule) -> dict[str, object]:
    why = " ".join(rule.why.split())
    return {
        "id": rule.name,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": " ".join(rule.why.split("\n\n")[0].split())},
        "help": {"text": f"{rule.summary} {why}", "markdown": rule.text},
        "defaultConfiguration": {"level": rule.severity},
    }


def _result(answer: Answer, finding: Finding, fingerprint: str) -> dict[str, object]:
    related = list(enumerate(finding.locations[1 : 1 + _MOST_RELATED], start=1))
    message = _message(visible(finding.message), *details(finding))
    if related:  # GitHub shows a related location only where the message links to it
        links = (f"[{visible(place(at)).translate(_LITERALLY)}]({n})" for n, at in related)
        message["text"] += f"\nsee also: {', '.join(links)}"
    return {
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": message,
        "locations": [_location(anchor(answer, finding))],
        "relatedLocations": [{"id": number} | _location(at) for number, at in related],
        # GitHub reads only the second.
        "partialFingerprints": {
            "ruleAndNames/v1": fingerprint,
            "primaryLocationLineHash": f"{fingerprint}:1",
        },
    }


def _location(at: Location) -> dict[str, object]:
    path = in_repository(at.file)
    uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
    physical = {"artifactLocation": {"uri": uri}, "region": {"startLine": at.line or 1}}
    label = {"message": _message(visible(at.label))} if at.label else {}
    return {"physicalLocation": physical, **label}


def _message(*lines: str) -> dict[str, str]:
    return {"text": "\n".join(lines).translate(_LITERALLY)}
