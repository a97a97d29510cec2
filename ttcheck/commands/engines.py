"""The choice of engine, and Gurobi's refusals as sentences."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, get_args

from ttcheck.errors import CannotRunError
from ttcheck.outcome import Engine
from ttcheck.settings import Settings
from ttcheck.words import listed

if TYPE_CHECKING:
    from ttsolve.gurobi.engine import Gurobi

_WAY_ON = "use --engine cpsat, which needs no licence"


@contextmanager
def open_gurobi(engine: Engine, settings: Settings) -> Iterator["Gurobi | None"]:
    """Gurobi, or None for CP-SAT. `auto` takes Gurobi only on a licence of the user's own."""
    if engine not in get_args(Engine):
        raise CannotRunError(f"there is no engine {engine!r}: use {listed(get_args(Engine), 'or')}")
    if engine == "cpsat":
        yield None
        return
    from ttsolve.gurobi.engine import BUNDLED_LIMIT
    from ttsolve.gurobi.environment import GurobiError, LicenceError, ParameterError
    from ttsolve.paper.program import TooLargeError

    try:
        gurobi = _started(engine, settings)
        if gurobi is None:
            yield None
        else:
            with gurobi:
                yield None if engine == "auto" and gurobi.bundled else gurobi
    except TooLargeError:
        raise CannotRunError(
            f"this term is past the {BUNDLED_LIMIT:,} variables or constraints that Gurobi's "
            f"bundled licence allows: install a full licence, or {_WAY_ON}"
        ) from None
    except ParameterError as error:
        raise CannotRunError(
            f"[gurobi] in ttcheck.toml was refused ({error}): correct or remove that line"
        ) from None
    except LicenceError as error:
        raise CannotRunError(
            f"Gurobi has no usable licence ({error}): install or renew one, or {_WAY_ON}"
        ) from None
    except GurobiError as error:
        raise CannotRunError(
            f"Gurobi could not run ({error}): check [gurobi] in ttcheck.toml, or {_WAY_ON}"
        ) from None


def _started(engine: Engine, settings: Settings) -> "Gurobi | None":
    from ttsolve.gurobi.engine import Gurobi
    from ttsolve.gurobi.environment import LicenceError

    try:
        return Gurobi(settings.gurobi)
    except LicenceError:
        if engine == "auto":
            return None
        raise
