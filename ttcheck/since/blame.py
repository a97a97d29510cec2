"""Puts the edit first in each finding that rests on it, and makes all that follows from it one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from ttcheck.checks.proving import proofs
from ttcheck.data import Data
from ttcheck.filters.fingerprints import Identity, identity
from ttcheck.findings import Finding, Fix, Location
from ttcheck.since.compare import differences
from ttcheck.since.difference import Difference
from ttcheck.since.earlier import load_earlier
from ttcheck.wording.clashes import clash_error
from ttcheck.words import count, headline, listed
from ttsolve.model.facts import Fact
from ttsolve.model.loosen import only
from ttsolve.model.term import Term

_TRIED_ALONE = 8  # more edits than this in one conflict are taken together


@dataclass(frozen=True)
class Edits:
    """What was edited in a term. With no differences, it leaves every finding as it is."""

    term: Term
    differences: Sequence[Difference] = ()
    earlier: Data | None = None
    _known: dict[tuple[Fact, ...], list[Difference]] = field(default_factory=dict)  # causes

    @staticmethod
    def of(data: Data, since: Path | str | None) -> "Edits":
        earlier = None if since is None else load_earlier(data.path, since)
        return Edits(data.term, () if earlier is None else differences(earlier, data), earlier)

    def behind(self, facts: Iterable[Fact]) -> list[Difference]:
        """Those that added or altered one of these facts."""
        cited = set(facts)
        return [edit for edit in self.differences if not cited.isdisjoint(edit.facts)]

    def undone(self, edits: Sequence[Difference]) -> Term | None:
        """The term without these edits; None where they cannot be taken back by themselves."""
        term = self.term
        for edit in edits:
            if edit.undo is None:
                earlier = self.earlier if len(edits) == len(self.differences) else None
                return earlier.term if earlier and earlier.well_formed else None
            term = edit.undo(term)
        days = self.term.week.days
        offered = term.courses.keys() >= term.asked_by.keys()
        return term if offered and term.week.days[: len(days)] == days else None

    def blamed(self, findings: Iterable[Finding]) -> list[Finding]:
        """A finding that follows from the same edit as an earlier one is folded into it."""
        if not self.differences:
            return list(findings)
        folds: list[tuple[list[Difference], list[Finding]]] = []
        for finding in findings:
            causes = self.causes(finding)
            same = (fold for fold in folds if any(edit in causes for edit in fold[0]))
            if fold := next(same, None):
                fold[1].append(finding)
            else:
                folds.append((causes, [finding]))
        return [self._marked(_folded(causes, *alike), causes) for causes, alike in folds]

    def causes(self, finding: Finding) -> list[Difference]:
        """The edits without which lint would not prove this. None, for a fault that is older."""
        if not finding.facts:
            return self._causes_of_clash(finding)
        if finding.facts not in self._known:
            self._known[finding.facts] = self._causes_of_conflict(finding.facts)
        return self._known[finding.facts]

    def _causes_of_conflict(self, facts: tuple[Fact, ...]) -> list[Difference]:
        edits = self.behind(facts)
        if any(edit.undo is None for edit in edits):  # there is no telling, so they are suspected
            return edits

        def clears(some: list[Difference]) -> bool:
            term = self.undone(some)
            return term is not None and not proofs(only(term, facts))

        alone = [edit for edit in edits if len(edits) <= _TRIED_ALONE and clears([edit])]
        return alone or (edits if edits[1:] and clears(edits) else [])

    def _causes_of_clash(self, finding: Finding) -> list[Difference]:
        """A clash of fixed meetings rests on its rows alone."""
        rows = {_place(at)[:3] for at in finding.locations}
        edits = [edit for edit in self.differences if _place(edit.cell)[:3] in rows]
        is_clash = finding.rule in ("room-clash", "professor-clash")
        return edits if is_clash and _identity(finding) not in self._earlier_clashes else []

    @cached_property
    def _earlier_clashes(self) -> set[Identity]:
        clashes = self.earlier.clashes.certain if self.earlier else ()
        return {_identity(clash_error(clash)) for clash in clashes}

    def _marked(self, finding: Finding, causes: list[Difference]) -> Finding:
        cited = {_place(at): at for at in reversed(finding.locations)}
        edits = [*causes, *self.behind(finding.facts)]
        edits += [edit for edit in self.differences if _place(edit.cell) in cited]
        changed = {}
        for cell in (edit.cell for edit in edits):
            role = cited[_place(cell)].label if _place(cell) in cited else ""
            changed[cell] = replace(cell, label="; ".join(filter(None, [cell.label, role])))
        places = set(map(_place, changed))
        others = (at for at in finding.locations if _place(at) not in places)
        return replace(finding, locations=(*changed.values(), *others))


def _identity(finding: Finding) -> Identity:
    return identity(finding.rule, finding.names)


def _place(at: Location) -> tuple[object, ...]:
    return at.file, at.sheet, at.line, at.column


def undo_fix(edits: Sequence[Difference], clears: Literal["conflict", "term"]) -> Fix:
    description = f"undo the edit: {listed((edit.undoing for edit in edits), most=3)}"
    return Fix("undo", description, tuple(x for edit in edits for x in edit.changes), clears)


def _folded(causes: list[Difference], first: Finding, *others: Finding) -> Finding:
    if not causes:
        return first
    what = causes[0].what + (f" (and {count(len(causes) - 1, 'other edit')})" * bool(causes[1:]))
    more = f" (and {count(len(others), 'more conflict')})" if others else ""
    every = (first, *others)
    cells = {_place(at): at for finding in reversed(every) for at in finding.locations}
    order = dict.fromkeys(_place(at) for finding in every for at in finding.locations)
    # Other fixes would clear only the first of them. A conflict's fixes are tried later.
    fixes = () if first.facts else (undo_fix(causes, "conflict"), *(() if others else first.fixes))
    return replace(
        first,
        fixes=fixes,
        message=headline(f"{what}, and now {first.message}", more),
        locations=tuple(cells[place] for place in order) if others else first.locations,
        help=f"{listed((edit.undoing for edit in causes), 'or', most=2)}; or {first.help}",
        minimal=None if others else first.minimal,
        facts=tuple(dict.fromkeys(fact for finding in every for fact in finding.facts)),
        students=tuple(dict.fromkeys(name for finding in every for name in finding.students)),
    )
