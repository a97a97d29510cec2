import re

import openpyxl
import pytest

from tests.commands import ttcheck
from ttcheck.constraints import TABLE_KINDS
from ttcheck.read import load


@pytest.mark.parametrize("options", [[], ["--workbook"]])
def test_the_starter_term_works(tmp_path, options):
    assert ttcheck("init", tmp_path / "new", *options).status == 0
    assert ttcheck("lint", tmp_path / "new", "--format", "json").json["findings"] == []
    data = load(tmp_path / "new")
    assert data.settings.calendar is not None
    assert ttcheck("explain", tmp_path / "new", "--format", "json").json["verdict"] == "feasible"


def test_the_commented_settings_are_valid(tmp_path):
    ttcheck("init", tmp_path)
    toml = tmp_path / "ttcheck.toml"
    toml.write_text(re.sub(r"(?m)^# (\[|\S+ = )", r"\1", toml.read_text()))
    data = load(tmp_path)
    assert data.findings == ()
    assert data.settings.waivers and data.settings.prices and data.settings.gurobi


@pytest.mark.parametrize("name", ["rooms.csv", "Requests.xlsx", "ttcheck.toml", "term.xlsx"])
def test_init_never_overwrites(tmp_path, name):
    (tmp_path / name).write_text("mine")
    ran = ttcheck("init", tmp_path, "--workbook")
    assert (ran.status, name in ran.err) == (2, True)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {name: "mine"}


def test_the_workbook_offers_every_kind_of_constraint(tmp_path):
    ttcheck("init", tmp_path, "--workbook")
    book = openpyxl.load_workbook(tmp_path / "term.xlsx")
    (offer,) = book["constraints"].data_validations.dataValidation
    sheet, cells = offer.formula1.split("!")
    assert "A2" in offer.sqref
    assert [cell.value for (cell,) in book[sheet][cells]] == list(TABLE_KINDS)
    assert {c.kind for c in load(tmp_path).term.constraints} == {
        "max-days",
        "not-at",
        "max-in-a-row",
    }
