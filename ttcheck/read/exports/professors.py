"""Lists of professors, with roles and ids in brackets, and commas that may or may not divide."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import fold, tidy
from ttcheck.read.tables.definitions import is_unassigned

_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>")
_BETWEEN = re.compile(r"[;|\r\n/&]|\band\b|(?<=\0)\s*,")
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|ph\.?d|ed\.?d|m\.?d|s\.?j|esq)\.?")
_NOBODY = re.compile(
    r".*\b(staff|tb[ad]|unassigned|cancell?ed)\b.*|none|null|nan|instructor|faculty|adjunct|\W*"
)
Person = tuple[str, str]  # a name, and an id or nothing


class Professors:
    """Reads the cells of one column. Namesakes are told apart by their ids."""

    def __init__(self, cells: Iterable[tuple[str, str]]) -> None:
        """Takes each cell with the id beside it, if there is a column of ids."""
        listed = {pair: _listed(*pair) for pair in dict.fromkeys(cells)}
        parts = (_comma_parts(name) for people in listed.values() for name, _ in people)
        # Ann Lee, Bo Chan are two people, unless the column has such names as Lee, Ann.
        surname_first = any(len(each) > 1 and " " not in each[0] for each in parts)
        self._people = {
            pair: [(each, id) for name, id in people for each in _split(name, surname_first)]
            for pair, people in listed.items()
        }
        self._ids: dict[str, set[str]] = defaultdict(set)
        for name, id in (person for people in self._people.values() for person in people):
            self._ids[fold(name)] |= {id} - {""}
        self.names = Names()

    def read(self, cell: str, id: str) -> tuple[str, ...]:
        return tuple(
            self.names.add(f"{name} ({id})" if id and len(self._ids[fold(name)]) > 1 else name)
            for name, id in self._people[cell, id]
            if not is_unassigned(name) and not _NOBODY.fullmatch(fold(name))
        )


def _listed(cell: str, id: str) -> list[Person]:
    cell = tidy(cell) if cell.startswith('="') else cell
    remarks = iter(_BRACKETS.findall(cell))
    people = []
    for entry in _BETWEEN.split(re.sub(r"(?i)\bn/a\b", "", _BRACKETS.sub("\0", cell))):
        own = " ".join(next(remarks) for _ in range(entry.count("\0")))
        if name := tidy(re.sub(r"\d+ ?%", "", entry.replace("\0", " "))).strip("* ,"):
            found = re.search(r"\w*\d{4,}", own)
            people.append((name, found[0] if found else ""))
    return [(people[0][0], id)] if id and len(people) == 1 else people


def _comma_parts(name: str) -> list[str]:
    parts: list[str] = []
    for part in filter(None, map(str.strip, name.split(","))):
        if parts and _SUFFIX.fullmatch(fold(part)):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return parts


def _split(name: str, surname_first: bool) -> list[str]:
    parts = _comma_parts(name)
    if not surname_first:
        return parts
    if len(parts) % 2:
        return parts if all(" " in part for part in parts) else [", ".join(parts)]
    return [", ".join(pair) for pair in zip(parts[::2], parts[1::2], strict=True)]
