"""`lint`: the checks that need no solver."""

from ttcheck import checks
from ttcheck.data import Data
from ttcheck.outcome import Outcome, Verdict

_ORDER = ("error", "warning", "note")


def lint(data: Data) -> Outcome:
    """The faults of reading and of the checks, errors first. No waiver is applied."""
    errors = checks.errors(data)
    findings = [*data.findings, *errors, *checks.warnings(data, errors)]
    findings.sort(key=lambda finding: _ORDER.index(finding.severity))
    verdict: Verdict = "invalid" if not data.well_formed else "infeasible" if errors else "clean"
    return Outcome(verdict, tuple(findings))
