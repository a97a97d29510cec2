"""The patterns table: the times among which a section that is yet to be placed may choose."""

from collections import defaultdict

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import unknown_names
from ttcheck.read.cells.values import BadValueError, whole_number
from ttcheck.read.exports.days import read_days
from ttcheck.read.exports.times import in_minutes, read_time
from ttcheck.read.files import limits
from ttcheck.read.tables.layout import Column, Layout
from ttcheck.read.tables.row import Row
from ttcheck.schedule import Choice, Offering, Slot

SLOT_COLUMNS = (
    Column("start", ("start time", "begin", "begin time"), read_time, required=True, timed=True),
    Column("end", ("end time",), read_time, required=True, timed=True),
)
PATTERNS = Layout(
    "patterns",
    (
        Column("pattern", ("pattern name",), required=True, vague=("name",)),
        Column("days", ("day",), lambda text: read_days(text, "U" in text[2:]), required=True),
        *SLOT_COLUMNS,
        Column("weight", ("cost",), whole_number, bounds=(0, limits.WEIGHT)),
    ),
    subject=("pattern",),
)


def slot_of(row: Row, days: tuple[int, ...], findings: list[Finding]) -> Slot | None:
    """Of a row with the `SLOT_COLUMNS`, on the 24-hour clock unless it says AM or PM."""
    if row.get("start") is None or row.get("end") is None:
        return None
    start, end = in_minutes(row.get("start"), row.get("end"), twelve_hour=False)
    if end <= start:
        error = BadValueError("is not after the start", "use the 24-hour clock, or add AM and PM")
        findings.append(row.reject("end", error))
        return None
    return Slot(days, start, end)


def read_patterns(
    rows: list[Row], sections: tuple[Offering, ...], findings: list[Finding]
) -> dict[str, tuple[Choice, ...]]:
    """A section whose pattern is unknown, or has a bad row, is left with none."""
    names = Names()
    choices: dict[str, dict[Slot, Choice]] = defaultdict(dict)
    doubted = set()
    for row in rows:
        name, slot = names.add(row.text("pattern")), slot_of(row, row.get("days"), findings)
        if slot is None or row.bad:
            doubted.add(name)
        elif slot in choices[name]:
            error = BadValueError(f"lists {slot} twice", "remove the repeat, or correct its time")
            findings.append(row.reject("pattern", error))
        else:
            choices[name][slot] = Choice(slot, row.get("weight") or 0, row)
    unknown = []
    for section in sections:
        if section.pattern and section.pattern not in names:
            unknown.append((section.pattern, section.row.at("pattern")))
        known = names.get(section.pattern or "") if section.pattern else None
        section.pattern = None if known in doubted or "" in doubted else known
    message = "there is no pattern {name}, which is asked for by {who}"
    help = "list its times in patterns.csv, beside sections.csv, and give ttcheck that folder"
    findings += unknown_names("unknown-pattern", unknown, names, message, help)
    return {name: tuple(own.values()) for name, own in choices.items() if name not in doubted}
