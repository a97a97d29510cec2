"""The parts of `ttcheck.toml` that steer ttcheck and are no part of the term."""

from collections.abc import Iterator

from ttcheck.read.cells.values import tidy
from ttcheck.read.files import limits
from ttcheck.read.settings.calendar import read_calendar
from ttcheck.read.settings.gurobi import read_gurobi
from ttcheck.read.settings.keys import check_keys
from ttcheck.read.settings.toml_file import TomlFile, list_of, whole, words, wrong
from ttcheck.settings import Settings, Waiver
from ttsolve.model.week import Week


def read_settings(toml: TomlFile, week: Week | None) -> Settings:
    prices = {
        kind: toml.get(("repair", "prices", kind), whole(1, limits.WEIGHT), None)
        for kind in toml.keys(("repair", "prices"))
    }
    return Settings(
        select=toml.get(("lint", "select"), _names, ()),
        ignore=toml.get(("lint", "ignore"), _names, ()),
        waivers=tuple(_waivers(toml)),
        gurobi=read_gurobi(toml),
        locks=toml.get(("repair", "lock"), _names, ()),
        prices={kind: price for kind, price in prices.items() if price is not None},
        pins=toml.get(("solve", "pin"), _names, ()),
        calendar=read_calendar(toml, week),
        encoding=read_encoding(toml),
        title=toml.get(("report", "title"), words, None),
    )


def read_encoding(toml: TomlFile) -> str | None:
    return toml.get(("files", "encoding"), _encoding, None)


def _waivers(toml: TomlFile) -> Iterator[Waiver]:
    entries = toml.raw(("waivers",))
    if entries is not None and not isinstance(entries, list):
        toml.reject(("waivers",), "is not a list", "begin each waiver with [[waivers]]")
        return
    for number in range(len(entries or ())):
        table = ("waivers", number)
        check_keys(toml, table, ["rule", "reason", "names"])
        rule, reason = (toml.require((*table, key), words) for key in ("rule", "reason"))
        names = toml.get((*table, "names"), _names, ())
        if rule and reason and not toml.doubts((*table, "names")):
            yield Waiver(rule, reason, names, toml.at(table))


def _names(value: object) -> tuple[str, ...]:
    return tuple(map(tidy, list_of(words)(value)))


def _encoding(value: object) -> str:
    name = words(value)
    try:
        b"name".decode(name, "replace")
    except (LookupError, ValueError) as error:
        raise wrong(value, 'the name of an encoding, such as "cp1250"') from error
    return name
