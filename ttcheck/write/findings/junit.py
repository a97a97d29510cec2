"""Findings as a JUnit report: a case for each, and one for the verdict."""

from collections import Counter
from xml.etree import ElementTree as xml

from ttcheck.write.findings.anchors import anchor, in_repository
from ttcheck.write.findings.answer import Answer
from ttcheck.write.findings.safe import visible
from ttcheck.write.findings.summary import verdict_sentence
from ttcheck.write.findings.text import details


def render(answer: Answer) -> str:
    suite = xml.Element("testsuite", name=f"ttcheck {answer.command}")
    seen: Counter[str] = Counter()
    for finding in answer.shown:
        message = visible(finding.message)
        seen[message] += 1  # GitLab drops a case whose name it has seen
        name = message if seen[message] == 1 else f"{message} ({seen[message]})"
        file = visible(in_repository(anchor(answer, finding).file).as_posix())
        case = xml.SubElement(suite, "testcase", classname=finding.rule, name=name, file=file)
        _report(case, finding.severity, message, details(finding), answer.fails_on(finding))
    case = xml.SubElement(suite, "testcase", classname="ttcheck", name="verdict")
    _report(case, answer.outcome.verdict, verdict_sentence(answer), [], answer.exit_status != 0)
    totals = {"tests": str(len(suite)), "failures": str(len(suite.findall("*/failure")))}
    suite.attrib |= totals
    root = xml.Element("testsuites", totals)
    root.append(suite)
    xml.indent(root)
    # In ASCII, which is also UTF-8, and with nothing that a CI runner obeys.
    text = xml.tostring(root).decode("ascii").replace("##", "#&#35;").replace("::", "&#58;:")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'


def _report(case: xml.Element, kind: str, message: str, lines: list[str], failed: bool) -> None:
    if failed:
        body = xml.SubElement(case, "failure", type=kind, message=message)
    else:
        body = xml.SubElement(case, "system-out")
    body.text = "\n".join([f"{kind}: {message}", *lines])
