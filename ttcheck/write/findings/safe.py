"""Users' text made harmless for a terminal, a CI log and XML, and still readable."""

import re

# Control codes, line separators, the marks that reverse text, and what XML cannot hold.
_UNSEEN = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# A GitHub runner obeys `::name` after any indent, and `##[name]` anywhere in a line.
_LEADING_COLONS = re.compile(r"^((?:[^\S\n]|\x1b\[[\d;]*m)*)::", re.MULTILINE)
_HASHES = re.compile(r"##(?=(?:vso|teamcity)?\[)", re.IGNORECASE)


def visible(text: str) -> str:
    r"""One line, with each character that would act rather than show spelt out, as `\x1b`."""
    return _UNSEEN.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def without_commands(log: str) -> str:
    """Lines, already wrapped, that no CI runner will take as an order."""
    return _HASHES.sub(r"##\\", _LEADING_COLONS.sub(r"\1\\::", log))
