"""Working loads in reinforcement under compacted fill. Ehrlich and Mitchell (1994).

The equations of strain compatibility behind the paper's charts, for fill without cohesion.
"""

import numpy as np

from geoopt.mechanics.earth_pressure import at_rest, rankine_active
from geoopt.mechanics.values import ROUNDING, Values, as_array, sind, tand

ATMOSPHERE = 101.325
FAILURE_RATIO = 0.8
UNLOADING_STIFFNESS = 1.5
NEWTON_STEPS = 60


def roller_stress(load: float, drum_length: float, unit_weight: float, friction_angle: float) -> Values:
    """The vertical stress that stands in for a roller; `load` is its equivalent static force."""
    wedge = tand(45 + friction_angle / 2)
    bearing = np.sqrt(unit_weight * load * wedge * (wedge**4 - 1) / (2 * drum_length))
    return (1 - _poisson(at_rest(friction_angle))) * (1 + rankine_active(friction_angle)) * bearing


def stiffness_index(stiffness: Values, spacing: Values, modulus_number: float) -> Values:
    """Si: the reinforcement's stiffness against the soil's."""
    return stiffness / (modulus_number * ATMOSPHERE * np.maximum(spacing, ROUNDING))


def extensibility(peak_stress: Values, index: Values, modulus_exponent: float) -> Values:
    """β."""
    return (peak_stress / ATMOSPHERE) ** modulus_exponent / index


def load_ratio(friction_angle: float, beta: Values, stress_ratio: Values, modulus_exponent: float) -> Values:
    """χ: a layer's load over its spacing times the greatest vertical stress that it has borne.

    `stress_ratio` is today's vertical stress over that greatest one.
    """
    loaded = _on_loading(friction_angle, beta, modulus_exponent)
    overconsolidation = 1 / np.clip(stress_ratio, 1e-6, 1 - 1e-7)
    residual = _after_unloading(friction_angle, beta, modulus_exponent, loaded, overconsolidation)
    return as_array(residual / overconsolidation)


def _poisson(lateral_ratio: Values) -> Values:
    return lateral_ratio / (1 + lateral_ratio)


def _on_loading(friction_angle: float, beta: Values, exponent: float) -> Values:
    """Kc. The mismatch of strains is concave, so Newton's steps from K0 never overshoot."""
    k0, ka = at_rest(friction_angle), rankine_active(friction_angle)
    asymptote = ka / ((1 - ka) / FAILURE_RATIO + ka)
    soil = (1 - _poisson(k0) ** 2) * (1 - asymptote) ** 2 * k0 / (k0 - asymptote)
    ratio = k0 + np.zeros_like(beta)
    for _ in range(NEWTON_STEPS):
        stretch = beta * ratio**exponent
        mismatch = soil * (k0 - ratio) - stretch * (ratio - asymptote)
        step = mismatch / (soil + stretch * (1 + exponent * (ratio - asymptote) / ratio))
        ratio = ratio + step
        if not np.any(np.abs(step) > 1e-13):
            break
    return as_array(ratio)


def _after_unloading(
    friction_angle: float, beta: Values, exponent: float, loaded: Values, overconsolidation: Values
) -> Values:
    """Kr. The mismatch is convex, so Newton's steps from above find the upper, physical root."""
    relieved = overconsolidation - overconsolidation ** (0.7 * sind(friction_angle))
    unloading = at_rest(friction_angle) * relieved / (overconsolidation - 1)
    soil = 1 - _poisson(unloading) ** 2
    locked = loaded * overconsolidation
    unstrained = unloading + (loaded - unloading) * overconsolidation
    softness = beta * overconsolidation**-exponent * UNLOADING_STIFFNESS
    ratio = locked
    for _ in range(NEWTON_STEPS):
        stretch = softness * ratio**exponent
        mismatch = soil * (ratio - unstrained) - stretch * (locked - ratio)
        slope = soil + stretch * (1 - exponent * (locked - ratio) / ratio)
        previous, ratio = ratio, np.clip(ratio - mismatch / np.maximum(slope, ROUNDING), loaded, ratio)
        if not np.any(previous - ratio > 1e-13 * previous):
            break
    return ratio
