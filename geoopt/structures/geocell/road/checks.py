"""What the ground under a road must carry."""

from collections.abc import Iterator
from functools import partial
from math import inf, pi

from geoopt.ground.layers import Layer
from geoopt.mechanics.values import Values
from geoopt.mechanics.working import Pick, Steps
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import JUDGEMENT, Factor
from geoopt.structures.geocell.wheel import PRESTO, WheelLoad
from geoopt.study.soil import SoilLayer

PRANDTL = 2 + pi
SPREAD_IN_SOIL = 0.5
"""Across for each 1 down. In the road it is 1."""


def capacity(soil: SoilLayer, bearing_factor: float) -> float:
    """Infinite for a soil of which the method can say nothing."""
    return min(bearing_factor * (soil.short_term_strength or inf), soil.allowable_pressure or inf)


def is_checked(layer: Layer) -> bool:
    return capacity(layer.soil, 1.0) < inf


def spread_radius(load: WheelLoad, below: float = 0.0) -> Values:
    return load.radius + load.mattress.thickness + SPREAD_IN_SOIL * below


def wheel_check(load: WheelLoad, layer: Layer, criteria: Criteria) -> Factor:
    """Presto's, at the top of a layer. The relief fades with depth as the stress does."""
    wheel, depth = load.wheel, max(-layer.top, 0.0)
    bears, stress = capacity(layer.soil, wheel.bearing_factor), load.stress(depth)
    relief = load.relief * stress / load.stress()
    return Factor(
        "wheel",
        bears + relief,
        stress,
        criteria.required("wheel"),
        allowable=bears == layer.soil.allowable_pressure,
        formula="(qult + Δσ) / σz",
        source=JUDGEMENT if depth else PRESTO,
        terms={"qult": (bears, "kPa"), "Δσ": (relief, "kPa"), "σz": (stress, "kPa")},
        working=partial(road_steps, load, layer, wheel.bearing_factor),
    )


def road_steps(load: WheelLoad, layer: Layer, bearing_factor: float, at: Pick) -> Steps:
    cells, soil = load.mattress, layer.soil
    steps: Steps = cells.steps(at) | {
        "Pw": load.wheel.load,
        "pt": load.wheel.tyre_pressure,
        "rt": "√(Pw/(π·pt))",
    }
    steps |= {"zb": max(-layer.top, 0.0), "Nc": bearing_factor, "su": soil.short_term_strength or 0.0}
    steps |= {"σadm": soil.allowable_pressure or 0.0, "γsat": cells.infill.saturated}
    steps["qult"] = "σadm" if capacity(soil, bearing_factor) == soil.allowable_pressure else "Nc·su"
    for symbol, depth in (("Iz", "(ug + hg + zb)"), ("Iz₁", "ug"), ("Iz₂", "(ug + hg)")):
        steps[symbol] = f"1 − ({depth}/√(rt² + {depth}²))³"
    steps |= {"φf": cells.infill.friction_angle, "Ka": "tan(45 − φf/2)²", "rδ": load.friction_ratio}
    relief = "hg/dg·Ka·tan(rδ·φf)·σz·(1 + Iz₁/Iz₂)"
    return steps | {"σz": "pt·Iz", "Δσ": relief if at(cells.present) else ""}


def collapse_checks(load: WheelLoad, layer: Layer, criteria: Criteria) -> Iterator[Factor]:
    """Presto's relief can exceed the whole stress, but cells only spread a load over the clay."""
    cells, depth = load.mattress, max(-layer.top, 0.0)
    bears, radius = capacity(layer.soil, PRANDTL), spread_radius(load, depth)
    is_allowable = bears == layer.soil.allowable_pressure
    terms, working = {"qult": (bears, "kPa")}, partial(road_steps, load, layer, PRANDTL)
    yield Factor(
        "punching",
        bears,
        load.wheel.load / (pi * radius**2),
        1.0 if is_allowable else criteria.required("punching"),
        allowable=is_allowable,
        formula="qult·π·(rt + ug + hg + zb/2)² / Pw",
        source=JUDGEMENT,
        terms=terms,
        working=working,
        applies=cells.present,
    )
    yield Factor(
        "fill_weight",
        bears,
        cells.infill.saturated * cells.thickness,
        1.0 if is_allowable else criteria.required("fill_weight"),
        allowable=is_allowable,
        formula="qult / (γsat·(ug + hg))",
        source=JUDGEMENT,
        terms=terms,
        working=working,
    )
