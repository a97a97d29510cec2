"""Compiles kernels with numba, which is imported only then.

A kernel allocates nothing, calls only other kernels and `math`, and reaches its tables by
attribute, index and `len` alone.
"""

import inspect
import threading
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar, cast, get_args, get_type_hints

from ttsolve.budget import Budget, Progress, clock_stopped
from ttsolve.model.monitors import Measure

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
    """Whether `compiled` would take next to no time."""
    return entry in _compiled or _was_stored(entry)


@cache
def _was_stored(entry: Callable[..., Any]) -> bool:
    from ttsolve.search.kernel import native

    return native.stored(_file_name(entry)) is not None


def compiled(
    entry: Callable[[_Tables, float], None], tables: _Tables, budget: Budget
) -> Callable[[_Tables, float], None]:
    """The kernel `entry`, for tables `as_arrays`. Compiling is said, and takes from no budget."""
    import numpy as np

    with _lock:
        if entry not in _compiled:
            _compiled[entry] = _load(entry, tables, budget)

    def call(tables: _Tables, work: float) -> None:
        header = np.array([(table.ctypes.data, len(table)) for table in _arrays(tables)], np.int64)
        _compiled[entry](header.ctypes.data, work)

    return call


def _arrays(tables: Any) -> list[Any]:
    return [x for t in tables for x in _arrays(t)] if isinstance(tables, tuple) else [tables]


def _load(entry: Callable[..., None], tables: tuple[Any, ...], budget: Budget) -> Any:
    from ttsolve.search.kernel import native

    if (code := native.stored(_file_name(entry))) is None:
        budget.tell(Progress("compiling"))
        with clock_stopped():
            from ttsolve.search.kernel import compiler

            compiler.register(_unregistered)
            _unregistered.clear()
            code = compiler.compile_entry(entry, tables)
        native.store(_file_name(entry), code)
    return native.loaded(code)


def _file_name(entry: Callable[..., None]) -> str:
    """It changes with any source that the compiled code rests on."""
    from ttsolve.search.kernel import native

    folders = dict.fromkeys([Path(__file__).parent, Path(inspect.getfile(entry)).parent])
    files = [file for folder in folders for file in sorted(folder.glob("*.py"))]
    sources = b"".join(file.read_bytes() for file in files) + repr([*Measure]).encode()
    return native.file_name(entry.__name__, sources)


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
