"""A faulty term in every form gives the same term and findings, at the lines an editor shows."""

import codecs
import csv
import unicodedata

import pytest

from tests.commands import ttcheck
from tests.read.forms import WORKBOOKS, as_text, rows_of, write_xlsx
from tests.terms import SHARED, needs_shared
from ttcheck.commands.lint import lint
from ttcheck.read import load

FAULTY = {
    "sections": rows_of(
        "section,course,professor,periods,lab,capacity,room_type,mandates,coprofessors\n"
        "ALG-1,ALG,Núñez,3,N,20,CLASS,T3;R1,\n"
        "TOP-1,TOP,Núñez,2,N,20,CLASS,T3,\n"
        'NA-1,NA,"Johnson, K",2,Y,8,LAB,,Hopf;Núñez\n'
        'GEO-1,GEO,Hopf,three,N,20,CLASS,,"Johnson, K"\n'
    ),
    "groups": rows_of("group,size,courses\n007,9,ALG;NA\nH,4,TOP;GEOM\n"),
    "rooms": rows_of("room,capacity,room_type\n0900,30,CLASS\nA2,30,CLASS\nL1,12,LAB\n"),
    "availability": rows_of(
        "professor,day,1,2,3,4,5,6,7\nHopf,M,-2,-2,0,,,,\nHopf,R,,,,,,x,-1\nNúñez,F,0,,,,,,0\n"
    ),
}
EXPECTED = {
    ("bad-cell", "sections", 5),
    ("bad-cell", "availability", 3),
    ("unknown-course", "groups", 3),
    ("professor-double-booked", "sections", 3),
    ("seats-short", "sections", 4),
}


def save(folder, tables, write=lambda rows: as_text(rows).encode(), name="{}.csv".format):
    folder.mkdir(exist_ok=True)
    for table, rows in tables.items():
        (folder / name(table)).write_bytes(write(rows))
    return folder


def errors(data, line=lambda table, number: number):
    """Each error with the table and line of its locations, the lines as `line` moves them."""

    def place(location):
        table = (location.sheet or location.file.rpartition("/")[2].partition(".")[0]).lower()
        return table, line(table, location.line)

    found = (finding for finding in lint(data).findings if finding.severity == "error")
    return sorted((f.rule, f.message, [place(at) for at in f.locations]) for f in found)


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return load(save(tmp_path_factory.mktemp("clean"), FAULTY))


def assert_same(path, clean, line=lambda table, number: number, notes=()):
    data = load(path)
    assert data.term == clean.term
    assert errors(data) == errors(clean, line)
    assert {f.rule for f in data.findings if f.severity != "error"} == set(notes)
    return data


def test_the_clean_form_has_its_five_faults(clean):
    assert {(rule, *places[0]) for rule, _, places in errors(clean)} == EXPECTED
    assert [group.name for group in clean.term.groups] == ["007", "H"]
    assert clean.term.section["NA-1"].coprofessors == ("Hopf", "Núñez")


BYTES = {
    "marked UTF-8": lambda rows: as_text(rows).encode("utf-8-sig"),
    "UTF-16": lambda rows: as_text(rows, "\t", "\r\n").encode("utf-16"),
    "big-endian": lambda rows: codecs.BOM_UTF16_BE + as_text(rows).encode("utf-16-be"),
    "unmarked UTF-16": lambda rows: as_text(rows).encode("utf-16-le"),
    "CRLF": lambda rows: as_text(rows, ending="\r\n").encode(),
    "CR": lambda rows: as_text(rows, ending="\r").encode(),
    "no last line end": lambda rows: as_text(rows).rstrip().encode(),
    "semicolons": lambda rows: as_text(rows, ";").encode(),
    "tabs": lambda rows: as_text(rows, "\t").encode(),
    "all quoted": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL).encode(),
    "padded quotes": lambda rows: "".join(
        " , ".join(f'"{cell}"' for cell in row) + " \n" for row in rows
    ).encode(),
    "decomposed": lambda rows: unicodedata.normalize("NFD", as_text(rows)).encode(),
}


@pytest.mark.parametrize("form", BYTES)
def test_bytes(form, tmp_path, clean):
    assert_same(save(tmp_path, FAULTY, BYTES[form]), clean)


def test_windows_1252_is_read_with_a_note(tmp_path, clean):
    save(tmp_path, FAULTY, lambda rows: as_text(rows).encode("cp1252"))
    data = assert_same(tmp_path, clean, notes=["assumed-encoding"])
    assert any('Windows-1252, which gives "Núñez"' in f.message for f in data.findings)


def test_a_setting_names_another_encoding(tmp_path, clean):
    save(tmp_path, FAULTY, lambda rows: as_text(rows).encode("mac_roman"))
    (tmp_path / "ttcheck.toml").write_text('[files]\nencoding = "mac_roman"\n')
    assert_same(tmp_path, clean)


def test_a_sep_line(tmp_path, clean):
    save(tmp_path, FAULTY, lambda rows: ("sep=^\r\n" + as_text(rows, "^")).encode())
    assert_same(tmp_path, clean, lambda _, line: line + 1)


def each_cell(change):
    return lambda rows: [[change(cell) for cell in row] for row in rows]


def each_header(change):
    return lambda rows: [[change(cell) for cell in rows[0]], *rows[1:]]


def short(rows):
    return [row[: max(i for i, cell in enumerate(row) if cell) + 1] for row in rows]


SYNONYMS = {"professor": "Instructor", "capacity": "Cap", "size": "Size of Group", "1": "Period 1"}
SPELLINGS = {"Y": "yes", "N": "FALSE", "T3": "tuesday-3", "T3;R1": "Tue 3, Th1", "20": "20.0"}
SPELLINGS |= {
    "M": "Monday",
    "R": "H",
    "-2": "\u22122",
    "-1": "(1)",
    "ALG;NA": "alg\nna",
    "L1": " L1\u200b",
}
LAYOUTS = {
    "formula text": each_cell(lambda cell: f'="{cell}"'),
    "stray spaces": each_cell(lambda cell: f"\u00a0{cell.replace(' ', '  ')} "),
    "shouted headers": each_header(lambda cell: cell.upper().replace("_", " ")),
    "synonyms": each_header(lambda cell: SYNONYMS.get(cell, cell)),
    "columns reversed": lambda rows: [row[::-1] for row in rows],
    "empty columns": lambda rows: [["", row[0], "", *row[1:], "", ""] for row in rows],
    "other columns": lambda rows: [[*row, "ok" if n else "Remarks"] for n, row in enumerate(rows)],
    "short rows": short,
    "a total": lambda rows: [*rows, ["Total", "", "42"]],
    "trailing commas": lambda rows: [rows[0], *([*row, ""] for row in rows[1:])],
}


@pytest.mark.parametrize("form", LAYOUTS)
def test_layouts(form, tmp_path, clean):
    assert_same(save(tmp_path, {t: LAYOUTS[form](rows) for t, rows in FAULTY.items()}), clean)


def test_other_spellings_and_a_quoted_line_break(tmp_path, clean):
    respell = each_cell(lambda cell: SPELLINGS.get(cell, cell))
    save(tmp_path, {table: respell(rows) for table, rows in FAULTY.items()})
    assert_same(
        tmp_path, clean, lambda t, line: line + (t == "groups" and line > 2), ["merged-names"]
    )


def spaced(rows):
    return [["Spring term, draft"], [], *(line for row in rows for line in (row, [""] * len(row)))]


def test_titles_and_empty_rows(tmp_path, clean):
    save(tmp_path, {table: spaced(rows) for table, rows in FAULTY.items()})
    assert_same(tmp_path, clean, lambda _, line: 2 * line + 1)


def test_file_names_in_any_case_and_lock_files(tmp_path, clean):
    save(tmp_path, FAULTY, name=lambda table: f"{table.title()}.CSV")
    (tmp_path / "~$sections.xlsx").write_bytes(b"\x05owner")
    assert_same(tmp_path, clean)


@pytest.mark.parametrize(
    "toml",
    [
        '[columns]\nprofessor = "Dozent"\n[columns.sections]\nmandates = "Fest"\n',
        '[columns]\nDozent = "professor"\nFest = "mandates"\n',
    ],
)
def test_mapped_headers(toml, tmp_path, clean):
    german = each_header(lambda cell: {"professor": "Dozent", "mandates": "Fest"}.get(cell, cell))
    save(tmp_path, {table: german(rows) for table, rows in FAULTY.items()})
    (tmp_path / "ttcheck.toml").write_text(toml)
    assert_same(tmp_path, clean)


def spread(rows, column, header):
    index = rows[0].index(column)
    lists = [[header.format(n) for n in range(1, 7)]]
    lists += [(row[index].split(";") + [""] * 6)[:6] for row in rows[1:]]
    return [row[:index] + cells + row[index + 1 :] for row, cells in zip(rows, lists, strict=True)]


def test_the_papers_layouts(tmp_path, clean):
    periods = ",1,2,3,4,5,6,7"
    grids = (
        f"Preferences\n\nProf Hopf\n{periods}\nM,-2,-2,0\nT\nR,,,,,,x,-1\n\n"
        f"Núñez{periods}\nF,0,,,,,,0\n"
    )
    sections = spread(FAULTY["sections"], "mandates", "mandate{}")
    tables = {
        "sections": spread(sections, "coprofessors", "coprof{}"),
        "groups": spread(FAULTY["groups"], "courses", "{}th course needed"),
        "availability": rows_of(grids.replace("Prof Hopf", "Hopf")),
    }
    save(tmp_path, FAULTY | tables)
    assert_same(tmp_path, clean, lambda table, line: 7 if table == "availability" else line)
    save(tmp_path, {"availability": rows_of(grids)})
    assert load(tmp_path).term == clean.term


@pytest.mark.parametrize("name", WORKBOOKS)
def test_one_workbook(name, tmp_path, clean):
    sheets = {table.title(): [[], *(["", *row] for row in rows)] for table, rows in FAULTY.items()}
    WORKBOOKS[name](tmp_path / name, {"Notes": [["draft"]], **sheets})
    data = assert_same(tmp_path / name, clean, lambda _, line: line + 1)
    place = data.origin.section("GEO-1", "periods")
    assert (place.sheet, place.cell, place.line, place.value) == ("Sections", "E6", 6, "three")


def test_a_workbook_for_each_table(tmp_path, clean):
    for table, rows in FAULTY.items():
        write_xlsx(tmp_path / f"{table}.xlsx", {"Sheet1": rows})
    data = load(tmp_path)
    assert data.term == clean.term
    assert [f.message for f in data.findings] == [f.message for f in clean.findings]


@needs_shared
def test_the_papers_example_lacks_seats_in_seven_courses():
    shortages = {"CALC1": (90, 78), "STAT2": (98, 17), "COMP1": (57, 44), "PHYS1": (151, 42)}
    shortages |= {"ENGL1": (57, 40), "PHYS1LAB": (114, 42), "GEOM1": (39, 26)}
    findings = ttcheck("lint", SHARED / "paper-example", "--format", "json").json["findings"]
    said = [
        set(f["message"].replace(",", " ").split()) for f in findings if f["severity"] == "error"
    ]
    assert len(said) == len(shortages)
    for course, (students, seats) in shortages.items():
        assert any({course, str(students), str(seats)} <= words for words in said)
    assert list(load(SHARED / "paper-example").term.marks) == ["Einstein", "Gauss", "Riemann"]
