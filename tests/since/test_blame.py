"""`--since` and `--from` on `lint` and `explain`."""

from pathlib import Path

import pytest

import ttcheck
from tests.commands import ttcheck as run
from tests.terms import write_term
from ttcheck.since.compare import differences
from ttcheck.write.mended.copy import write_mended

TABLES = {
    "sections": """course,professor,periods,capacity,room_type,mandates,link
ALG,Noether,2,10,CLASS,M1;T1,
ALG,Noether,2,5,CLASS,,
ART,Vasari,1,15,STUDIO,M2,7
LAT,Cicero,1,15,CLASS,M2,7
MUS,Bach,1,15,CLASS,W1,
""",
    "groups": "group,size,courses\nG,9,ALG;ART;MUS\nH,6,ALG;LAT;MUS\n",
    "rooms": "room,capacity,room_type\nA1,20,CLASS\nS1,20,STUDIO\nS2,5,STUDIO\n",
    "availability": "professor,day,1,2,3,4,5,6,7\nBach,W,,,,,,,\n",
    "constraints": "constraint,professor,limit\nmax-days,Noether,3\n",
    "toml": '[week]\nblocked = ["F7"]\n',
}
# The table, its text before and after, and the line, column and old value that must come first.
EDITS = {
    "group grown": ("groups", "G,9", "G,11", 2, "size", "9"),
    "course added": ("groups", "ALG;ART", "ALG;LAT;ART", 2, "courses", "ALG;ART;MUS"),
    "group added": ("groups", "H,6", "K,1,MUS\nH,6", 3, "size", ""),
    "seats cut": ("sections", "2,10", "2,9", 2, "capacity", "10"),
    "mandate moved": ("sections", "W1", "M2", 6, "mandates", "W1"),
    "mandate added": ("sections", "5,CLASS,", "5,CLASS,M1", 3, "mandates", ""),
    "professor swapped": ("sections", "Cicero", "Vasari", 5, "professor", "Cicero"),
    "section deleted": (
        "sections",
        "ALG,Noether,2,10,CLASS,M1;T1,\n",
        "",
        None,
        None,
        "ALG, Noether, 2, 10, CLASS, M1;T1",
    ),
    "room lost": ("rooms", "S1,20,STUDIO\n", "", None, None, "S1, 20, STUDIO"),
    "room shrunk": ("rooms", "S1,20", "S1,12", 3, "capacity", "20"),
    "period closed": ("availability", "W,", "W,-2", 2, "1", ""),
    "period blocked": ("toml", '"F7"', '"F7", "W1"', 2, "week.blocked", '["F7"]'),
    "limit lowered": ("constraints", ",3", ",1", 2, "limit", "3"),
    "constraint added": ("constraints", "3\n", "3\nmin-days,Bach,2\n", 3, "limit", ""),
}


def term(folder, table="groups", old="", new="", **tables):
    tables = TABLES | tables
    assert old in tables[table]
    return write_term(Path(folder), **tables | {table: tables[table].replace(old, new, 1)})


def errors(outcome):
    return [finding for finding in outcome.findings if finding.severity == "error"]


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_is_one_finding_that_leads_with_its_cell_and_can_be_undone(edit):
    table, old, new, *cell = EDITS[edit]
    data = ttcheck.load(term("data", table, old, new))
    (finding,) = errors(ttcheck.explain(data, since=term("before"), engine="cpsat"))
    first, *others = finding.locations
    assert Path(first.file).stem == table.replace("toml", "ttcheck")
    assert [first.line, first.column, first.old] == cell
    assert first.changed and not any(at.changed for at in others)
    undo, *keeping = finding.fixes
    assert (undo.kind, undo.clears) == ("undo", "term")
    Path("undone").mkdir()
    write_mended(data, undo.changes, Path("undone"))
    undone = ttcheck.load("undone")
    assert undone.well_formed
    assert differences(ttcheck.load("before"), undone) == []
    assert keeping


def test_what_follows_from_one_edit_is_folded_and_an_older_fault_is_not():
    older = {"sections": TABLES["sections"].replace("W1", "W1;W2")}
    before, data = (
        term("before", **older),
        ttcheck.load(term("data", "groups", "G,9", "G,11", **older)),
    )
    assert len(errors(ttcheck.lint(data))) == 3
    grown, mandates = errors(ttcheck.lint(data, since=before))
    assert grown.message.startswith("the size of G went from 9 to 11, and now ")
    assert {"ALG-1", "MUS-1"} <= {at.subject for at in grown.locations}
    assert not any(at.changed for at in mandates.locations)


def test_sorted_rows_and_a_renumbered_link_are_no_edits():
    def backwards(text):
        header, *rows = text.replace(",7\n", ",1\n").replace("M1;T1", "t1; M1").splitlines()
        return "\n".join([header, *reversed(rows)])

    turned = {name: backwards(TABLES[name]) for name in ("sections", "groups", "rooms")}
    assert differences(ttcheck.load(term("before")), ttcheck.load(term("data", **turned))) == []


def test_a_new_request_is_blamed_on_its_own_row():
    tables = {name: TABLES[name] for name in ("sections", "rooms")}
    requests = "student,course\nAda,ART\nBo,ART\nBo,MUS\n"
    before = write_term(Path("before"), requests=requests, **tables)
    data = ttcheck.load(write_term(Path("data"), requests=requests + "Ada,LAT\n", **tables))
    (finding,) = errors(ttcheck.explain(data, since=before, engine="cpsat"))
    assert [(at.line, at.subject) for at in finding.locations if at.changed] == [(5, "Ada")]
    assert (finding.fixes[0].kind, finding.fixes[0].clears) == ("undo", "term")


def test_a_workbook_may_be_the_earlier_copy_of_a_folder():
    run("init", "book", "--workbook")
    run("init", "data")
    assert differences(ttcheck.load("book"), ttcheck.load("data")) == []


def test_a_harmless_edit_is_confirmed_by_the_old_timetable_and_another_by_a_search():
    run("solve", term("before"), "--first", "--out", "result")
    for name, edit, engine in (
        ("harmless", ("sections", "2,10", "2,12"), None),
        ("moved", ("sections", "W1", "R6"), "cpsat"),
    ):
        outcome = ttcheck.explain(
            ttcheck.load(term(name, *edit)), previous="result", engine="cpsat"
        )
        assert (outcome.verdict, outcome.engine) == ("feasible", engine)


def test_a_clash_by_the_clock_is_blamed_on_the_row_that_moved():
    export = (
        "course,section,professor,days,start,end,room\n"
        "ALG,1,Noether,MW,09:00,09:50,A1\nTOP,2,Noether,{},09:00,09:50,A1\n"
        "ART,3,Vasari,F,09:00,09:50,A2\nMUS,4,Vasari,F,09:00,09:50,A3\n"
    )
    before = write_term(Path("before"), sections=export.format("TR"))
    data = ttcheck.load(write_term(Path("data"), sections=export.format("WF")))
    found = errors(ttcheck.lint(data, since=before))
    assert len(found) == 2
    (blamed,) = (finding for finding in found if any(at.changed for at in finding.locations))
    first = blamed.locations[0]
    assert (first.line, first.column, first.old, blamed.fixes[0].kind) == (3, "days", "TR", "undo")
