"""The manual keeps up with the reader."""

import pytest

from tests.rules.index import HEADERS_PAGE, headers_page
from tests.terms import ROOT
from ttcheck.read.files import limits
from ttcheck.read.settings.keys import KEYS
from ttcheck.read.tables.definitions import LAYOUTS


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("table", LAYOUTS)
def test_every_column_is_described_and_bold_if_required(table):
    text = page(table) if table == "constraints" else page("data").split(f"## {table}\n")[1]
    rows = text.split("\n#")[0].splitlines()
    cells = [row.split("|")[1].strip() for row in rows if row.startswith("|")]
    for column in LAYOUTS[table].columns:
        if not column.name.isdigit():
            (cell,) = (cell for cell in cells if f"`{column.name}`" in cell)
            assert cell.startswith("**") == column.required


def test_the_appendix_of_headers_is_current():
    assert HEADERS_PAGE.read_text(encoding="utf-8") == headers_page()


def test_every_setting_and_limit_is_listed():
    keys = [key for keys in KEYS.values() for key in keys]
    assert [key for key in keys if f"`{key}`" not in page("settings")] == []
    stated = page("files").partition("## Limits")[2].replace(", ", " ").replace(";", " ").split()
    values = [value for name, value in vars(limits).items() if name.isupper()]
    assert [value for value in values if f"{value:,}" not in stated] == []
