"""Which unknown columns look like limits or wishes, and where such rules belong."""

import re
from collections.abc import Collection

from ttcheck.read.cells.values import fold, tidy

_MOST, _LEAST = r"\b(max\w*|most|limit|up to)\b", r"\b(min|minimum|least|fewest)\b"
_DAILY = r"(\b(per|a|each) day|\bdaily)\b"
# By the words of a header, the kind of constraint that it asks for. The first match counts.
_KINDS = {
    rf"\b(gaps?|idle)\b.*{_DAILY}": "max-gaps-per-day",
    r"\b(gaps?|idle)\b": "max-gaps",
    r"\b(in a row|consecutive|back to back)\b": "max-in-a-row",
    r"\bdays (apart|between)\b": "days-apart",
    r"\bsame room\b": "same-room",
    rf"{_LEAST}.*{_DAILY}": "min-per-day",
    _DAILY: "max-per-day",
    rf"{_LEAST}.*\bdays\b": "min-days",
    rf"{_MOST}.*\bdays\b|\bdays (per|a) week\b|\b(work\w*|teaching) days\b": "max-days",
}
_CLOSED = re.compile(r"\b((un)?availab\w+|days? off|time off|free day|absent|away|busy|closed)\b")
_WISH = re.compile(
    r"\b(must|cannot|can t|never|avoid|only|doubles?|not (with|before|after|on)|same (time|day)"
    r"|constraints?|restrictions?|preferences?|prefer\w* (time|day|period|room)s?)\b"
    rf"|({_MOST}|{_LEAST}).*\b(period|lesson|hour|load|morning|afternoon)s?\b"
)
# Numbers and dates that describe someone, and bind nothing.
_RECORD = re.compile(
    r"\b(id|no|nr|number|code|phone|tel|ext\w*|office|floor|years?|age|grade|rank|step|credits?"
    r"|date|updated|majors?|notes?|comments?)\b|^$"
)


def binding_advice(table: str, header: str, values: Collection[str], has_times: bool) -> str:
    """Where the column's rule belongs. Empty if the column seems to bind nothing."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", tidy(header[:200])).replace("/", " per ")
    words = " ".join(re.findall(r"[^\W_]+", fold(spaced)))
    if table == "requests" and re.search(r"\b(priority|rank)\b", words):
        return (
            "systems differ on whether 1 comes first or last, so add a weight column: "
            "the more a request matters, the higher its weight, and a blank one is required"
        )
    if kind := next((kind for pattern, kind in _KINDS.items() if re.search(pattern, words)), None):
        return f"state it in constraints.csv, as a row of the kind {kind}"
    if _CLOSED.search(words) and "seat" not in words:
        return _closing_advice(table)
    if _RECORD.search(words):
        return ""
    if has_times:
        return _closing_advice(table)
    are_counts = all(re.fullmatch(r"\d\d?([.,]\d+)?", value) for value in values)
    if _WISH.search(words) or (table == "professors" and are_counts):
        return "if it is a rule, state it in constraints.csv, with a kind such as max-days"
    return ""


def _closing_advice(table: str) -> str:
    if table in ("professors", "availability"):
        return "mark the times when they cannot teach with -2 in the availability table"
    return "close times with a row of the kind not-at in constraints.csv"
