"""Names: one spelling for each, and the nearest to one that is unknown."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator

from ttcheck.read.cells.values import fold

# Each suggestion compares against every name, so a file full of unknown names gets only some.
_COMPARISONS = 100_000


class Names:
    """Names of one kind. Those that differ only in letter case are one, shown as first written."""

    def __init__(self, names: Iterable[str | None] = ()) -> None:
        self._first: dict[str, str] = {}
        self._compared = 0
        for name in names:
            if name is not None:
                self.add(name)

    def add(self, name: str) -> str:
        return self._first.setdefault(fold(name), name)

    def add_unlike(self, name: str) -> str:
        """Add a generated name, with primes appended until it is unique."""
        while name in self:
            name += "'"
        return self.add(name)

    def get(self, name: str) -> str | None:
        return self._first.get(fold(name))

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and fold(name) in self._first

    def __iter__(self) -> Iterator[str]:
        return iter(self._first.values())

    def nearest(self, name: str) -> str | None:
        """The known name that was probably meant. Names that differ only in digits never match."""
        if self._compared > _COMPARISONS:
            return None
        self._compared += len(self._first)
        wanted = skeleton(name)[:80]
        letters = _without_digits(wanted)
        candidates = {
            key[:80]: other
            for other in self
            if (key := skeleton(other)) == wanted or _without_digits(key) != letters
        }
        close = difflib.get_close_matches(wanted, candidates, n=5, cutoff=0.74)
        return next((candidates[key] for key in close if _same_number(key, wanted)), None)

    def did_you_mean(self, name: str, otherwise: str = "") -> str:
        nearest = self.nearest(name)
        return otherwise if nearest is None else f"did you mean {nearest}?"


def skeleton(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", fold(name)))


def _without_digits(text: str) -> str:
    return re.sub(r"\d", "", text)


def _same_number(one: str, other: str) -> bool:
    """False only for two numbers of a length that differ: MATH1O1 may still be MATH101."""
    first, second = (re.sub(r"\D", "", text) for text in (one, other))
    return first == second or len(first) != len(second)
