# mypy: disable-error-code="no-untyped-call,untyped-decorator,import-untyped,attr-defined,override"
"""Teaches numba to reach a kernel's tables through one pointer, and compiles.

Passed as a tuple of arrays, the tables are a hundred words in every call, and take twice as long
to compile. Indices are neither checked nor counted from the end.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from types import FunctionType
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import event
from numba.core.typing import signature
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_jitable,
    register_model,
    unbox,
)

from ttsolve.search.kernel.linking import EntryCompiler, KernelCompiler

_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_WORD = ir.IntType(64)


class Tables(types.Type):
    """Points to the address and the length of each table."""

    def __init__(self, kind: str, items: dict[str, Any]) -> None:
        self.items = items  # the type of each table, or of further tables
        self.count = sum(item.count for item in items.values())
        super().__init__(kind)


class Table(types.Type):
    """Points to one table's address and length."""

    count = 1

    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Table({item})")


register_model(Tables)(models.OpaqueModel)
register_model(Table)(models.OpaqueModel)


@unbox(Tables)
def _from_address(_: Any, address: Any, context: Any) -> Any:
    return NativeValue(context.pyapi.long_as_voidptr(address))


@infer_getattr
class _TableTypes(AttributeTemplate):
    key = Tables

    def generic_resolve(self, tables: Tables, name: str) -> Any:
        return tables.items[name]


@infer_global(operator.getitem, typing_key=operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, args: Sequence[Any], _: Any) -> Any:
        return signature(args[0].item, args[0], types.int64) if isinstance(args[0], Table) else None


@infer_global(operator.setitem, typing_key=operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, args: Sequence[Any], _: Any) -> Any:
        table = args[0]
        return (
            signature(types.none, table, types.int64, table.item)
            if isinstance(table, Table)
            else None
        )


@infer_global(len, typing_key=len)
class _Length(AbstractTemplate):
    def generic(self, args: Sequence[Any], _: Any) -> Any:
        return signature(types.int64, args[0]) if isinstance(args[0], Table) else None


@lower_getattr_generic(Tables)
def _table(_: Any, builder: Any, tables: Tables, pointer: Any, name: str) -> Any:
    before = list(tables.items.values())[: list(tables.items).index(name)]
    return builder.gep(pointer, [_WORD(16 * sum(item.count for item in before))])


def _word(builder: Any, table: Any, number: int) -> Any:
    word = builder.load(builder.gep(builder.bitcast(table, _WORD.as_pointer()), [_WORD(number)]))
    word.set_metadata("invariant.load", builder.module.add_metadata([]))
    return word


def _address(context: Any, builder: Any, item: Any, args: Sequence[Any]) -> Any:
    first = builder.inttoptr(_word(builder, args[0], 0), context.get_data_type(item).as_pointer())
    return builder.gep(first, [args[1]], inbounds=True)


@lower_builtin(operator.getitem, Table, types.int64)
def _get(context: Any, builder: Any, call: Any, args: Sequence[Any]) -> Any:
    item = call.args[0].item
    return context.unpack_value(builder, item, _address(context, builder, item, args))


@lower_builtin(operator.setitem, Table, types.int64, types.Number)
def _set(context: Any, builder: Any, call: Any, args: Sequence[Any]) -> Any:
    builder.store(args[2], _address(context, builder, call.args[0].item, args))
    return context.get_dummy_value()


@lower_builtin(len, Table)
def _length(_: Any, builder: Any, __: Any, args: Sequence[Any]) -> Any:
    return _word(builder, args[0], 1)


class _Announcer(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._pending = [announce]

    def on_start(self, event: object) -> None:
        while self._pending:
            self._pending.pop()()

    def on_end(self, event: object) -> None:
        pass


def _type_of(tables: Any) -> Table | Tables:
    if isinstance(tables, np.ndarray):
        return Table(numba.from_dtype(tables.dtype))
    items = {name: _type_of(table) for name, table in tables._asdict().items()}
    return Tables(f"{type(tables).__module__}.{type(tables).__name__}", items)


def _arrays(tables: Any) -> list[Any]:
    return [tables] if isinstance(tables, np.ndarray) else [x for t in tables for x in _arrays(t)]


def register(kernels: Iterable[tuple[Callable[..., Any], dict[str, object]]]) -> None:
    for function, options in kernels:
        register_jitable(pipeline_class=KernelCompiler, **options, **_OPTIONS)(function)


def compile_entry(
    entry: Callable[[Any, float], None], example: Any, sources: str, announce: Callable[[], None]
) -> Callable[[Any, float], None]:
    """`sources` is a digest of the kernels. `announce` is called unless the cache has them."""
    # numba's cache watches only the entry's own file, but goes by name.
    run = FunctionType(entry.__code__, entry.__globals__)
    run.__qualname__ = f"{entry.__name__}_{sources[:16]}"
    options: dict[str, Any] = _OPTIONS | {"nogil": True, "pipeline_class": EntryCompiler}
    try:
        dispatcher = numba.njit(cache=True, **options)(run)
    except RuntimeError:  # no folder for the cache can be written
        dispatcher = numba.njit(**options)(run)
    with event.install_listener("numba:compile", _Announcer(announce)):
        native = dispatcher.compile((_type_of(example), numba.float64))

    def call(tables: Any, work: float) -> None:
        header = np.array([(table.ctypes.data, len(table)) for table in _arrays(tables)], np.int64)
        native(header.ctypes.data, work)

    return call
