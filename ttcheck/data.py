"""A term as it was read, with the way back from each value to its cell."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Protocol

from ttcheck.clashes import Clashes, find_clashes
from ttcheck.findings import Finding, Location
from ttcheck.schedule import Schedule
from ttcheck.settings import Settings
from ttsolve.model.constraint import Constraint
from ttsolve.model.facts import Mandate
from ttsolve.model.term import Term
from ttsolve.model.week import When


class Origin(Protocol):
    """Where things were typed. Locations come with their subject and value, and no label.

    A column that the file lacks gives its row, with an empty value.
    """

    def section(self, name: str, column: str) -> Location: ...

    def mandate(self, section: str, when: When) -> Location: ...

    def coprofessor(self, section: str, professor: str) -> Location: ...

    def group(self, name: str, column: str) -> Location: ...

    def need(self, group: str, course: str) -> tuple[Location, ...]:
        """The group's cell, or a request for each of its students."""

    def room(self, name: str, column: str) -> Location: ...

    def marks(self, professor: str, day: int, period: int | None = None) -> Location:
        """A row of availability, or one cell of it."""

    def absences(self, professor: str, day: int) -> tuple[Location, ...]:
        """Each row of availability that closes some of the day."""

    def constraint(self, constraint: Constraint, column: str | None = None) -> Location:
        """The row or element of its `source`. With no column, the cell that says most."""

    def note(self, constraint: Constraint) -> str:
        """The user's own remark on it, if any."""

    def setting(self, key: str) -> Location:
        """A dotted key of `ttcheck.toml`, such as `week.blocked`."""

    def row(self, location: Location) -> tuple[tuple[str, str], ...]:
        """The cited row as (column, text) pairs; empty where it is no row of a table."""


@dataclass(frozen=True)
class Data:
    path: Path
    # Where a cell was bad, the term is loosened by the facts that it would have stated, so that
    # what is proved of this term holds whatever the cell was meant to say.
    term: Term = field(repr=False)
    origin: Origin = field(repr=False)
    settings: Settings = field(default_factory=Settings, repr=False)
    findings: tuple[Finding, ...] = ()  # from reading; an error here makes the term invalid
    # Mandates that the tables do not hold: meetings of an earlier result that must stay.
    pins: Mapping[Mandate, Location] = field(default_factory=dict, repr=False)
    # Whether a hard constraint was not understood, so that no timetable can be called valid.
    partial: bool = False
    # Where the term comes from another program: its words for ttcheck's own.
    words: Mapping[str, str] = field(default_factory=dict, repr=False)
    schedule: Schedule | None = field(default=None, repr=False)  # where the term is by the clock
    counts_students: bool = True  # false where a group of one stands for all its students

    @cached_property
    def clashes(self) -> Clashes:
        """Between the fixed meetings of a term by the clock, which the model leaves out."""
        return find_clashes(self.schedule.bookings if self.schedule else ())

    @property
    def well_formed(self) -> bool:
        return not any(finding.severity == "error" for finding in self.findings)
