"""Gathers what a report says, and turns it into files."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

from ttcheck.commands.lint import lint
from ttcheck.commands.verify import seated_result, verify_loaded
from ttcheck.data import Data
from ttcheck.filters.apply import shown_by_settings
from ttcheck.findings import worst_first
from ttcheck.outcome import Outcome
from ttcheck.wording.gains import gain_words
from ttcheck.write.files.guard import term_files
from ttcheck.write.report.calendars import calendar_files
from ttcheck.write.report.page import render_page
from ttcheck.write.report.report import Report
from ttcheck.write.report.workbook import render_workbook
from ttsolve.budget import Budget

PAGE, WORKBOOK = "report.html", "report.xlsx"
_GAINS_SECONDS = 15.0


def term_report(data: Data, explained: Outcome) -> Report:
    """The report of a term with no result. It leaves out any timetable that `explain` found."""
    outcome = _filtered(data, replace(explained, timetable=None, costs=None))
    # An export with nothing left to place is its own timetable, and has calendars.
    schedule = data.schedule
    if (
        schedule
        and explained.verdict == "feasible"
        and not any(s.pattern for s in schedule.sections)
    ):
        files = {Path(section.row.at().file) for section in schedule.sections[:1]}
        return Report(data, outcome, revised=_last_change([*files, *term_files(data.path)]))
    return Report(data, outcome)


def _last_change(files: list[Path]) -> dt.datetime:
    return dt.datetime.fromtimestamp(
        max((file.stat().st_mtime for file in files), default=0), dt.UTC
    )


def result_report(data: Data, path: Path) -> Report:
    result = seated_result(data, path)
    verified, linted = verify_loaded(data, result), lint(data)
    of_result = [finding for finding in verified.findings if finding not in data.findings]
    outcome = replace(
        verified,
        verdict="infeasible" if linted.verdict == "infeasible" else verified.verdict,
        findings=(*linted.findings, *of_result),
    )
    inputs = [*(Path(table.file) for table in result.files.values()), *term_files(data.path)]
    revised = _last_change(inputs)
    return Report(data, _filtered(data, outcome), result, revised, _gains(data, verified))


def _gains(data: Data, verified: Outcome) -> tuple[str, ...]:
    if verified.timetable is None or not data.term.has_optional_requests:
        return ()
    from ttsolve.requests.gains import gains

    found = gains(data.term, verified.timetable, Budget.of(_GAINS_SECONDS))
    return tuple(gain_words(data.term, gain) for gain in found)


def report_files(report: Report) -> dict[str, bytes]:
    return {PAGE: render_page(report), WORKBOOK: render_workbook(report), **calendar_files(report)}


def _filtered(data: Data, outcome: Outcome) -> Outcome:
    """Drops the warnings and notes that the settings hide. Errors always stay."""
    shown = {id(finding) for finding in shown_by_settings(data, "lint", outcome)}
    kept = [f for f in outcome.findings if f.severity == "error" or id(f) in shown]
    return replace(outcome, findings=worst_first(kept))
