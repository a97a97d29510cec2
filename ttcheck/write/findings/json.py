"""Findings as one JSON object."""

import json
from dataclasses import asdict

from ttcheck.filters.fingerprints import names_of
from ttcheck.findings import Change, Finding, Location, WeekGrid
from ttcheck.write.findings.answer import Answer

VERSION = 1


def render(answer: Answer) -> str:
    outcome = answer.outcome
    whole: dict[str, object] = {"version": VERSION, "verdict": outcome.verdict}
    if outcome.engine is not None:
        whole["engine"] = outcome.engine
    if outcome.costs is not None:
        whole |= {"cost": outcome.cost, "costs": dict(outcome.costs)}
    whole["findings"] = [_finding(finding) for finding in answer.shown]
    if answer.hidden:
        whole["hidden"] = dict(answer.hidden)
    return dumped(
        whole | {key: value for key, value in outcome.details.items() if key not in whole}
    )


def render_failure(sentence: str) -> str:
    return dumped({"version": VERSION, "verdict": None, "findings": [], "error": sentence})


def dumped(value: object) -> str:
    """ASCII only, so that it survives any terminal, and with nothing that a CI runner obeys."""
    return json.dumps(value, indent=2).replace("##", "#\\u0023") + "\n"


def _finding(finding: Finding) -> dict[str, object]:
    entry: dict[str, object] = {
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message,
        "locations": [_cell(location) for location in finding.locations],
        "help": finding.help,
        "names": names_of(finding),
    }
    if finding.students:
        entry["students"] = finding.students
    if finding.minimal is not None:
        entry["minimal"] = finding.minimal
    if finding.fixes:
        entry["fixes"] = [
            asdict(fix) | {"changes": [_cell(change) for change in fix.changes]}
            for fix in finding.fixes
        ]
    if finding.grid is not None:
        entry["grid"] = _grid(finding.grid)
    return entry


def _cell(cell: Location | Change) -> dict[str, object]:
    optional = ["sheet", "cell"]
    if isinstance(cell, Location) and not cell.changed:
        optional += ["changed", "old"]
    return {key: value for key, value in vars(cell).items() if value or key not in optional}


def _grid(grid: WeekGrid) -> dict[str, object]:
    week = grid.week
    return {
        "title": grid.title,
        "days": week.days,
        "periods": week.periods,
        "breaks_after": sorted(week.breaks_after),
        "cells": [
            {"day": week.days[time.day], "period": time.period, "text": text}
            for time, text in sorted(grid.cells.items())
        ],
    }
