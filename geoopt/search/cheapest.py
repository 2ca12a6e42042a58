"""The whole search for one structure: explore, prove, and fall back on the best found."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from geoopt.errors import refused
from geoopt.mechanics.values import Array
from geoopt.search.deadline import NEVER, Deadline
from geoopt.search.evaluation import costs
from geoopt.search.nearest_miss import nearest_miss
from geoopt.search.proof import Progress, prove, unwatched
from geoopt.search.space import Space
from geoopt.search.trials import Exploration, Trial, default_sampler
from geoopt.structures.variables import Designs

# A proof on a grid thinned to so many designs gives a fair answer at once, should the real one be cut short.
SKETCH_DESIGNS = 10**6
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
    lower_bound: float = 0.0
    """Of a search that is not proved: no valid design costs less."""
    ties: Sequence[Array] = field(default=(), compare=False)
    """The positions of the designs that cost as much as a proved optimum, and may be valid."""


def cheapest(space: Space, seed: int, deadline: Deadline = NEVER, watch: Watch | None = None) -> Found:
    tell = watch or (lambda phase, best, bound: None)
    tell("trials", np.inf, 0.0)
    exploration = Exploration(space, default_sampler(seed))
    exploration.explore(deadline)
    tell("proof", exploration.best_cost, 0.0)
    found = settled(space, exploration.best, deadline, partial(tell, "proof"))
    exploration.add(found.design)
    return replace(found, trials=exploration.trials)


def settled(
    space: Space, known: Designs | None = None, deadline: Deadline = NEVER, watch: Progress = unwatched
) -> Found:
    """The answer without Optuna. `known` is a valid design, if there is one."""
    if space.size == 1:
        return Found(space.at([0]), proved=True)
    cost = partial(_cost, space)
    is_sketched = deadline != NEVER and space.size > SKETCH_DESIGNS
    if is_sketched:
        known = _sketched(space, known, deadline)
    proof = prove(space, cost(known), deadline if known or is_sketched else NEVER, watch)
    if proof.closed:
        return Found(proof.best or nearest_miss(space, proof.near_misses), proved=True, ties=proof.ties)
    known = min(known, proof.best, key=cost)
    if not is_sketched and space.size > SKETCH_DESIGNS:
        known = _sketched(space, known, deadline)
    design = _polished(space, known, deadline) if known else nearest_miss(space, proof.near_misses)
    return Found(design, proved=False, timed_out=deadline.has_passed, lower_bound=proof.lower_bound)


def refuse_bad_seed(seed: int) -> None:
    if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or not 0 <= seed < 2**32:
        raise refused(
            "out-of-range",
            "{path} = {value!r} must be a whole number from 0 to {most}.",
            "seed",
            value=seed,
            most=2**32 - 1,
        )


def _sketched(space: Space, known: Designs | None, deadline: Deadline) -> Designs | None:
    """It is short, so it may overrun the time rather than end with nothing."""
    sketch = prove(space.thinned(SKETCH_DESIGNS), deadline=deadline if known else NEVER)
    return min(known, sketch.best, key=partial(_cost, space))


def _polished(space: Space, best: Designs, deadline: Deadline) -> Designs:
    """Move to the cheapest valid neighbour until there is none."""
    while True:
        better = prove(space.around(best, NEIGHBOURS), _cost(space, best), deadline).best
        if better is None or _cost(space, better) >= _cost(space, best):
            return best
        best = better


def _cost(space: Space, design: Designs | None) -> float:
    return np.inf if design is None else float(costs(space.structure, design)[0])
