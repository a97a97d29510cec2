"""Starts Gurobi without a word on standard output, and learns whose licence it found."""

import re
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import gurobipy as gp

Parameters = Mapping[str, int | float | str]

_SECRET = re.compile("secret|password|token(?!server)|accessid|proxy")
_CONSOLE = ("outputflag", "logtoconsole")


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
            return env, "Restricted license" in _greeting(env)
        except BaseException:
            env.dispose()
            raise
    except gp.GurobiError as error:
        raise translated(error, parameters) from None


def translated(error: gp.GurobiError, parameters: Parameters) -> GurobiError:
    reason = str(error)
    for name, value in parameters.items():
        if value != "" and isinstance(value, str) and _SECRET.search(_key(name)):
            reason = reason.replace(value, "***")
    unlicensed = error.errno in (gp.GRB.Error.NO_LICENSE, gp.GRB.Error.SIZE_LIMIT_EXCEEDED)
    return (LicenceError if unlicensed else GurobiError)(" ".join(reason.split()).rstrip("."))


def _key(name: str) -> str:
    return name.replace("_", "").lower()


def _set(env: gp.Env, name: str, value: int | float | str) -> None:
    """Must come before the start, or a compute server's parameters would have no effect."""
    if not re.fullmatch(r"\w+", name, re.ASCII):  # Gurobi would take * and ? as wildcards
        raise ParameterError(f"Gurobi has no parameter {name!r}")
    if _key(name) in _CONSOLE:
        return
    try:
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


def _greeting(env: gp.Env) -> str:
    """Starts the environment. Short of solving a model, only its log tells the licence's kind."""
    own_log = str(env.getParam("LogFile"))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, "start.log")
        env.setParam("OutputFlag", 1)
        env.setParam("LogFile", str(log))
        env.start()
        env.setParam("LogFile", own_log)
        env.setParam("OutputFlag", int(bool(own_log)))
        return log.read_text(errors="replace")
