"""The keys that `ttcheck.toml` may hold."""

from collections.abc import Sequence
from dataclasses import fields

from ttcheck.read.cells.names import Names
from ttcheck.read.settings.toml_file import TomlFile
from ttcheck.read.settings.toml_lines import Key
from ttcheck.words import listed
from ttsolve.model.term import Weights

KEYS = {
    "week": ("days", "periods", "breaks_after", "blocked"),
    "policy": (
        "capacity",
        "unavailable",
        "requests",
        "meeting_day",
        "full_time_periods",
        "tied_periods_per_day",
    ),
    "weights": tuple(field.name for field in fields(Weights)),
    "calendar": ("first_day", "last_day", "time_zone", "clock", "weekdays", "holidays"),
    "files": ("encoding",),
    "lint": ("select", "ignore"),
    "repair": ("lock", "prices"),
    "report": ("title",),
    "solve": ("pin",),
}
_OPEN_TABLES = ("columns", "marks", "parts", "waivers", "gurobi")


def check_all_keys(toml: TomlFile) -> None:
    check_keys(toml, (), (*KEYS, *_OPEN_TABLES))
    for table, keys in KEYS.items():
        check_keys(toml, (table,), keys)


def check_keys(toml: TomlFile, table: Key, known: Sequence[str]) -> None:
    """Report each unknown key, and doubt the setting that it was probably meant to be."""
    for name in toml.keys(table):
        if name in known:
            continue
        help = f"it may be {listed(known, 'or')}"
        if home := next((other for other, keys in KEYS.items() if name in keys), None):
            help = f"put it under [{home}]"
            toml.doubt((home, name))
        elif meant := Names(known).nearest(name) or next((k for k in known if k in name), None):
            help = f"did you mean {meant}?"
            toml.doubt((*table, meant))
        toml.reject((*table, name), "is not a setting", help)
