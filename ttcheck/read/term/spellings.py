"""Two spellings of one name, which would pass for two professors, courses, links or room types."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import Mention
from ttcheck.read.cells.values import fold, quoted
from ttcheck.read.term.origin import Cells
from ttsolve.model.term import Term

_KINDS = {"course": "course", "link": "link", "lab_tie": "lab tie"}
# A shorter word is a letter away from too many real names.
_SHORTEST_TYPO, _LONGEST_TYPO = 6, 30
_JOINER = re.compile(r" ?[/&+] ?| and ")


def similar_names(term: Term, cells: Cells, teaching: list[Mention]) -> Iterator[Finding]:
    for column, kind in _KINDS.items():
        named = [(name, s.name) for s in term.sections if (name := getattr(s, column))]
        if column != "course" or not cells.catalogue:  # or the catalogue decides
            yield from _similar(
                kind, [(n, cells.section(s, column)) for n, s in named], _spelling_keys
            )
    rooms = [(room.room_type, cells.room(room.name, "room_type")) for room in term.rooms]
    yield from _similar("room type", rooms, _spelling_keys)
    tags = [(tag, cells.section(s.name, "tags")) for s in term.sections for tag in s.tags]
    yield from _similar("tag", tags, _spelling_keys)
    students = {fold(row.subject): row for row in reversed(cells.rows_of("requests"))}
    mentions = [(row.subject, row.at("student")) for row in reversed(students.values())]
    yield from _similar("student", mentions, _spelling_keys)
    if "professors" not in cells.tables:
        yield from _similar("professor", teaching, _person_keys)
        yield from _joined_names(teaching)


def _joined_names(teaching: list[Mention]) -> Iterator[Finding]:
    """`Noether / Artin` would be a third person, free whenever either of the two is busy."""
    places: dict[str, list[Location]] = defaultdict(list)
    for name, place in teaching:
        places[name].append(place)
    known = Names(places)
    members = {name: _JOINER.split(name) for name in places}
    uses = Counter(fold(member) for team in members.values() for member in set(team))
    for name, team in members.items():
        shared = len(team) > 1 and any(uses[fold(member)] > 1 for member in team)
        # A comma is more often that of `Noether, Emmy`.
        if shared or ("," in name and all(part.strip() in known for part in name.split(","))):
            yield Finding(
                "similar-names",
                "warning",
                f"{quoted(name)} counts as one more professor, but looks like several",
                tuple(places[name]),
                'if they are several, put ";" between their names',
                (name,),
            )


def _words(name: str) -> list[str]:
    """The words of a name, without accents. Digits stay in their groups: 1.11 is not 11.1."""
    bare = "".join(
        c for c in unicodedata.normalize("NFKD", fold(name)) if not unicodedata.combining(c)
    )
    return re.sub(r"[.,_'/-]", " ", bare).split()


def _spelling_keys(name: str) -> list[str]:
    return [re.sub(r"(?<!\d) | (?!\d)", "", " ".join(_words(name)))]


def _person_keys(name: str) -> list[str]:
    """Keys that also match the words in any order, or a long word with one letter wrong."""
    words = _words(name)
    keys = [*_spelling_keys(name), _unordered(words)]
    for number, word in enumerate(words if len(words) <= 4 else ()):
        if word.isalpha() and _SHORTEST_TYPO <= len(word) <= _LONGEST_TYPO:
            others = words[:number] + words[number + 1 :]
            # The last letter is often an initial, or what tells TeacherA from TeacherB.
            typos = (word[:i] + word[i + 1 :] for i in range(len(word) - 1))
            keys += [_unordered([*others, typo]) for typo in typos]
    return keys


def _unordered(words: list[str]) -> str:
    """The words sorted, except that numbers keep their order."""
    return " ".join(sorted(words, key=lambda word: "" if word.isdigit() else word))


def _similar(
    kind: str, mentions: Iterable[Mention], keys: Callable[[str], list[str]]
) -> Iterator[Finding]:
    places: dict[str, list[Location]] = defaultdict(list)
    for name, place in mentions:
        places[name].append(place)
    owner: dict[str, str] = {}
    for name in sorted(places, key=lambda name: -len(places[name])):
        own = keys(name)
        usual = next((owner[key] for key in own if key in owner), None)
        if usual is None:
            owner |= dict.fromkeys(own, name)
            continue
        yield Finding(
            "similar-names",
            "warning",
            f"{quoted(name)} and {quoted(usual)} count as two {kind}s, but look like one",
            (*places[name], places[usual][0]),
            f"if they are the same {kind}, spell them alike",
            (name, usual),
        )
