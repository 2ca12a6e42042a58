"""The options that every searching function shares."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from os import PathLike, fspath
from typing import TYPE_CHECKING, TypedDict, Unpack

from geoopt.analyses.runner import Runner
from geoopt.analyses.setbacks import Setbacks
from geoopt.errors import did_you_mean
from geoopt.report.language import language_of
from geoopt.search.bulletins import bulletin_board
from geoopt.search.cluster import Cluster

if TYPE_CHECKING:
    from geoopt.search.store import Store


class RunOptions(TypedDict, total=False):
    jobs: int | None
    seed: int
    progress: bool
    lang: str
    time_limit: float | None
    storage: str | PathLike[str] | None
    scheduler: str | None


@contextmanager
def running(**options: Unpack[RunOptions]) -> Iterator[Runner]:
    for name in options:
        if name not in RunOptions.__annotations__:
            raise TypeError(
                f"unexpected keyword argument {name}{did_you_mean(name, RunOptions.__annotations__)}"
            )
    scheduler, storage = options.get("scheduler"), options.get("storage")
    runner = Runner(
        options.get("seed", 0),
        options.get("jobs"),
        time_limit=options.get("time_limit"),
        cluster=None if scheduler is None else Cluster(scheduler),
    )
    language = language_of(options.get("lang", "en"))
    with ExitStack() as stack:
        if runner.cluster:
            stack.callback(runner.cluster.close)
        if options.get("progress"):
            from geoopt.api.progress import progress_bar

            progress, listener = stack.enter_context(progress_bar(language))
            board = None if runner.cluster else stack.enter_context(bulletin_board(listener))
            runner = replace(runner, progress=progress, board=board)
        store = None if storage is None else stack.enter_context(_stored(fspath(storage), runner.setbacks))
        yield replace(runner, store=store)


@contextmanager
def _stored(place: str, setbacks: Setbacks) -> Iterator["Store"]:
    from geoopt.search.store import Store

    store = Store(place)
    try:
        yield store
    finally:
        setbacks.unstored = store.close()
