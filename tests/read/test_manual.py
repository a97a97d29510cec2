"""docs/data.md keeps up with the reader."""

import pytest

from tests.terms import ROOT
from ttcheck.read.files import limits
from ttcheck.read.settings.keys import KEYS
from ttcheck.read.tables.definitions import LAYOUTS

PAGE = (ROOT / "docs" / "data.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("table", LAYOUTS)
def test_every_column_and_synonym_is_listed(table):
    rows = PAGE.split(f"### {table}\n")[1].split("\n#")[0].splitlines()
    for column in LAYOUTS[table].columns:
        if not column.name.isdigit():
            (row,) = (row for row in rows if row.lstrip("|* ").startswith(f"`{column.name}`"))
            assert row.endswith(
                f"| {', '.join(column.synonyms + column.vague + column.fallback)} |"
            )
            assert row.startswith("| **") == column.required


def test_every_setting_and_limit_is_listed():
    assert [key for keys in KEYS.values() for key in keys if f"`{key}`" not in PAGE] == []
    stated = PAGE.partition("## Limits")[2].replace(", ", " ").replace(";", " ").split()
    values = [value for name, value in vars(limits).items() if name.isupper()]
    assert [value for value in values if f"{value:,}" not in stated] == []
