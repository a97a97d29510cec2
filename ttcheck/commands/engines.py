"""Chooses the engine, and says in a sentence why Gurobi failed."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, get_args

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Finding, Location
from ttcheck.outcome import Engine, Outcome
from ttcheck.settings import Settings
from ttcheck.words import listed

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi

Work = Callable[["Gurobi | None"], Outcome]

_VARIABLE = "TTCHECK_GUROBI"
_USE_CPSAT = "use --engine cpsat, which needs no licence"


def run_on(engine: Engine, settings: Settings, work: Work) -> Outcome:
    """Calls `work` with Gurobi, or with None for CP-SAT.

    `auto` takes Gurobi only on a licence of the user's own, and starts again on CP-SAT if it fails.
    """
    check_engine(engine)
    if engine == "cpsat":
        return work(None)
    from ttsolve.gurobi.engine import Gurobi
    from ttsolve.gurobi.environment import PARAMETER_FILE, GurobiError
    from ttsolve.paper.program import TooLargeError

    notes = [_unread(PARAMETER_FILE)] if os.path.lexists(PARAMETER_FILE) else []
    own = _parameters(os.environ.get(_VARIABLE, "").split(";"), _VARIABLE)
    try:
        with Gurobi({**settings.gurobi, **own, **settings.own_gurobi}) as gurobi:
            outcome = work(None if engine == "auto" and gurobi.bundled else gurobi)
    except (GurobiError, TooLargeError) as error:
        reason, remedy = _failure(error)
        if engine == "gurobi":
            raise CannotRunError(f"{reason}: {remedy}, or {_USE_CPSAT}") from None
        help = f"the answer is as certain; to use Gurobi, {remedy}"
        notes.append(Finding("gurobi-failed", "note", f"{reason}, so CP-SAT ran", help=help))
        outcome = work(None)
    return replace(outcome, findings=(*outcome.findings, *notes))


def check_engine(engine: str) -> None:
    if engine not in get_args(Engine):
        raise CannotRunError(f"there is no engine {engine!r}: use {listed(get_args(Engine), 'or')}")


def with_own_parameters(data: Data, given: Iterable[str] | None) -> Data:
    """Adds the command line's Gurobi parameters. Unlike a term's, they may be any."""
    own = _parameters(given or (), "--gurobi")
    return replace(data, settings=replace(data.settings, own_gurobi=own))


def _parameters(pairs: Iterable[str], source: str) -> dict[str, str]:
    parameters = {}
    for pair in filter(str.strip, pairs):
        name, equals, value = pair.partition("=")
        if not equals:  # not repeated in the message, as it may be a password
            raise CannotRunError(f"{source} takes NAME=VALUE, such as Threads=4")
        parameters[name.strip()] = value.strip()
    return parameters


def _failure(error: Exception) -> tuple[str, str]:
    """The reason, and what to do about it."""
    from ttsolve.gurobi.engine import BUNDLED_LIMIT
    from ttsolve.gurobi.environment import GurobiError, LicenceError, ParameterError

    places = f"[gurobi] in ttcheck.toml, {_VARIABLE} or --gurobi"
    if isinstance(error, ParameterError):
        return f"Gurobi refused a parameter ({error})", f"correct it in {places}"
    if isinstance(error, LicenceError):
        return f"Gurobi has no usable licence ({error})", "install or renew one"
    if isinstance(error, GurobiError):
        return f"Gurobi could not run ({error})", f"check your licence file, {places}"
    return (
        f"this term is past the {BUNDLED_LIMIT:,} variables or constraints that Gurobi's "
        "bundled licence allows",
        "install a full licence",
    )


def _unread(file: str) -> Finding:
    return Finding(
        "gurobi-env-skipped",
        "note",
        f"{file} in the current folder was not read, since it could have come with the term",
        (Location(file),),
        "tuning belongs under [gurobi] in ttcheck.toml, and a server in your own gurobi.lic; "
        f"any parameter can go in {_VARIABLE}, or on the command line as --gurobi NAME=VALUE",
        (file,),
    )
