"""The commands that make many searches, and the storing of one."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from unittest import mock

import geoopt
from benchmarks.against_peers import xslope_seconds
from benchmarks.measure import STUDIES, print_table, seconds, verdict
from benchmarks.sites import study_at
from geoopt.analyses.runner import Runner

COLUMNS = ["Work, warm", "Searches", "Seconds", "Measured", "Target"]
LOW, USUAL = "low cut, 3 m", "level cut, 6 m"
STORED_SEARCHES = 9


def run() -> None:
    unit = xslope_seconds()
    print(f"X = {unit:.2f} s\n")
    print_table(COLUMNS, rows(unit))


def rows(x_seconds: float) -> Iterator[list[str]]:
    """On two cores, but for the storing."""
    # It starts both workers, and has them load the kernels.
    geoopt.compare(study_at(LOW), [2, 3], jobs=2)
    for site in (LOW, USUAL):
        study = study_at(site, {"uncertainty": {}})
        work = partial(geoopt.sensitivity, study, samples=200, only="nails")
        yield _row(f"`sensitivity` of nails, 200 samples, {site}", work, x_seconds, 2, "X")
    study = geoopt.load(STUDIES / "viaduct-approach.toml", {"structure.masonry.type": "masonry-wall"})
    yield _row(
        "`compare`, five types at nine heights", partial(geoopt.compare, study, "2:10:1"), x_seconds, 1, "X"
    )
    for name in ("gravity", "concrete", "geogrid", "strips", "nails"):
        study = study_at(USUAL)
        alone = min(seconds(partial(geoopt.optimise, study, only=name)) for _ in range(2))
        yield _row(
            f"`pareto` of {name}, {USUAL}", partial(geoopt.pareto, study, only=name), alone, 5, "× `optimise`"
        )
    yield from _storing()


def _row(name: str, work: Callable[..., object], unit: float, most: float, units: str) -> list[str]:
    with mock.patch.object(Runner, "_searched", autospec=True, side_effect=Runner._searched) as batches:
        taken = seconds(partial(work, jobs=2))
    searches = sum(len(call.args[1]) for call in batches.call_args_list)
    target = verdict(f"{most:g} {units}", taken <= most * unit)
    return [name, str(searches), f"{taken:.1f}", f"{taken / unit:.1f} {units}", target]


def _storing() -> Iterator[list[str]]:
    """The quickest type shows it most. Each run opens the storage afresh, and finds nothing to resume."""
    study, seeds = study_at(USUAL), count()

    def taken(storage: str | None) -> float:
        return seconds(partial(geoopt.optimise, study, only="geogrid", seed=next(seeds), storage=storage))

    with tempfile.TemporaryDirectory() as folder:
        places = {"a journal": f"{folder}/runs.log", "SQLite": f"sqlite:///{folder}/runs.db"}
        times = [[taken(place) for place in (None, *places.values())] for _ in range(STORED_SEARCHES)]
    plain, *stored = map(statistics.median, zip(*times, strict=True))
    for name, took in zip(places, stored, strict=True):
        target = verdict("+50 %", took <= 1.5 * plain)
        yield [
            f"Storing a geogrid search in {name}",
            "1",
            f"{took:.2f}",
            f"{100 * (took / plain - 1):+.0f} %",
            target,
        ]
