"""Where a design puts its rows, and the rules of size that they follow."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.bounds.lookups import greatest
from geoopt.mechanics.values import Array, Values, as_array, per_row, round_up
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.nailed.options import MOST_ROWS, StatedNails
from geoopt.structures.variables import Designs, Number, steps

GEC7 = "Lazarte et al. (2015)"
DEPTH_NAMES = ("rows", "first_depth", "vertical_spacing")
LENGTH_NAMES = ("top_length", "middle_length", "bottom_length")
SPACINGS = (1.0, 2.0)
GREATEST_PANEL = 3.9
FIRST_DEPTHS = (0.5, 1.05)
LAST_HEIGHTS = (0.3, 0.9)
DIPS = (10.0, 20.0)
SHORTEST_NAIL = 3.0
# Lengths over the height of the cut.
LEAST_SHARE, LEAST_TOP_SHARE, USUAL_SHARE, GREATEST_SHARE = 0.5, 0.7, 1.2, 1.5


def spacing_variable(name: str) -> Number:
    return Number(name, steps(*SPACINGS, 0.05), 0.05, least=0.3, most=10)


def depth_variables(height: float) -> list[Number]:
    fewest, most = (
        1 + max(height - first - last, 0) / spacing
        for first, last, spacing in zip(FIRST_DEPTHS[::-1], LAST_HEIGHTS[::-1], SPACINGS[::-1], strict=True)
    )
    rows = steps(np.ceil(round(fewest, 6)), most, 1)
    return [
        Number("rows", rows, 1, least=1, most=MOST_ROWS, unit="", whole=True),
        Number("first_depth", steps(*FIRST_DEPTHS, 0.05), 0.05, least=0.05),
        spacing_variable("vertical_spacing"),
    ]


def length_variables(height: float) -> list[Number]:
    longest = max(GREATEST_SHARE * height, 2.5 * SHORTEST_NAIL)
    return [
        Number.every(name, max(share * height, SHORTEST_NAIL), longest, 0.5, least=0.5)
        for name, share in zip(LENGTH_NAMES, (LEAST_TOP_SHARE, LEAST_SHARE, LEAST_SHARE), strict=True)
    ]


@dataclass(frozen=True)
class Layout:
    """Only `depths` and `lengths` have an axis of rows, so the rest is cheap on an open grid."""

    height: float
    designs: Designs
    stated: StatedNails

    @property
    def rows(self) -> Values:
        listed = self.stated.depths or self.stated.lengths
        return len(listed) if listed else self.designs["rows"]

    @property
    def first_depth(self) -> Values:
        return self.stated.depths[0] if self.stated.depths else self.designs["first_depth"]

    @property
    def last_depth(self) -> Values:
        if self.stated.depths:
            return self.stated.depths[-1]
        return self.first_depth + (self.rows - 1) * self.designs["vertical_spacing"]

    @property
    def gaps(self) -> tuple[Values, Values]:
        """The least and the greatest between rows."""
        if not self.stated.depths:
            return self.designs["vertical_spacing"], self.designs["vertical_spacing"]
        gaps = np.diff(self.stated.depths).round(9).tolist() or [max(self.height, SPACINGS[0])]
        return min(gaps), max(gaps)

    @property
    def longest(self) -> Values:
        top, *lower = self._listed_lengths
        for length in lower:
            top = np.maximum(top, length)
        return top

    @property
    def total_length(self) -> Values:
        """Of one column of nails."""
        if self.stated.lengths:
            return sum(self.stated.lengths)
        top, upper = round_up(self.rows / 3), round_up(2 * self.rows / 3)
        counts = (top, upper - top, self.rows - upper)
        return sum(count * length for count, length in zip(counts, self._listed_lengths, strict=True))

    @cached_property
    def depths(self) -> Array:
        """A row that a design lacks repeats its last."""
        if self.stated.depths:
            return np.array(self.stated.depths)
        row = np.minimum(self._row, per_row(self.rows) - 1)
        return as_array(per_row(self.first_depth) + row * per_row(self.designs["vertical_spacing"]))

    @cached_property
    def lengths(self) -> Array:
        if self.stated.lengths:
            return np.array(self.stated.lengths)
        top, middle, bottom = map(per_row, self._listed_lengths)
        thrice, rows = 3 * self._row, per_row(self.rows)
        return np.where(thrice < rows, top, np.where(thrice < 2 * rows, middle, bottom * (self._row < rows)))

    def limits(self) -> Iterator[Check]:
        designs, height, lengths = self.designs, self.height, self._listed_lengths
        along, (closest, widest) = designs["horizontal_spacing"], self.gaps
        bounded = (
            ("last_row_height", height - self.last_depth, height - self.last_depth, LAST_HEIGHTS, "m"),
            ("first_depth", self.first_depth, self.first_depth, FIRST_DEPTHS, "m"),
            ("vertical_spacing", closest, widest, SPACINGS, "m"),
            ("horizontal_spacing", along, along, SPACINGS, "m"),
            ("dip", designs["dip"], designs["dip"], DIPS, "°"),
        )
        for name, least, most, (low, high), unit in bounded:
            yield AtLeast(name, least, low, unit, source=GEC7 if name == "dip" else JUDGEMENT)
            yield AtMost(name, most, high, unit, source=GEC7)
        yield AtMost("area_per_nail", along * widest, GREATEST_PANEL, "m²", source=GEC7)
        yield AtLeast("top_length", lengths[0], LEAST_TOP_SHARE * height, source=GEC7)
        for above, length in zip([None, *lengths], lengths, strict=False):
            yield AtLeast("length", length, max(LEAST_SHARE * height, SHORTEST_NAIL), source=JUDGEMENT)
            if above is not None:
                yield AtMost("length_order", length, above, source=JUDGEMENT)

    @property
    def _listed_lengths(self) -> list[Values]:
        return [*self.stated.lengths] if self.stated.lengths else [self.designs[n] for n in LENGTH_NAMES]

    @property
    def _row(self) -> Array:
        return np.arange(int(greatest(self.rows)))
