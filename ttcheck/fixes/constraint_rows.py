"""The constraints table under an edit: the cells to rewrite, and what its rows would then pick."""

from collections.abc import Iterator, Sequence

from ttcheck.constraints.kind import ROLES, Columns
from ttcheck.findings import Change
from ttcheck.fixes.lists import change, joined, keeping_order, list_changes
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import fold
from ttcheck.read.tables.row import Row
from ttcheck.read.term.constraints import ALL, kind_named
from ttcheck.read.term.origin import Cells
from ttcheck.wording.constraints import by_source
from ttsolve.model.constraint import Constraint
from ttsolve.model.term import Room, Section, Term
from ttsolve.model.week import Time
from ttsolve.repair.constraint_edits import Exempt
from ttsolve.repair.edit import Edit
from ttsolve.repair.seat_edits import AddSection, Pick
from ttsolve.repair.time_edits import RaiseDailyLimit, SplitLab, SplitLesson


class ConstraintRows:
    def __init__(self, term: Term, cells: Cells) -> None:
        self._term, self._rows = term, cells.constraints
        self._stated = {row[0].source: row for row in by_source(term.constraints)}
        self._times = TimeReader(term.week)

    def changes(self, mended: Term) -> Iterator[Change]:
        left = {row[0].source: row for row in by_source(mended.constraints)}
        for source, before in self._stated.items():
            if (after := left.get(source, ())) != before:
                yield from self._row_changes(self._rows[source], before, after, mended)

    def _row_changes(
        self, row: Row, before: Sequence[Constraint], after: Sequence[Constraint], mended: Term
    ) -> Iterator[Change]:
        if not after:
            yield from (
                change(row.at(column), "") for column in row.header.places if row.text(column)
            )
            return
        old, new = before[0], after[0]
        for column in ("limit", "weight"):
            if getattr(old, column) != getattr(new, column):
                yield change(row.at(column), str(getattr(new, column)))
        if old.at != new.at:
            typed = [time for entry, _ in row.entries("at") for time in self._periods(entry)]
            wanted = keeping_order(typed, new.at or frozenset())
            yield from list_changes(row, "at", self._periods, wanted, self._times.write)
        staying = list(dict.fromkeys(map(_name, after)))
        if gone := set(map(_name, before)).difference(staying):
            column = old.who.role if old.who else "sections"
            yield from self._without(row, column, gone, staying, mended)

    def _without(
        self, row: Row, column: str, gone: set[str], staying: list[str], mended: Term
    ) -> Iterator[Change]:
        known = Names([*gone, *staying])
        typed = [known.get(entry) or entry for entry, _ in row.entries(column, known)]
        if column == "sections":
            typed_out = all(name in known for name in typed)
        else:
            typed_out = bool(typed) and ALL not in typed
        if typed_out:
            wanted = [name for name in typed if name not in gone]
            yield from list_changes(row, column, lambda x: [known.get(x) or x], wanted, str, known)
        elif column != "professor" or not gone.isdisjoint(mended.duties):
            yield change(row.at(column), joined(staying))

    def _periods(self, entry: str) -> list[Time]:
        return sorted(self._times.covered(self._times.read(entry)))

    def picks(self, like: Section | Room) -> tuple[Pick, ...]:
        """The rows that would also pick a new section or room that is like this one."""
        if isinstance(like, Room):
            starred = (n for n, row in self._rows.items() if ALL in dict(row.entries("room")))
            return tuple(Pick(source, alone=True) for source in starred)
        labels = {ALL, *map(fold, (like.course, *like.tags))}
        found = []
        for source, row in self._rows.items():
            if any(fold(entry) in labels for entry, _ in row.entries("sections")):
                narrows = any(row.text(role) for role in ROLES)
                alone = not narrows and self._columns(row).sections in ("each", "pair")
                found.append(Pick(source, alone))
        return tuple(found)

    def can_state(self, edit: Edit) -> bool:
        """Whether the table would still read, and mean what the edited term does."""
        section = self._term.section
        match edit:
            case AddSection(picks=picks):
                ways = ((x.source, self._columns(self._rows[x.source]).sections) for x in picks)
                return all(way != "matched" and source in self._stated for source, way in ways)
            case SplitLesson(name) if name not in section or section[name].max_per_day == 1:
                return True
            case RaiseDailyLimit(name) | SplitLab(name) | SplitLesson(name):
                return not any(
                    name in (x.sections or ()) and self._columns(self._rows[x.source]).once_a_day
                    for x in self._term.constraints
                )
            case Exempt(Constraint(who=who)) if who and who.role == "group":
                # A group that was formed from requests has no name of the user's.
                return not any(group.students for group in self._term.groups)
        return True

    @staticmethod
    def _columns(row: Row) -> Columns:
        kind = kind_named(row.text("constraint"))
        assert kind is not None and kind.columns is not None
        return kind.columns


def _name(constraint: Constraint) -> str:
    return constraint.who.name if constraint.who else (constraint.sections or ("",))[0]
