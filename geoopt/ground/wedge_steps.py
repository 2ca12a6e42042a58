"""The worst trial wedge behind a plane, as a sheet shows it: its size, its weight and its equilibrium."""

import numpy as np

from geoopt.ground.model import Ground
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.shaking import STILL
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Array, cosd, positive, sind, tand
from geoopt.mechanics.working import Found, Steps
from geoopt.text import say

WORST_TRIAL = say("the worst of those tried")


def wedge_steps(ground: Ground, height: float, setback: float, angles: tuple[float, float]) -> Steps:
    """Of Ew, the level thrust on a back `setback` behind the crest. `angles` are its δ and its λ."""
    reach, behind = _worst_reach(ground, height, setback, *angles), ground.behind
    rise = float(behind.rise(setback + reach) - behind.rise(setback))
    level = reach - float(behind.run(setback + reach) - behind.run(setback))
    covered = [
        (load, min(load.offset + load.width, setback + reach) - max(load.offset, setback))
        for load in ground.strips
    ]
    loads = [f"{figure(ground.surcharge)}·lw"] * bool(ground.surcharge)
    loads += [f"{figure(load.pressure)}·{figure(width)}" for load, width in covered if width > ROUNDING]
    steps: Steps = {
        "lw": Found(reach, how=WORST_TRIAL),
        "hr": rise,
        "ll": level,
        "Ht": height,
        "δw": angles[0],
    }
    steps["Aw"] = (
        "(Ht·lw" + " + Ht·tan(λ)·hr" * bool(angles[1] and rise) + " + hr·ll" * bool(rise and level) + ")/2"
    )
    steps["ρp"] = "atan((Ht + hr)/(lw − Ht·tan(λ)))" if angles[1] else "atan((Ht + hr)/lw)"
    if reach < height * tand(angles[1]):
        steps["ρp"] = f"180 + {steps['ρp']}"
    steps["W"] = summed(["γr·Aw", *loads])
    weight = mass = "W"
    if (wet := height - float(behind.rise(setback)) - ground.height + ground.water_level) > 0:
        steps |= {"hw": wet, "Af": "hw²/2·(1/tan(ρp) + tan(λ))"}
        weight, mass = "(W − (γr − γsat + γw)·Af)", "(W + (γsat − γr)·Af)"
    driving = f"{weight}·sin(ρp − φr)"
    if ground.shaking:
        driving = f"((1 − kv)·{driving} + kh·{mass}·cos(ρp − φr))"
    turn = "δw + λ" if angles[1] else "δw"
    return steps | {"Ew": f"{driving}·cos({turn}) / cos(ρp − φr − ({turn}))"}


def _worst_reach(ground: Ground, height: float, setback: float, friction: float, tilt: float) -> float:
    """From the back's top to where the plane comes out. Each pass closes in on the last one's worst."""
    reaches = height * np.geomspace(1e-3, 1e3, 2000)
    for _ in range(3):
        at = int(np.argmax(_thrust(ground, height, setback, friction, tilt, reaches)))
        worst = float(reaches[at])
        reaches = np.linspace(reaches[max(at - 1, 0)], reaches[min(at + 1, len(reaches) - 1)], 101)
    return worst


def _thrust(
    ground: Ground, height: float, setback: float, friction: float, tilt: float, reach: Array
) -> Array:
    soil, behind, shaking, end = ground.backfill, ground.behind, ground.shaking or STILL, setback + reach
    rise, level = behind.rise(end) - behind.rise(setback), reach - behind.run(end) + behind.run(setback)
    weight = (
        soil.unit_weight * (height * (reach + tand(tilt) * rise) + rise * level) / 2
        + ground.surcharge * reach
    )
    for load in ground.strips:
        weight += load.pressure * positive(
            np.minimum(load.offset + load.width, end) - max(load.offset, setback)
        )
    run, wet = (
        reach - height * tand(tilt),
        positive(height - behind.rise(setback) - ground.height + ground.water_level),
    )
    flooded = wet**2 / 2 * (run / (height + rise) + tand(tilt))
    mass = weight + (soil.saturated - soil.unit_weight) * flooded
    slant = np.degrees(np.arctan2(height + rise, run)) - soil.friction_angle
    driving = shaking.gravity * (mass - WATER_UNIT_WEIGHT * flooded) * sind(slant) + shaking.kh * mass * cosd(
        slant
    )
    return np.asarray(driving / np.maximum(cosd(slant - friction - tilt), ROUNDING))
