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
    from ttcheck.commands.explain import explain
    from ttcheck.commands.lint import lint
    from ttcheck.commands.repair import repair
    from ttcheck.commands.solve import solve
    from ttcheck.commands.verify import verify
    from ttcheck.commands.where import where
    from ttcheck.read import load
    from ttcheck.write.result import write_result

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
    "repair",
    "solve",
    "verify",
    "where",
    "write_result",
]

# Imported on first use: pandas and the solvers take a second each, which `--help` need not wait.
_HOMES = {
    "explain": "commands.explain",
    "lint": "commands.lint",
    "load": "read",
    "repair": "commands.repair",
    "solve": "commands.solve",
    "verify": "commands.verify",
    "where": "commands.where",
    "write_result": "write.result",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'ttcheck' has no attribute {name!r}")
        return getattr(import_module(f"ttcheck.{_HOMES[name]}"), name)
