"""Small terms for tests, built in memory or written as tables."""

from pathlib import Path
from textwrap import dedent

import pytest

from ttsolve.model.term import Section
from ttsolve.model.week import Time, When

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
CASES = ROOT / "tests" / "cases"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="other people's data is not shipped, and ../shared is absent"
)


def at(code):
    """`at("T3")` in the default week."""
    return Time("MTWRF".index(code[0]), int(code[1:]))


def when(code):
    return When("MTWRF".index(code[0]), int(code[1:]) if code[1:] else None)


def section(name, periods=1, *, mandates="", **fields):
    """`section("ALG-1", mandates="M1 T")`: no professor or room unless given."""
    defaults = {"course": name.split("-")[0], "professor": None, "capacity": 20, "room_type": None}
    return Section(
        name=name,
        periods=periods,
        mandates=tuple(map(when, mandates.split())),
        **defaults | fields,
    )


def write_term(folder, toml=None, **tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    if toml is not None:
        (folder / "ttcheck.toml").write_text(dedent(toml).lstrip("\n"), encoding="utf-8")
    return folder
