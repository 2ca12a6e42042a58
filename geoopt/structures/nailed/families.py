"""The mechanisms of published methods, balanced as their authors did, and the search for the worst."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from itertools import product
from typing import ClassVar

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, per_row
from geoopt.slip.model import Surface
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.outline import points

Surplus = Callable[[Values], Array]
"""The force to spare on each surface, for a share of the strength: one over the factor."""
LEAST_FACTOR, GREATEST_FACTOR = 0.02, 50.0
HALVINGS = 11
STARTS = 6
ZOOMS = 5
NUDGE = 1.02
OFFSETS = (0.0, -1.0, -0.5, 0.5, 1.0)


class Mechanisms(ABC):
    """A place is a row of numbers that picks a surface on any design.

    Its methods take one design with many places, or many designs with one place.
    """

    steps: ClassVar[Sequence[float]]
    """How far apart the seeds lie along each axis of a place, from 0 to 1; 0 for an axis that counts."""

    def __init__(self, cut: Cut) -> None:
        self.cut = cut

    @abstractmethod
    def seeds(self, nails: Nails) -> Array: ...

    @abstractmethod
    def surplus(self, nails: Nails, places: Array) -> Surplus: ...

    @abstractmethod
    def path(self, nails: Nails, place: Array) -> Array: ...

    def factors(self, nails: Nails, places: Array) -> Array:
        return balancing_factors(self.surplus(nails, places), len(places))

    def critical(self, nails: Nails) -> Surface:
        """The best seeds, each closed in on by ever finer grids."""
        places, steps = self.seeds(nails), np.array(self.steps)
        factors, tried = self.factors(nails, places), len(places)
        order = np.argsort(factors, kind="stable")
        if not steps.all():
            _, first = np.unique(places[order][:, steps == 0], axis=0, return_index=True)
            order = order[np.sort(first)]
        places, factors = places[order[:STARTS]], factors[order[:STARTS]]
        moves = grid(*(OFFSETS if step else (0.0,) for step in steps)) * steps
        offsets, owners = np.tile(moves, (len(places), 1)), np.repeat(np.arange(len(places)), len(moves))
        firsts = np.arange(len(places)) * len(moves)
        for zoom in range(ZOOMS if steps.any() else 0):
            near = places[owners] + offsets * 0.4**zoom
            near = np.where(steps > 0, np.clip(near, 0, 1), near)
            # The surplus is nearly linear in the share, so two values of it rank the neighbours.
            surplus, share = self.surplus(nails, near), 1 / np.maximum(factors[owners], LEAST_FACTOR)
            spare = surplus(share)
            needed = -spare / np.maximum(surplus(NUDGE * share) - spare, ROUNDING)
            best = near[np.lexsort((-needed, owners))[firsts]]
            found, tried = self.factors(nails, best), tried + len(near)
            places, factors = np.where(per_row(found < factors), best, places), np.minimum(found, factors)
        worst = places[factors.argmin()]
        return Surface(float(factors.min()), None, self.path(nails, worst[np.newaxis]), worst, tried)

    def fails(self, nails: Nails, places: Array, factor: float) -> Array:
        failed = np.ones(len(nails.y), dtype=bool)
        alive = np.arange(len(failed))
        for place in places:
            stands = self.surplus(nails, place[np.newaxis])(1 / factor) >= 0
            alive = alive[stands]
            if not len(alive):
                break
            nails = nails if stands.all() else nails.chosen(stands)
        failed[alive] = False
        return failed


def grid(*axes: Sequence[float] | Array) -> Array:
    return np.array(list(product(*axes)), dtype=float).reshape(-1, len(axes))


def polyline(*corners: tuple[Values, Values]) -> Array:
    return np.array(points(corners))


def balancing_factors(surplus: Surplus, count: int) -> Array:
    """By bisection and a last secant. A factor below the bracket is 0, and one above it is its top."""
    low, high = np.full(count, LEAST_FACTOR), np.full(count, GREATEST_FACTOR)
    spare, lack = np.full(count, np.nan), np.full(count, np.nan)
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        found = surplus(1 / middle)
        stands = found >= 0
        low, spare = np.where(stands, middle, low), np.where(stands, found, spare)
        high, lack = np.where(stands, high, middle), np.where(stands, lack, found)
    between = np.fmax(low + (high - low) * spare / (spare - lack), low)
    return np.where(low == LEAST_FACTOR, 0.0, np.where(high == GREATEST_FACTOR, high, between))
