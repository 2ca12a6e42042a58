"""Bearing and settlement of a footing of any plan, under a load that may lean across its width.

`squareness` is the width over the length: 0 for a strip, and 1 for a square or a circle.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from geoopt.mechanics.bearing import BearingFormula, Footprint, bearing_factors
from geoopt.mechanics.values import ROUNDING, Values, as_array, tand

RIGID_BASE = 1.1
"""The stiffness factor of a rigid square or circle. It is higher for a long base, which so errs safely."""
LEAST_EFFECTIVE = 1e-4
"""Of the width, so that a resultant beyond the edge gives a huge pressure and no NaN."""


@dataclass(frozen=True)
class Contact:
    """A base and the sizes of the forces on it. A strip has no length, and its forces are for one metre."""

    width: Values
    length: Values | None
    is_round: bool
    vertical: Values
    horizontal: float = 0.0
    moment: Values = 0.0

    def below(self, depth: Values, spread: Values) -> Self:
        """Where the load has spread so far past each edge, and the horizontal force has that arm."""
        length = None if self.length is None else self.length + 2 * spread
        moment = self.moment + self.horizontal * depth
        return replace(self, width=self.width + 2 * spread, length=length, moment=moment)

    @cached_property
    def area(self) -> Values:
        return (
            self.width * (1.0 if self.length is None else self.length) * (np.pi / 4 if self.is_round else 1)
        )

    @cached_property
    def eccentricity(self) -> Values:
        return self.moment / self.vertical

    @property
    def inclination(self) -> Values:
        return np.degrees(np.arctan2(self.horizontal, self.vertical))

    @property
    def kern(self) -> Values:
        """The eccentricity at which an edge starts to lift."""
        return self.width / (8 if self.is_round else 6)

    @cached_property
    def effective_width(self) -> Values:
        """Of the part that has the resultant at its centre (Meyerhof, 1953). In a circle that is a lens."""
        return self.width * (1 - self._offset)

    @cached_property
    def effective_area(self) -> Values:
        offset = self._offset
        if self.is_round:
            return as_array(self.area * 2 / np.pi * (np.arccos(offset) - offset * np.sqrt(1 - offset**2)))
        return self.area * (1 - offset)

    @cached_property
    def squareness(self) -> Values:
        """Of the effective area."""
        if self.length is None:
            return 0.0
        return self.effective_width / (self.length * (np.sqrt(1 - self._offset**2) if self.is_round else 1))

    @cached_property
    def edge_ratio(self) -> Values:
        """The greatest pressure over the mean, with no tension. For a circle that lifts it is a close fit."""
        left = 1 - self._offset
        lifting = np.pi * (0.372 + 0.056 * left) / left**1.5 if self.is_round else 4 / (3 * left)
        return np.where(self.eccentricity <= self.kern, 1 + self.eccentricity / self.kern, lifting)

    @cached_property
    def _offset(self) -> Values:
        """Of the resultant, as a share of the way to the edge."""
        return np.minimum(2 * self.eccentricity / self.width, 1 - LEAST_EFFECTIVE)


@dataclass(frozen=True)
class Pad:
    """A strip's bearing formula on the effective area, with the shape factors of De Beer (1970) and Vesic."""

    formula: BearingFormula
    contact: Contact
    depth: Values = 0.0

    def drained(
        self, cohesion: Values, friction_angle: float, unit_weight: Values, overburden: Values
    ) -> Values:
        (nc, nq, _), squareness = bearing_factors(friction_angle), self.contact.squareness
        # Each formula is linear in γ and p0, so a factor may go on those. c enters the inclination too.
        by_cohesion = self.formula.drained(self._strip, cohesion, friction_angle, 0.0, 0.0)
        return by_cohesion * squareness * nq / nc + self.formula.drained(
            self._strip,
            cohesion,
            friction_angle,
            unit_weight * (1 - 0.4 * squareness),
            overburden * (1 + squareness * tand(friction_angle)),
        )

    def undrained(self, strength: Values, overburden: Values) -> Values:
        """The shape factor 1 + (B/L)/Nc adds su·B/L, which an inclination lowers as it does the rest."""
        upright = self.formula.undrained(replace(self._strip, horizontal=0.0), strength, 0.0)
        kept = self.formula.undrained(self._strip, strength, 0.0) / np.maximum(upright, ROUNDING)
        by_shape = strength * self.contact.squareness * kept
        return self.formula.undrained(self._strip, strength, overburden) + by_shape

    @cached_property
    def _strip(self) -> Footprint:
        contact = self.contact
        length = contact.effective_area / contact.effective_width
        return Footprint(
            contact.width,
            contact.effective_width,
            self.depth,
            contact.vertical / length,
            contact.horizontal / length,
            exponent=(2 + contact.squareness) / (1 + contact.squareness),
        )


def elastic_tilt(
    moment: Values, width: Values, length: Values, is_round: bool, plane_modulus: Values
) -> Values:
    """In radians, of a rigid base on a half-space. Borowicka (1943) for a circle, and else Gazetas (1991)."""
    if is_round:
        return 6 * moment / (plane_modulus * width**3)
    shape = (length * width**3 / 12) ** 0.75 * (length / width) ** 0.25 * (2.4 + 0.5 * width / length)
    return as_array(2 * moment / (plane_modulus * shape))


def elastic_settlement(pressure: Values, area: Values, plane_modulus: Values) -> Values:
    """Of a rigid base on a half-space. `plane_modulus` is E/(1 − ν²)."""
    return as_array(pressure * np.sqrt(area) / (RIGID_BASE * plane_modulus))


def settlement_below(width: Values, length: Values, depth: Values) -> Values:
    """The part of a settlement that arises below a depth, if the load spreads at 2 down to 1 across."""
    excess = np.maximum(length - width, ROUNDING)
    return as_array(np.log1p(excess / (width + depth)) / np.log1p(excess / width))
