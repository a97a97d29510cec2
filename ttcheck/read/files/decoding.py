"""Bytes to text. The encoding is never guessed from the letters, since a guess misspells names."""

import codecs
import re
from pathlib import Path

from ttcheck.findings import Finding, Location
from ttcheck.read.files.sheet import Text, UnreadableError

_FALLBACK = "cp1252"
# UTF-32 goes first, as its mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_HELP = 'save it as UTF-8, or name its encoding in ttcheck.toml: [files] encoding = "cp1250"'


def decode(path: Path, raw: bytes, fallback: str | None, findings: list[Finding]) -> Text:
    """By the byte-order mark, else as UTF-8, else as `fallback` or, with a note, Windows-1252."""
    mark, encoding = next(((m, e) for m, e in _MARKS if raw.startswith(m)), (b"", None))
    encoding = encoding or _unmarked(raw, fallback)
    body = raw[len(mark) :]
    try:
        content = body.decode(encoding)
    except UnicodeError as error:
        before = body[: getattr(error, "start", 0)].decode(encoding, "replace")
        problem = f"holds bytes that are not {encoding.upper()} text"
        raise UnreadableError(_after(path, before), problem, _HELP) from error
    if "\0" in content:
        place = _after(path, content.partition("\0")[0])
        raise UnreadableError(place, "is not a text file", "save it as CSV UTF-8")
    if encoding == _FALLBACK and fallback is None:
        findings.append(_assumed(path, content))
    return Text(content, encoding, mark)


def line_after(text: str) -> int:
    """The number of the line on which the next character stands."""
    return text.count("\n") + text.count("\r") - text.count("\r\n") + 1


def _unmarked(raw: bytes, fallback: str | None) -> str:
    # Headers are mostly ASCII, which leaves every other byte of UTF-16 zero.
    even, odd = raw[0:16:2].count(0), raw[1:16:2].count(0)
    if max(even, odd) >= 6 and min(even, odd) == 0:
        return "utf-16-le" if odd else "utf-16-be"
    try:
        raw.decode("utf-8")
    except UnicodeError:
        return fallback or ("utf-8" if _mostly_utf8(raw) else _FALLBACK)
    return "utf-8"


def _mostly_utf8(raw: bytes) -> bool:
    """Text pasted together from two encodings, which no one code page can read."""
    text = raw.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * text.count("\ufffd") <= beyond_ascii


def _after(path: Path, before: str, value: str = "") -> Location:
    return Location(path.as_posix(), line_after(before), value=value)


def _assumed(path: Path, content: str) -> Finding:
    start = next(re.finditer(r"[^\x00-\x7f]", content)).start()
    before = re.split(r"\W", content[max(start - 20, 0) : start])[-1]
    word = before + content[start] + re.split(r"\W", content[start + 1 : start + 20])[0]
    return Finding(
        "assumed-encoding",
        "note",
        f'{path.name} is not UTF-8, so it was read as Windows-1252, which gives "{word}"',
        (_after(path, content[:start], word),),
        f"if that is misspelt, {_HELP}",
        (path.name,),
    )
