"""Where the layers of a geosynthetic wall lie, and which product each is."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, per_row, positive, round_down, round_up
from geoopt.structures.variables import Designs
from geoopt.structures.walls.fill import Levels

COURSE = 0.2
BLOCK_DEPTH = 0.4


@dataclass(frozen=True)
class Facing:
    widest_spacing: float
    deepest_top_layer: float
    thickness: float


# FHWA: layers at most two block depths apart, and the top one within one and a half.
FACINGS = {"block": Facing(2 * BLOCK_DEPTH, 1.5 * BLOCK_DEPTH, BLOCK_DEPTH), "wrapped": Facing(0.4, 0.4, 0.1)}


@dataclass(frozen=True)
class Layout:
    levels: Levels
    is_upper: Array
    """Which layers take the upper product."""
    lower_product: Array
    upper_product: Array

    @property
    def product(self) -> Array:
        """An index into the catalogue for each layer."""
        return np.where(self.is_upper, self.upper_product, self.lower_product)


class Zones:
    """The lowest layer one course above the base, then up by each zone's spacing to a course from the top."""

    def __init__(self, designs: Designs, total_height: Array, facing: Facing) -> None:
        self._designs, self._total_height, self.lowest = designs, total_height, total_height - COURSE
        self._spacing, self._upper_depth = designs["spacing"], designs["upper_depth"]
        self._upper_spacing = np.where(self._upper_depth > 0, designs["upper_spacing"], self._spacing)
        self.lower_steps = round_down(
            positive(self.lowest - np.maximum(self._upper_depth, COURSE)) / self._spacing
        )
        self._border = self.lowest - self.lower_steps * self._spacing
        self._upper_steps = round_down(positive(self._border - COURSE) / self._upper_spacing)
        self._highest = self._border - self._upper_steps * self._upper_spacing
        # A top gap that is too deep gets one more layer, whole courses up and near its middle.
        self._too_deep = self._highest - facing.deepest_top_layer
        self.count = self.lower_steps + self._upper_steps + 1 + (self._too_deep > ROUNDING)

    def layout(self) -> Layout:
        last_rise = np.maximum(round_up(self._too_deep, COURSE), round_down(self._highest / 2, COURSE))
        from_base = per_row(self.count) - 1 - np.arange(int(np.max(self.count)))
        in_lower = np.clip(from_base, 0, per_row(self.lower_steps))
        in_upper = np.clip(from_base - in_lower, 0, per_row(self._upper_steps))
        rise = in_lower * per_row(self._spacing) + in_upper * per_row(self._upper_spacing)
        is_added = from_base > per_row(self.lower_steps + self._upper_steps)
        depth = np.round(per_row(self.lowest) - rise - is_added * per_row(last_rise), 9)
        return self._of(Levels(depth, from_base >= 0, self._total_height))

    def telling_layers(self) -> Iterator[Layout]:
        """The two lowest, the lowest upper one and the highest regular one, with no more than their bands."""
        lower, upper, half = self._spacing, self._upper_spacing, COURSE / 2
        steps = round_down(positive(self._border - self._upper_depth) / upper) + 1
        for depth, above, below, present in (
            (self.lowest, lower / 2, COURSE, self.lower_steps > 0.5),
            (self.lowest - lower, lower / 2, lower / 2, self.lower_steps > 1.5),
            (self._border - steps * upper, upper / 2, upper / 2, self._upper_steps > steps + 0.5),
            (self._highest, 0.0, np.minimum(np.minimum(lower, upper) / 2, half), self._highest > 0),
        ):
            band = per_row(depth - above), per_row(depth + below)
            yield self._of(OneLevel(per_row(depth), per_row(present), self._total_height, band))

    def _of(self, levels: Levels) -> Layout:
        is_upper = levels.depth < per_row(self._upper_depth) - ROUNDING
        return Layout(
            levels, is_upper, per_row(self._designs["product"]), per_row(self._designs["upper_product"])
        )


@dataclass(frozen=True)
class OneLevel(Levels):
    held: tuple[Array, Array]

    @cached_property
    def band(self) -> tuple[Array, Array]:
        return self.held


def stated_layout(depths: Array, products: Array, total_height: Array) -> Layout:
    depth = depths + np.zeros_like(per_row(total_height))
    present = np.ones(depth.shape, dtype=bool)
    return Layout(Levels(depth, present, total_height), ~present, products, products)
