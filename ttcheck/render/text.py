"""Findings for people."""

from rich.console import Group, RenderableType
from rich.text import Text

from ttcheck.render.answer import Answer
from ttcheck.render.safe import visible


def render(answer: Answer) -> RenderableType:
    lines = []
    for finding in answer.shown:
        lines.append(f"{finding.severity}[{finding.rule}]: {finding.message}")
        for at in finding.locations:
            lines.append(f"  {at.file}:{at.line}  {at.subject}  {at.column} {at.value}  {at.label}")
        lines += [f"  fix: {fix.description}" for fix in finding.fixes]
    lines += [*map(str, answer.remarks), answer.outcome.verdict]
    return Group(*(Text(visible(line)) for line in lines))
