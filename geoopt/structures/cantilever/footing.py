"""The toe, the heel and the key as reinforced members."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.mechanics.concrete import STEEL_DENSITY, key_lengthwise_steel
from geoopt.mechanics.values import ROUNDING, Array, Values
from geoopt.structures.cantilever.bars import ITEMS, Bars, BarSet
from geoopt.structures.cantilever.demands import Demand
from geoopt.structures.cantilever.member import HOOK_DIAMETERS, Basis, Member
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import Check, Factor
from geoopt.text import say

# Bars at the top of a slab thicker than this bond poorly.
GOOD_BOND_THICKNESS = 0.3
# Keeps the formulas finite for a key that is absent, or that the limits reject.
THINNEST = 0.1
UNLOADED = Demand()


class FootingMember(Member):
    is_hooked: ClassVar[bool] = True

    def __init__(self, basis: Basis, shape: CantileverShape, demand: Demand = UNLOADED) -> None:
        self.length, thickness = self.sizes(shape)
        super().__init__(basis, shape, thickness, self.length > ROUNDING)
        self.demand = demand

    @abstractmethod
    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        """Its length and its thickness."""

    @abstractmethod
    def room(self) -> Values:
        """To anchor the bars beyond the root."""

    @abstractmethod
    def least_extent(self) -> Values:
        """Of the main bars and of the secondary ones, whatever their size."""

    @abstractmethod
    def secondary_area(self, main_area: Values) -> Values: ...

    def basic_anchorage(self, bars: Bars) -> Values:
        return self.basis.concrete.anchorage(bars.diameter)

    def checks(self, bars: Bars) -> Iterator[Check]:
        demand = self.demand
        flexure, shear = self.strength(bars, self.thickness, demand)
        yield from (flexure, shear)
        moments = flexure.driving, flexure.resisting
        yield demand.moment.named(
            self.anchorage(bars, self.basic_anchorage(bars), moments, self.room(), self.is_hooked)
        )
        yield from self.concrete_limits(bars, demand.moment, demand.service)

    def strength_at_best(self, offer: Bars) -> list[Factor]:
        """Never worse than with any bars of the offer."""
        return self.strength(
            offer.beyond_the_best(), self.thickness / self.code.shear_depth_share, self.demand
        )

    def closer_quantities(self, offer: Bars) -> Iterator[Quantity]:
        """No bars that carry its moment cost less. Each added area of steel resists less than the last."""
        areas, moment = np.asanyarray(offer.area), self.demand.moment
        depth = self.depth(self.thickness, offer.beyond_the_best())
        needed = self.design(moment, self.thickness) * moment.required
        area = np.maximum(
            needed * areas[0] / self.code.flexure(areas[0], depth).value, self.least_area(offer)
        )
        start = np.searchsorted(areas[:-1], area * (1 - 2 * ROUNDING))
        thinnest = np.minimum.accumulate(offer.size[::-1])[::-1][start]
        lightest = Bars(thinnest, Bars(thinnest, np.ones(1)).area / areas[start])
        cheapest = offer[offer.cheapest_from(self.basis.book)[start]]
        for bar_set in self.bar_sets(lightest):
            yield (bar_set if bar_set.along_wall else replace(bar_set, bars=cheapest)).quantity

    def least_quantities(self, offer: Bars) -> Iterator[Quantity]:
        """The least steel that `cheapest` can give it, at the lowest price on offer."""
        area = np.clip(self.least_area(offer) * (1 - ROUNDING), np.min(offer.area), np.max(offer.area))
        item = min(
            (ITEMS[size] for size in offer.size), key=lambda item: self.basis.book.row(item, "kg").price
        )
        extent = self.least_extent()
        yield Quantity(item, STEEL_DENSITY * area * extent, "kg", "structure")
        yield BarSet("", self.basis.secondary.giving(self.secondary_area(0.0)), extent).quantity


class Projection(FootingMember):
    """A toe or a heel. It has the same bars on both faces if plain concrete cannot take a reversal."""

    positions: ClassVar[tuple[str, str, str]]
    """Of the main bars, of those on the other face, and of those along the wall."""

    @cached_property
    def is_reversed(self) -> Array:
        demand = self.design(self.demand.reverse, self.thickness) * self.demand.reverse.required
        return np.asanyarray(demand > self.basis.concrete.plain_moment_capacity(self.thickness))

    def room(self) -> Values:
        return np.asanyarray(self.shape.base_width - self.length - self.basis.cover)

    def run(self, bars: Bars) -> Values:
        """The straight part of a bar."""
        return self.length - self.basis.cover + np.minimum(self.basic_anchorage(bars), self.room())

    def least_extent(self) -> Values:
        return self.length

    def secondary_area(self, main_area: Values) -> Values:
        return self.basis.concrete.secondary_area(self.thickness, main_area)

    def bar_sets(self, bars: Bars) -> list[BarSet]:
        run, both = self.run(bars) * self.present, self.is_reversed
        length = run + HOOK_DIAMETERS * bars.diameter * self.present
        secondary = self.basis.secondary.giving(self.secondary_area(bars.area))
        main, other_face, along = self.positions
        return [
            BarSet(main, bars, length),
            BarSet(other_face, bars, length * both),
            BarSet(along, secondary, run * (1 + both), along_wall=True),
        ]


class Toe(Projection):
    name = "toe"
    positions = (say("toe, bottom"), say("toe, top"), say("toe, along the wall"))

    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        return shape.toe, shape.slab_thickness

    def basic_anchorage(self, bars: Bars) -> Values:
        on_top = self.is_reversed & (self.thickness > GOOD_BOND_THICKNESS + ROUNDING)
        return self.basis.concrete.anchorage(bars.diameter, on_top)


class Heel(Projection):
    name = "heel"
    positions = (say("heel, top"), say("heel, bottom"), say("heel, along the wall"))

    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        return shape.heel, shape.slab_thickness

    def basic_anchorage(self, bars: Bars) -> Values:
        return self.basis.concrete.anchorage(bars.diameter, self.thickness > GOOD_BOND_THICKNESS + ROUNDING)


class Key(FootingMember):
    name = "key"
    is_hooked = False

    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        return shape.key_depth, np.maximum(shape.key_width, THINNEST)

    def room(self) -> Values:
        return self.shape.slab_thickness - self.basis.cover

    def least_extent(self) -> Values:
        return self._round_the_u * self.present

    def secondary_area(self, main_area: Values) -> Values:
        return (
            key_lengthwise_steel(self.length + self.shape.slab_thickness, self.thickness) / self._round_the_u
        )

    def bar_sets(self, bars: Bars) -> list[BarSet]:
        secondary, extent = self.basis.secondary.giving(self.secondary_area(0.0)), self.least_extent()
        return [
            BarSet(say("key, U-bars"), bars, extent),
            BarSet(say("key, along the wall"), secondary, extent, along_wall=True),
        ]

    @property
    def _round_the_u(self) -> Values:
        outside = 2 * (self.length + self.shape.slab_thickness) + self.thickness
        return np.asanyarray(np.maximum(outside - 6 * self.basis.cover, THINNEST))
