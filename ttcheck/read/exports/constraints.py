"""The constraints table of a term by the clock, where times are such as `MWF 08:00-10:00`."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, fold, items
from ttcheck.read.exports.atoms import Atoms
from ttcheck.read.exports.days import read_days
from ttcheck.read.exports.model import Concerns
from ttcheck.read.exports.times import RANGE, in_minutes, read_range
from ttcheck.read.term.constraints import read_constraints
from ttcheck.read.term.origin import Cells
from ttcheck.schedule import Schedule, Slot
from ttcheck.words import listed
from ttsolve.constraints.person import PersonConstraint
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Term
from ttsolve.model.week import When

# The others measure runs, gaps or lessons in periods.
_COUNTING_MEETINGS = ("not-at", "max-per-day", "min-per-day", "max-days", "min-days")
_KINDS = (*_COUNTING_MEETINGS, "max-at-once", "different-days", "before", "same-room")


def concerns_of(cells: Cells, courses: Names) -> Concerns:
    labels = {
        entry for row in cells.rows_of("groups") for entry, _ in row.entries("courses", courses)
    }
    # Any cell of a request may name a course: an alternate, or one of a list.
    asked = (cell for row in cells.rows_of("requests") for cell in row.line.cells)
    labels |= {entry for cell in set(asked) for entry in items(cell, courses)}
    people, times = set(), set()
    for row in cells.rows_of("constraints"):
        named = {
            column: {row.text(column), *dict(row.entries(column))} - {""}
            for column in ("professor", "group", "room")
        }
        people |= named["professor"] | named["room"] | ({"a group"} if named["group"] else set())
        if not any(named.values()):
            labels |= {row.text("sections"), *dict(row.entries("sections"))}
        for entry, _ in row.entries("at"):
            with suppress(BadValueError):
                times.add(_slot(entry))
    tables = cells.tables.keys() & {"groups", "requests", "constraints"}
    return Concerns(set(map(fold, labels)), set(map(fold, people)), times, bool(tables))


def clock_constraints(
    term: Term, schedule: Schedule, atoms: Atoms, cells: Cells, findings: list[Finding]
) -> Iterator[Constraint]:
    refused = set()
    for constraint in read_constraints(term, cells, _ClockTimes(atoms), findings):
        if constraint.kind not in _KINDS:
            refused.add(constraint.source)
        elif constraint.who is not None:
            yield _over_atoms(constraint, term, atoms)
        else:  # what only holds a section's room or professor must not count a second time
            own = tuple(name for name in constraint.sections or () if name in schedule.section)
            if own and (own == constraint.sections or constraint.kind != "before"):
                yield _over_atoms(replace(constraint, sections=own), term, atoms)
    help = f"by the clock, write {listed(_KINDS, 'or')}"
    error = BadValueError("counts in periods, which a term by the clock does not have", help)
    findings += (cells.constraints[line].reject("constraint", error) for line in sorted(refused))


def _over_atoms(constraint: Constraint, term: Term, atoms: Atoms) -> Constraint:
    """The named times stay among its times, to word it by."""
    tallies = constraint.kind in _COUNTING_MEETINGS
    counted = atoms.within(constraint.at, tallies=tallies)
    # Times that none of its sections can take would only make it slower to watch.
    watched = (term.section[name] for name in constraint.watched(term))
    counted &= {time for each in {p for s in watched for p in s.placements} for time in each}
    if isinstance(constraint, PersonConstraint):
        days = (tuple(time for time in day if time in counted) for day in atoms.week.by_day)
        constraint = replace(constraint, days=tuple(days))
    return replace(constraint, at=constraint.at and constraint.at | counted)


class _ClockTimes(TimeReader):
    def __init__(self, atoms: Atoms) -> None:
        super().__init__(atoms.week)
        self._atoms = atoms

    def read(self, text: str) -> list[When]:
        return [When(*time) for time in self._atoms.named(_slot(text))]


def _slot(text: str) -> Slot:
    """Days alone are the whole of those days, and times alone hold on every day."""
    try:
        if (times := RANGE.search(text)) is None:
            return Slot(read_days(text, True), 0, 24 * 60)
        days = text.replace(times[0], "").strip()
        start, end = in_minutes(*read_range(times[0]), twelve_hour=False)
        if start < end:
            return Slot(read_days(days, True) if days else tuple(range(7)), start, end)
    except BadValueError:
        pass
    raise BadValueError(
        "is not days and times", "write it as MWF 08:00-10:00, or F for a whole day"
    )
