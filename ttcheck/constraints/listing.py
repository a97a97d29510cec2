"""The kinds as `ttcheck rules` and the manual list them."""

from ttcheck.constraints import TABLE_KINDS
from ttcheck.constraints.kind import Columns
from ttcheck.words import listed

HEADER = ("constraint", "professor", "group", "sections", "room", "limit", "at", "weight", "note")
_SECTIONS = {
    "each": "`sections`, each on its own",
    "together": "`sections`",
    "compared": "two or more `sections`",
    "pair": "two `sections`, in order",
    "matched": "two `sections`, in order",
}


def described() -> dict[str, Columns]:
    return {name: kind.columns for name, kind in TABLE_KINDS.items() if kind.columns}


def example_row(name: str) -> str:
    """A line of constraints.csv."""
    example = described()[name].example
    return ",".join([name, *(example.get(column, "") for column in HEADER[1:])])


def subject(columns: Columns) -> str:
    """Whom or what a row may be about."""
    who = f"a {listed((f'`{role}`' for role in columns.who), 'or')}" if columns.who else ""
    sections = _SECTIONS.get(columns.sections or "", "")
    if columns.sections == "matched" and who:
        return f"{sections}; perhaps {who}"
    return "; or ".join(filter(None, [who, sections])) + "; perhaps `at`" * (
        columns.at == "optional"
    )


def page(name: str) -> str:
    """One kind, in Markdown."""
    columns = described()[name]
    return (
        f"# {name}\n\nA kind of constraint: {columns.meaning}.\n\n"
        f"A row names {subject(columns)}.\n"
        f"With no `weight` it must hold. A weight is the cost of each {columns.unit}.\n\n"
        f"`constraints.csv`\n\n```csv\n{','.join(HEADER)}\n{example_row(name)}\n```\n"
    )
