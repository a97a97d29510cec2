"""What the text of one cell means."""

import re
import unicodedata
from collections.abc import Container

from ttcheck.read.files.sheet import BadCell

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))
_LOOKALIKES = str.maketrans("\u2010\u2012\u2013\u2014\u2212\u2018\u2019", "-----''")
_FORMULA_TEXT = re.compile(r'="((?:[^"]|"")*)"')
_SHEET_ERROR = re.compile(
    r"#(REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!|ERROR!|#{2,})|Err:\d{3}"
)
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+[1-9]\d")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(rf"\d\d?-{_MONTH}(-\d+)?|{_MONTH}-\d\d|\d+([-/.])\d\d?\4\d+")
_FLAGS = dict.fromkeys(("y", "yes", "true", "t", "1", "x", *"\u2713\u2714\u2611\u2705\u221a"), True)
_FLAGS |= dict.fromkeys(("n", "no", "false", "f", "0", "-", "\u2610"), False)
_NOTHING = frozenset({"", "-", "--", "n/a", "none", "null"})


class BadValueError(Exception):
    """Its text completes a sentence that begins with the value: `is not a whole number`."""

    def __init__(self, problem: str, help: str = "") -> None:
        super().__init__(problem)
        self.help = help


def tidy(cell: str) -> str:
    """A cell as it looks: without stray or invisible spaces, or a `="…"` around it."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    text = " ".join(cell.split())
    if text.startswith('="') and (wrapped := _FORMULA_TEXT.fullmatch(text)):
        return wrapped[1].replace('""', '"').strip()
    return text


def fold(text: str) -> str:
    """The text without differences of letter case or Unicode form, for comparing names."""
    if text.isascii():
        return text.lower()
    lowered = unicodedata.normalize("NFKC", text).casefold()
    return unicodedata.normalize("NFKC", lowered).translate(_LOOKALIKES)


def intact(cell: str) -> str:
    """The tidy text of a cell. Raises BadValueError if a spreadsheet has destroyed its value."""
    if isinstance(cell, BadCell):
        raise BadValueError(cell.problem, cell.help)
    text = tidy(cell)
    if _SHEET_ERROR.fullmatch(text):
        raise BadValueError("is a spreadsheet's error", "mend the formula, or type the value")
    if _ROUNDED.fullmatch(text):
        raise BadValueError(
            "is a long number that a spreadsheet has rounded",
            "export the table again with this column as text",
        )
    return text


def says_nothing(text: str) -> bool:
    """Whether a cell that may be blank holds a usual stand-in for blank."""
    return fold(text) in _NOTHING


def whole_number(text: str) -> int:
    plain = fold(text).removeprefix("'")
    if plain.startswith("(") and plain.endswith(")"):  # a spreadsheet's accounting format
        plain = f"-{plain[1:-1]}"
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", plain):
        raise BadValueError(
            "could have a decimal mark or a thousands separator", "write it in digits alone"
        )
    number = re.fullmatch(r"([+-]?[0-9]{1,100})(?:[.,]0+)?", plain)
    # Folding would make 32 of a 3 with a footnote mark.
    if number is None or any(sign.isdigit() and not sign.isdecimal() for sign in text):
        raise BadValueError(not_a("a whole number", text))
    return int(number[1])


def lesson_lengths(text: str) -> tuple[int, ...] | None:
    """`2+1+1`."""
    if says_nothing(text):
        return None
    parts = re.split(r" ?[+;,] ?| ", fold(text).removeprefix("'").removesuffix(".0"))
    if not all(re.fullmatch("[1-9][0-9]{0,3}", part) for part in parts):
        raise BadValueError(not_a("a sum of lengths", text), "write each lesson's periods: 2+1+1")
    return tuple(map(int, parts))


def not_a(kind: str, text: str) -> str:
    dated = _DATE.fullmatch(fold(text))
    return f"is not {kind}" + (": a spreadsheet may have turned it into a date" if dated else "")


def flag(text: str) -> bool:
    answer = _FLAGS.get(re.sub(r"(?<=^[01])[.,]0+$|\ufe0f", "", fold(text)))
    if answer is None and not says_nothing(text):
        raise BadValueError("is neither yes nor no", "write Y or N")
    return bool(answer)


def label(text: str) -> str | None:
    """The name of a link or a lab tie, where 0 is none and 2.0 is 2."""
    if says_nothing(text) or re.fullmatch(r"0+([.,]0+)?", text):
        return None
    return re.sub(r"^(\d+)\.0$", r"\1", text)


def items(cell: str, known: Container[str] = (), *, commas: bool = True) -> list[str]:
    """The entries of a list. A known name stays whole, whatever it holds."""
    whole = tidy(cell)
    if whole in known:
        return [whole]
    text = (whole if cell.lstrip().startswith('="') else cell).replace("\uff1b", ";")
    parts = text.split(";")
    for separator in ("[\r\n]", ",") if commas and len(parts) == 1 else ("[\r\n]",):
        splits = ([part] if tidy(part) in known else re.split(separator, part) for part in parts)
        parts = [piece for pieces in splits for piece in pieces]
    entries = map(tidy, parts)
    return [entry for entry in entries if entry and (entry in known or not says_nothing(entry))]


def quoted(text: str) -> str:
    """A cell's text, cut short enough for a sentence."""
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'
