"""Stresses in a block of reinforced fill. Depths count from the top of the face."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from geoopt.ground.model import Backfill, Ground
from geoopt.ground.thrust import elastic_thrust, mean_slope
from geoopt.ground.wedge import Back, Wedges, peak_pressure
from geoopt.mechanics.earth_pressure import effective_stress, rankine_active, water_push
from geoopt.mechanics.reinforced_soil import meyerhof_stress, slope_surcharge_height, tributary_bands
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive, tand
from geoopt.slip.model import LINE_LOAD_WIDTH
from geoopt.study.site import StripLoad

UNTESTED_FRICTION = 34.0
GREATEST_FRICTION = 40.0
SHORTEST_BLOCK = 0.7
"""Over its height."""
# Keeps the equations finite for a block that tips over, whose layers then fail.
GREATEST_STRESS = 1e6


@dataclass(frozen=True)
class Levels:
    """The layers of many designs, from the top along the last axis, padded with absent ones."""

    depth: Array
    present: Array
    total_height: Array

    @cached_property
    def band(self) -> tuple[Array, Array]:
        return tributary_bands(self.depth, self.total_height, self.present)

    @cached_property
    def spacing(self) -> Array:
        """The height of face that each layer holds."""
        return as_array(self.band[1] - self.band[0])

    @property
    def rows(self) -> dict[str, Any]:
        """The arguments of a check that is made of each layer."""
        return {"depths": self.depth, "applies": self.present}

    @property
    def height(self) -> Array:
        return per_row(self.total_height)

    @property
    def lowest(self) -> Array:
        return as_array(np.where(self.present, self.depth, 0.0).max(axis=-1))

    @property
    def widest_gap(self) -> Array:
        gaps = np.where(self.present[..., 1:], np.diff(self.depth), 0.0)
        return as_array(gaps.max(axis=-1, initial=0.0))


def seated(ground: Ground) -> Ground:
    """With the weight on the top as the layers feel it: a strip load right behind the face."""
    if not (weight := ground.top_load.vertical):
        return ground
    seat = StripLoad(pressure=weight / LINE_LOAD_WIDTH, offset=0.0, width=LINE_LOAD_WIDTH)
    return replace(ground, strips=[*ground.strips, seat])


class Fill:
    def __init__(self, ground: Ground, live_share: float = 1.0) -> None:
        """The live loads of `ground` have been multiplied by `live_share`."""
        self.ground, self.live_share, stated = ground, live_share, ground.soils.fill
        soil = Backfill.of(stated) if stated else ground.backfill
        self.stated_friction = soil.friction_angle
        self.friction_angle = min(soil.friction_angle, ground.divisors.angle(GREATEST_FRICTION))
        # Weight confines and steadies the block more than it loads it, so a mix counts as its lightest.
        self.unit_weight, self.saturated = soil.light_unit_weight, soil.light_saturated
        self.heaviest = soil
        self.water_depth = ground.height - ground.water_level

    @cached_property
    def covered(self) -> "Fill":
        """With the strip loads' greatest pressure over all the ground, which bounds a layer's load."""
        ground = self.ground
        return Fill(replace(ground, surcharge=ground.surcharge + peak_pressure(ground.strips), strips=()))

    def loading_stress(self, depth: Values, total_height: Values) -> Values:
        """The effective vertical stress that loads a layer, with the surcharge and the slope above."""
        soil, ground = self.heaviest, self.ground
        slope = np.minimum(slope_surcharge_height(total_height, ground.behind.gradient), ground.behind.height)
        above = slope * max(soil.unit_weight, ground.backfill.unit_weight) + ground.surcharge
        if ground.behind.is_broken:
            above = np.maximum(above, self._wedge_surcharge(total_height))
        return effective_stress(depth, soil.unit_weight, soil.saturated, self.water_depth) + above

    def tilted_stress(
        self, levels: Levels, length: Array, active: Values, unit_weight_behind: float
    ) -> Values:
        """`loading_stress`, with what Meyerhof's distribution adds for the pushes on the block."""
        weight, surcharge, top = self.unit_weight, self.ground.surcharge, self.ground.top_load
        moment = top.horizontal * (top.height + levels.depth)
        tilted = meyerhof_stress(levels.depth, length, weight, surcharge, active, unit_weight_behind, moment)
        added = np.minimum(tilted - weight * levels.depth - surcharge, GREATEST_STRESS)
        return self.loading_stress(levels.depth, levels.height) + added

    def other_loads(self, levels: Levels, coefficient: Values) -> Values:
        """What water, strip loads and a push on the top put on each layer's share of the face.

        Boussinesq's lateral stress fades far sooner with depth than a load's weight, of which the fill
        passes on `coefficient`. Both fall well short of the wedge under a heavy load near the face.
        The greatest of the three counts.
        """
        top, bottom = levels.band
        load = elastic_thrust(self.ground, bottom).force - elastic_thrust(self.ground, top).force
        if self.ground.strips:
            weight = self._spread_weight(bottom, levels.height) - self._spread_weight(top, levels.height)
            wedge = self._wedge_share(bottom, levels.height) - self._wedge_share(top, levels.height)
            load = np.maximum(np.maximum(load, coefficient * weight), wedge)
        if self.ground.top_load.horizontal:
            load = load + self._top_push(bottom, levels.height) - self._top_push(top, levels.height)
        if self.ground.is_wet:
            load = (
                load + water_push(bottom - self.water_depth).force - water_push(top - self.water_depth).force
            )
        return load

    def confinement(self, depth: Values, start: Values, end: Values, batter: float = 0.0) -> Values:
        """The mean effective stress on a layer between two distances from its head. No live load."""
        stress, ground = self.overburden(depth, start, end, batter), self.ground
        if not ground.has_permanent_loads:
            return stress
        length, crest = np.maximum(end - start, ROUNDING), depth * tand(batter)

        def share(near: Values, far: Values) -> Values:
            return positive(np.minimum(end, crest + far) - np.maximum(start, crest + near)) / length

        for load in ground.permanent_strips:
            # Spread at 2:1. What would spread past the face is lost.
            far = load.offset + load.width
            below = depth + ground.behind.rise(load.offset + load.width / 2)
            spread = load.pressure * load.width / (load.width + below)
            stress = stress + spread * share(load.offset - below / 2, far + below / 2)
        return stress + ground.dead_surcharge * share(0.0, np.inf)

    def overburden(self, depth: Values, start: Values, end: Values, batter: float = 0.0) -> Values:
        """The soil's part of `confinement`."""
        ground = self.ground
        stress = effective_stress(depth, self.unit_weight, self.saturated, self.water_depth)
        length, crest = np.maximum(end - start, ROUNDING), depth * tand(batter)
        if batter:
            uncovered = positive(crest - start) ** 2 - positive(crest - end) ** 2
            stress = stress * (1 - uncovered / (2 * np.maximum(crest, ROUNDING) * length))
        slope = positive(ground.behind.area(end - crest) - ground.behind.area(start - crest)) / length
        return stress + slope * min(self.unit_weight, ground.backfill.light_unit_weight)

    def _top_push(self, depth: Values, total_height: Values) -> Values:
        """Down to `depth`. As in FHWA, it fades to nothing down the Rankine wedge under its seat."""
        reach = np.minimum(LINE_LOAD_WIDTH * tand(45 + self.friction_angle / 2), total_height)
        return self.ground.top_load.horizontal * (1 - positive(1 - depth / reach) ** 2)

    def _wedge_surcharge(self, total_height: Values) -> Values:
        """That on level fill which pushes the face as hard as the worst wedge under the bank does."""
        ground, weight = self.ground, self.heaviest.unit_weight
        soil = replace(self.heaviest, friction_angle=self.friction_angle)
        face = Back(total_height, np.minimum(mean_slope(ground, total_height), self.friction_angle))
        thrust = Wedges(soil, ground.behind, surcharge=ground.surcharge).thrust(face)
        return thrust / (rankine_active(self.friction_angle) * total_height) - weight * total_height / 2

    def _wedge_share(self, depth: Values, total_height: Values) -> Values:
        """The strip loads' thrust down to `depth`.

        Each lies on the Rankine wedge that ends at its far edge, and pushes evenly on that wedge's face.
        """
        root = np.sqrt(rankine_active(self.friction_angle))
        total: Values = 0.0
        for load in self.ground.strips:
            reach = np.minimum(load.offset + load.width, root * total_height)
            thrust = root * load.pressure * positive(reach - load.offset)
            total = total + thrust * np.minimum(root * depth / reach, 1.0)
        return total

    def _spread_weight(self, depth: Values, total_height: Values) -> Values:
        """The strip loads' vertical stress, spread at 2:1, summed down to `depth`.

        That of a load behind the shortest block counts only from where its spread meets the face.
        """
        total: Values = 0.0
        for load in self.ground.strips:
            meeting, is_on_block = 2 * load.offset, load.offset < SHORTEST_BLOCK * total_height
            both_ways = np.log1p(np.minimum(depth, meeting) / load.width) * is_on_block
            one_way = 2 * np.log1p(positive(depth - meeting) / (2 * (load.width + meeting)))
            total = total + load.pressure * load.width * (both_ways + one_way)
        return total
