"""A sweep of 500 small searches, at home and on a Dask cluster on loopback."""

import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import psutil

import geoopt
from benchmarks.measure import print_table, seconds
from tests.search.dask_cluster import dask_cluster
from tests.search.runs import STUDY

POINTS = 500


def run(points: int = POINTS) -> None:
    answers = []

    def sweep(count: int, **options: object) -> None:
        vary = {"site.surcharge": np.linspace(20, 30, count).tolist()}
        answers.append(geoopt.sweep(STUDY, vary=vary, **options).to_dict())

    def timed(workers: Sequence[int] = (), **options: object) -> list[float]:
        """The seconds that pass, then the CPU seconds of this process and of each Dask worker."""
        sweep(8, **options)
        before = _clocks(workers)
        took = seconds(lambda: sweep(points, **options))
        return [took, *np.subtract(_clocks(workers), before)]

    def row(name: str, count: int, took: float, home: float, *workers: float) -> list[str]:
        if workers and min(workers) < alone[1] / count / 2:
            raise RuntimeError(f"{name}: the work did not reach every worker")
        away = f"{sum(workers):.1f}" if workers else ""
        return [name, f"{took:.1f}", f"{1000 * (took * count - alone[0]) / points:.0f}", f"{home:.1f}", away]

    alone = timed(jobs=1)
    rows = [row("One process", 1, *alone), row("Two processes", 2, *timed(jobs=2))]
    with tempfile.TemporaryDirectory() as folder:
        rows.append(row("One process, with a journal", 1, *timed(jobs=1, storage=f"{folder}/runs.log")))
        for count in (1, 2):
            with dask_cluster(Path(folder) / str(count), count) as (address, _, workers):
                times = timed([worker.pid for worker in workers], scheduler=address)
                rows.append(row(f"Dask, {count} worker{'s' * (count > 1)}", count, *times))
    if any(answer != answers[1] for answer in answers[1::2]):
        raise RuntimeError("the runs disagree")
    print_table(
        ["Run", "Seconds", "Overhead, ms a point", "CPU of the command, s", "CPU of Dask's workers, s"], rows
    )


def _clocks(workers: Sequence[int]) -> list[float]:
    return [time.process_time(), *(sum(psutil.Process(pid).cpu_times()[:2]) for pid in workers)]
