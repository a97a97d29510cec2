"""`explain`: decides whether a timetable exists, and finds the conflicts and their fixes."""

import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ttcheck.commands.engines import check_engine, run_on
from ttcheck.commands.iis import save_iis
from ttcheck.commands.lint import Linted, Proved
from ttcheck.data import Data
from ttcheck.findings import worst_first
from ttcheck.outcome import Engine, Outcome
from ttsolve.budget import Budget, Progress
from ttsolve.model.term import Term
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
    since: Path | str | None = None,
    previous: Path | str | None = None,
    exhaustive: bool = False,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    proved: Proved | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """Decide whether the term has a timetable, and explain each conflict if it has none.

    `since` is a git revision or an earlier copy of the term, and `previous` a result to start from.
    `proved` is called with all the conflicts so far, whenever more is known of them.
    """
    budget, start = Budget.of(time_limit, seed, progress, stop), None
    check_engine(engine)
    if previous is not None and data.well_formed:
        from ttcheck.read.results.loading import load_result

        result = load_result(data, Path(previous), stale=True)
        data, start = replace(data, findings=data.findings + result.findings), result.timetable
    linted = Linted.of(data, since, prove=not solver_only, proved=proved)
    holds = start and linted.outcome.verdict == "clean" and _still_valid(data.term, start)
    if holds and write_iis is None and not data.partial:
        return Outcome("feasible", worst_first(linted.remarks), timetable=holds)

    def work(gurobi: "Gurobi | None") -> Outcome:
        # Loading the solvers takes as long as all of lint, whose findings are shown by now.
        from ttcheck.commands.deciding import decide

        # The subsystem is worked out last, and must not find the time used up.
        share = budget if write_iis is None else budget.within(budget.remaining * 0.8)
        outcome = decide(linted, share, gurobi, start, exhaustive=exhaustive)
        if write_iis is None:
            return outcome
        return save_iis(data, outcome, Path(write_iis), budget, gurobi)

    return run_on(engine, data.settings, work)


def _still_valid(term: Term, old: Timetable) -> Timetable | None:
    from ttsolve.replan.earlier import Earlier
    from ttsolve.verify import violations

    earlier = Earlier(term, old)
    timetable = earlier.with_names(earlier.timetable)
    return None if violations(term, timetable) else timetable
