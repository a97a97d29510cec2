"""No option writes over the user's files."""

import os
import shutil
from pathlib import Path

import pytest

from tests.cli.samples import term
from tests.commands import ttcheck
from ttcheck.errors import CannotRunError
from ttcheck.write.files.guard import protect_term


def everything():
    return {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    "command", [["lint", "--output"], ["lint", "--write-baseline"], ["explain", "--write-iis"]]
)
@pytest.mark.parametrize(
    "target",
    ["data/../data/rooms.csv", "data/TTCHECK.toml", "data/Courses.txt", "result/summary.json"],
)
def test_an_output_cannot_land_on_the_term_or_a_result(command, target):
    term()
    Path("result").mkdir()
    Path("result/timetable.csv").touch()
    before = everything()
    ran = ttcheck(*command, target)
    assert (ran.status, everything()) == (2, before)
    assert "choose another" in ran.err


@pytest.mark.skipif(os.name == "nt", reason="needs links")
def test_links_are_seen_through_in_both_directions():
    folder = term()
    shutil.move(folder / "rooms.csv", "export.dat")
    (folder / "rooms.csv").symlink_to(Path("export.dat").resolve())
    Path("findings.json").symlink_to(folder / "groups.csv")
    for output in ("export.dat", "findings.json"):
        with pytest.raises(CannotRunError, match="belongs to the term"):
            protect_term(folder, Path(output))


@pytest.mark.parametrize("given", ["data", "data/autumn.xlsx"])
def test_a_workbook_of_any_name_is_the_term(given):
    from openpyxl import Workbook

    book = Workbook()
    for table in term(folder="tables").iterdir():
        sheet = book.create_sheet(table.stem)
        for line in table.read_text().splitlines():
            sheet.append(line.split(","))
    Path("data").mkdir()
    book.save("data/autumn.xlsx")
    with pytest.raises(CannotRunError, match="belongs to the term"):
        protect_term(Path(given), Path("data/autumn.xlsx"))


def test_the_output_cannot_be_the_baseline():
    term()
    ttcheck("lint", "--write-baseline", "known.json")
    before = everything()
    assert ttcheck("lint", "--baseline", "known.json", "--output", "./known.json").status == 2
    assert everything() == before


def test_other_names_beside_the_tables_are_free():
    term()
    assert ttcheck("lint", "--format", "json", "--output", "data/rooms.json").status == 1
    assert "infeasible" in Path("data/rooms.json").read_text()
