"""Find the cells that make a timetable impossible, prove a fix, and build the timetable.

The names in `__all__` are the public interface. Every module, here and in `ttsolve`, is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ttcheck.data import Data
from ttcheck.errors import CannotRunError
from ttcheck.findings import Change, Finding, Fix, Location
from ttcheck.outcome import Outcome

if TYPE_CHECKING:
    from ttcheck.api.explaining import explain
    from ttcheck.api.linting import lint
    from ttcheck.api.solving import solve
    from ttcheck.api.verifying import verify
    from ttcheck.reading import load
    from ttcheck.writing.result import write_result

__all__ = [
    "CannotRunError",
    "Change",
    "Data",
    "Finding",
    "Fix",
    "Location",
    "Outcome",
    "explain",
    "lint",
    "load",
    "solve",
    "verify",
    "write_result",
]

# Imported on first use: pandas and the solvers take a second each, which `--help` need not wait.
_HOMES = {
    "explain": "api.explaining",
    "lint": "api.linting",
    "load": "reading",
    "solve": "api.solving",
    "verify": "api.verifying",
    "write_result": "writing.result",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'ttcheck' has no attribute {name!r}")
        return getattr(import_module(f"ttcheck.{_HOMES[name]}"), name)
