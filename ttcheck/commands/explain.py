"""`explain`: decides whether a timetable exists, and finds the conflicts and their fixes."""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ttcheck import checks
from ttcheck.commands.engines import run_on
from ttcheck.commands.iis import save_iis
from ttcheck.data import Data
from ttcheck.findings import Finding, worst_first
from ttcheck.fixes.locks import menu_for
from ttcheck.fixes.minimise import minimised
from ttcheck.fixes.offer import with_fixes
from ttcheck.fixes.requests import all_required
from ttcheck.outcome import Engine, Outcome
from ttcheck.wording.conflicts.findings import conflict_finding
from ttcheck.wording.conflicts.undecided import undecided
from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.diagnosis import diagnose
from ttsolve.conflicts.prover import Prover
from ttsolve.model.loosen import only
from ttsolve.model.timetable import Timetable

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi


def explain(
    data: Data,
    *,
    engine: Engine = "auto",
    time_limit: float = 120.0,
    solver_only: bool = False,
    write_iis: Path | str | None = None,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """Decide whether the term has a timetable, and explain each conflict if it has none."""
    budget = Budget.of(time_limit, seed, progress, stop)

    def work(gurobi: "Gurobi | None") -> Outcome:
        # The subsystem is worked out last, and must not find the time used up.
        share = budget if write_iis is None else budget.within(budget.remaining * 0.8)
        outcome = decide(data, share, gurobi, solver_only=solver_only)
        if write_iis is None:
            return outcome
        return save_iis(data, outcome, Path(write_iis), budget, gurobi)

    return run_on(engine, data.settings, work)


def decide(
    data: Data,
    budget: Budget,
    gurobi: "Gurobi | None",
    *,
    solver_only: bool = False,
    start: Timetable | None = None,
) -> Outcome:
    """Lint; then a verified timetable, or the conflicts, or what is known when time ran out."""
    errors = [] if solver_only else checks.errors(data)
    remarks = [*data.findings, *checks.warnings(data, errors)]
    if not data.well_formed:
        return Outcome("invalid", worst_first(remarks + errors))
    menu, prover = menu_for(data), Prover(gurobi)
    sharpening = budget.within(budget.remaining / 4)
    errors = [minimised(data, finding, sharpening, prover) for finding in errors]
    diagnosis = diagnose(data.term, budget, prover, [error.facts for error in errors], start)
    solved = [conflict_finding(data, conflict) for conflict in diagnosis.conflicts]
    conflicts, rest = errors + solved, diagnosis.rest
    if rest.status == "unknown":
        remarks += undecided(data, rest.attempt, conflicts=bool(conflicts))
    if not conflicts:
        searched_by = prover.engine_for(data.term)
        return Outcome(rest.status, worst_first(remarks), searched_by, rest.timetable)
    engine = _proved_by(data, solved or errors, budget, prover)
    if gurobi is not None and engine != "gurobi":
        remarks.append(_NOT_GUROBI)
    advice = tuple(all_required(data, budget.within(budget.remaining / 4), prover))
    conflicts = with_fixes(data, conflicts, diagnosis, menu, budget, prover)
    return Outcome("infeasible", advice + worst_first(conflicts + remarks), engine)


def _proved_by(data: Data, conflicts: Sequence[Finding], budget: Budget, prover: Prover) -> str:
    engines = {prover.confirming_engine(only(data.term, each.facts), budget) for each in conflicts}
    return "gurobi" if engines == {"gurobi"} else "cpsat"


_NOT_GUROBI = Finding(
    "not-proved-by-gurobi",
    "note",
    "even the part in conflict was too large for Gurobi's licence or the time left, "
    "so the proof is CP-SAT's or lint's",
    help="the verdict is as certain; a full licence has no size limit",
)
