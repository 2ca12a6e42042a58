"""What layered ground bears under a wall's base.

The soil at the base is taken as if it went on down. To fail a buried layer the base must also punch through
the cover (Meyerhof and Hanna, 1978), and squeeze that layer out if it is thin. No depth is out of reach.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from geoopt.ground.capacity import Capacity, capacities
from geoopt.ground.layers import Layer, drainage_cases
from geoopt.ground.model import Ground
from geoopt.ground.soil_steps import bearing_soil_steps, overburden, soaked_steps
from geoopt.mechanics.bearing import (
    Footprint,
    ground_factor,
    punching_shear,
    squeezed_share,
)
from geoopt.mechanics.bearing_steps import capacity_steps
from geoopt.mechanics.expressions import figure, indexed, summed
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, positive
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import STATED, Factor, Terms
from geoopt.text import joined, say

# That of a layer a tenth as thick as the base is wide. Over a thinner one, the cover spreads sideways first.
GREATEST_SQUEEZE = 1.8
BURIED_STEPS: Steps = {
    "qult": "max(qb − Δp, qb0)",
    "Hb": "max(|Rh| − Tp, 0)",
    "sb": "min(zb/B′, 1)²",
    "η": f"min(1/(1 − sb + sb·wb), {GREATEST_SQUEEZE})",
}
PUNCHING = say("punching and squeezing after Meyerhof and Hanna (1978) and Meyerhof (1974)")


@dataclass(frozen=True)
class Bearing:
    ground: Ground
    depth: Values
    criteria: Criteria
    block: Block
    pressure: Values
    """Under the base, to set against an allowable one."""
    name: str
    case: str
    is_concrete: bool

    def checks(self) -> Iterator[Factor]:
        layers = self.ground.foundation
        for index, layer in enumerate(layers):
            if not layer.soil.allowable_pressure and self.criteria.asks("bearing"):
                yield from (self._direct(layer, found) for found in self._at_base[index])
            elif layer.soil.allowable_pressure and self.criteria.asks("allowable_pressure"):
                yield self._allowable(layer, layer.soil.allowable_pressure)
        for undrained in drainage_cases(layers) if self.criteria.asks("bearing") else ():
            shear: Values = 0.0
            for index, (cover, layer) in enumerate(pairwise(layers), 1):
                shear = shear + self._shear_through(cover, undrained)
                if not layer.soil.allowable_pressure:
                    yield self._buried(index, undrained, shear)

    def _direct(self, layer: Layer, found: Capacity) -> Factor:
        check = self._factor(found, found.pressure * self._strip.effective_width, {})
        check = check.explained(partial(self._capacity_steps, layer, self.depth, found))
        return replace(check, applies=self._is_under(layer) & (self._cover(layer) <= ROUNDING))

    def _buried(self, index: int, undrained: bool, shear: Values) -> Factor:
        ground, layer, width = self.ground, self.ground.foundation[index], self._strip.effective_width
        cover = self._cover(layer)
        # The cover's passive pressure takes more of the push than its shear amounts to.
        strip = replace(self._strip, horizontal=positive(np.abs(self._strip.horizontal) - shear))
        found = _in_state(self._capacities(layer, -layer.top, strip), undrained)
        stress = ground.effective_overburden if found.friction_angle else ground.total_overburden
        weight = positive(stress(-layer.top) - stress(self.depth))
        # Steep loads can take Meyerhof's Nq below 1, yet a cover does no harm.
        net = np.maximum(found.pressure - weight, _in_state(self._at_base[index], undrained).pressure)
        working = partial(self._buried_steps, index, undrained, found)
        found = found._replace(pressure=net)
        # A thin cover is no plate to squeeze against.
        confined = np.minimum(cover / np.maximum(width, ROUNDING), 1) ** 2
        share = self._weak_share(index, undrained, found)
        gain = 1 / np.maximum(1 - confined + confined * share, 1 / GREATEST_SQUEEZE)
        terms = {
            "zb": (cover, "m"),
            "Δp": (weight, "kPa"),
            "Tp": (shear, "kN/m"),
            "sb": (confined, ""),
            "wb": (share, ""),
            "η": (gain, ""),
        }
        check = self._factor(found, gain * net * width + shear, terms)
        return replace(
            check.explained(working),
            formula=check.formula.replace("qult·B′", "(η·qult·B′ + Tp)"),
            source=joined([check.source, PUNCHING], "; "),
            case=say("{first}, {second}", first=say("buried layer"), second=check.case),
            applies=as_array(cover > ROUNDING),
        )

    def _weak_share(self, index: int, undrained: bool, found: Capacity) -> Values:
        """1 for a thick layer. Soil below counts as part of it, in proportion as it is no stronger."""
        layers, width = self.ground.foundation, self._strip.effective_width
        own, top = found.pressure / self._load(found), layers[index].top
        share: Values = 0.0
        above: Values = 0.0
        for layer, states in zip(layers[index:], self._at_base[index:], strict=True):
            other, reached = _in_state(states, undrained), squeezed_share(top - layer.bottom, width)
            strength = np.maximum(other.pressure / self._load(other), ROUNDING)
            share, above = share + (reached - above) * np.minimum(own / strength, 1), reached
        return share

    def _shear_through(self, layer: Layer, undrained: bool) -> Values:
        """On the plane under the toe alone, since the retained ground may sink with the heel."""
        soil, bottom = layer.material(undrained), -layer.bottom
        top = np.clip(self.depth, -layer.top, bottom)
        shear: Values = 0.0
        for upper, lower in pairwise([top, np.clip(self.ground.water_depth, top, bottom), bottom]):
            middle = (upper + lower) / 2
            cohesion = soil.cohesion if soil.friction_angle else layer.undrained_strength(-middle)
            stress = punching_shear(cohesion, soil.friction_angle, self.ground.effective_overburden(middle))
            shear = shear + stress * (lower - upper)
        return shear * ground_factor(self._strip)

    def _allowable(self, layer: Layer, allowed: float) -> Factor:
        """It may be there to limit settlement, so the layer gains only from a spread at 2:1."""
        width, cover = np.maximum(self._strip.effective_width, ROUNDING), self._cover(layer)
        is_buried = bool(np.any(cover))
        spread = {"B′": (width, "m"), "zb": (cover, "m")} if is_buried else {}
        return Factor(
            self.name,
            allowed * (1 + cover / width),
            self.pressure,
            self.criteria.on_allowable,
            True,
            formula="σadm·(1 + zb/B′) / σ" if is_buried else "σadm / σ",
            source=STATED,
            terms={"σadm": (allowed, "kPa"), "σ": (self.pressure, "kPa"), **spread},
            working=lambda at: self.block.sums() | {"σ": self.block.pressure_step(self.is_concrete, at)},
            case=self.case,
            applies=self._is_under(layer),
        )

    def _factor(self, found: Capacity, resisting: Values, more: Terms) -> Factor:
        block, load = self.block, self._load(found)
        terms = {
            "qult": (found.pressure, "kPa"),
            "B′": (block.effective_width, "m"),
            "V": (block.vertical, "kN/m"),
        }
        symbol = "Vt" if block.factored or (self.ground.is_wet and not found.friction_angle) else "V"
        if (shaking := self.ground.shaking) and not self.criteria.bearing_formula.is_upright:
            terms["kh"] = (shaking.kh, "")
        return Factor(
            self.name,
            resisting,
            load,
            self.criteria.required("bearing"),
            formula=f"qult·B′ / {symbol}",
            source=self.criteria.bearing_formula.cited(found.friction_angle),
            terms={**terms, "Rh": (block.horizontal, "kN/m"), **found.terms, **more},
            working=lambda at: block.sums() | self._load_steps(found),
            case=say("{first}, {second}", first=found.case, second=self.case),
        )

    def _load_steps(self, found: Capacity) -> Steps:
        demand = self.block.demand
        if self.block.factored:
            return {"Vt": Found(demand.vertical if found.friction_angle else demand.downward, body=demand)}
        return {"Vt": "V + U", "U": Found(demand.uplift, body=demand)}

    def _capacity_steps(self, layer: Layer, depth: Values, found: Capacity, at: Pick) -> Steps:
        ground, soil, formula, strip = self.ground, layer.soil, self.criteria.bearing_formula, self._strip
        kh = ground.shaking.kh if ground.shaking and not formula.is_upright else 0.0
        steps = capacity_steps(formula, found.friction_angle, strip.ground_slope, kh)
        skipped = at(self.depth) if formula.is_upright and not self.is_concrete else 0.0
        steps |= bearing_soil_steps(ground, layer, at(depth), found, skipped)
        water_below = ground.water_depth - at(depth)
        if not formula.is_upright:
            steps |= soaked_steps(soil.unit_weight, soil.saturated, water_below, at(strip.width))
        elif water_below < 1.5 * at(strip.effective_width):
            steps |= {"γ": "γn·(1 + max(zw/(1.5·B′), 0))/2", "γn": soil.unit_weight, "zw": water_below}
        return steps | {"Hb": "Rh" if at(strip.horizontal) >= 0 else "|Rh|", "Vb": "V", "Df": strip.depth}

    def _buried_steps(self, index: int, undrained: bool, found: Capacity, at: Pick) -> Steps:
        """`found` is the layer's own capacity, under its cover."""
        layers, base = self.ground.foundation, at(self.depth)
        layer = layers[index]
        steps = self._capacity_steps(layer, -layer.top, found, at)
        at_base = _in_state(self._at_base[index], undrained)
        steps["qb"] = Found(found.pressure, str(steps["qult"]))
        steps["qb0"] = Found(at_base.pressure, how=say("by the same formula, were the base on this layer"))
        steps["Δp"] = overburden(self.ground, base, -layer.top, bool(found.friction_angle))
        shears = (part for cover in layers[:index] for part in self._shears_written(cover, undrained, base))
        steps["Tp"] = f"gq·({summed(shears)})" if self._strip.ground_slope else summed(shears)
        return steps | BURIED_STEPS | self._weak_share_steps(index, undrained)

    def _shears_written(self, layer: Layer, undrained: bool, base: float) -> Iterator[str]:
        soil, bottom = layer.material(undrained), -layer.bottom
        top, angle = min(max(base, -layer.top), bottom), figure(soil.friction_angle)
        for upper, lower in pairwise([top, min(max(self.ground.water_depth, top), bottom), bottom]):
            middle, thickness = (upper + lower) / 2, figure(lower - upper)
            if lower > upper and soil.friction_angle:
                stress = figure(float(self.ground.effective_overburden(middle)))
                yield f"({figure(soil.cohesion)} + tan(45 + {angle}/2)²·sin({angle})·{stress})·{thickness}"
            elif lower > upper:
                yield f"{figure(float(layer.undrained_strength(-middle)))}·{thickness}"

    def _weak_share_steps(self, index: int, undrained: bool) -> Steps:
        layers, parts = self.ground.foundation[index:], []
        steps: Steps = {"Wq₀": 0.0}
        for number, (layer, states) in enumerate(zip(layers, self._at_base[index:], strict=True), 1):
            reached, above, bears = indexed("Wq", number), indexed("Wq", number - 1), indexed("qb0", number)
            thickness, other = layers[0].top - layer.bottom, _in_state(states, undrained)
            steps[reached] = 1.0
            if np.isfinite(thickness):
                steps[reached] = f"min((2 + π)/(1 + π + B′/(2·{figure(thickness)})), 1)"
            scale = self._load(_in_state(self._at_base[index], undrained)) / self._load(other)
            steps[bears] = Found(
                other.pressure * scale, how=say("by the same formula, were the base on this layer")
            )
            parts.append(f"({reached} − {above})·min(qult/{bears}, 1)")
        return steps | {"wb": summed(parts)}

    def _load(self, found: Capacity) -> Values:
        """A body that floats has no effective width, and so no bearing to its credit."""
        block = self.block.demand
        return np.where(block.vertical > 0, block.vertical if found.friction_angle else block.downward, 1.0)

    def _capacities(self, layer: Layer, depth: Values, strip: Footprint) -> list[Capacity]:
        soil, formula = layer.soil, self.criteria.bearing_formula
        weight = formula.unit_weight(
            (soil.unit_weight, soil.saturated), self.ground.water_depth - depth, strip
        )
        is_at_surface = formula.is_upright and not self.is_concrete
        uncounted = self.ground.effective_overburden(self.depth) if is_at_surface else 0.0
        if (shaking := self.ground.shaking) and not formula.is_upright:
            formula = formula.shaken(shaking.kh)
        formulas = partial(formula.drained, strip), partial(formula.undrained, strip)
        return list(capacities(self.ground, layer, depth, weight, *formulas, uncounted))

    def _cover(self, layer: Layer) -> Values:
        return positive(-layer.top - self.depth)

    def _is_under(self, layer: Layer) -> Array:
        return layer.touches(-self.depth, -np.inf)

    @cached_property
    def _at_base(self) -> list[list[Capacity]]:
        """Of each layer, were the base to stand on it."""
        return [self._capacities(layer, self.depth, self._strip) for layer in self.ground.foundation]

    @cached_property
    def _strip(self) -> Footprint:
        block, slope = self.block, self.ground.in_front.angle
        depth = positive(self.depth - self.ground.overdig)
        return Footprint(block.width, block.effective_width, depth, block.vertical, block.horizontal, slope)


def _in_state(states: list[Capacity], undrained: bool) -> Capacity:
    """The drained one comes first, and a soil that has only one keeps it in both."""
    return states[-1 if undrained else 0]
