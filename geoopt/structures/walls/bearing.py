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
from geoopt.mechanics.bearing import (
    Footprint,
    ground_factor,
    punching_shear,
    squeezed_share,
)
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import ROUNDING, Array, Values, positive
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import STATED, Factor, Terms
from geoopt.text import joined, say

# That of a layer a tenth as thick as the base is wide. Over a thinner one, the cover spreads sideways first.
GREATEST_SQUEEZE = 1.8
BURIED_FORMULA = (
    "(η·qult·B′ + T) / V;  qult = q(p0, max(Rh − T, 0)) − Δp;  T = g·Σ(c + Kp·σ′v·sin φ)·Δz;  "
    "η = min(1/(1 − s + s·w), 1.8);  s = min(z/B′, 1)²;  "
    "w = Σ min(qult/qi, 1)·ΔW;  W = min(5.14/(4.14 + B′/2h), 1)"
)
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
        return replace(check, applies=self._is_under(layer) & (self._cover(layer) <= ROUNDING))

    def _buried(self, index: int, undrained: bool, shear: Values) -> Factor:
        ground, layer, width = self.ground, self.ground.foundation[index], self._strip.effective_width
        cover = self._cover(layer)
        # The cover's passive pressure takes more of the push than its shear amounts to.
        strip = replace(self._strip, horizontal=positive(np.abs(self._strip.horizontal) - shear))
        found = _in_state(self._capacities(layer, -layer.top, strip), undrained)
        overburden = ground.effective_overburden if found.friction_angle else ground.total_overburden
        weight = positive(overburden(-layer.top) - overburden(self.depth))
        # Steep loads can take Meyerhof's Nq below 1, yet a cover does no harm.
        net = np.maximum(found.pressure - weight, _in_state(self._at_base[index], undrained).pressure)
        found = found._replace(pressure=net)
        # A thin cover is no plate to squeeze against.
        confined = np.minimum(cover / np.maximum(width, ROUNDING), 1) ** 2
        share = self._weak_share(index, undrained, found)
        gain = 1 / np.maximum(1 - confined + confined * share, 1 / GREATEST_SQUEEZE)
        terms = {
            "z": (cover, "m"),
            **({"h": (layer.soil.thickness, "m")} if layer.soil.thickness else {}),
            "Δp": (weight, "kPa"),
            "g": (ground_factor(strip), ""),
            "T": (shear, "kN/m"),
            "s": (confined, ""),
            "w": (share, ""),
            "η": (gain, ""),
        }
        check = self._factor(found, gain * net * width + shear, terms)
        return replace(
            check,
            formula=BURIED_FORMULA,
            source=joined([check.source, PUNCHING], "; "),
            case=say("{first}, {second}", first=say("buried layer"), second=check.case),
            applies=np.asanyarray(cover > ROUNDING),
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
        spread = {"B′": (width, "m"), "z": (cover, "m")} if is_buried else {}
        return Factor(
            self.name,
            allowed * (1 + cover / width),
            self.pressure,
            self.criteria.on_allowable,
            True,
            formula="σadm·(1 + z/B′) / σ" if is_buried else "σadm / σ",
            source=STATED,
            terms={"σadm": (allowed, "kPa"), "σ": (self.pressure, "kPa"), **spread},
            case=self.case,
            applies=self._is_under(layer),
        )

    def _factor(self, found: Capacity, resisting: Values, more: Terms) -> Factor:
        block, load = self.block, self._load(found)
        terms = {"qult": (found.pressure, "kPa"), "B′": (block.effective_width, "m"), "V": (load, "kN/m")}
        terms |= {"Vk": (block.vertical, "kN/m")} if block.factored else {}
        if (shaking := self.ground.shaking) and not self.criteria.bearing_formula.is_upright:
            terms["kh"] = (shaking.kh, "")
        return Factor(
            self.name,
            resisting,
            load,
            self.criteria.required("bearing"),
            formula="qult·B′ / V",
            source=self.criteria.bearing_formula.source,
            terms={**terms, "Rh": (block.horizontal, "kN/m"), **found.terms, **more},
            case=say("{first}, {second}", first=found.case, second=self.case),
        )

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
