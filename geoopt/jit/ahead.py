"""The first run after an install compiles the entry points of every search at once, in two processes."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from importlib import import_module
from typing import Any

Examples = Mapping[Callable[..., Any], tuple[Any, ...]]
"""Entry points, each with arguments of the types that it takes."""
LISTS = ("geoopt.slip.ahead", "geoopt.bounds.kernels.ahead")
"""Modules that each have two `Examples`: `HERE`, for this process, and `ASIDE`, for its helper."""
HELPER = """
import gc, sys
from geoopt.jit import ahead
gc.set_threshold(100_000)
ahead.LISTS = sys.argv[1:]
ahead.compile_listed("ASIDE")
"""


def is_compiled() -> bool:
    """Whether an earlier run left them all on disk. It loads and compiles nothing."""
    return all(entry.is_cached() for entry in _listed("HERE") | _listed("ASIDE"))


def compile_along_with(wanted: Any) -> None:
    """If `wanted` is listed, compile all that are. What a helper leaves undone, this process does."""
    from filelock import FileLock
    from joblib import cpu_count

    listed = [*_listed("HERE"), *_listed("ASIDE")]
    if wanted not in listed:
        return
    # Workers that start together wait for the first, and read what it leaves.
    with suppress(OSError), FileLock(listed[0].folder / "compiling.lock"):
        if not is_compiled():
            with _helper() if cpu_count() > 1 else nullcontext():
                compile_listed("HERE")
            compile_listed("ASIDE")


def compile_listed(side: str) -> None:
    for entry, arguments in _listed(side).items():
        entry.prepare(arguments)


def _listed(side: str) -> dict[Any, tuple[Any, ...]]:
    return {entry: example for name in LISTS for entry, example in getattr(import_module(name), side).items()}


@contextmanager
def _helper() -> Iterator[None]:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    silent = subprocess.DEVNULL
    command = [sys.executable, "-P", "-c", HELPER, *LISTS]
    with subprocess.Popen(command, env=environment, stdin=silent, stdout=silent, stderr=silent) as helper:
        try:
            yield
            helper.wait()
        finally:
            helper.kill()
