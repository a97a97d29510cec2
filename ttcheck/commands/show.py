"""Finds one week of a result by name."""

from contextlib import suppress
from pathlib import Path

from ttcheck.commands.verify import seated_result, verify_loaded
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.read import load
from ttcheck.read.cells.names import Names, skeleton
from ttcheck.read.cells.values import tidy
from ttcheck.read.results.sources import result_sources
from ttcheck.words import listed
from ttcheck.write.report.clock_weeks import weeks_of
from ttcheck.write.report.view import Kind, WeekView
from ttsolve.model.timetable import Timetable


def week_of(data: Data, path: Path | None, kind: Kind, name: str) -> tuple[WeekView, bool]:
    """The week, and whether the timetable that it comes from is valid.

    With no result, it has the fixed meetings of a term by the clock.
    """
    if path is not None:
        result = seated_result(data, path)
        weeks, valid = (
            weeks_of(data, result.timetable, result.bookings),
            verify_loaded(data, result).timetable is not None,
        )
    elif data.schedule is not None:
        weeks, valid = weeks_of(data, Timetable(), data.schedule.bookings), not data.clashes.certain
    else:
        raise CannotRunError(f"{data.path} is a term by period: name a result after it")
    views = {view.name: view for view in weeks.of(kind)}
    names = Names(views)
    found = names.get(tidy(name))
    if found is None:
        # A part of a name, such as a surname, picks out those that have it.
        alike = [other for other in names if skeleton(name) in skeleton(other)]
        shown = [f'"{other}"' if "," in other else other for other in alike or names]
        others = f"there are {listed(shown, most=8)}" if views else f"no {kind} is named at all"
        others = f"did you mean {listed(shown, 'or', most=8)}?" if alike else others
        raise CannotRunError(f"there is no {kind} {name}; {names.did_you_mean(name, others)}")
    return views[found], valid


def is_export(path: Path) -> bool:
    """Whether it is a term by the clock, and not a result."""
    with suppress(CannotRunError):
        return not result_sources(path)
    with suppress(CannotRunError):
        return load(path).schedule is not None
    return False
