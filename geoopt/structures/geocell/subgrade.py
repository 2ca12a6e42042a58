"""A footing's plan on its ground: what each layer bears, and how stiff they are."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geoopt.errors import refused
from geoopt.ground.capacity import Capacity, capacities
from geoopt.ground.layers import USUAL_POISSON, Layer
from geoopt.ground.model import Ground
from geoopt.mechanics.bearing import BearingFormula, unit_weight_under
from geoopt.mechanics.pad import Contact, Pad, settlement_below
from geoopt.mechanics.values import ROUNDING, Values, positive
from geoopt.study.footing import Footing
from geoopt.study.soil import SoilLayer, Soils

USUAL_SETTLEMENT = 0.025
STRIP_LENGTH_RATIO = 10.0
UNUSED_SOIL_KEYS = ("bond_strength", "spt")


class Subgrade:
    def __init__(
        self, ground: Ground, footing: Footing | None, formula: BearingFormula, settles: bool | None
    ) -> None:
        soils = ground.soils
        if footing is None:
            raise refused(
                "missing",
                "{path} is missing; a geocell-footing needs [footing] in place of [site].",
                "footing",
            )
        role = "foundation" if soils.foundation else "retained"
        stated = soils.foundation or soils.retained
        if stated is None:
            raise refused(
                "missing", "{path} is missing; a footing needs the soil under it.", "soil.foundation"
            )
        keys = [f"soil.{soils.key(role, index)}" for index in range(len(stated))]
        if footing.embankment:
            stated, keys = [_bank_layer(soils, footing.embankment.height), *stated], ["soil.retained", *keys]
            ground = replace(ground, soils=soils.model_copy(update={"foundation": stated}))
        elif soils.retained and soils.foundation and soils.fill:
            raise refused("no-use", "{path} has no use in a footing study; remove it.", "soil.retained")
        self.ground, self.layers, self.footing, self.formula = ground, ground.foundation, footing, formula
        self.squareness = 0.0 if footing.shape == "strip" else 1 / (footing.length_ratio or 1.0)
        self.length_ratio = footing.length_ratio or (1.0 if self.squareness else STRIP_LENGTH_RATIO)
        self.under_base = {
            key: layer for key, layer in zip(keys, self.layers, strict=True) if layer.bottom < -footing.depth
        }
        may_slide = "horizontal" in footing.model_fields_set
        for key, soil in zip(keys, stated, strict=True):
            for name in UNUSED_SOIL_KEYS if may_slide else ("base_friction", *UNUSED_SOIL_KEYS):
                if getattr(soil, name) is not None:
                    raise refused("no-use", "{path} has no use under a footing; remove it.", f"{key}.{name}")
            if soil.compression_index:
                raise refused(
                    "no-use",
                    "{path} has no use under a footing, whose settlement is elastic; give the drained "
                    "modulus in its place.",
                    f"{key}.compression_index",
                )
        self.max_settlement = None if settles is False else self._settlement_limit(bool(settles))

    def area(self, width: Values) -> Values:
        """Of the base; for a strip, of one metre of it."""
        if self.footing.shape == "strip":
            return width
        return width**2 * (np.pi / 4 if self.footing.shape == "circle" else self.length_ratio)

    def contact(self, width: Values) -> Contact:
        """The moment and the horizontal load act the same way, which is the worse. Water lifts the base."""
        footing = self.footing
        uplift = self.ground.pore_pressure(footing.depth) * self.area(width)
        return Contact(
            width,
            width * self.length_ratio if self.squareness else None,
            footing.shape == "circle",
            np.maximum(footing.load - uplift, ROUNDING),
            abs(footing.horizontal),
            abs(footing.moment),
        )

    def capacities(self, layer: Layer, contact: Contact) -> Iterator[Capacity]:
        """Of the footing without a geocell."""
        soil, depth = layer.soil, self.footing.depth
        pad, water_below = Pad(self.formula, contact, depth), self.ground.water_depth - max(depth, -layer.top)
        weight = unit_weight_under(soil.unit_weight, soil.saturated, water_below, contact.width)
        return capacities(self.ground, layer, depth, weight, pad.drained, pad.undrained)

    def plane_modulus(self, width: Values, length: Values) -> Values:
        """E/(1 − ν²) of a half-space that settles as the layers under the base do."""
        compliance: Values = 0.0
        for layer in self.under_base.values():
            soil, depths = layer.soil, positive(-np.array([layer.top, layer.bottom]) - self.footing.depth)
            upper, lower = (settlement_below(width, length, depth) for depth in np.ravel(depths))
            poisson = USUAL_POISSON if soil.poisson is None else soil.poisson
            compliance = compliance + (upper - lower) * (1 - poisson**2) / (soil.modulus or np.nan)
        return 1 / compliance

    def _settlement_limit(self, is_asked: bool) -> float | None:
        """None where the study gives no stiffness, and so settlement is not checked."""
        asked = self.footing.max_settlement
        lacking = [key for key, layer in self.under_base.items() if layer.soil.modulus is None]
        if not lacking:
            return asked or USUAL_SETTLEMENT
        if asked:
            raise refused(
                "missing", "{path} is missing; footing.max_settlement needs it.", f"{lacking[0]}.modulus"
            )
        if is_asked:
            raise refused("missing", "{path} is missing; the settlement needs it.", f"{lacking[0]}.modulus")
        if len(lacking) < len(self.under_base):
            raise refused(
                "missing",
                "{path} is missing; the settlement needs it of every layer under the base. Give it for "
                "all of them, or for none.",
                f"{lacking[0]}.modulus",
            )
        return None


def _bank_layer(soils: Soils, height: float) -> SoilLayer:
    """To a footing, the embankment that it stands on is the top layer."""
    if not (soils.retained and soils.foundation):
        raise refused(
            "missing",
            "{path} is missing; footing.embankment is built of soil.retained, on soil.foundation.",
            "soil.foundation" if soils.retained else "soil.retained",
        )
    if len(soils.retained) > 1:
        raise refused("no-use", "{path} has no use: the embankment is of one soil.", "soil.retained[1]")
    return soils.retained[0].model_copy(update={"thickness": height})
