"""What an earthquake does to the layers of a reinforced block, as in FHWA's GEC 11."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geoopt.ground.model import Backfill, Ground
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.shaking import Shaking
from geoopt.mechanics.values import Values, per_row
from geoopt.mechanics.working import Pick, Steps
from geoopt.structures.walls.fill import Levels

SHAKEN_GRIP = 0.8
"""The share of the pullout friction, and of a block's connection, that counts."""
FACING_UNIT_WEIGHT = 24.0
# Shares of the height, at which the active zone's width is summed.
DEPTHS = np.linspace(0, 1, 41)


@dataclass(frozen=True)
class LayerInertia:
    ground: Ground
    shaking: Shaking
    facing_thickness: float

    @property
    def grip(self) -> float:
        """On the pullout friction. It holds what kv does to the weight over a layer."""
        return SHAKEN_GRIP * self.shaking.gravity

    def loads(self, levels: Levels, active_length: Callable[[Values], Values]) -> Values:
        """The active zone's inertia is shared out equally, but no layer takes less than its face's share."""
        share = np.maximum(1 / per_row(levels.present.sum(axis=-1)), levels.spacing / levels.height)
        return self.shaking.kh * self._active_weight(levels.height, active_length) * share

    def steps(self, levels: Levels, active_length: Callable[[Values], Values], at: Pick) -> Steps:
        """Of Td, and of fg on the grip."""
        ground, height, top = self.ground, levels.height, at(active_length(0.0))
        fill = Backfill.of(ground.soils.fill) if ground.soils.fill else ground.backfill
        widths, is_wet = active_length(height * DEPTHS), height * DEPTHS > ground.height - ground.water_level
        dry, wet = (at(np.trapezoid(widths * part, DEPTHS)) * at(height) for part in (~is_wet, is_wet))
        parts = [(fill.unit_weight, dry), (fill.saturated, wet), (ground.dead_surcharge, top)]
        parts.append((max(fill.unit_weight, ground.backfill.unit_weight), at(ground.behind.area(top))))
        parts += [(load.pressure, min(max(top - load.offset, 0), load.width)) for load in ground.strips]
        weights = [f"{figure(weight)}·{figure(size)}" for weight, size in parts if weight and size]
        weights.append(f"{FACING_UNIT_WEIGHT:g}·{self.facing_thickness:g}·Hw")
        weights += [figure(ground.top_load.vertical)] * bool(ground.top_load.vertical)
        return {
            **{"Td": "kh·Wa·max(1/nl, Sv/Hw)", "Wa": summed(weights), "nl": levels.present.sum()},
            **{"kh": self.shaking.kh, "kv": self.shaking.kv, "fg": f"{SHAKEN_GRIP}·(1 − kv)"},
        }

    def _active_weight(self, height: Values, active_length: Callable[[Values], Values]) -> Values:
        """With the facing, and the slope and the loads over it. The live surcharge has no inertia."""
        ground, depths = self.ground, height * DEPTHS
        fill = Backfill.of(ground.soils.fill) if ground.soils.fill else ground.backfill
        is_wet = depths > ground.height - ground.water_level
        weights = active_length(depths) * np.where(is_wet, fill.saturated, fill.unit_weight)
        weight: Values = per_row(np.trapezoid(weights, DEPTHS)) * height
        top = active_length(0.0)
        weight = weight + max(fill.unit_weight, ground.backfill.unit_weight) * ground.behind.area(top)
        for load in ground.strips:
            weight = weight + load.pressure * np.clip(top - load.offset, 0, load.width)
        facing = FACING_UNIT_WEIGHT * self.facing_thickness * height
        return weight + facing + ground.top_load.vertical + ground.dead_surcharge * top
