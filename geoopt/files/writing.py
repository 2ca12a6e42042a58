"""Replacing the files of a folder: all of them, or none."""

import os
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from geoopt.errors import InputError, refused
from geoopt.library_messages import recognised

WORKSHOP = ".geoopt-writing"
"""Holds the new files before the swap, and the old ones until it has succeeded."""
SET_ASIDE = "earlier"
FOR_EDITING = (".docx",)
"""Such a file that has been edited is set aside even when a new one takes its name."""

Move = tuple[Path, Path]


def refuse_unwritable(folder: Path) -> None:
    """Find out before a long run, and without creating anything."""
    existing = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(path))
    if not (existing.is_dir() and os.access(existing, os.W_OK)):
        raise refused(
            "unwritable",
            "cannot be written: {folder} is not a folder open to writing.",
            source=str(folder),
            folder=str(existing),
        )


def write_files(
    folder: Path,
    contents: Mapping[str, str | bytes],
    earlier_files: Callable[[Path], Iterable[str]] = lambda folder: (),
) -> list[Path]:
    """The first file stands for the set. `earlier_files` names the set that the folder holds now."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _turn_at(folder):
            workshop = folder / WORKSHOP
            shutil.rmtree(workshop, ignore_errors=True)
            try:
                _draft(workshop, contents)
                stale = [name for name in earlier_files(folder) if name not in contents]
                _move_all_or_none(_swap(folder, list(contents), stale), folder)
            finally:
                shutil.rmtree(workshop, ignore_errors=True)
    except OSError as error:
        cause = recognised(error.strerror or str(error))
        raise refused("unwritable", "cannot be written: {cause}.", source=str(folder), cause=cause) from None
    return [folder / name for name in contents]


@contextmanager
def _turn_at(folder: Path) -> Iterator[None]:
    """One writer at a time. The system releases the lock of one that is killed."""
    with ExitStack() as held:
        # Some network drives have no locks.
        with suppress(OSError):
            if sys.platform == "win32":
                from filelock import FileLock

                held.enter_context(FileLock(folder / f"{WORKSHOP}.turn"))
            else:
                import fcntl

                # The folder itself is locked, which leaves no file behind.
                descriptor = os.open(folder, os.O_RDONLY)
                held.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def _draft(workshop: Path, contents: Mapping[str, str | bytes]) -> None:
    """The files share one time, which later tells whether someone has edited one."""
    (workshop / "old").mkdir(parents=True)
    now = time.time_ns()
    for name, content in contents.items():
        with (workshop / name).open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            os.utime(workshop / name, ns=(now, now))


def _swap(folder: Path, names: Sequence[str], stale: Sequence[str]) -> list[Move]:
    """Every old file leaves before a new one comes, so that not even a kill can mix them."""
    workshop, leader = folder / WORKSHOP, folder / names[0]
    if blocked := next((name for name in names if (folder / name).is_dir()), None):
        raise _irreplaceable(folder / blocked, "a folder has its name")
    arrivals = [(workshop / name, folder / name) for name in names]
    if len(names) == 1 and not stale:
        return arrivals
    present = [folder / name for name in stale if (folder / name).is_file()]
    replaced = [folder / name for name in reversed(names) if os.path.lexists(folder / name)]
    guarded = present + [path for path in replaced if path.suffix in FOR_EDITING and path.is_file()]
    written_at = leader.stat().st_mtime_ns if leader.exists() else None
    edited = [path for path in guarded if path.stat().st_mtime_ns != written_at]
    leaving = [path for path in present + replaced if path not in edited]
    return [
        *((path, _place_aside(path)) for path in edited),
        *((path, workshop / "old" / path.name) for path in leaving),
        *arrivals,
    ]


def _place_aside(path: Path) -> Path:
    shelf = path.parent / SET_ASIDE
    shelf.mkdir(exist_ok=True)
    places = (shelf / (f"{path.stem} ({n}){path.suffix}" if n > 1 else path.name) for n in count(1))
    return next(place for place in places if not os.path.lexists(place))


def _move_all_or_none(moves: Sequence[Move], folder: Path) -> None:
    with ExitStack() as undo:
        for source, target in moves:
            try:
                source.replace(target)
            except OSError as error:
                raise _irreplaceable(source if source.parent == folder else target, error.strerror) from None
            undo.callback(target.replace, source)
        undo.pop_all()


def _irreplaceable(path: Path, cause: str | None) -> InputError:
    return refused(
        "unwritable",
        "cannot be replaced: {cause}. If a program has it open, close it and run again. No file was changed.",
        source=str(path),
        cause=recognised(str(cause)),
    )
