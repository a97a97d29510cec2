"""What the readers of a result's three tables share: looking up the term's names."""

from collections import defaultdict
from dataclasses import dataclass, field

from ttcheck.findings import Finding, Location
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.unknown import Mention, unknown_names
from ttcheck.read.cells.values import tidy
from ttcheck.read.tables.row import Row
from ttcheck.result.loaded import Cells, UnreadRows
from ttcheck.result.tables import unguarded
from ttcheck.words import count
from ttsolve.model.term import Term


def cells_of(row: Row) -> Cells:
    return {column: row.at(column) for column in row.header.layout.column}


def typed(row: Row, column: str) -> str | None:
    """A name as it was before the apostrophe that guards it in a CSV file."""
    text: str | None = row.get(column)
    return unguarded(text) if text and row.header.sheet.name is None else text


@dataclass
class Lookup:
    term: Term
    stale: bool  # the term may have changed since, so that an unknown name is nobody's fault
    findings: list[Finding]
    unread_rows: UnreadRows = field(default_factory=UnreadRows)
    _unknown: dict[str, list[Mention]] = field(default_factory=lambda: defaultdict(list))
    _left_out: list[Location] = field(default_factory=list)

    def __post_init__(self) -> None:
        term = self.term
        self.names = {
            "section": Names(term.section),
            "room": Names(term.room),
            "group": Names(term.group),
            "student": Names(name for group in term.groups for name in group.students),
        }
        # FET tells names apart by their letter case, and a result calls its activities by id.
        self._exact = {
            "section": {s.code: s.name for s in term.sections if s.code},
            "room": {tidy(name): name for name in term.room},
        }

    def known(self, row: Row, column: str) -> str | None:
        """The term's own spelling of the name in a cell."""
        text, names = typed(row, column), self.names[column]
        if text is None:
            return None
        return (
            self._exact.get(column, {}).get(text) or names.get(text) or names.get(row.get(column))
        )

    def name(self, row: Row, column: str) -> str | None:
        """As `known`, but a name that the term lacks is reported."""
        name, text = self.known(row, column), typed(row, column)
        if name is None and text is not None:
            self.unknown(column, text, row.at(column))
        return name

    def unknown(self, column: str, name: str, cell: Location) -> None:
        self._unknown[column].append((name, cell))

    def report_mismatch(self, finding: Finding) -> None:
        """Report a cell that the term, as it now stands, contradicts."""
        if self.stale:
            self._left_out.append(finding.locations[0])
        else:
            self.findings.append(finding)

    def finish(self) -> None:
        for column, mentions in self._unknown.items():
            message, help = f"the term has no {column} {{name}}", "correct the name"
            known = self.names[column]
            for finding in unknown_names("result-unknown-name", mentions, known, message, help):
                if self.stale:
                    self._left_out += finding.locations
                else:
                    self.findings.append(finding)
        if self._left_out:
            cells = count(len(self._left_out), "cell")
            message = f"left out {cells} of the earlier result that the term no longer fits"
            self.findings.append(Finding("result-outdated", "note", message, tuple(self._left_out)))
