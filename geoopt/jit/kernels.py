"""The decorators of kernels: functions that numba compiles, and that allocate nothing."""

import sys
from collections.abc import Callable, Set
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

from numba import typeof
from numba.core.caching import FunctionCache
from numba.core.registry import CPUDispatcher
from numba.core.typing.templates import infer_global

from geoopt.jit.ahead import compile_along_with
from geoopt.jit.linking import linked_type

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
    """Compile a function that Python calls. Kernels may call it too."""
    # numba's cache misses an edit to a callee in another file, so each is named after all the sources.
    function.__qualname__ += f"_{_checksum(Path(function.__code__.co_filename).parent):08x}"
    return cast(Function, _EntryPoint(function, OPTIONS | {"fastmath": set(fastmath)}))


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
    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._linked = linked_type(function, options)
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

    def compile_for(self, arguments: tuple[Any, ...]) -> None:
        super().compile(tuple(map(typeof, arguments)))

    def compile(self, signature: Any) -> Any:
        """numba calls this at the first call."""
        if not self.is_cached():
            compile_along_with(self)
        return super().compile(signature)


class _Cache(FunctionCache):
    def load_overload(self, signature: Any, context: Any) -> Any:
        """Without first setting up the whole compiler, which is slow, and imports scipy."""
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)
