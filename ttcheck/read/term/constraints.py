"""The rows of the constraints table as constraints. A row with a fault binds nothing."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, product

from ttcheck.constraints import TABLE_KINDS
from ttcheck.constraints.kind import ROLES, Columns, Kind, Role
from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.unknown import Mention, unknown_names
from ttcheck.read.cells.values import BadValueError, fold
from ttcheck.read.files import limits
from ttcheck.read.files.limits import TooLargeError
from ttcheck.read.files.sheet import over_limit
from ttcheck.read.tables.row import Row
from ttcheck.read.term.constraint_cells import cell_faults, pair_fault
from ttcheck.read.term.constraint_sizes import ConstraintSizes
from ttcheck.read.term.origin import Cells
from ttcheck.read.term.times import times_in
from ttcheck.words import listed
from ttsolve.model.constraint import Constraint, Who
from ttsolve.model.term import Term

ALL = "*"
# By column: what it names, and the cells of other tables that a name may be lost in.
_NAMED = {
    "professor": ("professor", "sections", {"course", "professor", "coprofessors"}),
    "group": ("group", "groups", {"group"}),
    "room": ("room", "rooms", {"room"}),
    "sections": ("section, course or tag", "sections", {"section", "course", "tags"}),
}


def read_constraints(
    term: Term, cells: Cells, times: TimeReader | None, findings: list[Finding]
) -> tuple[Constraint, ...]:
    if "constraints" not in cells.tables or times is None:
        return ()
    reader = _Reader(term, cells, times, findings)
    every = chain.from_iterable(map(reader.constraints, cells.rows_of("constraints")))
    try:
        constraints = tuple(map(reader.sizes.add, islice(every, limits.CONSTRAINTS + 1)))
        if len(constraints) > limits.CONSTRAINTS:
            raise TooLargeError(limits.CONSTRAINTS, "constraints in all")
    except TooLargeError as error:
        place, constraints = cells.tables["constraints"].header.sheet.at(), ()
        findings.append(over_limit(place, error.limit, error.what).finding)
    findings += reader.unknown_names()
    return constraints


def kind_named(text: str) -> Kind | None:
    return TABLE_KINDS.get(re.sub("[ _]+", "-", fold(text)))


class _Reader:
    def __init__(
        self, term: Term, cells: Cells, times: TimeReader, findings: list[Finding]
    ) -> None:
        self._term, self._cells, self._times, self._findings = term, cells, times, findings
        self.sizes = ConstraintSizes(term)
        # In a term with faults, a row may pick nothing only because of them.
        self._sound = not any(finding.severity == "error" for finding in findings)
        self._unknown: dict[str, list[Mention]] = defaultdict(list)
        self._all = {"professor": term.duties, "group": term.group, "room": term.room}
        self._picked: dict[str, list[str]] = defaultdict(list)
        labels = [(x, s.name) for s in term.sections for x in (s.name, s.course, *s.tags)]
        for label, section in [*labels, *((ALL, section) for section in term.section)]:
            self._picked[fold(label)].append(section)
        self._known = {
            "professor": Names(cells.professors),
            "group": Names([*term.group, *(row.get("group") for row in cells.rows_of("groups"))]),
            "room": Names([*(row.get("room") for row in cells.rows_of("rooms")), *term.room]),
            "sections": Names([*(label for label, _ in labels), *cells.courses]),
        }

    def constraints(self, row: Row) -> Iterator[Constraint]:
        """One for each person, room, section or pair that the row holds for."""
        kind = self._kind(row)
        if kind is None or (columns := kind.columns) is None:
            return
        named = {column: self._names(row, column) for column in _NAMED}
        at = self._times.covered(w for w, _ in times_in(row, "at", self._times, self._findings))
        filled = {column for column, value in (*named.items(), ("at", at)) if value}
        self._findings += cell_faults(row, columns, filled)
        picks = [list(dict.fromkeys(self._picked.get(fold(x), ()))) for x in named["sections"]]
        if not row.bad and (fault := pair_fault(self._term, columns, picks)):
            self._findings.append(row.reject("sections", fault))
        if row.bad:
            return
        self._cells.constraints[row.line.number] = row
        stated = kind.constraint(
            limit=row.get("limit") or 0,
            at=at or None,
            weight=row.get("weight"),
            source=row.line.number,
        )
        role = next((role for role in ROLES if named[role]), None)
        if columns.sections == "matched" and columns.who:
            role = columns.who[0]
        if role is None:
            found = (replace(stated, sections=some) for some in _section_sets(columns, picks))
            first = next(found, None)
            yield from self._picks_nothing(row, "sections") if first is None else [first]
            yield from found
        else:
            narrowed = named["sections"] and ALL not in named["sections"]
            sets = _section_sets(columns, picks, narrowing=True) if narrowed else [None]
            forms = [replace(stated, sections=some) for some in sets]
            yield from self._for_each(row, role, named[role] or [ALL], forms, columns)

    def _for_each(
        self, row: Row, role: Role, names: list[str], forms: list[Constraint], columns: Columns
    ) -> Iterator[Constraint]:
        least = 2 if columns.sections == "matched" else 1
        everyone, idle, found = ALL in names, [], []
        meant = self._all[role] if everyone else dict.fromkeys(names)
        self.sizes.add_pairs(len(meant) * len(forms))
        for name in meant:
            own = [replace(form, who=Who(role, name)) for form in forms]
            binding = [one for one in own if len(one.watched(self._term)) >= least]
            idle += [] if binding else [name]
            # `*` asks a minimum of all who have lessons, though none of theirs may count.
            asked = (
                everyone and own and own[0].looser < 0 and self._term.sections_of(Who(role, name))
            )
            # A repair may come to put a lesson in a room that no section can use yet.
            found += own if asked or role == "room" else binding
        if everyone and len(idle) == len(self._all[role]):
            return self._picks_nothing(row, role)
        if idle and not everyone:
            self._picks_nothing(row, role, idle)
        return iter(found)

    def _picks_nothing(
        self, row: Row, column: str, idle: Sequence[str] = ()
    ) -> Iterator[Constraint]:
        if self._sound:
            columns = dict.fromkeys(c for c in (column, "sections") if row.text(c))
            whose = f" for {listed(idle, most=3)}" if idle else ""
            self._findings.append(
                Finding(
                    "constraint-picks-nothing",
                    "warning",
                    f"{row.subject} on line {row.line.number} has no effect{whose}, "
                    "as it picks no lessons that it could bind",
                    tuple(row.at(column) for column in columns),
                    "correct the names, or remove the row",
                    (row.subject, *map(row.text, columns)),
                )
            )
        return iter(())

    def _kind(self, row: Row) -> Kind | None:
        if (text := row.get("constraint")) is None:
            return None
        kind = kind_named(text)
        if kind is None:
            help = Names(TABLE_KINDS).did_you_mean(text, f"write {listed(TABLE_KINDS, 'or')}")
            error = BadValueError("is no kind of constraint", help)
            self._findings.append(row.reject("constraint", error))
        return kind

    def _names(self, row: Row, column: str) -> list[str]:
        known, names = self._known[column], []
        for entry, index in row.entries(column, known):
            if entry != ALL and entry not in known:
                self._unknown[column].append((entry, row.at(column, index)))
                row.bad |= {column}
            names.append(known.get(entry) or entry)
        return names

    def unknown_names(self) -> Iterator[Finding]:
        for column, mentions in self._unknown.items():
            what, table, sources = _NAMED[column]
            lost = any(row.bad & sources for row in self._cells.rows_of(table))
            if self._sound or (table in self._cells.tables and not lost):
                message = f"a constraint names {{name}}, but the term has no such {what}"
                rule, known = "constraint-unknown-name", self._known[column]
                yield from unknown_names(rule, mentions, known, message, "correct the name")


def _section_sets(
    columns: Columns, picks: list[list[str]], *, narrowing: bool = False
) -> Iterator[tuple[str, ...]]:
    """The sections of each of a row's constraints. `picks` has those of each entry of its cell."""
    every = tuple(dict.fromkeys(chain(*picks)))
    if columns.sections == "matched":
        yield from zip(*picks, strict=False)
    elif columns.sections == "pair":
        yield from product(*picks)
    elif columns.sections == "each" and not narrowing:
        yield from ((name,) for name in every)
    elif len(every) > (columns.sections == "compared"):
        yield every
