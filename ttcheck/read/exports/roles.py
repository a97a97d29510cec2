"""What the columns of an export may hold, and the headers that registrars' systems give them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice

from ttcheck.read.cells.values import BadValueError, flag, fold, whole_number
from ttcheck.read.exports.dates import DATE_RANGE, read_date
from ttcheck.read.exports.days import read_days
from ttcheck.read.exports.meetings import meeting_parts
from ttcheck.read.exports.times import read_length, read_range, read_time
from ttcheck.read.files import limits
from ttcheck.read.files.sheet import Line
from ttcheck.read.tables.layout import Column, Layout, header_key
from ttcheck.words import WEEKDAYS

DAY_COLUMNS = tuple(day.lower() for day in WEEKDAYS)
TIME_COLUMNS = ("meets", "times", "start", "end", "length", "days", *DAY_COLUMNS)
_BEFORE = (
    r"(?:ssbsect|ssrmeet|ssrxlst|scbcrse|spriden|class|course|crse|crs|section|sect|sec|meeting|"
    r"meet|mtg|csm|primary|lead|academic|acad|actual|scheduled|published|assigned|current|total|tot)*"
)
AFTER = r"(?:code|cde|cd|id|names?|description|descr|desc|ind|internal|s|1)*"
_NUMBER = "(?:number|num|nbr|no|numb|nmbr)"
TEACHER = "(?:professor|prof|instructor|instr|inst|faculty|fac|teacher|lecturer)"
_ENROL = "(?:enroll?ment|enroll?|enrl|enr)"
_CAP = "(?:capacity|cap|max|maximum|limit|lim)"


def is_range(text: str) -> bool:
    return bool(read_range(text) and re.search(r"(?i)[:ap]|\d{3}", text))


def _is_ticked(text: str) -> bool:
    try:
        return flag(text) or True
    except BadValueError:
        return len(read_days(text)) == 1


def _is_label(text: str) -> bool:
    return fold(text) not in ("y", "n", "yes", "no", "true", "false")


def _is_course(text: str) -> bool:
    return re.search(r"^\D+\d", text) is not None and len(text) < 60


def _is_date(text: str) -> bool:
    return read_date(text).year > 1900  # and not the date that a workbook puts before a time


def _is_time(text: str) -> bool:
    return read_time(text).minutes > 0 or len(text) < 12  # and not a date at midnight


@dataclass(frozen=True)
class Role:
    """One thing that a column may hold."""

    name: str
    headers: str  # patterns, the likeliest first, for a header without spaces or punctuation
    fits: Callable[[str], object] = bool  # of a cell; it may raise BadValueError

    @cached_property
    def _patterns(self) -> list[re.Pattern[str]]:
        if self.name in DAY_COLUMNS:  # or Sect would be a section's T
            return [re.compile(f"(?:ssrmeet|meets?|csm)?(?:{self.headers})(?:ind|flag)?")]
        return [re.compile(f"{_BEFORE}(?:{each}){AFTER}") for each in self.headers.split()]

    def rank(self, key: str) -> int | None:
        if key == self.name.replace("_", ""):
            return 0
        return next((n for n, each in enumerate(self._patterns, 1) if each.fullmatch(key)), None)


def _count(text: str) -> bool:
    return whole_number(text) >= 0


# A column goes to the first role that it suits.
ROLES = (
    Role(
        "meets",
        "meets|meetingpatterns?|days?(?:and)?times?|schedule|meetinginfo(?:rmation)?|when",
        meeting_parts,
    ),
    Role("dates", "dates?|daterange|datemmdd", DATE_RANGE.fullmatch),
    Role(
        "first_day",
        "firstday|(?:start|begin|beg|first|from)(?:date|dte|dt|day)? date(?:from|start)",
        _is_date,
    ),
    Role(
        "last_day",
        "lastday|(?:end|stop|last|to|finish)(?:date|dte|dt|day)? date(?:to|end)",
        _is_date,
    ),
    Role("times", "times?|hours|timeslot|timerange|startend(?:time)?", is_range),
    Role(
        "start",
        "(?:start|begin|beg|bgn|from)(?:time|tim|tm|hour)|time(?:start|begin|from) "
        "start|begin|beg|from|stime|btime time",
        _is_time,
    ),
    Role(
        "end",
        "(?:end|stop|finish|to)(?:time|tim|tm|hour)|time(?:end|to) end|stop|finish|to|until|etime",
        _is_time,
    ),
    Role("length", "minutes|mins?|(?:duration|length|dur)(?:in)?(?:minutes|mins?)?", read_length),
    Role(
        "days",
        "days?(?:of(?:the)?week|met|taught)?|weekdays?|dow pat|(?:day)?pattern|meets|mtwrf\\w*",
        read_days,
    ),
    *(
        Role(day, f"(?:{day}|{day[:3]}|{day[:2]}|{short})(?:day)?", _is_ticked)
        for day, short in zip(
            DAY_COLUMNS, ("m", "t|tues", "w", "r|h|thurs?", "f", "s", "u"), strict=True
        )
    ),
    Role("pattern", ""),
    Role("room_type", "typeofroom"),
    Role(
        "subject",
        "subject|subj|sub|subjectarea|prefix|rubric|discipline dept|department",
        lambda text: len(text) < 40,
    ),
    Role(
        "course",
        f"course|subj(?:ect)?(?:and)?(?:course|crse|catalog){_NUMBER}? "
        "coursesection|class|courselisting",
        _is_course,
    ),
    Role(
        "crn",
        f"crn|class{_NUMBER}|call{_NUMBER}|(?:course)?reference{_NUMBER}|synonym|sln|uniqueid",
    ),
    Role("section", f"(?:section|sect|sec|seq|sequence){_NUMBER} section|sect|sec|seq"),
    Role(
        "number",
        f"(?:catalog|catalogue|cat|course|crse|crs){_NUMBER}|catalog|cat {_NUMBER}|crse|course",
        lambda text: re.fullmatch(r"[A-Za-z]{0,2}\d[\w.-]{0,7}", text),
    ),
    Role("professor_id", f"{TEACHER}(?:id|emplid|pidm|{_NUMBER})|emplid"),
    Role("last_name", f"{TEACHER}?(?:lastname|lname|surname)|{TEACHER}last last"),
    Role("first_name", f"{TEACHER}?(?:firstname|fname|givenname)|{TEACHER}first first"),
    Role(
        "professor",
        f"{TEACHER}(?:full|display)?|taughtby|all{TEACHER} staff",
        lambda text: not text.isdigit(),
    ),
    Role("room_capacity", f"(?:room|rm|facility|facil|location)1?(?:{_CAP}|size|seats)", _count),
    Role("building", "building|bldg|bld|hall"),
    Role(
        "room",
        f"(?:building|bldg)(?:and)?(?:room|rm) (?:room|rm|classroom){_NUMBER}? "
        "facility|facil|venue|where location|loc|place",
    ),
    Role(
        "capacity",
        f"(?:seats?|local|{_ENROL})?{_CAP}+(?:{_ENROL}|seats|size|students)? "
        f"seats|size|global{_CAP}",
        _count,
    ),
    Role(
        "enrolled",
        f"{_NUMBER}?(?:enroll?ed|{_ENROL}(?:tot|total|count|actual)?|registered) "
        "act|actual|used|taken|reg",
        _count,
    ),
    Role(
        "cross_list",
        "(?:cross|x)(?:list|lst|l)(?:ing|ed)?(?:group|with|as|sections|courses)?|"
        "(?:combined|comb)(?:sections?|sects?)?|meetswith",
        _is_label,
    ),
    Role("status", r"\w*(?:cancell?ed|cncld?)\w*|status|stat|ssts|active"),
    Role("part", "ptrm|partofterm|termpart|pot|subterm|(?:semester|term)length|session|sess"),
    Role("term", "term|semester|sem|strm|quarter|academicperiod|yearterm"),
    Role("year", "year|yr", re.compile(r"(19|20)\d\d|\d\d[-/]\d\d").search),
)
# These say nothing under another header, and a bad cell of theirs is worth an error.
ALWAYS_READ = {role.name for role in ROLES} - {
    "number",
    "length",
    "subject",
    *DAY_COLUMNS,
}


class ExportLayout(Layout):
    def named_by(self, cells: Sequence[str]) -> set[str]:
        keys = [key_of(cell) for cell in cells[: limits.COLUMNS]]
        mapped = {name for name, header in self.headers.items() if key_of(header) in keys}
        return mapped | {role for key in keys if key for role in roles_named(key)[:1]}

    @cached_property
    def required(self) -> tuple[str, ...]:
        """No one column is; with these, a line is the header beyond doubt."""
        return ("meets", "times", "start")

    def header_among(self, lines: Iterable[Line]) -> Line | None:
        top = list(islice(lines, limits.TITLE_LINES + 1))
        best = max(top, key=lambda line: len(self.named_by(line.cells)), default=None)
        return best if best and len(self.named_by(best.cells)) > 1 else None


EXPORT = ExportLayout("sections", tuple(Column(role.name) for role in ROLES), ("section", "course"))


def key_of(header: str) -> str:
    return header_key(re.sub(r"\([^()]*\)$", "", header.strip()).replace("#", " no "))


@lru_cache(maxsize=4096)
def roles_named(key: str) -> list[str]:
    return [role.name for role in ROLES if len(key) < 60 and role.rank(key) is not None]
