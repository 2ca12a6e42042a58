"""The ultimate bearing pressure under a strip with an inclined load."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from geoopt.mechanics.earth_pressure import rankine_passive
from geoopt.mechanics.shaking import bearing_shares
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Values, as_array, positive, tand
from geoopt.text import say

PRANDTL = 2 + np.pi


@dataclass(frozen=True)
class Footprint:
    """A loaded strip. `ground_slope` falls away from its toe."""

    width: Values
    effective_width: Values
    depth: Values
    vertical: Values
    horizontal: Values = 0.0
    ground_slope: float = 0.0
    exponent: Values = 2.0
    """Vesic's m, of his inclination factors. It is less for a base that is not long."""


def bearing_factors(friction_angle: float) -> tuple[Values, Values, Values]:
    """Nc, Nq and Nγ. Prandtl (1921), Reissner (1924) and Vesic (1973)."""
    if friction_angle == 0:
        return PRANDTL, 1.0, 0.0
    friction = tand(friction_angle)
    nq = np.exp(np.pi * friction) * rankine_passive(friction_angle)
    return (nq - 1) / friction, nq, 2 * (nq + 1) * friction


def unit_weight_under(unit_weight: float, saturated: float, water_below: Values, width: Values) -> Values:
    """Buoyant with water at the base, unchanged with water a width below it, and linear between."""
    buoyant = saturated - WATER_UNIT_WEIGHT
    return as_array(buoyant + (unit_weight - buoyant) * np.clip(water_below / width, 0, 1))


def vesic_drained(
    strip: Footprint, cohesion: Values, friction_angle: float, unit_weight: Values, overburden: Values
) -> Values:
    """Vesic (1975), with load and ground inclination and without depth factors.

    As in Lima (2016), the inclinations leave the overburden itself whole.
    """
    nc, nq, ngamma = bearing_factors(friction_angle)
    upright = _upright(strip, cohesion, friction_angle)
    iq, gq = upright**strip.exponent, ground_factor(strip)
    return (
        overburden * (1 + (nq - 1) * iq * gq)
        + cohesion * nc * _for_cohesion(iq, nq) * _for_cohesion(gq, nq)
        + unit_weight * strip.effective_width / 2 * ngamma * iq * upright * gq
    )


def vesic_undrained(strip: Footprint, strength: Values, overburden: Values) -> Values:
    """Vesic (1975), in total stress."""
    shear = np.abs(strip.horizontal) / np.maximum(strip.effective_width, ROUNDING)
    return overburden + positive(PRANDTL * strength - strip.exponent * shear) * _undrained_ground_factor(
        strip
    )


def meyerhof_hansen_drained(
    strip: Footprint, cohesion: Values, friction_angle: float, unit_weight: Values, overburden: Values
) -> Values:
    """Meyerhof's (1963) depth and inclination factors with Hansen's (1970) Nγ."""
    nc, nq, _ = bearing_factors(friction_angle)
    ngamma = 1.5 * (nq - 1) * tand(friction_angle)
    depth = np.sqrt(rankine_passive(friction_angle)) * np.minimum(strip.depth / strip.width, 1)
    dq = 1 + 0.1 * depth if friction_angle > 10 else 1.0
    tilt = np.degrees(np.arctan2(np.abs(strip.horizontal), strip.vertical))
    iq, gq = (1 - tilt / 90) ** 2, ground_factor(strip)
    return as_array(
        cohesion * nc * (1 + 0.2 * depth) * iq * _for_cohesion(gq, nq)
        + overburden * nq * dq * iq * gq
        + unit_weight * strip.effective_width / 2 * ngamma * positive(1 - tilt / friction_angle) ** 2 * gq
    )


def hansen_undrained(strip: Footprint, strength: Values, overburden: Values) -> Values:
    """Hansen (1970), in total stress. Nothing is carried once the base shears."""
    spare = 1 - np.abs(strip.horizontal) / np.maximum(strength * strip.effective_width, ROUNDING)
    depth = 0.4 * np.minimum(strip.depth / strip.width, 1)
    factors = _undrained_ground_factor(strip) + depth - (1 - np.sqrt(positive(spare))) / 2
    return np.where(spare >= 0, overburden + PRANDTL * strength * factors, 0.0)


def annex_d_drained(
    strip: Footprint, cohesion: Values, friction_angle: float, unit_weight: Values, overburden: Values
) -> Values:
    """EN 1997-1, annex D, with Vesic's factors for sloping ground."""
    nc, nq, _ = bearing_factors(friction_angle)
    upright, gq = _upright(strip, cohesion, friction_angle), ground_factor(strip)
    iq, ngamma = upright**strip.exponent, 2 * (nq - 1) * tand(friction_angle)
    return (
        cohesion * nc * _for_cohesion(iq, nq) * _for_cohesion(gq, nq)
        + overburden * nq * iq * gq
        + unit_weight * strip.effective_width / 2 * ngamma * iq * upright * gq
    )


def annex_d_undrained(strip: Footprint, strength: Values, overburden: Values) -> Values:
    """EN 1997-1, annex D. Nothing is carried once the base shears."""
    spare = 1 - np.abs(strip.horizontal) / np.maximum(strength * strip.effective_width, ROUNDING)
    factors = (1 + np.sqrt(positive(spare))) / 2 * _undrained_ground_factor(strip)
    return np.where(spare >= 0, overburden + PRANDTL * strength * factors, 0.0)


def aashto_drained(
    strip: Footprint, cohesion: Values, friction_angle: float, unit_weight: Values, overburden: Values
) -> Values:
    """Vesic's, with the load taken as upright, as the examples of AASHTO and FHWA do."""
    nc, nq, ngamma = bearing_factors(friction_angle)
    gq = ground_factor(strip)
    return (
        cohesion * nc * _for_cohesion(gq, nq)
        + overburden * nq * gq
        + unit_weight * strip.effective_width / 2 * ngamma * gq
    )


def aashto_undrained(strip: Footprint, strength: Values, overburden: Values) -> Values:
    return overburden + PRANDTL * strength * _undrained_ground_factor(strip)


def _soaked(soil_weights: tuple[float, float], water_below: Values, strip: Footprint) -> Values:
    return unit_weight_under(*soil_weights, water_below, strip.width)


def _halved(soil_weights: tuple[float, float], water_below: Values, strip: Footprint) -> Values:
    """AASHTO's Cw: a half with water at the base, and whole with water 1.5·B′ below it."""
    reach = 1.5 * np.maximum(strip.effective_width, ROUNDING)
    return as_array(soil_weights[0] * (1 + np.clip(water_below / reach, 0, 1)) / 2)


def punching_shear(cohesion: Values, friction_angle: float, overburden: Values) -> Values:
    """On a plumb plane through a crust, with Rankine's passive pressure inclined at the friction angle."""
    ratio = rankine_passive(friction_angle) * np.sin(np.radians(friction_angle))
    return as_array(cohesion + ratio * overburden)


def squeezed_share(thickness: Values, width: Values) -> Values:
    """What deep clay bears, over what so thin a layer of it bears between rough plates.

    The layer has Nc = 4.14 + B/2h (Meyerhof, 1974), close under Mandel and Salençon's (1969) exact values.
    """
    relative = np.clip(2 * thickness / np.maximum(width, ROUNDING), 0, 1)
    return as_array(PRANDTL * relative / ((PRANDTL - 1) * relative + 1))


@dataclass(frozen=True)
class BearingFormula:
    source: str
    drained: Callable[[Footprint, Values, float, Values, Values], Values]
    undrained: Callable[[Footprint, Values, Values], Values]
    unit_weight: Callable[[tuple[float, float], Values, Footprint], Values] = _soaked
    """Of the soil under the base, from its moist and saturated ones and the depth to water."""
    is_upright: bool = False
    """Whether it leaves out the load's inclination, and the embedment of a block of soil."""

    drained_source: str = ""
    """Where the drained formula departs from its `source`."""

    def cited(self, friction_angle: float) -> str:
        return self.drained_source if friction_angle and self.drained_source else self.source

    def shaken(self, kh: float) -> Self:
        """With the inertia of the ground itself."""

        def drained(
            strip: Footprint, cohesion: Values, angle: float, weight: Values, beside: Values
        ) -> Values:
            of_cohesion, of_rest = bearing_shares(kh, angle)
            whole, cohesive = (self.drained(strip, cohesion, angle, n * weight, n * beside) for n in (1, 0))
            return of_cohesion * cohesive + of_rest * (whole - cohesive)

        def undrained(strip: Footprint, strength: Values, beside: Values) -> Values:
            lost = (1 - bearing_shares(kh, 0.0)[0]) * self.undrained(strip, strength, 0.0)
            return self.undrained(strip, strength, beside) - lost

        return replace(self, drained=drained, undrained=undrained)


BEARING_FORMULAS = {
    "vesic": BearingFormula(
        "Vesic (1975)",
        vesic_drained,
        vesic_undrained,
        drained_source=say("Vesic (1975), with the inclinations on Nq − 1 as in Lima (2016)"),
    ),
    "meyerhof-hansen": BearingFormula(
        "Meyerhof (1963); Hansen (1970)", meyerhof_hansen_drained, hansen_undrained
    ),
    "annex-d": BearingFormula("EN 1997-1 (2004), annex D", annex_d_drained, annex_d_undrained),
    "aashto": BearingFormula("AASHTO (2020)", aashto_drained, aashto_undrained, _halved, is_upright=True),
}


def ground_factor(strip: Footprint) -> Values:
    return positive(1 - tand(strip.ground_slope)) ** 2


def _upright(strip: Footprint, cohesion: Values, friction_angle: float) -> Values:
    holding = strip.vertical + strip.effective_width * cohesion / tand(friction_angle)
    return positive(1 - np.abs(strip.horizontal) / np.maximum(holding, ROUNDING))


def _undrained_ground_factor(strip: Footprint) -> Values:
    return as_array(1 - 2 * np.radians(strip.ground_slope) / PRANDTL)


def _for_cohesion(overburden_factor: Values, nq: Values) -> Values:
    """Caquot's correspondence turns a factor on Nq into one on Nc."""
    return positive(overburden_factor - (1 - overburden_factor) / (nq - 1))
