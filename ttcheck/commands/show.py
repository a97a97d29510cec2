"""Finds one week of a result by name."""

from pathlib import Path

from ttcheck.commands.verify import verify_loaded
from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.read.cells.names import Names
from ttcheck.read.cells.values import tidy
from ttcheck.read.results.loading import load_result
from ttcheck.words import listed
from ttcheck.write.report.view import Kind, WeekView
from ttcheck.write.report.weeks import Weeks


def week_of(data: Data, path: Path, kind: Kind, name: str) -> tuple[WeekView, bool]:
    """The week, and whether the timetable that it comes from is valid."""
    result = load_result(data, path)
    views = {view.name: view for view in Weeks(data, result.timetable).of(kind)}
    names = Names(views)
    found = names.get(tidy(name))
    if found is None:
        others = f"there are {listed(names, most=8)}" if views else f"no {kind} is named at all"
        raise CannotRunError(f"there is no {kind} {name}; {names.did_you_mean(name, others)}")
    return views[found], verify_loaded(data, result).timetable is not None
