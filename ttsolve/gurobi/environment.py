"""Starts Gurobi silently, without the current folder's gurobi.env, and identifies its licence."""

import os
import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import gurobipy as gp

Parameters = Mapping[str, int | float | str]

PARAMETER_FILE = "gurobi.env"

_SECRET = re.compile("secret|password|token(?!server)|accessid|proxy")
_CONSOLE = ("outputflag", "logtoconsole")
# A licence of the user's own sets one of these, and the bundled one sets none.
_LICENSED_BY = (
    "LicenseID",
    "TokenServer",
    "ComputeServer",
    "CSManager",
    "CloudAccessID",
    "WLSAccessID",
)
_STARTING = threading.Lock()


class GurobiError(Exception):
    """Gurobi's own reason, on one line and with no secret in it."""


class LicenceError(GurobiError):
    pass


class ParameterError(GurobiError):
    pass


def start(parameters: Parameters) -> tuple[gp.Env, bool]:
    """A started environment, and whether it is on the size-limited licence of the pip package."""
    try:
        env = gp.Env(empty=True)
        try:
            env.setParam("LogToConsole", 0)
            env.setParam("MIPGap", 0)  # "optimal" is to mean the least cost
            for name, value in parameters.items():
                _set(env, name, value)
            log = _start_logged(env)
            own = "Academic license" in log or any(map(env.getParam, _LICENSED_BY))
            return env, not own or "Restricted license" in log
        except BaseException:
            env.dispose()
            raise
    except gp.GurobiError as error:
        raise translated(error, parameters) from None


def translated(error: gp.GurobiError, parameters: Parameters) -> GurobiError:
    reason = str(error).strip() or _error_name(error.errno)
    for name, value in parameters.items():
        if value != "" and isinstance(value, str) and _SECRET.search(_key(name)):
            reason = reason.replace(value, "***")
    unlicensed = error.errno in (gp.GRB.Error.NO_LICENSE, gp.GRB.Error.SIZE_LIMIT_EXCEEDED)
    return (LicenceError if unlicensed else GurobiError)(" ".join(reason.split()).rstrip("."))


def _error_name(number: int) -> str:
    names = [name for name in dir(gp.GRB.Error) if getattr(gp.GRB.Error, name) == number]
    return ", ".join([*(name.lower().replace("_", " ") for name in names), f"error {number}"])


def _key(name: str) -> str:
    return name.replace("_", "").lower()


def _set(env: gp.Env, name: str, value: int | float | str) -> None:
    """Must come before the start, or a compute server's parameters would have no effect."""
    if not re.fullmatch(r"\w+", name, re.ASCII):  # Gurobi would take * and ? as wildcards
        raise ParameterError(f"Gurobi has no parameter {name!r}")
    if _key(name) in _CONSOLE:
        return
    try:
        if isinstance(value, str) and not isinstance(env.getParam(name), str):
            value = int(value) if value.lstrip("-").isdecimal() else float(value)
        env.setParam(name, value)
    except gp.GurobiError as error:
        raise ParameterError(*translated(error, {name: value}).args) from None
    except (TypeError, AttributeError, ValueError):
        wanted = "a number" if isinstance(value, str) else "text in quotes"
        raise ParameterError(f"{name} takes {wanted}") from None
    except OverflowError:
        raise ParameterError(f"{name} is out of range") from None
    if isinstance(value, float) and value % 1 and isinstance(env.getParam(name), int):
        raise ParameterError(f"{name} takes a whole number")


def _start_logged(env: gp.Env) -> str:
    """Starts the environment, and returns its start-up log."""
    own_log = str(env.getParam("LogFile"))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, "start.log").absolute()
        log.touch()
        env.setParam("OutputFlag", 1)
        env.setParam("LogFile", str(log))
        with _STARTING, _avoiding_parameter_file(folder):
            env.start()
        env.setParam("LogFile", own_log)
        env.setParam("OutputFlag", int(bool(own_log)))
        return log.read_text(errors="replace")


@contextmanager
def _avoiding_parameter_file(empty_folder: str) -> Iterator[None]:
    """Gurobi obeys a gurobi.env in the current folder, and has no switch against it.

    That file may be a stranger's. The current folder is the whole process's, so it is left only
    where there is such a file, and only for the start.
    """
    with ExitStack() as restore:
        if os.path.lexists(PARAMETER_FILE):
            if licence := os.environ.get("GRB_LICENSE_FILE"):
                restore.callback(os.environ.update, GRB_LICENSE_FILE=licence)
                os.environ["GRB_LICENSE_FILE"] = str(Path(licence).absolute())
            restore.enter_context(chdir(empty_folder))
        yield
