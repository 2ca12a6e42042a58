"""Stresses under long loads on level ground, and the strains and the settlement that follow.

Stresses are those of an elastic half-space (Flamant, 1892). Each function gives σz and σx along a new first
axis. `start` and `end` count from the point, towards the side on which the load goes on without end.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive

RIGID_POINTS = np.array([0.13, 0.87])
"""Shares of a base's width at which a flexible one settles as a rigid one does."""
STRIP_EDGES = np.linspace(0.0, 1.0, 11)


def edge_stresses(start: Values, depth: Values) -> Array:
    """Under a pressure of 1 from `start` on."""
    mean, spread = np.arctan2(depth, start), start * depth / (start**2 + depth**2)
    return np.stack([mean - spread, mean + spread]) / np.pi


def strip_stresses(start: Values, end: Values, depth: Values) -> Array:
    """Under a pressure of 1 from `start` to `end`."""
    return as_array(edge_stresses(start, depth) - edge_stresses(end, depth))


def ramp_stresses(start: Values, end: Values, depth: Values) -> Array:
    """Under a pressure that grows by 1 in each metre from `start` to `end`, and then stays."""
    vertical = end * np.arctan2(depth, end) - start * np.arctan2(depth, start)
    excess = depth * np.log((end**2 + depth**2) / (start**2 + depth**2))
    return as_array(np.stack([vertical, vertical + excess]) / np.pi)


def strip_pressures(mean: Values, offset: Values) -> Array:
    """A linear pressure that carries no tension, on each strip from the toe.

    `offset` is the eccentricity towards the toe, over the width.
    """
    lean, from_middle = per_row(np.abs(offset)), (STRIP_EDGES[1:] + STRIP_EDGES[:-1] - 1) / 2
    contact = np.clip(3 * (0.5 - lean), STRIP_EDGES[1], 1.0)
    swing = np.minimum(6 * lean, 1.0)
    from_edge = 0.5 + np.where(per_row(offset) < 0, -from_middle, from_middle)
    return as_array(per_row(mean) / contact * positive(1 + swing * (1 - 2 * from_edge / contact)))


def plane_strain(vertical: Values, horizontal: Values, poisson: Values) -> Values:
    """Times the modulus. Over a layer it sums to Steinbrenner's (1934) settlement of a strip."""
    return (1 + poisson) * ((1 - poisson) * vertical - poisson * horizontal)


def confined_strain(vertical: Values, poisson: Values) -> Values:
    """Times the modulus, in soil that cannot spread sideways."""
    return vertical * ((1 + poisson) * (1 - 2 * poisson) / (1 - poisson))


def elastic_strain(vertical: Values, horizontal: Values, poisson: Values) -> Values:
    """Times the modulus. At least the confined strain: a half-space has too much σx under a wide load."""
    return np.maximum(plane_strain(vertical, horizontal, poisson), confined_strain(vertical, poisson))


def consolidation_strain(
    before: Values, added: Values, ocr: Values, compression: Values, recompression: Values
) -> Values:
    """Terzaghi and Peck (1948). The last two are Cc/(1 + e0) and Cr/(1 + e0)."""
    decades = np.log10(1 + added / np.maximum(before, ROUNDING))
    return recompression * decades + (compression - recompression) * positive(decades - np.log10(ocr))


@dataclass(frozen=True)
class Movement:
    """Of a rigid base, from the settlement at its two `RIGID_POINTS`."""

    width: Array
    front: Array
    rear: Array

    def __getitem__(self, which: Array) -> "Movement":
        return Movement(self.width[which], self.front[which], self.rear[which])

    @cached_property
    def tilt(self) -> Values:
        """Positive when the front goes down."""
        return as_array((self.front - self.rear) / (float(np.ptp(RIGID_POINTS)) * self.width))

    @cached_property
    def settlement(self) -> Values:
        """Of the edge that goes down more."""
        return as_array((self.front + self.rear + np.abs(self.tilt) * self.width) / 2)
