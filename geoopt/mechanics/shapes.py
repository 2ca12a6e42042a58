"""Areas and moments of cross-sections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.values import ROUNDING, Values, as_array, positive, tand


@dataclass(frozen=True)
class Band:
    """A trapezoid between two levels. `left` and `right` give x at the bottom and at the top."""

    bottom: Values
    top: Values
    left: tuple[Values, Values]
    right: tuple[Values, Values]

    @property
    def height(self) -> Values:
        return self.top - self.bottom

    @property
    def area(self) -> Values:
        return (sum(self.right) - sum(self.left)) * (self.height / 2)

    @property
    def moment(self) -> Values:
        """The area times the x of its centroid."""
        (a, b), (c, d) = self.right, self.left
        return (a * a + a * b + b * b - (c * c + c * d + d * d)) * (self.height / 6)

    @property
    def level_moment(self) -> Values:
        """The area times the y of its centroid."""
        low, high = self.right[0] - self.left[0], self.right[1] - self.left[1]
        return self.area * self.bottom + (low + 2 * high) * self.height**2 / 6

    @property
    def corners(self) -> list[tuple[Values, Values]]:
        return [
            (self.left[0], self.bottom),
            (self.right[0], self.bottom),
            (self.right[1], self.top),
            (self.left[1], self.top),
        ]

    def below(self, level: Values) -> "Band":
        level, left, right = self._cut(level)
        return Band(self.bottom, level, (self.left[0], left), (self.right[0], right))

    def above(self, level: Values) -> "Band":
        level, left, right = self._cut(level)
        return Band(level, self.top, (left, self.left[1]), (right, self.right[1]))

    def before(self, x: Values) -> "Band":
        """The space from a vertical at `x` to the left side."""
        return Band(self.bottom, self.top, (x, x), self.left)

    def behind(self, x: Values) -> "Band":
        """The space from the right side to a vertical at `x`."""
        return Band(self.bottom, self.top, self.right, (x, x))

    def area_behind(self, x: Values) -> Values:
        """As `behind(x).area`, but right too where the side reaches past `x`."""
        low, high = x - self.right[0], x - self.right[1]
        inside = positive(low) + positive(high)
        share = np.minimum(inside / (np.abs(low) + np.abs(high) + ROUNDING**2), 1.0)
        return as_array(inside * share * (self.height / 2))

    def _cut(self, level: Values) -> tuple[Values, Values, Values]:
        level = np.clip(level, self.bottom, self.top)
        share = (level - self.bottom) / np.maximum(self.height, ROUNDING)
        left, right = (low + (high - low) * share for low, high in (self.left, self.right))
        return level, left, right


@dataclass(frozen=True)
class Profile:
    """Ground that rises from the origin at `angle` degrees, and is level once it is `height` up."""

    angle: float = 0.0
    height: float = np.inf

    @cached_property
    def gradient(self) -> float:
        return float(tand(self.angle))

    @property
    def is_endless(self) -> bool:
        return self.angle > 0 and self.height == np.inf

    @property
    def is_broken(self) -> bool:
        return self.angle > 0 and self.height < np.inf

    def rise(self, x: Values) -> Values:
        return np.minimum(positive(x) * self.gradient, self.height)

    def run(self, x: Values) -> Values:
        """How much of the way to `x` slopes."""
        return np.minimum(positive(x), self.height / self.gradient if self.angle else np.inf)

    def past_end(self, reach: Values) -> Values:
        """A distance of `reach` or more that takes in the end of the slope, if that is within sight."""
        if not self.angle or self.is_endless:
            return reach
        return np.maximum(reach, self.run(3 * reach) + reach / 2)

    def area(self, x: Values) -> Values:
        return self.rise(x) * (x - self.run(x) / 2) if self.angle else 0.0

    def moment(self, x: Values) -> Values:
        """`area(x)` times the x of its centroid."""
        return self.rise(x) * (x**2 / 2 - self.run(x) ** 2 / 6) if self.angle else 0.0

    def level_moment(self, x: Values) -> Values:
        """`area(x)` times the y of its centroid."""
        return self.rise(x) ** 2 * (x / 2 - self.run(x) / 3) if self.angle else 0.0

    def corners(self, reach: Values) -> list[Values]:
        """The x of each, past the origin and out to `reach`."""
        return [self.run(reach), reach] if self.angle else [reach]

    def meets(self, x: Values, y: Values, gradient: Values) -> Values:
        """The run of a line that rises at `gradient`, from a point under the ground to the ground."""
        closing = np.maximum(gradient - self.gradient, ROUNDING**2)
        return np.minimum((x * self.gradient - y) / closing, (self.height - y) / gradient)
