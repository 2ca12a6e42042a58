"""The toe, the heel and the key as reinforced members."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import at_least, promise
from geoopt.mechanics.concrete import key_lengthwise_steel
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array
from geoopt.structures.cantilever.bars import Bars, BarSet
from geoopt.structures.cantilever.demands import Demand
from geoopt.structures.cantilever.member import HOOK_DIAMETERS, Basis, Member
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import Check, Factor
from geoopt.text import say

# Bars at the top of a slab thicker than this bond poorly.
GOOD_BOND_THICKNESS = 0.3
# Keeps the formulas finite for a key that is absent, or that the limits reject.
THINNEST = 0.1
# Of the steel that a box's bound leaves out, the share that a split is taken to bring in.
PROMISED = 0.2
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
    def secondary_area(self, main_area: Values) -> Values: ...

    def bond_length(self) -> Values:
        """The basic anchorage, in diameters."""
        return self.basis.concrete.anchorage(1.0, self.bonds_poorly)

    @property
    def bonds_poorly(self) -> Array | bool:
        return False

    def checks(self, bars: Bars) -> Iterator[Check]:
        demand = self.demand
        flexure, shear = self.strength(bars, self.thickness, demand)
        yield from (flexure, shear)
        moments = flexure.driving, flexure.resisting
        yield demand.moment.named(
            self.anchorage(bars, self.bond_length() * bars.diameter, moments, self.room(), self.is_hooked)
        )
        yield from self.concrete_limits(bars, demand.moment, demand.service)

    def strength_at_best(self, offer: Bars) -> list[Factor]:
        return self._at_best(offer, self.thickness, self.demand)

    @abstractmethod
    def least_cost(self, offer: Bars) -> Values:
        """No bars of the offer that pass cost less."""


class Projection(FootingMember):
    """A toe or a heel. It has the same bars on both faces if plain concrete cannot take a reversal."""

    positions: ClassVar[tuple[str, str, str]]
    """Of the main bars, of those on the other face, and of those along the wall."""

    @cached_property
    def is_reversed(self) -> Array:
        demand = self.design(self.demand.reverse, self.thickness) * self.demand.reverse.required
        return as_array(demand > self.basis.concrete.plain_moment_capacity(self.thickness))

    def room(self) -> Values:
        return as_array(self.shape.base_width - self.length - self.basis.cover)

    def run(self, bars: Bars) -> Values:
        """The straight part of a bar."""
        return self.length - self.basis.cover + np.minimum(self.bond_length() * bars.diameter, self.room())

    def secondary_area(self, main_area: Values) -> Values:
        return self.basis.concrete.secondary_area(self.thickness, main_area)

    def least_cost(self, offer: Bars) -> Values:
        area, cover = self.needed_area(offer, self.thickness, self.demand), self.basis.cover
        rate, diameter = (
            offer.least_rate(area, self._rates(offer)),
            at_least(offer.least_giving(area, offer.diameter)),
        )
        run = self.length - cover + np.minimum(self.bond_length() * diameter, self.room())
        along = self.basis.secondary.least_rate(self.secondary_area(area))
        face = (rate + along) * run + rate * HOOK_DIAMETERS * diameter
        price = PROMISED * np.min(self._rates(offer) / offer.area)
        hidden = promise(
            (np.maximum(*self.areas_for(offer, self.thickness, self.demand)) - area) * run * price
        )
        return hidden + at_least(self.present * face) + at_least((self.present & self.is_reversed) * face)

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

    @property
    def bonds_poorly(self) -> Array:
        return as_array(self.is_reversed & (self.thickness > GOOD_BOND_THICKNESS + ROUNDING))


class Heel(Projection):
    name = "heel"
    positions = (say("heel, top"), say("heel, bottom"), say("heel, along the wall"))

    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        return shape.heel, shape.slab_thickness

    @property
    def bonds_poorly(self) -> Array:
        return self.thickness > GOOD_BOND_THICKNESS + ROUNDING


class Key(FootingMember):
    name = "key"
    is_hooked = False

    def sizes(self, shape: CantileverShape) -> tuple[Array, Array]:
        return shape.key_depth, np.maximum(shape.key_width, THINNEST)

    def room(self) -> Values:
        return self.shape.slab_thickness - self.basis.cover

    def secondary_area(self, main_area: Values) -> Values:
        return (
            key_lengthwise_steel(self.length + self.shape.slab_thickness, self.thickness) / self._round_the_u
        )

    def least_cost(self, offer: Bars) -> Values:
        rate = offer.least_rate(self.needed_area(offer, self.thickness, self.demand), self._rates(offer))
        along = self.basis.secondary.least_rate(self.secondary_area(0.0))
        return at_least(self.present * (rate + along) * self._round_the_u)

    def bar_sets(self, bars: Bars) -> list[BarSet]:
        secondary, extent = (
            self.basis.secondary.giving(self.secondary_area(0.0)),
            self._round_the_u * self.present,
        )
        return [
            BarSet(say("key, U-bars"), bars, extent),
            BarSet(say("key, along the wall"), secondary, extent, along_wall=True),
        ]

    @property
    def _round_the_u(self) -> Values:
        outside = 2 * (self.length + self.shape.slab_thickness) + self.thickness
        return as_array(np.maximum(outside - 6 * self.basis.cover, THINNEST))
