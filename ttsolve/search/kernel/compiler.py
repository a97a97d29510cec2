# mypy: disable-error-code="no-untyped-call,untyped-decorator,import-untyped,attr-defined,override"
"""Teaches numba to reach a kernel's tables through one pointer, and compiles.

Passed as a tuple of arrays, the tables are a hundred words in every call, and take twice as long
to compile. Indices are neither checked nor counted from the end.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core.typing import signature
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_jitable,
    register_model,
)

from ttsolve.search.kernel.linking import EntryCompiler, KernelCompiler
from ttsolve.search.kernel.native import Code

_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "no_cpython_wrapper": True,
}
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


def _type_of(tables: Any) -> Table | Tables:
    if isinstance(tables, np.ndarray):
        return Table(numba.from_dtype(tables.dtype))
    items = {name: _type_of(table) for name, table in tables._asdict().items()}
    return Tables(f"{type(tables).__module__}.{type(tables).__name__}", items)


def register(kernels: Iterable[tuple[Callable[..., Any], dict[str, object]]]) -> None:
    for function, options in kernels:
        register_jitable(pipeline_class=KernelCompiler, **options, **_OPTIONS)(function)


def compile_entry(entry: Callable[[Any, float], None], example: Any) -> Code:
    dispatcher = numba.njit(pipeline_class=EntryCompiler, **_OPTIONS)(entry)
    dispatcher.compile((_type_of(example), numba.float64))
    (result,) = dispatcher.overloads.values()
    _, _, (machine_code, _) = result.library.serialize_using_object_code()
    return Code(result.fndesc.mangled_name.encode(), machine_code)
