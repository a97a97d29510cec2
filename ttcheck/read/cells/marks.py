"""Marks of availability: numbers, words, and a school's own under `[marks]`."""

import re
from collections.abc import Mapping
from contextlib import suppress

from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold, items, quoted, tidy, whole_number
from ttsolve.model.term import CANNOT
from ttsolve.model.week import Time

FREE = 1
_WORDS = dict.fromkeys(("busy", "no", "away", "unavailable", "not available", "cannot"), CANNOT)
_WORDS |= {"important not to": -1, "rather not": 0}
_WORDS |= dict.fromkeys(("free", "yes", "available", "ok"), FREE)
_AT_TIMES = re.compile(r"(.+?) at (.+)")

# A cell's level, or its level at each time that it names, as in `-2 at T5, R5`.
Mark = int | Mapping[Time, int]


class MarkReader:
    def __init__(self, times: TimeReader, own: Mapping[str, int]) -> None:
        self._times = times
        self._own = {_key(text): level for text, level in own.items()}
        self.blank = self._own.get("", FREE)

    def is_own(self, text: str) -> bool:
        """Whether `[marks]` says what this text means."""
        return _key(text) in self._own

    def read(self, text: str) -> Mark:
        clauses = [_AT_TIMES.fullmatch(part.strip()) for part in text.split(";")]
        if self.is_own(text) or not all(clauses):
            return self._level(text)
        return {
            time: self._level(clause[1])
            for clause in filter(None, clauses)
            for entry in items(clause[2])
            for time in self._times.covered(self._times.read(entry))
        }

    def write(self, levels: Mapping[Time, int]) -> str:
        """The text of a cell that stands for these times, and gives each its level."""
        distinct = sorted(set(levels.values()))
        if len(distinct) == 1:
            return "" if distinct == [self.blank] else self._spelling(distinct[0])
        return "; ".join(
            f"{self._spelling(level)} at "
            + ", ".join(self._times.write(time) for time in sorted(levels) if levels[time] == level)
            for level in distinct
            if level != self.blank
        )

    def _level(self, text: str) -> int:
        key = _key(text)
        level = self._own.get(key, _WORDS.get(key))
        if level is not None:
            return level
        if key in map(str, range(CANNOT, FREE + 1)):
            return int(key)
        help = (
            "write -2 for cannot, -1 for important not to, 0 for rather not, and 1 or nothing for "
            f"free; or say what it means: put {quoted(text)} = -2 under [marks] in ttcheck.toml"
        )
        raise BadValueError("is not a mark of availability", help)

    def _spelling(self, level: int) -> str:
        own = (text for text in self._own if text and self._own[text] == level)
        words = (word for word in _WORDS if _WORDS[word] == level)
        return next(text for text in (str(level), *own, *words) if self._level(text) == level)


def _key(text: str) -> str:
    """`X` and `x` are one mark, and so are `1` and `1.0`."""
    with suppress(BadValueError):
        return str(whole_number(text))
    return fold(tidy(text))
