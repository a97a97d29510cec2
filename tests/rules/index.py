"""Writes docs/rules.md from the rule pages: `python -m tests.rules.index`."""

from tests.terms import ROOT
from ttcheck.catalogue import rules

INDEX = ROOT / "docs" / "rules.md"

OPENING = """\
# Rules

Every finding names its rule. `ttcheck rules NAME` shows the rule's page: what it finds, why that
matters, a small term that fails and its mended twin.

- An **error** is certain: a well-formed term that has a timetable never gets one from `lint` or
  `explain`. The reverse does not hold for `lint`, which runs no solver; `explain` decides.
- A **warning** is legal and probably wrong. Like warnings are folded into one finding. Under a soft
  `capacity` or `unavailable` policy, an error that rests on it becomes a warning.
- One fault gives one error. Lint sets aside the cells that an error suspects and checks the rest,
  so a second fault in those same cells shows only once the first is mended.

A rule is listed under the first command that can report it. `explain` and `solve` also report all
that `lint` does.
"""

CLOSING = """
## Adding a rule

Write `rules/NAME.md` in the layout of any other page, then run `python -m tests.rules.index` to
rewrite this one. The tests run each page's example and twin, and fail for a rule with no page.
"""


def index():
    tables = {"lint": [], "explain": [], "solve": [], "verify": []}
    for name, rule in rules().items():
        row = f"| [{name}](../rules/{name}.md) | {rule.severity} | {rule.summary} |\n"
        tables.setdefault(rule.command.split()[0], []).append(row)
    parts = [
        f"\n## {command}\n\n| rule | severity | finds |\n|---|---|---|\n{''.join(rows)}"
        for command, rows in tables.items()
        if rows
    ]
    return OPENING + "".join(parts) + CLOSING


if __name__ == "__main__":
    INDEX.write_text(index(), encoding="utf-8")
