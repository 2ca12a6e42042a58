"""What one soil nail and its shotcrete facing can carry.

Bars are in mm, steel and concrete in MPa, and mesh in mm² for each metre.
"""

from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.concrete import STEEL_MODULUS
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, positive

LEAST_SPT = 3.0
# The loss of radius in mm after 5, 25 and 50 years, in mild and in aggressive ground.
# NBR 16920-2, second-hand.
CORROSION_YEARS = (5.0, 25.0, 50.0)
CORROSION = {
    "natural": ((0.0, 0.30, 0.60), (0.15, 0.75, 1.50)),
    "compacted-fill": ((0.09, 0.35, 0.60), (0.20, 1.00, 1.75)),
    "loose-fill": ((0.18, 0.70, 1.20), (0.50, 2.00, 3.25)),
}
GROUT_MODULUS = 10e6


def corrosion_loss(ground: str, aggressive: bool, years: float) -> float:
    """Past the table's end, the loss goes on at its last rate."""
    losses = CORROSION[ground][aggressive]
    rate = (losses[2] - losses[1]) / (CORROSION_YEARS[2] - CORROSION_YEARS[1])
    return float(np.interp(years, CORROSION_YEARS, losses)) + rate * max(years - CORROSION_YEARS[2], 0)


def section_area(diameter: Values) -> Values:
    return np.pi / 4 * positive(diameter) ** 2


def bond_from_spt(blows: float) -> float:
    """In kPa. Springer (2006), second-hand; it holds from 3 blows up."""
    return 45.12 * float(np.log(blows)) - 14.99


def head_share(spacing: Values) -> Values:
    """Of a nail's greatest force, at its head, for the wider spacing. Clouterre (1991), second-hand."""
    return as_array(np.clip(0.6 + 0.2 * (spacing - 1), 0.6, 1.0))


def arching_factor(thickness: Values, temporary: bool) -> Values:
    """A thin, temporary facing bends, and the soil's pressure moves to the heads."""
    return np.interp(thickness, (0.1, 0.2), (2.0, 1.0)) if temporary else 1.0


def facing_flexure(thickness: Values, steel: Values, fy: Values, aspect: Values, arching: Values) -> Values:
    """The head force in kN; `steel` is that at the head plus that at midspan. Lazarte et al. (2015)."""
    return arching / 265 * steel * np.minimum(aspect, 1 / aspect) * thickness * fy


def facing_punching(thickness: Values, cone: Values, fck: float) -> Values:
    """The head force in kN, for a cone of that mean diameter. Lazarte et al. (2015)."""
    return 330 * float(np.sqrt(fck)) * np.pi * cone * thickness


def facing_steel_limits(thickness: Values, fy: Values, fck: float) -> tuple[Values, Values]:
    """The least and the most steel each way, placed at mid-thickness. Lazarte et al. (2015)."""
    concrete = 1e6 * thickness / 2
    return concrete * 0.2 * float(np.sqrt(fck)) / fy, concrete * 0.5 * fck / fy * 600 / (600 + fy)


def transfer_length(bar: Values, hole: Values, reaction_modulus: float) -> Values:
    """In m, of a bar in its grout, bent on elastic soil."""
    steel, whole = (np.pi / 64 * (diameter / 1000) ** 4 for diameter in (bar, hole))
    stiffness = STEEL_MODULUS * steel + GROUT_MODULUS * positive(whole - steel)
    return (4 * stiffness / (reaction_modulus * hole / 1000)) ** 0.25


def plastic_moment(bar: Values, stress: float) -> Values:
    """In kN·m."""
    return stress * positive(bar) ** 3 / 6e6


@dataclass(frozen=True)
class ShearEnvelope:
    """The pairs of tension and shear that a nail can carry. Schlosser (1982), second-hand."""

    strength: Values
    """Of the bar in tension."""
    bearing: Values
    """The hole's diameter times the transfer length times the soil's usable lateral pressure."""
    hinge: Values
    """The plastic moment over the transfer length."""

    @property
    def soil_limit(self) -> Values:
        return self.bearing / 2

    @property
    def hinge_terms(self) -> tuple[Values, Values]:
        """The shear that the bar's hinges allow without tension, and what the soil adds."""
        return np.maximum(1.62 * self.hinge, ROUNDING), 0.24 * self.bearing

    def shear(self, tension: Values) -> Array:
        spare, (bar, soil) = positive(1 - (tension / self.strength) ** 2), self.hinge_terms
        return as_array(
            np.minimum(np.minimum(self.soil_limit, self.strength / 2 * np.sqrt(spare)), bar * spare + soil)
        )

    def most_work(self, greatest: Values, cos: Values, sin: Values) -> tuple[Array, Array]:
        """The pair that best resists a slip at that angle to the nail, with a tension up to `greatest`.

        The envelope is convex, so it lies where two limits meet or where one is square to the slip.
        """
        strength, (bar, soil) = self.strength, self.hinge_terms
        along, across = np.abs(cos), np.maximum(sin, ROUNDING)
        root = np.sqrt(positive(strength**2 / 4 - 4 * bar * soil))
        spares = [(2 * self.soil_limit / strength) ** 2, (self.soil_limit - soil) / bar]
        spares += [((strength / 2 + sign * root) / (2 * bar)) ** 2 for sign in (-1, 1)]
        shares = [np.sqrt(positive(1 - spare)) for spare in spares]
        shares += [along / np.hypot(along, across / 2), strength * along / (2 * bar * across)]
        tensions = np.stack(
            np.broadcast_arrays(*(np.minimum(np.minimum(share, 1) * strength, greatest) for share in shares))
        )
        best = np.argmax(tensions * along + self.shear(tensions) * across, axis=0)
        tension = np.take_along_axis(tensions, best[np.newaxis], axis=0)[0]
        return tension, self.shear(tension)
