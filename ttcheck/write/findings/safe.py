"""Users' text made harmless for a terminal, a CI log and XML, and still readable."""

import re

# Control codes, line separators, the marks that reverse text, and what XML cannot hold.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# A GitHub runner obeys `::name` after any indent, and `##[name]` anywhere in a line.
_LEADING_COLONS = re.compile(r"^((?:[^\S\n]|\x1b\[[\d;]*m)*)::", re.MULTILINE)
_HASHES = re.compile(r"##(?=(?:vso|teamcity)?\[)", re.IGNORECASE)


def visible(text: str) -> str:
    r"""The text on one line, with control characters escaped, as in `\x1b`."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def without_commands(log: str) -> str:
    """Escapes whatever a CI runner would read as a command. Apply it after wrapping."""
    return _HASHES.sub(r"##\\", _LEADING_COLONS.sub(r"\1\\::", log))
