"""`repair`: the cheapest edits that give a term a timetable, and the mended copy."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from ttcheck import checks
from ttcheck.commands.lint import Proved, lint
from ttcheck.data import Data
from ttcheck.findings import Finding
from ttcheck.fixes.changes import changes_between
from ttcheck.fixes.locks import menu_for
from ttcheck.outcome import Outcome
from ttcheck.wording.edits import describe
from ttcheck.write.mended.repair import check_repair_folder, write_repair
from ttsolve.budget import Budget, Progress
from ttsolve.repair.edit import edited
from ttsolve.requests.filling import filled
from ttsolve.verify.cost import costs


def repair(
    data: Data,
    out: Path | str,
    *,
    locks: Sequence[str] = (),
    prices: Mapping[str, int] | None = None,
    time_limit: float = 300.0,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    proved: Proved | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """Write a mended copy of the term to `out/data`, and its timetable to `out/result`."""
    budget, out = Budget.of(time_limit, seed, progress, stop), Path(out)
    check_repair_folder(data, out)
    if not data.well_formed:
        return lint(data)
    menu, errors = menu_for(data, locks, prices), checks.errors(data)
    if proved is not None:
        proved(errors)
    # Loading the solvers takes as long as all of lint, whose findings are shown by now.
    from ttsolve.conflicts.prover import Prover
    from ttsolve.repair.cheapest import cheapest_repair

    found = cheapest_repair(menu, budget, Prover(), [error.facts for error in errors])
    if found.remedy is None:
        note = _NO_REPAIR if found.status == "infeasible" else _OUT_OF_TIME
        return Outcome(found.status, (*errors, note), "cpsat")
    edits = found.remedy.edits
    mended = edited(data.term, edits)
    changes = changes_between(data, mended)
    details = {
        "edits": [
            {"kind": edit.kind, "description": describe(data.term, edit), "price": menu.price(edit)}
            for edit in edits
        ],
        "changes": [asdict(change) for change in changes],
        "price": menu.price(*edits),
        "price_bound": found.bound,
        "cheapest": menu.price(*edits) <= found.bound,
    }
    timetable = filled(mended, found.remedy.timetable)
    outcome = Outcome("feasible", data.findings, "cpsat", timetable, costs(mended, timetable))
    if (written := write_repair(data, changes, outcome, details, out)) != out:
        details["written_to"] = written.as_posix()
    return replace(outcome, details=details)


_NO_REPAIR = Finding(
    "no-repair",
    "error",
    "no set of the edits that are allowed gives this term a timetable",
    help="lift a lock, or run `ttcheck explain` and mend the conflicts by hand",
)
_OUT_OF_TIME = Finding(
    "out-of-time",
    "note",
    "time ran out before a repair was found",
    help="try a longer --time-limit",
)
