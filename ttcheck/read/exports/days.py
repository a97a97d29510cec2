"""Weekdays as registrars' systems write them: `MWF`, `TTH`, `M-TH`, `Mon, Wed`, `-T-R-`."""

import re
from functools import lru_cache

from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.words import WEEKDAYS

_DAYS = {
    f"{name.lower()}s"[:length]: number
    for number, name in enumerate(WEEKDAYS)
    for length in range(1, len(name) + 2)
    if length > 1 or number in (0, 1, 2, 4, 5)
} | {"weds": 2, "r": 3, "h": 3, "thr": 3, "u": 6, "sn": 6}
_DAY = re.compile("|".join(sorted(_DAYS, key=len, reverse=True)))
_STRETCH = re.compile(r"([a-z]+)\.? ?(-|\bto\b|\bthru\b|\bthrough\b) ?([a-z]+)\.?")
_BETWEEN = re.compile(r"\band\b|[ ,./&+_*|-]")
_WHOLE_WEEK = ("daily", "weekdays")
_NO_TIME = re.compile(
    r"[-._*?:/ ]*|(n/?a|none|null|nan|no (set )?(meetings?|days?|times?).*|does not meet.*)|"
    r".*\b(tb[adc]|t\.b\.a|arr|arrg|arrng|arrangement|arranged|appt|appointment|on-?line|web|"
    r"async\w*|varies|to be \w+)\b.*"
)


def says_untimed(text: str) -> bool:
    """Whether a cell of days, times or dates holds a stand-in such as `TBA`."""
    return _NO_TIME.fullmatch(fold(text)) is not None


@lru_cache(maxsize=4096)
def read_days(text: str, single_letters: bool = False) -> tuple[int, ...]:
    """`SU` is Sunday, unless the column gives every day one letter."""
    plain = fold(text)
    if plain in _WHOLE_WEEK:
        return (0, 1, 2, 3, 4)
    stretch = _STRETCH.fullmatch(plain)
    if stretch and stretch[1] in _DAYS and stretch[3] in _DAYS:
        first, last = _DAYS[stretch[1]], _DAYS[stretch[3]]
        # T-TH and M-W are how many write two days; M-TH and Tue-Thu are stretches.
        is_pair = stretch[2] == "-" and last - first == 2 and len(stretch[1]) < 3
        if first < last and not is_pair:
            return tuple(range(first, last + 1))
    if "SU" in text and "SUN" not in text and (single_letters or re.search("(?<![FHU])R", text)):
        plain = plain.replace("su", "s u")
    words = _BETWEEN.sub(" ", plain).split()
    days = [_DAYS[name] for word in words for name in _DAY.findall(word)]
    if not days or any(_DAY.sub("", word) for word in words) or len(set(days)) < len(days):
        help = "write the days as M, T, W, R, F, S and U, such as MWF; or leave the cell blank"
        raise BadValueError("is not a list of weekdays", help)
    return tuple(sorted(days))
