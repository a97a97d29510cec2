"""`explain --write-iis`: the first conflict as rows of the paper's program, for an expert."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.outcome import Outcome
from ttcheck.write.files.atomic import write_file
from ttcheck.write.files.guard import protect_term
from ttsolve.budget import Budget
from ttsolve.model.loosen import only
from ttsolve.model.split import exact_split

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi


def save_iis(
    data: Data, outcome: Outcome, file: Path, budget: Budget, gurobi: "Gurobi | None"
) -> Outcome:
    protect_term(data.path, file)
    conflicts = [finding.facts for finding in outcome.findings if finding.facts]
    if outcome.verdict != "infeasible":
        return _with_skip_note(outcome, file, "no conflict was found")
    if gurobi is None:
        return _with_skip_note(outcome, file, "only Gurobi computes one; add --engine gurobi")
    for part in (only(data.term, facts) for facts in conflicts):
        split = exact_split(part)
        if gurobi.fits(part, split) and (text := gurobi.iis_text(part, split, budget)):
            write_file(file, text.encode())
            return replace(outcome, details={**outcome.details, "iis": file.as_posix()})
    return _with_skip_note(outcome, file, "no conflict fits Gurobi's licence and the time left")


def _with_skip_note(outcome: Outcome, file: Path, reason: str) -> Outcome:
    note = Finding("iis-not-written", "note", f"no subsystem was saved to {file}: {reason}")
    return replace(outcome, findings=(*outcome.findings, note))
