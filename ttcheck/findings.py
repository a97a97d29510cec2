"""What ttcheck has to say about a term or a timetable, whoever found it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from ttsolve.model.facts import Fact
from ttsolve.model.week import Time, Week

Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Location:
    """A cell, a row or a whole file, and its part in a finding."""

    file: str  # as reached from the path that the user gave, with forward slashes
    line: int | None = None  # as an editor shows it, or the row of a sheet
    column: str | None = None  # the documented name, however the header is spelt
    sheet: str | None = None
    cell: str | None = None  # such as "C4", in a workbook
    subject: str = ""  # what the row describes: a section, group, room or professor
    value: str = ""  # the cell's text
    label: str = ""
    changed: bool = False  # since the earlier state of the term, where one was given
    old: str | None = None  # its text then


@dataclass(frozen=True)
class Change:
    """One cell to rewrite. With no line, it belongs to a new row."""

    file: str
    line: int | None
    column: str
    old: str
    new: str
    sheet: str | None = None
    cell: str | None = None
    subject: str = ""


@dataclass(frozen=True)
class Fix:
    """An edit that was tried, and worked."""

    kind: str
    description: str
    changes: tuple[Change, ...]
    # "term": the whole term then has a verified timetable. "conflict": this conflict is gone.
    clears: Literal["conflict", "term"]


@dataclass(frozen=True)
class WeekGrid:
    """What occupies or closes each period, for a conflict that is about the week."""

    title: str
    week: Week
    cells: Mapping[Time, str]  # a free period has no entry


@dataclass(frozen=True)
class Finding:
    rule: str
    severity: Severity
    message: str  # stands alone
    locations: tuple[Location, ...] = ()  # every row that it rests on, the likeliest culprit first
    help: str = ""
    # What it is about. With the rule, they identify the finding even after its rows have moved.
    names: tuple[str, ...] = ()
    minimal: bool | None = None  # only where a solver found it
    fixes: tuple[Fix, ...] = ()
    grid: WeekGrid | None = None
    # Set exactly where the finding proves a term infeasible: these cannot all hold.
    facts: tuple[Fact, ...] = field(default=(), repr=False)
    students: tuple[str, ...] = ()  # every student that it is about, where the term names them


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: get_args(Severity).index(finding.severity)))
