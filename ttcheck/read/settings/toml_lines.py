"""Where each key of a TOML file stands, which `tomllib` does not tell."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

# An entry of an array of tables has its number in the path.
Key = tuple[str | int, ...]

_TOKEN = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\])*"|\'[^\']*\''
    r"|#[^\n]*|[\[\]{}\n]",
    re.DOTALL,
)


class Statement(NamedTuple):
    line: int
    start: int
    end: int


def statements_by_key(source: str) -> dict[Key, Statement]:
    """The statement that first names each key of a valid file."""
    found: dict[Key, Statement] = {}
    entries: Counter[Key] = Counter()
    table: Key = ()
    for statement in _statements(source):
        text = source[statement.start : statement.end]
        keys = list(_keys(tomllib.loads(text)))
        if text.lstrip().startswith("["):
            table = keys[-1]
            if text.lstrip().startswith("[["):
                entries[table] += 1
                table = (*table, entries[table] - 1)
            keys.append(table)
        else:
            keys = [table + key for key in keys]
        for key in keys:
            found.setdefault(key, statement)
    return found


def array_end(source: str, start: int) -> int:
    """The position after the array that opens at `start`."""
    return next(token.end() for token, depth in _tokens(source, start) if depth == 0)


def _tokens(source: str, start: int = 0) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for token in _TOKEN.finditer(source, start):
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        yield token, depth


def _statements(source: str) -> Iterator[Statement]:
    line, start = 1, 0
    for token, depth in _tokens(source):
        if token[0] == "\n" and depth == 0:
            yield Statement(line, start, token.end())
            line += source.count("\n", start, token.end())
            start = token.end()
    yield Statement(line, start, len(source))


def _keys(value: object, path: Key = ()) -> Iterator[Key]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield (*path, name)
            yield from _keys(inner, (*path, name))
