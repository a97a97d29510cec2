"""Writes the manual's lists of rules, kinds and headers: `python -m tests.rules.index`."""

import re

from tests.terms import ROOT
from ttcheck.catalogue import rules
from ttcheck.constraints import listing
from ttcheck.read.tables.definitions import LAYOUTS

INDEX = ROOT / "docs" / "rules.md"
KINDS_PAGE = ROOT / "docs" / "constraints.md"
HEADERS_PAGE = ROOT / "docs" / "headers.md"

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

HEADERS_OPENING = """\
# Appendix: other headers

Each column of [the tables](data.md) is also known by these headers. One in italics is read only
where there is no better one. For any other, use [`[columns]`](settings.md#columns).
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
    return OPENING + "".join(parts)


def kinds_page():
    rows = "".join(
        f"| `{name}` | {x.meaning} | {listing.subject(x)} | {x.unit} "
        f"| `{listing.example_row(name)}` |\n"
        for name, x in listing.described().items()
    )
    table = re.compile(r"(^\| Kind \|.*\n.*\n)(\|.*\n)*", re.MULTILINE)
    return table.sub(lambda found: found[1] + rows, KINDS_PAGE.read_text(encoding="utf-8"))


def headers_page():
    parts = [HEADERS_OPENING]
    for table, layout in LAYOUTS.items():
        parts.append(f"\n## {table}\n\n| Column | Also headed |\n|---|---|\n")
        for column in layout.columns:
            headers = [*column.synonyms, *(f"*{x}*" for x in column.vague + column.fallback)]
            if headers and column.periods in ((), (1,)):  # the other periods are alike
                parts.append(f"| `{column.name}` | {', '.join(headers)} |\n")
    return "".join(parts)


if __name__ == "__main__":
    KINDS_PAGE.write_text(kinds_page(), encoding="utf-8")
    HEADERS_PAGE.write_text(headers_page(), encoding="utf-8")
    INDEX.write_text(index(), encoding="utf-8")
