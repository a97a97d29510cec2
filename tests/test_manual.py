import re
import shutil

import pytest

import ttcheck
from tests.manual import PAGES, STEP, command, replayed
from tests.terms import ROOT
from ttsolve.repair.menu import PRICES


def text_of(page):
    return page.read_text(encoding="utf-8")


def without_targets(text):
    """Where a mandate is moved to is the search's choice."""
    return re.sub(r" to [MTWRF]\d\b", "", text)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if STEP.search(text_of(p))], ids=lambda p: p.name
)
def test_the_commands_run_and_print_what_is_shown(page, tmp_path):
    assert without_targets(replayed(page, tmp_path)) == without_targets(text_of(page))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            titles = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_readme_lists_every_page():
    readme = text_of(ROOT / "README.md")
    assert [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("line", re.findall(r"\| `(ttcheck .*?)`", text_of(ROOT / "README.md")))
def test_each_way_in_runs(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "sample_data", "sample_data")
    assert command(line).status == ("export" in line)  # that sample has clashes


def test_the_prices_shown_are_the_defaults():
    rows = re.findall(r"^\| `([a-z-]+)` \| ([\d,]+) \|", text_of(ROOT / "docs/explaining.md"), re.M)
    assert {kind: int(price.replace(",", "")) for kind, price in rows} == PRICES


@pytest.mark.parametrize("name", ttcheck.__all__)
def test_each_public_name_exists_and_is_described(name):
    assert getattr(ttcheck, name).__name__ == name
    assert f"| `{name}" in text_of(ROOT / "docs/python.md")
