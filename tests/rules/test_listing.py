from tests.commands import ttcheck
from tests.rules.index import INDEX, KINDS_PAGE, index, kinds_page
from tests.terms import ROOT
from ttcheck.catalogue import rules
from ttcheck.constraints import TABLE_KINDS


def test_the_docs_list_every_rule():
    assert INDEX.read_text(encoding="utf-8") == index(), "run python -m tests.rules.index"


def test_the_command_lists_every_rule_whole():
    lines = ttcheck("rules").out.partition("\nKinds of constraint")[0].splitlines()
    assert [line.split()[0] for line in lines if not line.startswith(" ")] == list(rules())


def test_the_docs_and_the_command_list_every_kind():
    assert KINDS_PAGE.read_text(encoding="utf-8") == kinds_page(), "run python -m tests.rules.index"
    lines = ttcheck("rules").out.partition("weight,note\n\n")[2].splitlines()
    assert [line.split(",")[0] for line in lines if line[0] != " "] == list(TABLE_KINDS)
    assert "\nmax-days,Noether,,,,3,,,\n" in ttcheck("rules", "max-days").out
    assert "did you mean max-days" in ttcheck("rules", "max-day").err


def test_a_page_is_shown_as_written_where_there_is_no_terminal():
    page = (ROOT / "rules" / "seats-short.md").read_text(encoding="utf-8")
    assert ttcheck("rules", "seats-short") == (0, page, "")


def test_a_misspelt_rule_gets_the_nearest():
    ran = ttcheck("rules", "seat-short")
    assert ran.status == 2
    assert "did you mean seats-short" in ran.err
