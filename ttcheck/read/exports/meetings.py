"""Cells that hold several meetings, and a meeting's days, times and room in one."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ttcheck.read.cells.values import BadValueError, fold, tidy
from ttcheck.read.exports.dates import DATE_RANGE
from ttcheck.read.exports.days import read_days, says_untimed
from ttcheck.read.exports.times import RANGE

_SEPARATOR = re.compile(r"(\s*;\s*|\r\n|[\r\n])")
_NO_ROOM = re.compile(
    r"[\W0]*|n/?a|null|nan|.*(?<![a-z])(tb[adc]|t\.b\.a|to be \w+|on[- ]?line?|onl|arr|arrg?n?g|"
    r"arranged|arrangement|off[- ]?(camp(us)?|site)|see (instr|dep|prof|note|syll)\w*|virtual|"
    r"remote|zoom|internet|www|web(?![ -]*[a-z]?\d\d)|async\w*|distance|none|no ?room|"
    r"no (facility|location|meeting)|unassigned|not assigned|general assignment|does not meet|"
    r"appointment|by appt)(?![a-z]).*"
)
_AROUND = " |,:@-()"


class MeetingParts(NamedTuple):
    """Where each part lies in a text such as `MWF | 9:00 AM - 9:50 AM | Hall 101`."""

    days: slice
    times: slice
    room: slice
    dates: slice


@lru_cache(maxsize=4096)
def entries(cell: str) -> tuple[str, ...]:
    """A cell's entry for each meeting. Blank ones stay, so that columns line up."""
    if ";" not in cell and "\n" not in cell and "\r" not in cell:
        return (tidy(cell),)
    return tuple(map(tidy, pieces(cell)[::2]))


def pieces(cell: str) -> list[str]:
    """The entries as typed, with what parts them in between."""
    text = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
    spaced = re.split(r"(\n\n|\r\n\r\n)", text)  # some systems leave a line between entries
    if spaced[1:] and all(len(each) > 4 and "\n" not in each for each in spaced[::2]):
        return spaced
    return _SEPARATOR.split(text)


@lru_cache(maxsize=4096)
def is_no_room(text: str) -> bool:
    """Whether it is blank, or a stand-in such as `TBA`, `ONLINE` or `See instructor`."""
    return _NO_ROOM.fullmatch(fold(text)) is not None


@lru_cache(maxsize=4096)
def meeting_parts(text: str) -> MeetingParts | None:
    """None where it is untimed."""
    dates = DATE_RANGE.search(text)
    rest = text if dates is None else text.replace(dates[0], "|" * len(dates[0]))
    for times in RANGE.finditer(rest):
        before, after = slice(0, times.start()), slice(times.end(), len(rest))
        if days := _days_in(rest, before, last=True) or _days_in(rest, after, last=False):
            room = _room_from(rest, max(days.stop, times.end()))
            if not rest[room] and (lead := re.search(r"([^| ][^|]*?) *\|", rest[: days.start])):
                room = slice(*lead.span(1)) if re.search(r"\d", lead[1]) else room
            when = slice(*dates.span()) if dates else slice(0, 0)
            return MeetingParts(days, slice(*times.span()), room, when)
    if says_untimed(rest.strip(_AROUND)) or _days_alone(rest):
        return None
    raise BadValueError("is not a meeting's days and times", "write it as MWF 09:00-09:50")


def _days_in(text: str, within: slice, *, last: bool) -> slice | None:
    """The most words at one end of a stretch that read as days."""
    words = list(re.compile(r"[^\W\d_]+").finditer(text, within.start, within.stop))[-20:]
    if last and words and fold(words[-1][0]) in ("at", "from"):
        words.pop()
    for size in range(len(words), 0, -1):
        chosen = words[-size:] if last else words[:size]
        span = slice(chosen[0].start(), chosen[-1].end())
        with suppress(BadValueError):
            if "|" not in text[span] and read_days(text[span]):
                return span
    return None


def _days_alone(text: str) -> bool:
    try:
        return bool(read_days(text.strip(_AROUND)))
    except BadValueError:
        return False


def _room_from(text: str, start: int) -> slice:
    found = re.compile(r"[ |,:@-]*(?:(?:in|at) )?([^|]*[^|, ])?").match(text, start)
    return slice(*found.span(1)) if found and found[1] else slice(len(text), len(text))
