"""The resistance of the ground in front of a wall."""

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.soil_steps import angle_steps, cohesion_steps
from geoopt.ground.thrust import water_heads
from geoopt.mechanics.earth_pressure import (
    Push,
    overburden_push,
    passive_above_slope,
    passive_cohesion,
    uniform_push,
)
from geoopt.mechanics.expressions import indexed
from geoopt.mechanics.values import WATER_UNIT_WEIGHT, Values, positive
from geoopt.mechanics.working import Pick, Steps, numbered
from geoopt.study.soil import SoilLayer


def passive_push(ground: Ground, height: Values, depth: Values, with_cohesion: bool) -> Push:
    """On a smooth face of that `height`, whose foot is `depth` down, in the weakest layer there.

    Soil above the face may be dug away, so it earns nothing.
    """
    height = np.minimum(height, positive(depth - ground.overdig))
    submerged, slope = np.minimum(water_heads(ground, depth)[0], height), ground.in_front.angle
    least = Push(np.inf, np.inf)
    for layer in ground.foundation:
        soil, angle = layer.soil, layer.soil.friction_angle
        push = overburden_push(height, soil.unit_weight, soil.saturated, submerged)
        push = push.times(passive_above_slope(angle, slope))
        if with_cohesion:
            push += uniform_push(soil.lasting_cohesion * passive_cohesion(angle, slope), height)
        elsewhere = np.where(layer.touches(height - depth, -depth), 0.0, np.inf)
        least = least.at_most(push + Push(elsewhere, elsewhere))
    return Push(np.nan_to_num(least.force, posinf=0.0), np.nan_to_num(least.moment, posinf=0.0))


def passive_steps(ground: Ground, height: Values, depth: Values, with_cohesion: bool, at: Pick) -> Steps:
    """Of Ep and its moment Mp, in each layer that the face has."""
    foot, slope = at(depth), ground.in_front.angle
    face = min(at(height), max(foot - ground.overdig, 0.0))
    submerged = min(at(water_heads(ground, depth)[0]), face)
    layers = [layer for layer in ground.foundation if layer.touches(face - foot, -foot)]
    steps: Steps = {"hf": face, "hwf": submerged, "γw": WATER_UNIT_WEIGHT, "ω": slope}
    for number, layer in enumerate(layers, 1):
        own = _in_one_layer(ground, layer.soil, bool(submerged), with_cohesion)
        steps |= numbered(own, number, "γφ", "γcoh") if len(layers) > 1 else own
    for symbol in ("Ep", "Mp") if len(layers) != 1 else ():
        each = ", ".join(indexed(symbol, number + 1) for number in range(len(layers)))
        steps[symbol] = f"min({each})" if layers else 0.0
    return steps


def _in_one_layer(ground: Ground, soil: SoilLayer, is_wet: bool, with_cohesion: bool) -> Steps:
    force, moment = "Kp·γp·hf²/2", "Kp·γp·hf³/6"
    if is_wet:
        force, moment = f"{force} − Kp·Δγ·hwf²/2", f"{moment} − Kp·Δγ·hwf³/6"
    if with_cohesion and soil.lasting_cohesion:
        force, moment = f"{force} + Kpc·cp·hf", f"{moment} + Kpc·cp·hf²/2"
    steps = angle_steps(ground, "φp", soil.friction_angle) | cohesion_steps(
        ground, "cp", soil.lasting_cohesion
    )
    steps |= {
        "γp": soil.unit_weight,
        "γsat": soil.saturated,
        "Δγ": "γp − γsat + γw",
        "Ep": force,
        "Mp": moment,
    }
    steps |= {"Kp": "tan(45 + φp/2)²", "Kpc": "2·cos(φp)·cos(ω) / (1 − sin(φp − ω))"}
    if ground.in_front.angle > soil.friction_angle:
        return steps | {"Kp": 0.0, "Kpc": 0.0}
    if ground.in_front.angle:
        steps["Kp"] = "(cos(φp) / (1 − √(sin(φp)·sin(φp − ω)/cos(ω))))²"
    return steps
