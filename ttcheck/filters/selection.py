"""`--select` and `--ignore`, and the same settings in `ttcheck.toml`."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from ttcheck.catalogue import rules
from ttcheck.data import Data
from ttcheck.errors import CannotRunError


@dataclass(frozen=True)
class Selection:
    select: frozenset[str] = frozenset()  # empty for every rule
    ignore: frozenset[str] = frozenset()

    def shows(self, rule: str) -> bool:
        return rule not in self.ignore and (not self.select or rule in self.select)

    def with_settings(self, data: Data) -> "Selection":
        """These options on top of the term's settings: what is selected here is always shown."""

        def setting(key: str, names: tuple[str, ...]) -> frozenset[str]:
            place = data.origin.setting(f"lint.{key}")
            return known_rules(names, f"{place.file}:{place.line or 1}")

        select = setting("select", data.settings.select)
        ignore = setting("ignore", data.settings.ignore)
        return Selection(self.select or select, self.ignore | (ignore - self.select))


def known_rules(given: Iterable[str], source: str) -> frozenset[str]:
    """Rule names, perhaps several to a string with commas between."""
    names = [name for each in given for name in each.replace(",", " ").split()]
    for name in names:
        if name not in rules():
            raise CannotRunError(f"{source}: there is no rule called {name}; {nearest_rule(name)}")
    return frozenset(names)


def nearest_rule(name: str) -> str:
    close = get_close_matches(name.casefold(), rules(), n=1)
    return f"did you mean {close[0]}?" if close else "`ttcheck rules` lists them"
