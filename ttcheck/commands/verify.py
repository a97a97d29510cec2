"""Checks and prices a timetable, whoever made it."""

from pathlib import Path

from ttcheck.data import Data
from ttcheck.findings import worst_first
from ttcheck.outcome import Outcome
from ttcheck.read.results.loading import load_result
from ttcheck.result.loaded import Result
from ttcheck.wording.breaches.findings import breaches
from ttcheck.wording.charges import charge_records
from ttsolve.verify import verified
from ttsolve.verify.cost import costs
from ttsolve.verify.requests import request_counts


def verify(data: Data, result: Path | str) -> Outcome:
    """Check the timetable in a result folder or workbook against every hard rule, and price it.

    The verdict is `feasible` or `invalid`: a broken timetable proves nothing about the term.
    """
    return verify_loaded(data, load_result(data, Path(result)))


def verify_loaded(data: Data, result: Result) -> Outcome:
    findings = data.findings
    # A term with bad cells has lost rows and rules, and a sound timetable would be blamed for it.
    if data.well_formed:
        findings += (*result.findings, *breaches(data, result))
    passed = not any(finding.severity == "error" for finding in findings)
    if passed and data.partial:
        return Outcome("unknown", worst_first(findings))
    return Outcome(
        "feasible" if passed else "invalid",
        worst_first(findings),
        timetable=verified(data.term, result.timetable) if passed else None,
        costs=costs(data.term, result.timetable),
        details={
            "charges": charge_records(data, result.timetable),
            "requests": request_counts(data.term, result.timetable),
        },
    )
