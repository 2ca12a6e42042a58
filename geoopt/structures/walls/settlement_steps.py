"""The settlement of a base's two points, as a sheet derives it layer by layer."""

import numpy as np

from geoopt.ground.soil_steps import overburden
from geoopt.mechanics.expressions import indexed, summed
from geoopt.mechanics.values import ROUNDING, Array, number
from geoopt.mechanics.working import Found, Steps
from geoopt.structures.walls.footprint import Bases
from geoopt.text import say

INTEGRATED = say("the mean of the layer's slices, under the elastic stresses of the loads")


def settlement_steps(bases: Bases, stresses: Array, with_rest: bool) -> Steps:
    """The laws are not linear, so a layer's strain is the mean of its slices'."""
    slices, subsoil, base = bases.slices, bases.subsoil, number(bases.embedment)
    steps: Steps = {"p0": overburden(subsoil.ground, 0.0, base)}
    needs, shortening = "V e p0" + " pf q" * with_rest, slices.shortening(stresses)
    layers = [layer for layer in subsoil.layers if -layer.bottom > base + ROUNDING]
    for point, symbol in enumerate(("s1", "s2")):
        parts = []
        for count, layer in enumerate(layers, 1):
            within = (base + slices.depth >= -layer.top) & (base + slices.depth < -layer.bottom)
            thickness, strain = indexed("Δz", count), indexed(f"ε{point + 1}", count)
            steps[thickness] = height = float(np.sum(slices.thickness * within))
            mean = float(np.sum(shortening[point] * within)) / max(height, ROUNDING)
            steps[strain] = Found(mean, how=INTEGRATED, needs=needs)
            parts.append(f"{strain}·{thickness}")
        steps[symbol] = summed(parts)
    return steps
