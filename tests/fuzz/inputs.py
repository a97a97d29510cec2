"""For each reader, a function that writes a changed sample into a folder and gives its path."""

import re
import zipfile
from collections import defaultdict
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from tests.clock.schedules import random_rows
from tests.fet import schools
from tests.fuzz import mutations
from tests.read.forms import WORKBOOKS, rows_of
from ttcheck.constraints import TABLE_KINDS
from ttcheck.read.fet import activities

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "sample_data"
CLOCK = SAMPLES / "by-the-clock"
CASES = sorted(file.parent for file in ROOT.glob("tests/**/cases/*/sections.csv"))
TERMS = [SAMPLES / name for name in ("small", "school", "high-school")]
FET_TYPES = [
    *(who + name for who in ("Teacher", "Teachers", "Students") for name in schools.PERSONAL),
    *(f"StudentsSet{name}" for name in schools.PERSONAL),
    *(type for type in activities.TYPES if not re.search("MaxTotal|TagsNotOverlapping", type)),
]
_TIMED = re.compile("mandates|not_at|at|day|days|start|end|first_day|last_day|.* (Time|Date)|Days")


def _tables_in(folder):
    return {file.stem: rows_of(file.read_text("utf-8")) for file in sorted(folder.glob("*.csv"))}


@cache
def _columns():
    """By table and header, the cells of all the samples."""
    found = defaultdict(lambda: defaultdict(dict))
    for folder in (*TERMS, *CASES, CLOCK):
        for table, (header, *rows) in _tables_in(folder).items():
            for row in rows:
                for name, cell in zip(header, row, strict=False):
                    found[table][name][cell] = None
    found["constraints"]["constraint"] |= dict.fromkeys(TABLE_KINDS)
    return {table: {name: list(x) for name, x in own.items()} for table, own in found.items()}


def _changed(rng, tables):
    change = rng.choice([mutations.change_table, mutations.swap_cell])
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        name = rng.choice(list(tables))
        header, *rows = tables[name]
        own = {x: [row[n] for row in rows if row[n:]] for n, x in enumerate(header)}
        own = {x: cells for x, cells in own.items() if cells and rng.random() < 0.7}
        change(rng, tables[name], _columns()[name] | own)
    return tables


def _written(rng, folder, tables, sample):
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_bytes(mutations.saved(rng, rows))
    if (toml := sample / "ttcheck.toml").exists():
        text = toml.read_text("utf-8")
        if rng.random() < 0.2:
            number = rng.choice(list(re.finditer(r"\d+", text)))
            text = text[: number.start()] + rng.choice(mutations.NUMBERS) + text[number.end() :]
        (folder / toml.name).write_text(text, "utf-8")
    return folder


def _sample(rng):
    sample = rng.choice(TERMS if rng.random() < 0.3 else CASES)
    return sample, {name: rows[:80] for name, rows in _tables_in(sample).items()}


def tables(rng, folder):
    sample, tables = _sample(rng)
    return _written(rng, folder, _changed(rng, tables), sample)


def workbooks(rng, folder):
    name = rng.choice(list(WORKBOOKS))
    path, tables = folder / name, _changed(rng, _sample(rng)[1])
    # The writers of these samples refuse what no spreadsheet can hold.
    tables = {
        table: [[re.sub(r"(?<=\d{300})\d+", "", cell)[:30_000] for cell in row] for row in rows]
        for table, rows in tables.items()
    }
    WORKBOOKS[name](path, tables)
    if name.endswith(".xls") or rng.random() < 0.1:
        path.write_bytes(mutations.damaged(rng, path.read_bytes()))
        return path
    with zipfile.ZipFile(path) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    part = rng.choice([x for x in parts if re.search("sheet|workbook|styles|Strings|content", x)])
    parts[part] = _changed_markup(rng, parts[part].decode()).encode()
    with zipfile.ZipFile(path, "w") as archive:
        for part, content in parts.items():
            archive.writestr(part, content)
    return path


def _changed_markup(rng, text):
    """Not through a tree, which would rename the prefixes that spreadsheets look for."""
    values = list(re.finditer(r'(?<==")[^"]*|(?<=>)[^<]+', text))
    value = rng.choice(values)
    new = mutations.changed_text(rng, value[0], [each[0] for each in values])
    return text[: value.start()] + new + text[value.end() :]


def times(rng, folder):
    """Many cells of times at once, by the period or by the clock."""
    sample = rng.choice([SAMPLES / "small", SAMPLES / "school", CLOCK, CLOCK])
    tables = _tables_in(sample)
    pieces = mutations.PERIODS + mutations.CLOCK * (sample == CLOCK)
    if sample != CLOCK:
        tables["sections"] = [[*row, ""] for row in tables["sections"]]
        tables["sections"][0][-1] = "not_at"
    share = rng.choice([0.03, 0.3])
    for header, *rows in tables.values():
        for column in (n for n, name in enumerate(header) if _TIMED.fullmatch(name)):
            for row in (row for row in rows if row[column:] and rng.random() < share):
                text = rng.choice([row[column], mutations.phrase(rng, pieces)])
                row[column] = rng.choice([text, mutations.changed_text(rng, text, pieces)])
    return _written(rng, folder, tables, sample)


def exports(rng, folder):
    tables = _tables_in(CLOCK)
    match rng.randrange(4):
        case 0 | 1:
            tables = {"sections": _tables_in(SAMPLES / "export")["spring"][1:]}
        case 2:
            rows = random_rows(rng, 10, ("Fall", "Fall", ""))
            tables["sections"] += [[str(x[n]) for n in tables["sections"][0]] for x in rows]
    return _written(rng, folder, _changed(rng, tables), CLOCK)


def fet(rng, folder):
    if rng.random() < 0.15:
        text = (SAMPLES / "fet/school.fet").read_text("utf-8")
    else:
        types = rng.sample(FET_TYPES, rng.randint(1, 4))
        drawn = [schools.drawn(rng, type, rng.choice([100, 100, 95.5, 0])) for type in types]
        locks = schools.random_locks(rng)[0][: rng.choice([0, 3, 99])]
        text = schools.School([*locks, *drawn], schools.mode_of(types[0])).text()
    root = ElementTree.fromstring(text)
    for _ in range(rng.choice([1, 1, 2, 4])):
        mutations.change_tree(rng, rng.choice([root, *root.findall("Time_Constraints_List")]))
    content, path = ElementTree.tostring(root, "utf-8"), folder / "school.fet"
    path.write_bytes(mutations.damaged(rng, content) if rng.random() < 0.03 else content)
    return path


READERS = {write.__name__: write for write in (tables, workbooks, times, exports, fet)}
