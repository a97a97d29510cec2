"""The page for an export."""

import re

from tests.commands import ttcheck
from tests.terms import ROOT


def test_the_page_cites_only_an_exports_telling_columns_and_counts_no_students(tmp_path):
    ttcheck("report", ROOT / "sample_data" / "export" / "spring.csv", "--out", tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    header = re.search(r'<table class="cited">.*?(<thead>.*?</thead>)', page, re.DOTALL)[1]
    assert re.sub("<[^>]*>", " ", header).split() == [
        *("line", "subject", "number", "section", "days", "start", "end", "building", "room")
    ]
    assert ("<dt>Students" in page, "<dt>Rooms" in page) == (False, True)
