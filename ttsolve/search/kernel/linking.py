# mypy: disable-error-code="no-untyped-call"
"""Links the kernels once, into the entry.

Left alone, numba optimises each function anew inside every function above it, which doubles the
time to compile. This leans on numba's inner workings, so `pyproject.toml` caps its version.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Part(JITCodeLibrary):
    """One kernel's code. It calls the others where they lie."""

    def __init__(self, codegen: Any, name: str) -> None:
        super().__init__(codegen, name)
        self.callees: dict[_Part, None] = {}  # direct or not, each after those that it calls

    def add_linking_library(self, library: Any) -> None:
        if isinstance(library, _Part):
            self.callees |= library.callees | {library: None}
        else:
            super().add_linking_library(library)

    def _verify_declare_only_symbols(self) -> None:
        pass


class _Whole(_Part):
    def finalize(self) -> None:
        # Callers first, since the linker drops a function that nothing calls yet.
        for library in reversed(self.callees):
            JITCodeLibrary.add_linking_library(self, library)
        super().finalize()

    def _verify_declare_only_symbols(self) -> None:
        JITCodeLibrary._verify_declare_only_symbols(self)


class KernelCompiler(Compiler):
    library_class = _Part

    def compile_extra(self, func: Any) -> Any:
        library = self.library_class(self.state.targetctx.codegen(), func.__qualname__)
        library.enable_object_caching()
        self.state.library = library
        return super().compile_extra(func)


class EntryCompiler(KernelCompiler):
    library_class = _Whole
