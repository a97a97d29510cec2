from tests.commands import ttcheck
from tests.rules.index import INDEX, index
from tests.terms import ROOT
from ttcheck.catalogue import rules


def test_the_docs_list_every_rule():
    assert INDEX.read_text(encoding="utf-8") == index(), "run python -m tests.rules.index"


def test_the_command_lists_every_rule_whole():
    lines = ttcheck("rules").out.splitlines()
    assert [line.split()[0] for line in lines if not line.startswith(" ")] == list(rules())


def test_a_page_is_shown_as_written_where_there_is_no_terminal():
    page = (ROOT / "rules" / "seats-short.md").read_text(encoding="utf-8")
    assert ttcheck("rules", "seats-short") == (0, page, "")


def test_a_misspelt_rule_gets_the_nearest():
    ran = ttcheck("rules", "seat-short")
    assert ran.status == 2
    assert "did you mean seats-short" in ran.err
