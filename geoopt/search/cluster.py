"""Tasks on a Dask cluster."""

import logging
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar
from uuid import uuid4

from geoopt.errors import InputError, refused
from geoopt.search.identity import build_fingerprint
from geoopt.search.parallel import Broken, Task, largest_first
from geoopt.search.passwords import masked, scrubbed
from geoopt.text import say

T = TypeVar("T")

PATIENCE = 10
"""Seconds to wait for the scheduler, and then for its first worker."""
LONGEST_OUTAGE = 60
"""Seconds that a run waits with no worker, or no word from the scheduler, before it gives up."""
MOST_IN_HAND = 1000


class Cluster:
    """It connects at the first task. Once it is lost, every task left is `Broken`."""

    def __init__(self, address: str) -> None:
        self._address, self._name = address, masked(str(address))
        self._client: Any = None
        self._loss: Broken | None = None
        self._opened = ExitStack()

    def close(self) -> None:
        # A scheduler that has gone silent cannot take its leave.
        with suppress(Exception):
            self._opened.close()

    def as_they_end(self, tasks: Sequence[Task[T]], build: str) -> Iterator[tuple[int, T | Broken]]:
        """The position and the result of each task. Only a worker of that `build` may run one."""
        self._client = self._client or self._connected(build)
        due = dict(enumerate(tasks))
        if not self._loss:
            try:
                for number, result in self._results(tasks, build):
                    del due[number]
                    yield number, result
            except Exception:
                reason = say("The scheduler {address} was lost, or has no workers left.", address=self._name)
                self._loss = Broken(reason)
        if loss := self._loss:
            yield from ((number, loss) for number in due)

    def _results(self, tasks: Sequence[Task[T]], build: str) -> Iterator[tuple[int, T | Broken]]:
        waiting = iter(largest_first(tasks))
        in_hand: dict[Any, int] = {}
        ended: SimpleQueue[Any] = SimpleQueue()
        for _ in tasks:
            for number, task in islice(waiting, MOST_IN_HAND - len(in_hand)):
                future = self._client.submit(partial(_on_build, build, task), key=f"geoopt-{uuid4().hex}")
                in_hand[future] = number
                future.add_done_callback(ended.put)
            future = self._next_of(ended)
            yield in_hand.pop(future), _result(future)

    def _next_of(self, ended: SimpleQueue[Any]) -> Any:
        client, last_working = self._client, time.monotonic()
        while time.monotonic() - last_working < LONGEST_OUTAGE:
            try:
                return ended.get(timeout=min(PATIENCE, LONGEST_OUTAGE))
            except Empty:
                if client.sync(client.scheduler.ncores, callback_timeout=LONGEST_OUTAGE):
                    last_working = time.monotonic()
        raise TimeoutError

    def _connected(self, build: str) -> Any:
        try:
            from distributed import Client
        except ImportError:
            raise refused(
                "not-installed",
                "{path} needs Dask: install geoopt with its extra, geoopt[cluster].",
                path="scheduler",
            ) from None
        # Dask logs a traceback for each fault that a result or an error reports here.
        log = logging.getLogger("distributed.client")
        self._opened.callback(log.setLevel, log.level)
        log.setLevel(logging.CRITICAL + 1)
        try:
            client = Client(self._address, timeout=PATIENCE, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError, TypeError) as error:
            raise self._unreachable(error) from None
        self._opened.callback(client.close)
        try:
            client.wait_for_workers(1, timeout=PATIENCE)
            builds = client.run(build_fingerprint, on_error="return").values()
        except TimeoutError:
            raise refused(
                "unreachable",
                "{path} = {address} has no workers; start one with dask worker.",
                path="scheduler",
                address=self._name,
            ) from None
        except OSError as error:
            raise self._unreachable(error) from None
        if any(other != build and not isinstance(other, OSError) for other in builds):
            raise _another_build()
        return client

    def _unreachable(self, error: Exception) -> InputError:
        return refused(
            "unreachable",
            "{path} = {address} cannot be reached: {cause}",
            path="scheduler",
            address=self._name,
            cause=scrubbed(str(error), str(self._address)),
        )


def _result(future: Any) -> Any:
    """It raises if the scheduler is lost. A task fails alone if it kills each worker that takes it."""
    if future.status == "error":
        return Broken.by(future.exception())
    return future.result(timeout=LONGEST_OUTAGE)


def _on_build(build: str, task: Task[T]) -> T | Broken:
    """A worker may join after the others were asked."""
    return task.attempt() if build == build_fingerprint() else Broken.by(_another_build())


def _another_build() -> InputError:
    return refused(
        "conflict", "a worker of the cluster has another version of geoopt; install this one on all."
    )
