# mypy: disable-error-code="import-untyped"
"""Keeps compiled kernels on disk, and loads them without numba, whose start takes over a second."""

import ctypes
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import llvmlite
from llvmlite import binding as llvm

# numba's convention: a status comes back, and the first two places are for a result and an error.
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int, *[ctypes.c_void_p] * 3, ctypes.c_double)
_engines: list[Any] = []  # code lives as long as its engine


class Code(NamedTuple):
    symbol: bytes
    machine_code: bytes


def file_name(entry: str, sources: bytes) -> str:
    machine = f"{llvmlite.__version__} {llvm.get_process_triple()} {llvm.get_host_cpu_name()}"
    with suppress(RuntimeError):  # not every system lists them
        machine += llvm.get_host_cpu_features().flatten()
    return f"{entry}-{hashlib.sha256(machine.encode() + sources).hexdigest()[:24]}.kernel"


def _folders() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
        return
    yield Path(__file__).with_name("__pycache__")
    with suppress(RuntimeError):  # no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "ttcheck")


def stored(name: str) -> Code | None:
    for folder in _folders():
        with suppress(OSError):
            digest, _, content = (folder / name).read_bytes().partition(b"\n")
            if digest == hashlib.sha256(content).hexdigest().encode():
                return Code(*content.split(b"\n", 1))
    return None


def store(name: str, code: Code) -> None:
    """In the first folder that can be written. With none, the next run compiles again."""
    content = b"\n".join(code)
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                whole = Path(scratch, name)
                whole.write_bytes(hashlib.sha256(content).hexdigest().encode() + b"\n" + content)
                whole.replace(folder / name)
            return


def loaded(code: Code) -> Callable[[int, float], None]:
    """A function of the tables' address and the work, which lets other threads run."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(jit=True)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code.machine_code))
    engine.finalize_object()
    _engines.append(engine)
    entry = _ENTRY(engine.get_function_address(code.symbol.decode()))

    def call(tables: int, work: float) -> None:
        result, error = ctypes.c_void_p(), ctypes.c_void_p()
        if entry(ctypes.byref(result), ctypes.byref(error), tables, work) > 0:
            raise AssertionError("a compiled kernel raised an error")

    return call
