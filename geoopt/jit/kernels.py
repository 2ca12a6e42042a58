"""The decorators of kernels: functions that numba compiles, and that allocate nothing."""

import sys
from collections.abc import Callable, Set
from ctypes import c_void_p
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

from numba import typeof
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.typing.templates import infer_global

from geoopt.jit.ahead import compile_along_with
from geoopt.jit.linking import linked_type
from geoopt.jit.sharing import pointed_type, signature_of

Function = TypeVar("Function", bound=Callable[..., Any])
FAST_SUMS = frozenset({"reassoc", "contract", "nsz"})
"""LLVM's liberties with floats: sums may be vectorised, but NaN keeps its meaning."""
OPTIONS = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


def entry_point(function: Function, fastmath: Set[str] = FAST_SUMS) -> Function:
    """Compile a function that Python calls. Kernels may call it too, and each gets a copy."""
    options = OPTIONS | {"fastmath": set(fastmath)}
    return cast(Function, _EntryPoint(function, options, linked_type(function, options)))


def shared(function: Function, fastmath: Set[str] = FAST_SUMS) -> Function:
    """An entry point that is too large to copy. It takes only scalars and a `Memory`."""
    _SHARED.append(_Shared(function, OPTIONS | {"fastmath": set(fastmath)}))
    return cast(Function, _SHARED[-1])


def kernel(function: Function, fastmath: Set[str] = FAST_SUMS) -> Function:
    """Compile a function that only other kernels may call."""
    infer_global(function, linked_type(function, OPTIONS | {"fastmath": set(fastmath)}))
    return function


def inlined(function: Function, fastmath: Set[str] = FAST_SUMS) -> Function:
    """A kernel whose call would cost more than its work."""
    infer_global(function, linked_type(function, OPTIONS | {"fastmath": set(fastmath), "forceinline": True}))
    return function


@cache
def _checksum(folder: Path) -> int:
    sources = [*sorted(folder.glob("*.py")), *sorted(Path(__file__).parent.glob("*.py"))]
    return crc32(b"".join(path.read_bytes() for path in sources))


class _EntryPoint(CPUDispatcher):
    def __init__(self, function: Callable[..., Any], options: dict[str, Any], linked: Any) -> None:
        # numba's cache misses an edit to a callee in another file, so each is named after all the sources.
        function.__qualname__ += f"_{_checksum(Path(function.__code__.co_filename).parent):08x}"
        self._linked = linked
        super().__init__(function, targetoptions=options)
        self._cache = _Cache(function)

    @property
    def _numba_type_(self) -> Any:
        """As other kernels see it."""
        return self._linked

    @property
    def folder(self) -> Path:
        return Path(str(self.stats.cache_path))

    def is_cached(self) -> bool:
        """Whether numba's disk cache has an index for these sources and this Python."""
        python = f"py{sys.version_info.major}{sys.version_info.minor}"
        return any(self.folder.glob(f"*.{self.py_func.__qualname__}-*.{python}*.nbi"))

    def prepare(self, arguments: tuple[Any, ...]) -> None:
        self._built(tuple(map(typeof, arguments)))
        self._clear()  # so that no call gets past `compile`, and runs before its callees are linked

    def compile(self, signature: Any) -> Any:
        """numba calls this at the first call."""
        with global_compiler_lock:
            if not self.is_cached():
                compile_along_with(self)
            for callee in _SHARED:
                callee.link()
            code = self._built(signature)
            self._clear()
            for built in self.overloads.values():
                self.add_overload(built)
        return code

    def _built(self, signature: Any) -> Any:
        return super().compile(signature)


class _Shared(_EntryPoint):
    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._slot, self._signature = c_void_p(), signature_of(function)
        super().__init__(function, options, pointed_type(function, self._slot))

    def link(self) -> None:
        self._built(self._signature)
        built = self.overloads[self._signature.args]
        self._slot.value = built.library.get_pointer_to_function(built.fndesc.llvm_func_name)

    def _built(self, signature: Any) -> Any:
        return super()._built(self._signature)


_SHARED: list[_Shared] = []


class _Cache(FunctionCache):
    def load_overload(self, signature: Any, context: Any) -> Any:
        """Without first setting up the whole compiler, which is slow, and imports scipy."""
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)
