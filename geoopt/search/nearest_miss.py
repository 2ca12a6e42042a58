"""The design that comes closest to valid, in a space that has no valid one."""

from collections.abc import Sequence

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.space import Space, chosen
from geoopt.structures.variables import Designs

SAMPLE = 20_000
NEIGHBOURS = 2_500
BATCH = 5_000
MOST_MOVES = 8
SLIP_SAMPLE = 24
# Shortfalls this close count as equal, so that the cheaper design wins.
SHORTFALL_DECIMALS = 3


def nearest_miss(space: Space, near_misses: Sequence[Array]) -> Designs:
    """`near_misses` are the positions of designs that fail only on a slip surface, if any are known."""
    if near_misses:
        return _best_on_slip_surfaces(space, near_misses)
    best = _best_in_closed_form(space.thinned(SAMPLE))
    for _ in range(MOST_MOVES):
        moved = _best_in_closed_form(space.around(best, NEIGHBOURS))
        if space.positions(moved) == space.positions(best):
            break
        best = moved
    return best


def _best_in_closed_form(space: Space) -> Designs:
    designs = space.at(np.arange(space.size))
    return _least_short(space, designs, _closed_form_shortfalls(space, designs))


def _best_on_slip_surfaces(space: Space, near_misses: Sequence[Array]) -> Designs:
    """A full search is slow, so it goes to a few sound designs from the cheapest to the dearest."""
    sample = space.thinned(SAMPLE)
    sound = sample.at(np.arange(sample.size))
    sound = chosen(sound, _closed_form_shortfalls(sample, sound) == 0)
    known = space.at_positions(np.transpose(near_misses))
    designs: Designs = {name: np.concatenate([known[name], sound[name]]) for name in known}
    by_cost = np.argsort(costs(space.structure, designs), kind="stable")
    designs = chosen(designs, by_cost[np.unique(np.linspace(0, len(by_cost) - 1, SLIP_SAMPLE).astype(int))])
    return _least_short(
        space, designs, scored(space.structure, designs, Surfaces(space.structure).of).shortfall
    )


def _closed_form_shortfalls(space: Space, designs: Designs) -> Array:
    batches = (chosen(designs, slice(start, start + BATCH)) for start in range(0, space.size, BATCH))
    return np.concatenate([scored(space.structure, batch).shortfall for batch in batches])


def _least_short(space: Space, designs: Designs, shortfalls: Array) -> Designs:
    rounded = np.round(shortfalls, SHORTFALL_DECIMALS)
    closest = chosen(designs, rounded == rounded.min())
    return chosen(closest, np.argmin(costs(space.structure, closest), keepdims=True))
