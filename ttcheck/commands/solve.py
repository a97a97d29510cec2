"""`solve`: the cheapest timetable, or the one nearest to an earlier result."""

import threading
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ttcheck.commands.engines import run_on
from ttcheck.commands.lint import Linted, Proved
from ttcheck.commands.pins import naming_pins, pinned
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.outcome import Engine, Outcome
from ttcheck.result.tables import with_students
from ttcheck.wording.gains import gain_record
from ttcheck.wording.solved.records import moved, over_capacity
from ttsolve.budget import Budget, Progress
from ttsolve.model.naming import in_home_rooms
from ttsolve.model.term import Term
from ttsolve.model.timetable import Timetable
from ttsolve.replan.earlier import Earlier
from ttsolve.requests.filling import filled
from ttsolve.verify import verified, violations
from ttsolve.verify.cost import cost, costs
from ttsolve.verify.requests import request_counts

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi

_TIDYING = 0.05  # of the time, held back for it
_GAINS = 0.1  # the same, for trying what one change would gain


def solve(
    data: Data,
    *,
    engine: Engine = "auto",
    time_limit: float = 300.0,
    first: bool = False,
    previous: Path | str | None = None,
    pins: Iterable[str] = (),
    exhaustive: bool = False,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    proved: Proved | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """The best timetable found in the time, or the conflicts that leave the term without one.

    With `previous`, a result folder, best means the fewest changes to it, and the sections in
    `pins` keep their times. Setting `stop` ends the search as the time limit would.
    """
    budget, old = Budget.of(time_limit, seed, progress, stop), None
    pins = (pins,) if isinstance(pins, str) else tuple(pins)
    if pins and previous is None:
        raise CannotRunError("a pin holds a section where an earlier result has it: give --from")
    unpinned = data.term
    if previous is not None and data.well_formed:
        from ttcheck.read.results.loading import load_result

        result = load_result(data, Path(previous), stale=True)
        data = replace(data, findings=data.findings + result.findings)
        if data.well_formed:
            data, old = pinned(data, result, (*data.settings.pins, *pins)), result.timetable
    tell = proved and (lambda conflicts: proved([naming_pins(data, x) for x in conflicts]))
    linted = Linted.of(data, proved=tell)

    def work(gurobi: "Gurobi | None") -> Outcome:
        from ttcheck.commands.deciding import decide

        outcome = decide(linted, budget, gurobi, old, exhaustive=exhaustive)
        if outcome.timetable is None:
            return replace(outcome, findings=tuple(naming_pins(data, x) for x in outcome.findings))
        term, found = data.term, outcome.timetable
        if old is not None:
            used, (found, bound, more) = "cpsat", _replanned(data, old, found, first, budget)
            if data.pins and bound:  # it must hold for the term, which a pin is no part of
                from ttsolve.optimise.floors import floors_of

                bound = floors_of(unpinned, found, budget).total()
        else:
            optimiser = gurobi if engine == "gurobi" else None
            used, more = "gurobi" if optimiser else "cpsat", {}
            found, bound = _optimised(term, found, first, optimiser, budget)
        if term.has_optional_requests and old is None and not first:
            from ttsolve.requests.gains import gains

            budget.tell(Progress("tidying"))
            more["gains"] = [gain_record(term, gain) for gain in gains(term, found, budget)]
        details = {
            "status": "optimal" if cost(term, found) <= bound else "feasible",
            "bound": bound,
            "holds_for": "every split",
            "seed": seed,
            "subgroups": len(found.subgroups),
            "over_capacity": over_capacity(term, found),
            "requests": request_counts(term, found),
            **more,
        }
        timetable = verified(term, with_students(term, found))
        return replace(
            outcome, engine=used, timetable=timetable, costs=costs(term, found), details=details
        )

    return run_on(engine, data.settings, work)


def _optimised(
    term: Term, found: Timetable, first: bool, gurobi: "Gurobi | None", budget: Budget
) -> tuple[Timetable, int]:
    # The solvers are imported late, since a first timetable needs none.
    if first:
        if gurobi is not None:
            from ttsolve.optimise.by_gurobi import first_by_gurobi

            found = first_by_gurobi(term, found, gurobi, budget)
        return in_home_rooms(term, filled(term, found)), 0
    if term.has_optional_requests and gurobi is None:
        from ttsolve.requests.best import most_met

        found, bound = most_met(term, found, budget.within(budget.remaining * (1 - _GAINS)))
        return in_home_rooms(term, found), bound
    from ttsolve.optimise.cheapest import cheapest
    from ttsolve.optimise.tidying import reseated

    searching = budget.within(budget.remaining * (1 - _TIDYING))
    if gurobi is None:
        found, bound = cheapest(term, found, searching)
    else:
        from ttsolve.optimise.by_gurobi import cheapest_by_gurobi

        found, bound = cheapest_by_gurobi(term, found, gurobi, searching)
    found = filled(term, found) if term.has_optional_requests else reseated(term, found, budget)
    return in_home_rooms(term, found), bound


def _replanned(
    data: Data, old: Timetable, found: Timetable, first: bool, budget: Budget
) -> tuple[Timetable, int, dict[str, object]]:
    term, earlier = data.term, Earlier(data.term, old)
    found = earlier.with_optional_seats(found)
    if not first:
        from ttsolve.replan.nearest import nearest

        found, fewest, bound = nearest(earlier, found, budget)
    elif violations(term, earlier.timetable):
        found, fewest, bound = earlier.with_students(found), False, 0
    else:
        found, fewest, bound = earlier.timetable, True, 0
    found = filled(term, found)
    return (
        earlier.with_names(found),
        bound,
        {"moved": moved(earlier, found, data.schedule, proved=fewest)},
    )
