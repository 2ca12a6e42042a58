"""Bars, what they weigh and cost, and the cheapest that do a job."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from geoopt.bounds.lookups import at_least, stepped
from geoopt.costs.bill import Quantity, total_cost
from geoopt.costs.book import PriceBook
from geoopt.mechanics.concrete import STEEL_DENSITY, steel_area
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, number, per_row
from geoopt.structures.exhibits import Figure
from geoopt.text import say

MM = 1e-3
SIZES = (5.0, 6.3, 8.0, 10.0, 12.5, 16.0, 20.0, 25.0, 32.0)
# A size with no row of its own takes the rate for any diameter.
ITEMS = (
    "rebar",
    "rebar-6-3",
    "rebar-8",
    "rebar-10",
    "rebar-12-5",
    "rebar-16",
    "rebar-20",
    "rebar-25",
    "rebar",
)
SECONDARY_SIZES = SIZES[1:-1]
SECONDARY_SPACINGS = (0.1, 0.125, 0.15, 0.175, 0.2, 0.25, 0.3)
SCHEDULED = say("the bar schedule: count × length × mass of a metre")
_DIAMETERS = np.array(SIZES) * MM


@dataclass(frozen=True)
class Bars:
    size: Array
    """Positions in `SIZES`."""
    spacing: Array

    @classmethod
    def every(cls, sizes: Sequence[float], spacings: Sequence[float]) -> "Bars":
        """Each size at each spacing, the lightest first."""
        pairs = sorted(product(sizes, spacings), key=lambda pair: round(float(steel_area(*pair)), 6))
        return cls(np.array([SIZES.index(size) for size, _ in pairs]), np.array([gap for _, gap in pairs]))

    def __getitem__(self, which: Array) -> "Bars":
        return Bars(self.size[which], self.spacing[which])

    @cached_property
    def diameter(self) -> Array:
        """In m."""
        return as_array(_DIAMETERS[self.size])

    @cached_property
    def area(self) -> Values:
        return steel_area(self.diameter, self.spacing)

    @property
    def at_cuts(self) -> "Bars":
        """With a last axis, so that the bars of each design meet its cuts."""
        return Bars(per_row(self.size), per_row(self.spacing))

    def beyond_the_best(self) -> "Bars":
        """As much steel as the heaviest of an offer, lying as deep as its thinnest."""
        spacing = steel_area(self.diameter.min(), 1.0) / np.max(self.area)
        return Bars(as_array(self.size.min()), as_array(spacing))

    def rates(self, book: PriceBook, items: Sequence[str] = ITEMS) -> Array:
        """What a metre of each of an offer costs, for each metre of wall."""
        return np.asarray(total_cost([BarSet("", self, 1.0, items=items).quantity], book))

    def cheapest_from(self, book: PriceBook) -> Array:
        """For each of an offer, the position of the cheapest that is no lighter."""
        costs = self.rates(book)
        return np.array([start + costs[start:].argmin() for start in range(len(costs))])

    def least_giving(self, area: Values, of_each: Values) -> Array:
        """The least value among the bars of an offer that have that area. It can be traced."""
        least = np.minimum.accumulate(np.asarray(of_each)[::-1])[::-1]
        return stepped(np.asarray(self.area)[:-1], least, area * (1 - 2 * ROUNDING))

    def least_rate(self, area: Values, rates: Array) -> Values:
        return at_least(area * np.min(rates / self.area) * (1 - 2 * ROUNDING), self.least_giving(area, rates))

    def named(self) -> tuple[float, float]:
        """The diameter in mm and the spacing, of one design."""
        return SIZES[self.size.item()], self.spacing.item()


@dataclass(frozen=True)
class BarSet:
    """One line of the bar schedule."""

    position: str
    bars: Bars
    extent: Values
    """The length of each bar or, for bars that run along the wall, the width that they cover. 0 if unused."""
    along_wall: bool = False
    items: Sequence[str] = ITEMS

    @property
    def mass(self) -> Values:
        return STEEL_DENSITY * self.bars.area * self.extent

    @property
    def quantity(self) -> Quantity:
        return Quantity(self.items, self.mass, "kg", "structure", self.bars.size, measured=SCHEDULED)

    def row(self, mark: str) -> dict[str, Figure]:
        """For one metre of wall."""
        (diameter, spacing), extent = self.bars.named(), as_array(self.extent).item()
        return {
            "mark": Figure(mark),
            "position": Figure(self.position),
            "diameter": Figure(diameter, "mm"),
            "spacing": Figure(spacing, "m"),
            "length": Figure(1.0 if self.along_wall else extent, "m"),
            "count": Figure((extent if self.along_wall else 1.0) / spacing, "1/m"),
            "mass": Figure(number(self.mass), "kg/m"),
        }


class SecondaryBars:
    """The cheapest bars that give an area, at a book's prices."""

    def __init__(self, book: PriceBook) -> None:
        self._offer = Bars.every(SECONDARY_SIZES, SECONDARY_SPACINGS)
        self._best_from, self._rates = self._offer.cheapest_from(book), self._offer.rates(book)

    def giving(self, area: Values) -> Bars:
        # The heaviest serve a section 6 m thick, which is beyond the limits of the variables.
        start = np.searchsorted(as_array(self._offer.area)[:-1], area * (1 - ROUNDING))
        return self._offer[self._best_from[start]]

    def least_rate(self, area: Values) -> Values:
        return self._offer.least_rate(area, self._rates)
