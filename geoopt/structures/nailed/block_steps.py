"""The wedges and the block of a nailed cut, as a sheet derives them.

The formulas are those of one dry soil under an even load. Where they miss what the section holds, the sheet
gives the measured value instead.
"""

import numpy as np

from geoopt.ground.soil_steps import angle_steps, cohesion_steps
from geoopt.ground.wedge_steps import WORST_TRIAL
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.shaking import STILL
from geoopt.mechanics.values import Array
from geoopt.mechanics.working import Found, Steps
from geoopt.slip.soundings import Base
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.nails import Nails
from geoopt.text import say

OF_THE_SECTION = say("measured on the section")
GROUND_SYMBOLS = ("He", "βs", "ωf", "q", "kv", "γr", "φr", "cr", "γφ", "γcoh")


def wedge_steps(cut: Cut, plane: Base, start: float = 0.0) -> Steps:
    """Of the ground on a `plane` that starts at the level of the toe, `start` behind it."""
    steps = _ground_steps(cut) | {
        "lw": Found(plane.length * plane.cos, how=WORST_TRIAL),
        "ρp": Found(np.degrees(np.arcsin(plane.sin)), how=WORST_TRIAL),
    }
    if start:
        height = f"(He + ({_past_crest(cut, 'B')} + lw/2)·tan(βs))" if cut.ground.behind.angle else "He"
        area, loaded = f"({height} − lw·tan(ρp)/2)·lw", "lw"
    else:
        loaded = _past_crest(cut, "lw")
        area = "(1 − tan(ωf)·tan(ρp))·He·lw/2" if cut.batter else "He·lw/2"
    measured = {
        "W": (plane.weight, _shaken(cut, f"γr·{area} + q·{loaded}")),
        "Cp": (plane.cohesion, "cr·lw/cos(ρp)"),
        "Fp": (plane.friction, "W·cos(ρp)·μ"),
        "μ": (plane.tan, "tan(φr)"),
    }
    return steps | {symbol: Found(*pair, OF_THE_SECTION) for symbol, pair in measured.items()}


def block_steps(cut: Cut, block: Base, nails: Nails) -> Steps:
    """Of the width B, the weight Ws, and the weight W that an earthquake shakes."""
    area = "He·B" + " − He²·tan(ωf)/2" * bool(cut.batter)
    area += f" + {_past_crest(cut, 'B')}²·tan(βs)/2" * bool(cut.ground.behind.angle)
    area = area if area == "He·B" else f"({area})"
    loaded = f"γr·{area} + q·{_past_crest(cut, 'B')}"
    row = np.where(nails.length > 0, nails.tip_x, np.inf).argmin()
    head = f"{figure(nails.x.flat[row])} + " * bool(cut.batter)
    return _ground_steps(cut) | {
        **{"B": f"{head}L·cos(i)", "L": nails.length.flat[row], "i": nails.dip},
        "Ws": Found(block.soil_weight, _shaken(cut, f"γr·{area}"), OF_THE_SECTION),
        "W": Found(block.weight / (cut.ground.shaking or STILL).gravity, loaded, OF_THE_SECTION),
    }


def anchorage_steps(nails: Nails, distance: Array) -> Steps:
    """Of Pm. Each row's part is its bond times its length behind the plane, in each soil."""
    behind = np.ravel(nails.anchorage(distance) * nails.bond_factor / (np.pi / 1000 * nails.hole))
    lengths = np.ravel(nails.length - np.maximum(distance, 0))
    rows = [
        (held / length, length) for held, length in zip(behind, lengths, strict=True) if held and length > 0
    ]
    steps: Steps = {"Sb": summed(f"{figure(bond)}·{figure(length)}" for bond, length in rows)}
    return steps | {
        "Pm": "π·Dh/1000·Sb/(FP·nl)",
        "Dh": nails.hole,
        "FP": nails.bond_factor,
        "nl": nails.count,
    }


def _ground_steps(cut: Cut) -> Steps:
    ground, soil = cut.ground, cut.materials[0]
    steps: Steps = {"He": cut.height, "βs": ground.behind.angle, "ωf": cut.batter, "q": ground.surcharge}
    steps["kv"] = (ground.shaking or STILL).kv
    cohesion = cohesion_steps(ground, "cr", soil.cohesion) if soil.friction_angle else {"cr": soil.cohesion}
    return steps | {"γr": soil.unit_weight} | angle_steps(ground, "φr", soil.friction_angle) | cohesion


def _past_crest(cut: Cut, x: str) -> str:
    return f"({x} − He·tan(ωf))" if cut.batter else x


def _shaken(cut: Cut, weight: str) -> str:
    return f"(1 − kv)·({weight})" if cut.ground.shaking else weight
