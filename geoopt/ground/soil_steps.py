"""The soil's strengths and stresses, as a sheet derives them. Sums over layers are written in numbers."""

from itertools import pairwise

from geoopt.ground.capacity import Capacity
from geoopt.ground.layers import Layer
from geoopt.ground.model import Ground
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, atand, tand
from geoopt.mechanics.working import Found, Steps


def angle_steps(ground: Ground, symbol: str, angle: float) -> Steps:
    """Of a design angle, from the stated one."""
    if (divisor := ground.divisors.friction) == 1:
        return {symbol: angle}
    stated = figure(float(atand(divisor * tand(angle))))
    return {symbol: Found(angle, f"atan(tan({stated})/γφ)"), "γφ": divisor}


def cohesion_steps(ground: Ground, symbol: str, cohesion: float) -> Steps:
    if (divisor := ground.divisors.cohesion) == 1 or not cohesion:
        return {symbol: cohesion}
    return {symbol: Found(cohesion, f"{figure(cohesion * divisor)}/γcoh"), "γcoh": divisor}


def undrained_steps(ground: Ground, layer: Layer, depth: float) -> Steps:
    divisor, strength = ground.divisors.undrained, float(layer.undrained_strength(-depth))
    text, gain = figure((layer.soil.short_term_strength or 0.0) * divisor), layer.soil.strength_gain * divisor
    if gains := gain and depth + layer.top > 0:
        text = f"({text} + {figure(gain)}·{figure(depth + layer.top)})"
    if divisor == 1:
        return {"su": Found(strength, text[1:-1]) if gains else strength}
    return {"su": Found(strength, f"{text}/γsu"), "γsu": divisor}


def overburden(ground: Ground, top: float, bottom: float, effective: bool = True) -> str:
    """Σ γ·h between two depths below the ground in front."""
    parts = []
    for layer in ground.foundation:
        upper, lower = max(top, -layer.top, ground.overdig), min(bottom, -layer.bottom)
        wet = figure(layer.soil.saturated)
        weights = figure(layer.soil.unit_weight), f"({wet} − {WATER_UNIT_WEIGHT})" if effective else wet
        levels = upper, min(max(ground.water_depth, upper), lower), lower
        for weight, (start, end) in zip(weights, pairwise(levels), strict=True):
            if lower > upper and end - start > ROUNDING:
                parts.append(f"{weight}·{figure(end - start)}")
    return summed(parts)


def bearing_soil_steps(ground: Ground, layer: Layer, depth: float, found: Capacity, skip: float = 0) -> Steps:
    """What a bearing formula takes from the ground, whose weight down to `skip` is not counted."""
    beside = overburden(ground, skip, depth)
    if not found.friction_angle:
        water = float(ground.pore_pressure(depth)) / WATER_UNIT_WEIGHT
        beside += f" + {WATER_UNIT_WEIGHT}·{figure(water)}" * bool(water)
        return {"p0": beside, **undrained_steps(ground, layer, depth)}
    soil = layer.soil
    strengths = angle_steps(ground, "φ", soil.friction_angle) | cohesion_steps(ground, "c", soil.cohesion)
    return {"p0": beside, **strengths}


def soaked_steps(unit_weight: float, saturated: float, water_below: float, width: float) -> Steps:
    """Of γ under a base."""
    if water_below >= width:
        return {"γ": unit_weight}
    return {
        "γ": "γsat − γw + (γn − γsat + γw)·max(zw/B, 0)",
        **{"γn": unit_weight, "γsat": saturated, "γw": WATER_UNIT_WEIGHT, "zw": water_below},
    }
