"""How far general optimisers end from the proved optimum, and which sampler best starts the proof."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import optuna
from scipy.optimize import differential_evolution

from benchmarks.measure import median_seconds, print_table
from benchmarks.spaces import CASES, structure_of
from geoopt.search import trials
from geoopt.search.cheapest import cheapest, settled
from geoopt.search.deadline import NEVER, Deadline
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.space import Space

SEEDS = range(5)
SAMPLERS: dict[str, Callable[[int], optuna.samplers.BaseSampler]] = {
    "TPE": lambda seed: optuna.samplers.TPESampler(seed=seed),
    "NSGA-II": trials.default_sampler,
}
# Any valid design beats any other, and among the others the least shortfall wins.
PENALTY = 1e9


def run_rivals() -> None:
    def rows() -> Iterator[list[str]]:
        for space in _spaces():
            allowed = median_seconds(partial(cheapest, space, 0), 1)
            own = [float(costs(space.structure, cheapest(space, seed).design)[0]) for seed in SEEDS]
            rivals = [*(partial(_optuna_alone, sampler) for sampler in SAMPLERS), _differential_evolution]
            found = [own, *([rival(space, seed, allowed) for seed in SEEDS] for rival in rivals)]
            yield [f"`{space.structure.type_name}`", f"{allowed:.2f}", *(_gaps(f, min(own)) for f in found)]

    print("Per cent above the optimum: the median of 5 seeds, and the worst.\n")
    print_table(["Type", "Seconds", "geoopt", *SAMPLERS, "Differential evolution"], rows())


def run_samplers() -> None:
    def total_seconds(sampler: str, count: int) -> list[str]:
        exploring, proving, valid = 0.0, 0.0, 0
        for space in _spaces():
            start = time.perf_counter()
            exploration = trials.Exploration(space, SAMPLERS[sampler](0))
            exploration.explore(NEVER, count)
            middle = time.perf_counter()
            settled(space, exploration.best)
            exploring, proving = exploring + middle - start, proving + time.perf_counter() - middle
            valid += exploration.best is not None
        return [sampler, str(count), f"{exploring:.1f}", f"{proving:.1f}", f"{valid} of {len(CASES)}"]

    for space in _spaces():
        settled(space)
    rows = (total_seconds(sampler, count) for sampler in SAMPLERS for count in (16, 48, 144))
    print_table(["Sampler", "Trials", "Seconds in trials", "Seconds in proofs", "Found a valid design"], rows)


def _spaces() -> Iterator[Space]:
    for study, name, _ in CASES:
        structure = structure_of(study, name)
        yield Space(structure, structure.grids)


def _optuna_alone(sampler: str, space: Space, seed: int, allowed: float) -> float:
    exploration = trials.Exploration(space, SAMPLERS[sampler](seed))
    deadline = Deadline.after(allowed)
    while not deadline.has_passed:
        exploration.run(trials.BATCH, is_searched=True)
    return exploration.best_cost


def _differential_evolution(space: Space, seed: int, allowed: float) -> float:
    deadline, surfaces = Deadline.after(allowed), Surfaces(space.structure)

    def penalised(positions: np.ndarray) -> np.ndarray:
        designs = space.at_positions(list(positions.reshape(len(space.shape), -1).astype(int)))
        shortfall = scored(space.structure, designs, surfaces.until_failure).shortfall
        return np.where(shortfall > 0, PENALTY * (1 + shortfall), costs(space.structure, designs))

    best = differential_evolution(
        penalised,
        [(0, length - 1e-6) for length in space.shape],
        maxiter=10**6,
        popsize=5,
        tol=0,
        seed=seed,
        polish=False,
        vectorized=True,
        updating="deferred",
        callback=lambda intermediate_result: deadline.has_passed,
    ).fun
    return best if best < PENALTY else np.inf


def _gaps(found: list[float], optimum: float) -> str:
    gaps = [100 * (cost / optimum - 1) for cost in found]
    if min(gaps) < -1e-6:
        raise RuntimeError("a rival found a design cheaper than the proved optimum")
    return ", ".join(
        "none valid" if gap == np.inf else f"{gap:.1f}" for gap in (statistics.median(gaps), max(gaps))
    )
