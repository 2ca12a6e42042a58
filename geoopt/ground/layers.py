"""Soil layers at their levels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from geoopt.mechanics.earth_pressure import active_friction_angle, rankine_active
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, atand, positive, tand
from geoopt.slip.model import Material
from geoopt.study.basic_soil import BasicSoil
from geoopt.study.soil import Soil, SoilLayer
from geoopt.text import say

USUAL_POISSON = 0.3
CONCRETE_ON_SOIL = 2 / 3
UNDRAINED_KEYS = ("undrained_strength", "strength_gain")
AnySoil = TypeVar("AnySoil", bound=Soil)


@dataclass(frozen=True)
class NamedMaterial(Material):
    """It acts as any other, and legends call it by its name."""

    name: str = ""


def named_after(soil: BasicSoil | None, material: Material) -> Material:
    return NamedMaterial(**vars(material), name=soil.name) if soil and soil.name else material


@dataclass(frozen=True)
class Layer:
    soil: SoilLayer
    top: float
    bottom: float

    @property
    def drains(self) -> bool:
        """Whether it has effective strengths to check."""
        return self.soil.friction_angle > 0

    @property
    def has_friction(self) -> bool:
        """Whether a base slides on it by friction, which a soil report may give with no strengths."""
        return self.drains or not self.soil.has_strength

    def touches(self, top: Values, bottom: Values) -> Array:
        return as_array((self.bottom < top - ROUNDING) & (self.top > bottom + ROUNDING))

    def may_be_weaker_than(self, other: "Layer") -> bool:
        """At depth, where friction outweighs cohesion."""
        return bool(self.soil.short_term_strength) or self.soil.friction_angle < other.soil.friction_angle

    def undrained_strength(self, level: Values) -> Values:
        """The least in the part of the layer that lies below `level`."""
        return (self.soil.short_term_strength or 0.0) + self.soil.strength_gain * positive(self.top - level)

    def material(self, undrained: bool) -> Material:
        return named_after(self.soil, self._strengths(undrained))

    def _strengths(self, undrained: bool) -> Material:
        soil = self.soil
        if soil.short_term_strength and (undrained or not self.drains):
            return Material(
                soil.unit_weight,
                soil.short_term_strength,
                0.0,
                soil.saturated,
                strength_gain=soil.strength_gain,
                gain_level=self.top,
            )
        return Material(soil.unit_weight, soil.cohesion, soil.friction_angle, soil.saturated)


def stacked(soils: Sequence[SoilLayer], top: float) -> list[Layer]:
    layers = []
    for soil in soils:
        bottom = top - soil.thickness if soil.thickness else -np.inf
        layers.append(Layer(soil, top, round(bottom, 9)))
        top = layers[-1].bottom
    return layers


def drainage_name(undrained: bool) -> str:
    return say("undrained") if undrained else say("drained")


def drainage_cases(layers: Sequence[Layer]) -> list[bool]:
    """Which of drained (False) and undrained (True) give these layers different strengths."""
    clays = [layer for layer in layers if layer.soil.short_term_strength]
    drained = [False] if not clays or any(layer.drains for layer in clays) else []
    return drained + ([True] if clays else [])


class Divisors(NamedTuple):
    friction: float = 1.0
    cohesion: float = 1.0
    undrained: float = 1.0

    def angle(self, characteristic: float) -> float:
        return characteristic if self.friction == 1 else float(atand(tand(characteristic) / self.friction))


def base_friction(soil: SoilLayer, by: Divisors) -> float:
    """Of concrete on a soil that has been weakened `by` so much. Its default is from the whole φ."""
    if soil.base_friction is not None:
        return soil.base_friction
    whole = soil.friction_angle if by.friction == 1 else float(atand(by.friction * tand(soil.friction_angle)))
    return by.angle(CONCRETE_ON_SOIL * whole)


def weakened(soil: AnySoil, by: Divisors) -> AnySoil:
    changes: dict[str, float | None] = {
        "friction_angle": by.angle(soil.friction_angle),
        "cohesion": soil.cohesion / (by.cohesion if soil.friction_angle else by.undrained),
    }
    if isinstance(soil, SoilLayer):
        changes |= {key: value / by.undrained for key in UNDRAINED_KEYS if (value := getattr(soil, key))}
        changes["base_friction"] = soil.base_friction and by.angle(soil.base_friction)
        if soil.given_coefficient:
            # A given pressure grows as that of the soil whose active pressure it is.
            angle = by.angle(float(active_friction_angle(soil.given_coefficient)))
            changes["equivalent_fluid_pressure"] = soil.unit_weight * float(rankine_active(angle))
    return soil.model_copy(update=changes)
