"""The whole search for one structure: explore, prove, and fall back on the best found."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geoopt.errors import refused
from geoopt.search.deadline import NEVER, Deadline
from geoopt.search.evaluation import costs
from geoopt.search.nearest_miss import nearest_miss
from geoopt.search.proof import prove
from geoopt.search.space import Space
from geoopt.search.trials import Exploration, Trial, default_sampler
from geoopt.structures.variables import Designs

MOST_DESIGNS = 10**15
MOST_PROVED = 10**9
# A proof on a thinned grid gives a cost near the optimum, which spares the real one most of its work.
SKETCH_DESIGNS = 60_000
COARSE_DESIGNS = 10**7
NEIGHBOURS = 10**6

Watch = Callable[[str, float, float], None]
"""Told the phase, "trials" or "proof", the best cost so far or inf, and a lower bound on the optimum."""


@dataclass(frozen=True)
class Found:
    design: Designs
    """The optimum, the best found, or the nearest miss."""
    proved: bool
    trials: Sequence[Trial] = ()
    timed_out: bool = False


def cheapest(space: Space, seed: int, deadline: Deadline = NEVER, watch: Watch | None = None) -> Found:
    tell = watch or (lambda phase, best, bound: None)
    tell("trials", np.inf, 0.0)
    exploration = Exploration(space, default_sampler(seed))
    exploration.explore(deadline)
    tell("proof", exploration.best_cost, 0.0)
    found = settled(space, exploration.best, deadline)
    exploration.add(found.design)
    return replace(found, trials=exploration.trials)


def settled(space: Space, known: Designs | None = None, deadline: Deadline = NEVER) -> Found:
    """The answer without Optuna. `known` is a valid design, if there is one."""
    if space.size == 1:
        return Found(space.at([0]), proved=True)
    sizes = [SKETCH_DESIGNS] * (space.size > 5 * SKETCH_DESIGNS)
    sizes.append(space.size if space.size <= MOST_PROVED else COARSE_DESIGNS)
    for number, size in enumerate(sizes):
        searched = space.thinned(size)
        # The first pass is short, so it may overrun the time rather than end with nothing.
        proof = prove(searched, _cost(space, known), deadline if known or number else NEVER)
        if proof.closed and size == space.size:
            return Found(proof.optimum or nearest_miss(space, proof.near_misses), proved=True)
        known = min(proof.optimum, known, key=lambda design: _cost(space, design))
    design = _polished(space, known, deadline) if known else nearest_miss(searched, proof.near_misses)
    return Found(design, proved=False, timed_out=deadline.has_passed)


def refuse_bad_seed(seed: int) -> None:
    if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or not 0 <= seed < 2**32:
        raise refused(
            "out-of-range",
            "{path} = {value!r} must be a whole number from 0 to {most}.",
            "seed",
            value=seed,
            most=2**32 - 1,
        )


def _polished(space: Space, best: Designs, deadline: Deadline) -> Designs:
    """Move to the cheapest valid neighbour until there is none."""
    while True:
        better = prove(space.around(best, NEIGHBOURS), _cost(space, best), deadline).optimum
        if better is None or _cost(space, better) >= _cost(space, best):
            return best
        best = better


def _cost(space: Space, design: Designs | None) -> float:
    return np.inf if design is None else float(costs(space.structure, design)[0])
