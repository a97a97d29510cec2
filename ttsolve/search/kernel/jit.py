"""Compiles kernels with numba, which is imported only then.

A kernel allocates nothing, calls only other kernels and `math`, and reaches its tables by
attribute, index and `len` alone.
"""

import hashlib
import inspect
import threading
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar, cast, get_args, get_type_hints

from ttsolve.budget import Budget, Progress, clock_stopped

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Tables = TypeVar("_Tables", bound=tuple[Any, ...])

_unregistered: list[tuple[Callable[..., Any], dict[str, object]]] = []
_compiled: dict[Callable[..., Any], Any] = {}
_lock = threading.Lock()


def kernel(function: _Function, **options: object) -> _Function:
    """Marks a function that compiled code may call. It stays a plain function too."""
    _unregistered.append((function, options))
    return function


def inline_kernel(function: _Function) -> _Function:
    """For a small function in a hot loop."""
    return kernel(function, forceinline=True)


def is_compiled(entry: Callable[..., Any]) -> bool:
    return entry in _compiled


def compiled(
    entry: Callable[[_Tables, float], None], tables: _Tables, budget: Budget
) -> Callable[[_Tables, float], None]:
    """The kernel `entry`, for tables `as_arrays`. Compiling is said, and takes from no budget."""
    with _lock:
        if entry not in _compiled:
            with clock_stopped():
                _compiled[entry] = _compile(entry, tables, budget)
    return cast("Callable[[_Tables, float], None]", _compiled[entry])


def _compile(entry: Callable[..., None], tables: tuple[Any, ...], budget: Budget) -> Any:
    from ttsolve.search.kernel import compiler

    compiler.register(_unregistered)
    _unregistered.clear()
    folders = dict.fromkeys([Path(__file__).parent, Path(inspect.getfile(entry)).parent])
    files = (file for folder in folders for file in sorted(folder.glob("*.py")))
    sources = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
    return compiler.compile_entry(
        entry, tables, sources, lambda: budget.tell(Progress("compiling"))
    )


def as_arrays(tables: _Tables) -> _Tables:
    """A named tuple of lists of numbers or dataclasses, as arrays that read the same way."""
    import numpy as np

    arrays = []
    for table, item in zip(tables, _item_types(type(tables)), strict=True):
        if item in (int, float):
            arrays.append(np.array(table, np.int64 if item is int else np.float64))
        else:
            columns = [(x.name, np.int64 if x.type is int else np.float64) for x in fields(item)]
            rows = list(map(attrgetter(*(name for name, _ in columns)), table))
            arrays.append(np.array(rows, np.dtype((np.record, np.dtype(columns, align=True)))))
    return type(tables)(*arrays)


@cache
def _item_types(tables: type) -> list[Any]:
    return [get_args(hint)[0] for hint in get_type_hints(tables).values()]


def column(table: Any, name: str) -> list[Any]:
    """One field of every record of a table, whether it is a list or an array."""
    if isinstance(table, list):
        return list(map(attrgetter(name), table))
    return cast("list[Any]", table[name].tolist())
