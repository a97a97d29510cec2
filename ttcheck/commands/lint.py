"""`lint`: the checks that need no solver."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ttcheck import checks
from ttcheck.data import Data
from ttcheck.findings import Finding, worst_first
from ttcheck.fixes.clashes import clash_errors
from ttcheck.outcome import Outcome, Verdict
from ttcheck.since.blame import Edits

Proved = Callable[[Sequence[Finding]], None]


def lint(data: Data, *, since: Path | str | None = None) -> Outcome:
    """The faults of reading and of the checks, errors first. No waiver is applied.

    With `since`, a git revision or an earlier copy of the term, findings lead with the edit.
    """
    return Linted.of(data, since).outcome


def _unheard(_: Sequence[Finding]) -> None:
    pass


@dataclass(frozen=True)
class Linted:
    """All that is known of a term before a solver is loaded."""

    data: Data
    edits: Edits
    errors: list[Finding]  # proofs that it has no timetable
    warnings: list[Finding]
    proved: Proved
    clashes: list[Finding]  # of fixed meetings by the clock, which no solver need look at

    @staticmethod
    def of(
        data: Data,
        since: Path | str | None = None,
        *,
        prove: bool = True,
        proved: Proved | None = None,
    ) -> "Linted":
        edits, errors = Edits.of(data, since), checks.errors(data) if prove else []
        warnings = checks.warnings(data, errors)
        linted = Linted(data, edits, errors, warnings, proved or _unheard, clash_errors(data))
        # Where requests are required, `decide` may have something to say before any conflict.
        if data.well_formed and not data.term.has_required_requests:
            linted.tell(errors)
        return linted

    def led_by(self, lead: Callable[[], Sequence[Finding]]) -> "Linted":
        """Passes these findings on ahead of the conflicts."""
        if self.proved is _unheard:
            return self
        return replace(self, proved=lambda conflicts: self.proved([*lead(), *conflicts]))

    def tell(self, conflicts: Sequence[Finding]) -> None:
        """Passes on the conflicts that are proved so far."""
        if (conflicts or self.clashes) and self.proved is not _unheard:
            self.proved([*self.edits.blamed(self.clashes), *self.edits.blamed(conflicts)])

    @property
    def remarks(self) -> list[Finding]:
        """Every finding but the proofs."""
        return self.edits.blamed([*self.data.findings, *self.clashes, *self.warnings])

    @property
    def outcome(self) -> Outcome:
        findings = self.edits.blamed(
            [*self.data.findings, *self.clashes, *self.errors, *self.warnings]
        )
        verdict: Verdict = "infeasible" if self.errors or self.clashes else "clean"
        return Outcome(verdict if self.data.well_formed else "invalid", worst_first(findings))
