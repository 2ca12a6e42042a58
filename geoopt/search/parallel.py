"""Independent pieces of work, side by side. One that breaks costs only its own result."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, Self, TypeVar

from geoopt.errors import described, refused
from geoopt.text import say

T = TypeVar("T")

Progress = Callable[[int, int, str], None]
"""Told how many tasks are done, how many there are, and the label of the latest; "" at the start."""

PARENT_CHECK_SECONDS = 0.25


@dataclass(frozen=True)
class Broken:
    """Stands for the result of a task that did not finish."""

    reason: str

    @classmethod
    def by(cls, error: BaseException) -> Self:
        return cls(say("It stopped on an error: {error}", error=described(error)))


@dataclass(frozen=True)
class Task(Generic[T]):
    label: str
    run: Callable[[], T]
    size: float = 0
    """A guess at its work, beside that of the others."""

    def attempt(self) -> T | Broken:
        try:
            return self.run()
        except Exception as error:
            return Broken.by(error)


def as_they_end(tasks: Sequence[Task[T]], jobs: int) -> Iterator[tuple[int, T | Broken]]:
    """The position and the result of each task."""
    due = dict(largest_first(tasks) if jobs > 1 else enumerate(tasks))
    while due:
        try:
            for number, result in _in_workers(dict(due), jobs):
                del due[number]
                yield number, result
        except Exception:
            # A worker that dies takes the pool with it. Those in hand run alone, to tell which is at fault.
            for number in list(islice(due, jobs)):
                yield number, _alone(due.pop(number), jobs)


def largest_first(tasks: Sequence[Task[T]]) -> list[tuple[int, Task[T]]]:
    """With their positions. A long task that starts last leaves the other workers idle."""
    return sorted(enumerate(tasks), key=lambda pair: -pair[1].size)


def worker_count(jobs: int | None) -> int:
    """One for each core by default."""
    if jobs is None or jobs == -1:
        import joblib

        return int(joblib.cpu_count())
    if isinstance(jobs, bool) or not isinstance(jobs, int) or jobs < 1:
        raise refused(
            "out-of-range",
            "{path} = {value} must be a whole number of 1 or more, or -1 for one on each core.",
            path="jobs",
            value=repr(jobs),
        )
    return jobs


def _in_workers(tasks: Mapping[int, Task[T]], jobs: int) -> Iterator[tuple[int, T | Broken]]:
    import joblib

    parallel = joblib.Parallel(
        jobs,
        return_as="generator_unordered",
        batch_size=1,
        max_nbytes=None,
        initializer=_end_with,
        initargs=(os.getpid(),),
    )
    yield from parallel(joblib.delayed(_numbered)(*pair) for pair in tasks.items())


def _alone(task: Task[T], jobs: int) -> T | Broken:
    try:
        ((_, result),) = _in_workers({0: task}, jobs)
    except Exception as error:
        return Broken.by(error)
    return result


def _numbered(number: int, task: Task[T]) -> tuple[int, T | Broken]:
    return number, task.attempt()


def _end_with(parent: int) -> None:
    """Run by each worker as it starts. A parent that is killed cannot stop its workers itself."""

    def watch() -> None:
        # Windows gives a handle to wait on. Elsewhere an orphan gets a new parent.
        if os.name == "nt" and (handle := multiprocessing.parent_process()):
            handle.join()
        else:
            while os.getppid() == parent:
                time.sleep(PARENT_CHECK_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
