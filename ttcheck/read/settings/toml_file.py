"""`ttcheck.toml` as values that know their lines, and the kinds of value that it may hold."""

import json
import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.read.files import limits
from ttcheck.read.files.decoding import decode, line_after
from ttcheck.read.files.sheet import Text, UnreadableError, read_bytes
from ttcheck.read.settings.toml_lines import Key, Statement, statements_by_key
from ttcheck.words import listed

_Value = TypeVar("_Value")
_Default = TypeVar("_Default")


class TomlFile:
    def __init__(self, path: Path, findings: list[Finding]) -> None:
        self.path = path
        self.findings = findings
        self.text: Text | None = None
        self.statements: dict[Key, Statement] = {}
        self._values: dict[str, Any] = {}
        self._doubted: set[Key] = set()
        if path.exists() or path.is_symlink():
            try:
                self._read()
            except UnreadableError as error:
                findings.append(error.finding)
                self.doubt(())

    def _read(self) -> None:
        raw = read_bytes(self.path, limits.SETTINGS_BYTES)
        self.text = decode(self.path, raw, None, self.findings)
        # TOML knows neither of these. The length stays, so positions hold.
        source = re.sub(r"\r(?!\n)", "\n", self.text.content).replace("\u00a0", " ")
        try:
            values = tomllib.loads(source)
            self.statements = statements_by_key(source)
        except (ValueError, RecursionError) as error:
            stated = re.search(r"at line (\d+)", str(error))
            line = int(stated[1]) if stated else line_after(source.rstrip())
            reason = error if isinstance(error, tomllib.TOMLDecodeError) else "a value is too large"
            raise UnreadableError(
                Location(self.path.as_posix(), line),
                f"is not valid TOML: {reason}",
                "give each [table] and each setting a line of its own, and put text in straight "
                'quotes, as in blocked = ["M5"]',
                "bad-setting",
            ) from error
        self._values = values

    def raw(self, key: Key) -> Any:
        value: Any = self._values
        for part in key:
            if isinstance(value, dict):
                value = value.get(part)
            elif isinstance(value, list) and isinstance(part, int):
                value = value[part]
            else:
                return None
        return value

    def get(self, key: Key, parse: Callable[[Any], _Value], default: _Default) -> _Value | _Default:
        """The parsed value, or the default where it is absent or has been reported as wrong."""
        value = self.raw(key)
        try:
            return default if value is None else parse(value)
        except BadValueError as error:
            self.reject(key, str(error), error.help)
            return default

    def require(self, key: Key, parse: Callable[[Any], _Value]) -> _Value | None:
        if self.raw(key) is None and not self.doubts(key):
            self.reject(key, "is missing", f"add a line for {key[-1]}")
        return self.get(key, parse, None)

    def keys(self, table: Key) -> list[str]:
        return list(self.get(table, _table, {}))

    def doubt(self, key: Key) -> None:
        self._doubted.add(key)

    def doubts(self, key: Key) -> bool:
        """Whether a fault that has been reported leaves this setting's meaning unknown."""
        return any(key[:length] in self._doubted for length in range(len(key) + 1))

    def reject(self, key: Key, problem: str, help: str = "") -> None:
        self.doubt(key)
        place = self.at(key)
        name = place.column or ""
        message = f"{name} in {self.path.name} {problem}"
        self.findings.append(Finding("bad-setting", "error", message, (place,), help, (name,)))

    def at(self, key: Key) -> Location:
        stated = (self.statements.get(key[:length]) for length in range(len(key), 0, -1))
        line = next((statement.line for statement in stated if statement), None)
        value = self.raw(key)
        return Location(
            self.path.as_posix(),
            line,
            ".".join(part for part in key if isinstance(part, str)),
            value="" if value is None or isinstance(value, dict) else toml_value(value),
        )


def toml_value(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)


def wrong(value: object, expected: str) -> BadValueError:
    return BadValueError(f"has {toml_value(value)[:60]}, where it needs {expected}")


def _table(value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise wrong(value, "a table, written in [brackets] above its keys")
    return value


def whole(least: int, most: int) -> Callable[[object], int]:
    def parse(value: object) -> int:
        if isinstance(value, bool) or not isinstance(value, int) or not least <= value <= most:
            raise wrong(value, f"a whole number from {least:,} to {most:,}")
        return value

    return parse


def string(value: object) -> str:
    if not isinstance(value, str):
        raise wrong(value, "text in quotes")
    return value


def words(value: object) -> str:
    if not (text := string(value).strip()):
        raise wrong(value, "some text")
    return text


def one_of(*choices: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        if not isinstance(value, str) or fold(value) not in choices:
            raise wrong(value, listed(map(toml_value, choices), "or"))
        return fold(value)

    return parse


def list_of(parse_item: Callable[[object], _Value]) -> Callable[[object], tuple[_Value, ...]]:
    def parse(value: object) -> tuple[_Value, ...]:
        if not isinstance(value, list):
            raise wrong(value, "a list in [brackets]")
        return tuple(map(parse_item, value))

    return parse
