"""Whatever the files hold, reading ends in findings and a consistent term."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.random_terms import random_term, write_tables
from tests.read.forms import SMALL, as_text, brief, rows_of, small
from tests.read.test_faults import TIGHT
from ttcheck.commands.lint import lint
from ttcheck.read import load
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError
from ttcheck.read.files import limits
from ttsolve.model.week import Week

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=50)
PIECES = [*',;\t\r\n"= -.#0127MT\0\x1a\u00e9\u00a0', "sep=", "ALG", "CLASS", "none", "#REF!"]
PIECES += [header for text in TIGHT.values() for header in rows_of(text)[0]]
TEXT = st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
FILES = {f"{table}.csv": text.encode() for table, text in TIGHT.items()}
FILES |= {"requests.csv": b"student,course\nAda,LOG\n", "ttcheck.toml": b"[week]\nperiods = 7\n"}


def assert_sound(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content)
    data = load(folder)
    term = data.term
    assert len(term.section) == len(term.sections)
    assert len(term.group) == len(term.groups)
    assert len(term.room) == len(term.rooms)
    assert term.needed_by.keys() <= term.courses.keys()
    assert term.sections_of_type.keys() <= term.rooms_of_type.keys()
    assert all(group.size > 0 for group in term.groups)
    assert not data.well_formed or all(s.periods and s.capped for s in term.sections)
    assert all(finding.locations for finding in lint(data).findings)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("term")


@seeded
@given(st.sampled_from(list(FILES)), st.binary(max_size=40) | TEXT.map(str.encode), st.data())
def test_any_bytes(folder, name, noise, data):
    start, end = sorted(data.draw(st.integers(0, len(FILES[name]))) for _ in range(2))
    assert_sound(folder, FILES | {name: FILES[name][:start] + noise + FILES[name][end:]})


@seeded
@given(st.lists(st.tuples(st.sampled_from(list(TIGHT)), st.integers(0), st.integers(0), TEXT)))
def test_any_cells(folder, edits):
    tables = {table: rows_of(text) for table, text in TIGHT.items()}
    for table, row, column, text in edits:
        cells = tables[table][row % len(tables[table])]
        cells[column % len(cells)] = text
    assert_sound(folder, FILES | {f"{t}.csv": as_text(rows).encode() for t, rows in tables.items()})


KEYS = "week.days week.periods week.blocked week.breaks_after policy.meeting_day weights.day_off"
KEYS += " files.encoding columns.course columns.rooms waivers repair.prices calendar.clock"
KEYS += " calendar.holidays calendar.time_zone calendar.weekdays lint.select gurobi.x"
VALUES = ["0", "-1", "nan", "true", '""', '"M"', '"../x"', "[]", "[[]]", "[1]", '["("]', "[{}]"]
VALUES += ["{a = 1}", "2027-01-01", "[9999-12-31]", "[08:00:00]", '"utf-16"', '"idna"']


@seeded
@given(st.dictionaries(st.sampled_from(KEYS.split()), st.sampled_from(VALUES)))
def test_any_settings(folder, values):
    toml = "\n".join(f"{key} = {value}" for key, value in values.items())
    assert_sound(folder, FILES | {"ttcheck.toml": toml.encode(), "rooms.csv": b"\xe9"})


@settings(seeded, max_examples=300)
@given(st.text("MTWRFHSuehdayp0179 -/&.", max_size=10))
def test_a_time_is_in_the_week_or_refused(text):
    try:
        whens = TimeReader(Week()).read(text)
    except BadValueError:
        return
    assert whens
    assert all(day in range(5) and period in (None, *range(1, 8)) for day, period in whens)


@pytest.mark.parametrize("seed", range(15))
def test_a_written_term_reads_back(tmp_path, seed):
    write_tables(random_term(seed), tmp_path)
    data = load(tmp_path)
    assert data.well_formed
    assert data.term == random_term(seed)


@pytest.mark.parametrize(
    ("limit", "value", "rooms"),
    [
        ("ROWS", 5, "".join(f"R{n},1,CLASS\n" for n in range(5))),
        ("CELLS", 20, "A,1,CLASS\n" * 5),
        ("LINES", 50, "\n" * 50),
        ("COLUMNS", 9, "," * 9 + "x"),
        ("CELL_LENGTH", limits.CELL_LENGTH, "x" * 40_000),
        ("CELL_LENGTH", limits.CELL_LENGTH, "x" * 200_000),
    ],
    ids=range(6),
)
def test_past_a_limit_the_file_is_named(tmp_path, monkeypatch, limit, value, rooms):
    monkeypatch.setattr(limits, limit, value)
    (finding,) = small(tmp_path, rooms=SMALL["rooms"] + rooms).findings
    assert finding.rule == "over-limit"
    assert finding.message.startswith(f"rooms.csv has more than {value:,}")


def test_a_huge_file_is_not_read(tmp_path):
    small(tmp_path)
    with (tmp_path / "rooms.csv").open("r+b") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert brief(load(tmp_path).findings) == [("over-limit", "rooms.csv", None)]


def test_too_many_students(tmp_path):
    groups = "group,size,courses\n" + "".join(f"G{n},100000,ALG\n" for n in range(11))
    assert brief(small(tmp_path, groups=groups).findings) == [("over-limit", "groups.csv", None)]


def test_text_in_two_encodings_is_refused_at_its_line(tmp_path):
    small(tmp_path)
    rooms = (SMALL["rooms"] + "Núñez,9,CLASS\n").encode() + "Café,9,CLASS\n".encode("cp1252")
    (tmp_path / "rooms.csv").write_bytes(rooms)
    assert brief(load(tmp_path).findings) == [("unreadable-file", "rooms.csv", 4)]
