"""The surfaces that failed earlier designs, tried on later ones and on boxes in place of a new search."""

from collections.abc import Callable, Sequence

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, distinct
from geoopt.search.space import Space, chosen, count_of
from geoopt.slip.model import Surface
from geoopt.structures.slip_check import Hull, SlipCheck
from geoopt.structures.variables import Designs

# A remembered surface must fail a design by more than the error of a full search, so that `check` agrees.
CLEAR_FAILURE = 0.995
# After so many full searches of designs that a surface had already failed by less, any failure counts.
MOST_CLOSE_CALLS = 500
BATCH = 4096


class Memory:
    def __init__(self, space: Space) -> None:
        self._names = list(space.grids)
        self._places: dict[int, tuple[SlipCheck, list[Array]]] = {}
        self._failures = 0

    def remember(self, check: SlipCheck, surface: Surface, others: Designs) -> Array:
        """Gives the positions among the `others` of those that are still spared."""
        places = self._places.setdefault(id(check), (check, []))[1]
        self._failures += surface.factor >= CLEAR_FAILURE * check.required
        is_new = not any(np.array_equal(surface.place, known) for known in places)
        if is_new:
            # The latest failure is the likeliest to fail the next design too.
            places.insert(0, surface.place)
        if self._failures == MOST_CLOSE_CALLS:
            return self.spares(others)
        if not (is_new and count_of(others)):
            return np.arange(count_of(others))
        return np.flatnonzero(~self._fails(check, [surface.place], others))

    def spares(self, designs: Designs, shared_only: bool = False) -> Array:
        """The positions of the designs that no remembered surface fails.

        With `shared_only`, it tries just the checks that many designs answer alike, which cost little.
        """
        alive = np.arange(count_of(designs))
        for check, places in self._places.values():
            if len(alive) and (check.depends_on or not shared_only):
                alive = alive[~self._fails(check, places, chosen(designs, alive))]
        return alive

    def spares_boxes(self, boxes: Array, measured: Callable[[Hull, Array], Array]) -> Array:
        """Which boxes may hold a design that no remembered surface fails."""
        is_spared = np.ones(len(boxes), dtype=bool)
        for check, places in self._places.values():
            if not (hull := check.hull):
                continue
            fixed = [axis for axis, name in enumerate(self._names) if name in hull.fixed]
            is_open = boxes[:, 0] < boxes[:, 1]
            tried = np.flatnonzero(is_spared & is_open.any(axis=1) & ~is_open[:, fixed].any(axis=1))
            if len(tried):
                least, greatest = measured(hull, boxes[tried])
                is_spared[tried] = ~hull.fails(
                    least, greatest, np.array(places), self._share * check.required
                )
        return is_spared

    @property
    def _share(self) -> float:
        return CLEAR_FAILURE if self._failures < MOST_CLOSE_CALLS else 1 - 2 * ROUNDING

    def _fails(self, check: SlipCheck, places: Sequence[Array], designs: Designs) -> Array:
        alike: Array | slice = slice(None)
        if check.depends_on:
            first, alike = distinct([designs[name] for name in check.depends_on])
            designs = chosen(designs, first)
        batches = [chosen(designs, slice(at, at + BATCH)) for at in range(0, count_of(designs), BATCH)]
        factor, stacked = self._share * check.required, np.array(places)
        return np.concatenate([check.fails(some, count_of(some), stacked, factor) for some in batches])[alike]
