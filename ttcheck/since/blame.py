"""Puts the edit first in each finding that rests on it, and makes all that follows from it one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ttcheck.checks.proving import proofs
from ttcheck.data import Data
from ttcheck.findings import Finding, Location
from ttcheck.since.compare import differences
from ttcheck.since.difference import Difference, undone
from ttcheck.since.earlier import load_earlier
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

    @staticmethod
    def of(data: Data, since: Path | str | None) -> "Edits":
        earlier = None if since is None else load_earlier(data.path, since)
        return Edits(data.term, () if earlier is None else differences(earlier, data))

    def behind(self, facts: Iterable[Fact]) -> list[Difference]:
        """Those that added or altered one of these facts."""
        cited = set(facts)
        return [edit for edit in self.differences if not cited.isdisjoint(edit.facts)]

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
        edits = self.behind(finding.facts)

        def clears(some: list[Difference]) -> bool:
            term = undone(self.term, some)
            return term is not None and not proofs(only(term, finding.facts))

        alone = [edit for edit in edits if len(edits) <= _TRIED_ALONE and clears([edit])]
        return alone or (edits if edits[1:] and clears(edits) else [])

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


def _place(at: Location) -> object:
    return at.file, at.sheet, at.line, at.column


def _folded(causes: list[Difference], first: Finding, *others: Finding) -> Finding:
    if not causes:
        return first
    what = causes[0].what + (f" (and {count(len(causes) - 1, 'other edit')})" * bool(causes[1:]))
    more = f" (and {count(len(others), 'more conflict')})" if others else ""
    every = (first, *others)
    cells = {_place(at): at for finding in reversed(every) for at in finding.locations}
    order = dict.fromkeys(_place(at) for finding in every for at in finding.locations)
    return replace(
        first,
        message=headline(f"{what}, and now {first.message}", more),
        locations=tuple(cells[place] for place in order) if others else first.locations,
        help=f"{listed((edit.undoing for edit in causes), 'or', most=2)}; or {first.help}",
        minimal=None if others else first.minimal,
        facts=tuple(dict.fromkeys(fact for finding in every for fact in finding.facts)),
        students=tuple(dict.fromkeys(name for finding in every for name in finding.students)),
    )
