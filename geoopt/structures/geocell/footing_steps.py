"""A footing's base, its mattress and the ground's capacity, as a sheet derives them."""

from typing import TYPE_CHECKING

from geoopt.ground.capacity import Capacity
from geoopt.ground.layers import USUAL_POISSON, Layer
from geoopt.ground.soil_steps import bearing_soil_steps, overburden, soaked_steps
from geoopt.mechanics.bearing_steps import capacity_steps
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.values import WATER_UNIT_WEIGHT
from geoopt.mechanics.working import Found, Pick, Steps, numbered

if TYPE_CHECKING:
    from geoopt.structures.geocell.support import Support


def base_steps(support: "Support", at: Pick) -> Steps:
    """Of the base, and with the subscript 1 of the wider one that the load has spread to."""
    subgrade, footing, contact = support.subgrade, support.subgrade.footing, support.contact
    force, is_wet = footing.force_unit, bool(subgrade.ground.pore_pressure(footing.depth))
    steps = support.mattress.steps(at) | {"Df": footing.depth, "γw": WATER_UNIT_WEIGHT}
    steps |= {"Q": Found(footing.load, unit=force), "Hf": Found(contact.horizontal, unit=force), "Vf": "Q"}
    if is_wet:
        steps |= {"Vf": Found(contact.vertical, "Q − γw·hw·A", unit=force)}
        steps["hw"] = footing.depth - subgrade.ground.water_depth
    steps |= {"B": support.width, "Lf": "rL·B", "rL": subgrade.length_ratio, "rb": subgrade.squareness}
    steps |= {"Mf": Found(contact.moment, unit=footing.moment_unit)} | _plan(support)
    wider = _plan(support) | {"B": "Bs", "Lf": "Ls", "Mf": "Ms"}
    steps |= numbered(wider, 1) | {"Bs": "B + 2·sp", "Ls": "Lf + 2·sp", "zs": "hg + ug"}
    steps["Ms"] = "Mf + Hf·zs" if contact.horizontal else "Mf"
    steps |= {"sp": "min(dg, hg/2, max(bg − B, 0)/2)" if at(support.mattress.present) else 0.0}
    steps |= {"Hb": "Hf·B′/A′", "Vb": "Vf·B′/A′", "θq": "atan(Hf/Vf)"}
    share = "Cg·eg + 1 − eg"
    if not footing.is_central:
        share = f"({share})·max(1 − {8 if contact.is_round else 6}·e/B, 0)·max(1 − θq/10, 0)"
    steps["eg"] = "1/((1 + 2·dg/B)·(1 + 2·rb·dg/B))"
    return steps | {"IG": share if at(support.mattress.present) else 0.0}


def pressure_steps(support: "Support", at_edge: bool, wider: bool, at: Pick, depth: float = 0.0) -> Steps:
    """Of p. On the `wider` base it is under the mattress, or at that `depth` if one is given."""
    contact = support.contact.below(depth, depth / 2) if depth else support.under_mattress
    contact, steps = contact if wider else support.contact, base_steps(support, at)
    pressure = "Q/A′"
    if at_edge and at(contact.eccentricity) <= at(contact.kern):
        pressure = f"Q/A·(1 + {8 if contact.is_round else 6}·e/B)" if at(contact.eccentricity) else "Q/A"
    elif at_edge:
        pressure = "Q/A·π·(0.372 + 0.056·B′/B)/(B′/B)^1.5" if contact.is_round else "Q/A·4·B/(3·B′)"
    if wider:
        pressure = str(numbered(_plan(support) | {"B": "", "p": pressure}, 1)["p₁"])
    return steps | {"p": pressure} | ({"zs": depth, "sp": "zs/2"} if depth else {})


def ground_steps(support: "Support", layer: Layer, found: Capacity, at: Pick) -> Steps:
    """Of qult."""
    subgrade, soil, depth = support.subgrade, layer.soil, support.subgrade.footing.depth
    if found.is_allowable:
        return {"qult": "σadm", "σadm": found.pressure, "φ": found.friction_angle}
    steps = capacity_steps(subgrade.formula, found.friction_angle, shaped=bool(subgrade.squareness))
    water_below = subgrade.ground.water_depth - max(depth, -layer.top)
    steps |= soaked_steps(soil.unit_weight, soil.saturated, water_below, at(support.width))
    return steps | bearing_soil_steps(subgrade.ground, layer, depth, found)


def infill_steps(support: "Support", at: Pick) -> Steps:
    subgrade, infill = support.subgrade, support.mattress.infill
    steps = capacity_steps(
        subgrade.formula, support.mattress.friction_angle, shaped=bool(subgrade.squareness)
    )
    water_below = subgrade.ground.water_depth - subgrade.footing.depth
    steps |= soaked_steps(infill.unit_weight, infill.saturated, water_below, at(support.width))
    return steps | {"c": "cg", "su": "cg", "φ": "φf", "p0": 0.0, "Df": 0.0}


def excess_steps(support: "Support", found: Capacity, at: Pick) -> Steps:
    ground, infill, top = support.subgrade.ground, support.mattress.infill, support.subgrade.footing.depth
    bottom = top + at(support.mattress.thickness)
    wet = max(bottom - max(top, ground.water_depth), 0.0)
    parts = ((infill.unit_weight, bottom - top - wet), (infill.saturated, wet))
    weight = summed(f"{figure(gamma)}·{figure(height)}" for gamma, height in parts if round(height, 9))
    earned = " − (Nq − 1)·Δp" * bool(found.friction_angle)
    return {
        **{"wi": weight, "ws": overburden(ground, top, bottom, effective=False)},
        **{"Δp": overburden(ground, top, bottom), "Δw": f"max(wi − ws{earned}, 0)"},
        "Nq": "exp(π·tan(φ))·tan(45 + φ/2)²",
    }


def settlement_steps(support: "Support", at: Pick) -> Steps:
    subgrade = support.subgrade
    metres = "" if subgrade.squareness else "·Lf"
    steps = base_steps(support, at) | {"Qt": f"Q{metres}", "At": f"A₁{metres}"}
    steps |= {"E*": _modulus(support, "Bs", "Ls"), "ωt": f"2·Ms{metres}/(Er·Ir)"}
    steps["Er"] = f"min({_modulus(support, 'B', 'Lf')}, {_modulus(support, '(B/4)', '(B/4)')})"
    steps["Ir"] = "B³/3" if support.contact.is_round else "(Lf·B³/12)^0.75·rL^0.25·(2.4 + 0.5/rL)"
    return steps


def _modulus(support: "Support", width: str, length: str) -> str:
    """Each layer counts for the share of the settlement that arises in it."""
    subgrade, parts = support.subgrade, []

    def below(level: float) -> str:
        if not 0 < (depth := -level - subgrade.footing.depth) < float("inf"):
            return "1" if depth <= 0 else "0"
        if subgrade.length_ratio == 1 or width == length:
            return f"{width}/({width} + {figure(depth)})"
        return f"ln(({length} + {figure(depth)})/({width} + {figure(depth)}))/ln({length}/{width})"

    for layer in subgrade.under_base.values():
        poisson = USUAL_POISSON if layer.soil.poisson is None else layer.soil.poisson
        modulus, lateral = figure(layer.soil.modulus or 0.0), f"(1 − {figure(poisson)}²)"
        if len(subgrade.under_base) == 1:
            return f"{modulus}/{lateral}"
        parts.append(f"({below(layer.top)} − {below(layer.bottom)})·{lateral}/{modulus}")
    return f"1/({summed(parts)})"


def _plan(support: "Support") -> Steps:
    steps: Steps = {"e": "Mf/Vf", "B′": "B − 2·e", "A": "B·Lf", "A′": "B′·Lf", "rs": "B′/Lf"}
    if support.contact.is_round:
        steps |= {"A": "π·B²/4", "A′": "B²/2·(acos(2·e/B)·π/180 − 2·e/B·√(1 − (2·e/B)²))"}
        steps["rs"] = "B′/√(B² − 4·e²)"
    elif not support.subgrade.squareness:
        steps |= {"A": "B", "A′": "B′", "rs": 0.0}
    return steps | {"B′": "B", "A′": "A"} if support.subgrade.footing.is_central else steps
