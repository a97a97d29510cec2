"""The rule pages: one source for `ttcheck rules`, SARIF help and the tests of each rule."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import cast

from ttcheck.findings import Severity

_PAGE = re.compile(
    r"# (?P<name>[a-z0-9-]+)\n\n"
    r"(?P<summary>(?:.+\n)+)\n"
    r"Severity: (?P<severity>error|warning|note)\. Found by: `ttcheck (?P<command>[^`]+)`\.\n\n"
    r"## Why it matters\n\n(?P<why>(?s:.+?))\n\n"
    r"## Example\n\n(?P<example>(?s:.+?))\n\n"
    r"## Mended\n\n(?P<mended>(?s:.+))"
)


@dataclass(frozen=True)
class Rule:
    name: str
    summary: str  # what it finds, on one line
    severity: Severity  # the usual one: a soft policy turns some errors into warnings
    command: str  # the arguments that find it in the example, such as `lint`
    why: str
    example: str
    mended: str
    text: str  # the whole page, in Markdown


@cache
def rules() -> Mapping[str, Rule]:
    """Every rule by name, in alphabetical order."""
    package = Path(__file__).parent
    in_wheel = package / "rule_pages"
    folder = in_wheel if in_wheel.is_dir() else package.parent / "rules"
    pages = sorted(folder.glob("*.md"), key=lambda page: page.stem)
    return {page.stem: _parsed(page) for page in pages}


def _parsed(page: Path) -> Rule:
    text = page.read_text(encoding="utf-8")
    parts = _PAGE.fullmatch(text)
    if parts is None or parts["name"] != page.stem:
        raise ValueError(f"{page} is not laid out as a rule page")
    return Rule(
        name=page.stem,
        summary=" ".join(parts["summary"].split()),
        severity=cast(Severity, parts["severity"]),
        command=parts["command"],
        why=parts["why"],
        example=parts["example"],
        mended=parts["mended"],
        text=text,
    )
