"""`where`: at which other times a section can meet."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ttcheck.commands.pins import section_named
from ttcheck.commands.verify import verify_loaded
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding
from ttcheck.fixes.minimise import as_finding
from ttcheck.outcome import Outcome, Verdict
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.times import TimeReader
from ttcheck.read.cells.values import BadValueError, tidy
from ttcheck.read.results.loading import load_result
from ttcheck.result.loaded import Result
from ttcheck.wording.solved.records import moved
from ttcheck.wording.solved.times import choice_name, time_record
from ttcheck.words import headline, listed, time_name
from ttsolve.budget import Budget, Progress
from ttsolve.conflicts.prover import Prover
from ttsolve.conflicts.shrink import minimal_conflict
from ttsolve.model.facts import Mandate
from ttsolve.model.term import Term
from ttsolve.model.week import Placement, When
from ttsolve.replan.earlier import Earlier
from ttsolve.replan.elsewhere import Elsewhere, meeting_at
from ttsolve.verify import verified
from ttsolve.verify.cost import costs
from ttsolve.verify.requests import request_counts


def where(
    data: Data,
    result: Path | str,
    section: str,
    *,
    at: str | None = None,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """For each time, whether the section could meet then, in `details["times"]`.

    With `at`, the timetable nearest to the result that has it then, or the conflict.
    """
    budget, loaded = Budget.of(time_limit, seed, progress, stop), load_result(data, Path(result))
    checked = verify_loaded(data, loaded)
    if checked.timetable is None:
        return replace(checked, details={})
    name = _section_named(data, section)
    term, earlier = data.term, Earlier(data.term, checked.timetable)
    elsewhere = Elsewhere(term, earlier.timetable, name, Prover())
    if at is None:
        times = [time_record(data, name, option) for option in elsewhere.options(budget)]
        return Outcome("feasible", engine="cpsat", details={"section": name, "times": times})
    option = elsewhere.option(_time_named(data, name, elsewhere.choices, at), budget)
    option = elsewhere.polished(option, budget)
    details: dict[str, object] = {"section": name, "times": [time_record(data, name, option)]}
    if option.timetable is None:
        verdict: Verdict = "infeasible" if option.part else "unknown"
        why = option.part and _why_not(data, loaded, name, option.times, option.part, budget)
        return Outcome(verdict, (why,) if why else (), "cpsat", details=details)
    timetable = verified(term, earlier.with_names(option.timetable))
    details |= {
        "status": "feasible",
        "bound": 0,
        "requests": request_counts(term, timetable),
        "moved": moved(earlier, option.timetable, data.schedule, proved=option.fewest),
    }
    return Outcome("feasible", (), "cpsat", timetable, costs(term, timetable), details)


def _section_named(data: Data, typed: str) -> str:
    name = section_named(data, typed, f"the term has no section {typed}")
    if data.schedule is not None and not (
        name in data.schedule.parts and data.schedule.parts[name].slots
    ):
        raise CannotRunError(f"{name} has no choice of time: give it a pattern in place of its own")
    return name


def _time_named(data: Data, section: str, choices: Sequence[Placement], typed: str) -> Placement:
    by_name = {choice_name(data, section, times): times for times in choices}
    if (week := data.term.week).hours:  # the answers name each hour, and not its number
        by_name = {time_name(week, times[0]): times for times in choices} | by_name
    if name := Names(by_name).get(tidy(typed)):
        return by_name[name]
    if not data.term.section[section].placements:
        times = TimeReader(data.term.week)
        with suppress(BadValueError):
            if len(covered := tuple(times.covered(times.read(typed)))) == 1:
                return covered
    raise CannotRunError(
        f"--at takes one time, such as {listed([*by_name][:3], 'or')}, not {typed}"
    )


def _why_not(
    data: Data, result: Result, name: str, times: Placement, part: Term, budget: Budget
) -> Finding:
    """The time that was asked for is cited as a pin, on the section's row of the result."""
    term, asked = meeting_at(data.term, name, times), choice_name(data, name, times)
    row = result.meeting_cell(result.timetable.meetings_of(name)[0], "period")
    pins = {} if term.section[name].placements else {Mandate(name, When(*times[0])): row}
    conflict = minimal_conflict(part, budget, Prover())
    finding = as_finding(replace(data, term=term, pins=pins), conflict, budget, Prover())
    label = f"meets here now, and is asked to meet at {asked}"
    cells = (
        replace(at, label=label) if replace(at, label="") == row else at for at in finding.locations
    )
    message = headline(f"{name} cannot meet at {asked}: if it must, {finding.message}")
    return replace(finding, message=message, locations=tuple(cells))
