"""An edited term, written into the user's own layout, reads back as that term."""

import random
from dataclasses import replace

import openpyxl
import pytest

from tests.random_terms import random_term, write_tables
from tests.read.forms import SMALL, WORKBOOKS, as_text, rows_of, small, write_xlsx
from tests.read.test_forms import save, spaced, spread
from tests.terms import at, when
from ttcheck.fixes.changes import changes_between
from ttcheck.read import load
from ttcheck.write.mended.copy import write_mended
from ttsolve.model.term import Room

TABLES = {
    "sections": rows_of(
        "course,professor,periods,capacity,room_type,mandates,coprofessors,not_at,adjunct\n"
        "ALG,Núñez,3,20,CLASS,Tue 3;MW1,,F,Y\n"
        'TOP,Núñez,2,20,CLASS,,"Hopf;Johnson, K",M1-3,\n'
        'GEO,"Johnson, K",2,8,CLASS,R,,,\n'
        'LOG,Hopf,1,8,none,,"Johnson, K",,\n'
    ),
    "groups": rows_of("group,size,courses\nG,9,ALG;top;GEO\nH,4,LOG\n"),
    "rooms": rows_of("room,capacity,room_type\n007,30,CLASS\nTotal,30\n"),
    "courses": rows_of("course,periods\nALG,3\nTOP,2\nGEO,2\nLOG,1\n"),
    "availability": rows_of("professor,day,1,2,3,4,5,6,7\nHopf,M,-2,-2,0\nHopf,F,-2\n"),
}
TOML = (
    '[week]  # ours\r\nblocked = [\r\n  "Mon 5-6", # ]\r\n  "F7",\r\n]  # stays\r\nperiods = 7\r\n'
)


def with_section(term, name, **fields):
    sections = (replace(s, **fields) if s.name == name else s for s in term.sections)
    return replace(term, sections=tuple(sections))


def every_edit(term):
    moved = tuple(map(when, ["R2", "M1"]))
    term = with_section(term, "ALG-1", mandates=moved, not_at=frozenset({at("F1")}), professor=None)
    term = with_section(term, "TOP-1", periods=3, coprofessors=("Johnson, K",), link="=1+2")
    term = with_section(term, "TOP-1", mandates=(when("W"),), not_at=frozenset(), max_per_day=2)
    term = with_section(term, "GEO-1", mandates=(), capacity=9, lab=True, professor=None)
    extra = replace(term.section["TOP-1"], name="TOP-2", lab_tie="007")
    return replace(
        term,
        sections=(*term.sections, extra, replace(extra, name="Evening")),
        rooms=(*term.rooms, Room("@Łódź", 20, "CLASS"), Room("08", 5, "CLASS")),
        groups=(
            replace(term.groups[0], courses=("ALG", "GEO")),
            replace(term.groups[1], courses=()),
        ),
        marks={"Hopf": {at("M2"): -2, at("M3"): 0}},
        week=replace(term.week, blocked=frozenset(map(at, ["M6", "F7"]))),
    )


def round_trip(path, edit, out):
    data = load(path)
    assert data.well_formed
    mended = edit(data.term)
    changes = changes_between(data, mended)
    write_mended(data, changes, out)
    again = load(out)
    assert again.well_formed
    assert again.term == mended
    return changes


PAPER = TABLES | {
    "sections": spread(
        spread(TABLES["sections"], "mandates", "mandate{}"), "coprofessors", "coprof{}"
    ),
    "groups": spread(TABLES["groups"], "courses", "Course {}"),
    "availability": rows_of("Prof Hopf\n,1,2,3,4,5,6,7\nM,-2,-2,0\nF,-2\n"),
}
FORMS = {
    "plain": lambda rows: as_text(rows).rstrip().encode(),
    "Excel": lambda rows: ("sep=;\r\n" + as_text(spaced(rows), ";", "\r\n")).encode("cp1252"),
    "UTF-16": lambda rows: as_text(rows, "\t", "\r").encode("utf-16"),
}


@pytest.mark.parametrize("tables", [TABLES, PAPER], ids=["lists", "paper"])
@pytest.mark.parametrize("form", FORMS)
def test_every_edit_in_text(tmp_path, tables, form):
    term = save(tmp_path / "term", tables, FORMS[form])
    (term / "ttcheck.toml").write_bytes(TOML.encode())
    before = {file.name: file.read_bytes() for file in term.iterdir()}
    round_trip(term, every_edit, tmp_path / "out")
    assert {file.name: file.read_bytes() for file in term.iterdir()} == before
    expected = b'[week]  # ours\r\nblocked = ["M6", "F7"]  # stays\r\nperiods = 7\r\n'
    assert (tmp_path / "out" / "ttcheck.toml").read_bytes() == expected


@pytest.mark.parametrize("name", WORKBOOKS)
def test_every_edit_in_a_workbook(tmp_path, name):
    WORKBOOKS[name](tmp_path / name, {"Notes": [["=kept"]], **PAPER})
    (tmp_path / "ttcheck.toml").write_text(TOML)
    changes = round_trip(tmp_path / name, every_edit, tmp_path / "out")
    assert ("sections", "F2", "Tue 3", "R2") in [(c.sheet, c.cell, c.old, c.new) for c in changes]
    book = openpyxl.load_workbook(next((tmp_path / "out").glob("*.xlsx")))
    assert book["Notes"]["A1"].value == "=kept"
    assert not any(c.data_type == "f" for sheet in book for row in sheet.rows for c in row)


def test_formulas_merged_cells_and_formats_in_xlsx(tmp_path):
    def finish(book):
        sections = book.worksheets()[0]
        sections.merge_range("C2:C3", "Noether", book.add_format({"bold": True}))
        sections.write_formula("E3", "=E2", None, 20)

    write_xlsx(tmp_path / "t.xlsx", {name: rows_of(text) for name, text in SMALL.items()}, finish)
    round_trip(tmp_path, lambda term: with_section(term, "ALG-1", professor=None), tmp_path / "out")
    assert openpyxl.load_workbook(tmp_path / "out" / "t.xlsx")["sections"]["C2"].font.bold


def test_only_the_changed_cell_differs(tmp_path):
    sections = (
        "\ufeffSpring\r\n\r\nCourse;Teacher;periods;cap;room type;mandates;Note\r\n"
        '"ALG" ; Noether ;3.0;="20";CLASS;tuesday-3, Th5, MF1;"two\r\nlines"\r\n'
        "TOP;Hopf;2;20;CLASS\r\n"
    ).encode()
    small(tmp_path / "term")
    (tmp_path / "term" / "sections.csv").write_bytes(sections)
    mandates = tuple(map(when, ["T3", "W2", "M1", "F1"]))
    (change,) = round_trip(
        tmp_path / "term", lambda t: with_section(t, "ALG-1", mandates=mandates), tmp_path / "out"
    )
    assert (change.line, change.column, change.new) == (4, "mandates", "tuesday-3, W2, MF1")
    assert (tmp_path / "out" / "sections.csv").read_bytes() == sections.replace(b"Th5", b"W2")
    assert (tmp_path / "out" / "rooms.csv").read_text() == SMALL["rooms"]


def test_a_dropped_request_loses_its_rows(tmp_path):
    small(tmp_path / "term", groups=None, requests="student,course\nA,ALG\nB,TOP\nA,TOP\nB,ALG\n")

    def drop(term):
        return replace(term, groups=(replace(term.groups[0], courses=("ALG",)),))

    round_trip(tmp_path / "term", drop, tmp_path / "out")
    assert (tmp_path / "out" / "requests.csv").read_text() == "student,course\nA,ALG\nB,ALG\n"


@pytest.mark.parametrize("seed", range(12))
def test_any_mandates_in_place_of_any_others(tmp_path, seed):
    rng = random.Random(seed)
    term = random_term(seed)
    whens = [when(code) for code in ("M", "M1", "M2", "T1", "T2")]
    typed = with_section(term, term.sections[0].name, mandates=tuple(rng.sample(whens, seed % 5)))
    write_tables(typed, tmp_path / "term")
    path = tmp_path / "term" / "sections.csv"
    if seed % 2:
        path.write_text(as_text(spread(rows_of(path.read_text()), "mandates", "mandate{}")))
    wanted = tuple(rng.sample(whens, rng.randint(0, 5)))
    round_trip(
        path.parent,
        lambda t: with_section(t, t.sections[0].name, mandates=wanted),
        tmp_path / "out",
    )
