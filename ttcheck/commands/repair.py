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
from ttcheck.fixes.clashes import clash_errors, moves_for_all
from ttcheck.fixes.locks import menu_for, moves_allowed
from ttcheck.outcome import Outcome
from ttcheck.wording.edits import describe
from ttcheck.wording.vocabulary import Vocabulary
from ttcheck.write.mended.repair import check_repair_folder, read_back, write_repair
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
    if data.partial:  # no timetable could be called valid, so no repair could be proved
        return Outcome("unknown", data.findings)
    # Fixed meetings that clash by the clock are moved first, and the rest is mended around them.
    if (planned := moves_for_all(data, moves_allowed(data, locks))) is None:
        return Outcome("unknown", (*clash_errors(data), _NO_MOVE))
    moves, moved_cells = planned
    typed, data = data, read_back(data, moved_cells)[0] if moves else data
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
    folder = typed.path if typed.path.is_dir() else typed.path.parent
    changes = [
        *moved_cells,
        *(
            replace(c, file=(folder / Path(c.file).name).as_posix())
            for c in changes_between(data, mended)
        ),
    ]
    said = Vocabulary(data).said
    made = [(move.kind, move.description, menu.prices[move.kind]) for move in moves]
    made += [(edit.kind, said(describe(data.term, edit)), menu.price(edit)) for edit in edits]
    price = sum(each for *_, each in made)
    bound = len(typed.clashes.certain[:1]) * min(menu.prices.values()) or found.bound
    details = {
        "edits": [dict(zip(("kind", "description", "price"), each, strict=True)) for each in made],
        "changes": [asdict(change) for change in changes],
        "price": price,
        "price_bound": bound,
        "cheapest": price <= bound,
    }
    timetable = filled(mended, found.remedy.timetable)
    outcome = Outcome("feasible", typed.findings, "cpsat", timetable, costs(mended, timetable))
    if (written := write_repair(typed, changes, outcome, details, out, data)) != out:
        details["written_to"] = written.as_posix()
    return replace(outcome, details=details)


_NO_REPAIR = Finding(
    "no-repair",
    "error",
    "no set of the edits that are allowed gives this term a timetable",
    help="lift a lock, or run `ttcheck explain` and mend the conflicts by hand",
)
_NO_MOVE = Finding(
    "no-repair",
    "error",
    "no free room or usual time was found for one of the clashes",
    help="lift a lock, or move the meeting by hand",
)
_OUT_OF_TIME = Finding(
    "out-of-time",
    "note",
    "time ran out before a repair was found",
    help="try a longer --time-limit",
)
