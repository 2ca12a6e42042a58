"""Trial wedges: the active thrust of ground of any profile under any loads. Coulomb (1776), with no cohesion.

Where the ground is straight and evenly loaded, a wedge's weight and its plane's run and rise are all linear
in the distance to where the plane comes out. So the worst plane of each such stretch has a closed form.
In an earthquake under an even slope, this is the thrust of Mononobe (1929) and Okabe (1926).
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from geoopt.bounds.lookups import is_traced, sampled
from geoopt.ground.model import Backfill
from geoopt.mechanics.earth_pressure import Push
from geoopt.mechanics.shaking import STILL, Shaking
from geoopt.mechanics.shapes import Profile
from geoopt.mechanics.values import (
    ROUNDING,
    WATER_UNIT_WEIGHT,
    Array,
    Values,
    as_array,
    cosd,
    per_row,
    positive,
    sind,
)
from geoopt.study.site import StripLoad

# Stands for the end of the ground, in metres.
FAR = 1e6
# Backs worked out at once: few enough for the arrays to stay in the processor's cache.
BATCH = 1024
# Under a slope the buoyancy is not linear, so the worst plane is found again from its tangent.
WET_PASSES = 3
# The moment is the thrust integrated over depth, by Gauss's rule. The last share gives the whole force.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
SHARES, WEIGHTS = np.append((_NODES + 1) / 2, 1.0), np.append(_WEIGHTS / 2, 0.0)
# For the search's bounds: how many values of each size of a back are sampled, and its least height.
SAMPLES, LEAST_SAMPLED = (48, 3, 48, 24), 1e-4
# A strip narrower than this takes more setbacks, or both its edges could lie in one cell.
SAMPLED_WIDTH, MOST_REFINEMENT = 1.0, 10


@dataclass(frozen=True)
class Back:
    """What the wedges slide down. Its top is on the ground, `setback` behind the crest."""

    height: Values
    friction: Values = 0.0
    """The thrust's angle to the back's normal."""
    setback: Values = 0.0
    tilt: Values = 0.0
    """From the vertical, and positive where the soil rests on the back."""


@dataclass(frozen=True)
class Wedges:
    soil: Backfill
    behind: Profile = field(default_factory=Profile)
    water_depth: float = np.inf
    """Below the crest."""
    surcharge: float = 0.0
    strips: Sequence[StripLoad] = ()
    shaking: Shaking = STILL

    @property
    def is_unbounded(self) -> bool:
        """Whether the farthest ground slides by itself, so that ever longer wedges push ever harder."""
        farthest = self.behind.angle if self.behind.is_endless else 0.0
        return self.soil.friction_angle - self.shaking.angle <= farthest

    def thrust(self, back: Back) -> Array:
        """The level part of the greatest effective thrust."""
        soil, behind, angle = self.soil, self.behind, self.soil.friction_angle
        height, level = np.maximum(back.height, ROUNDING), behind.rise(back.setback)
        lean, turn = np.tan(np.radians(back.tilt)), angle + back.friction + back.tilt
        soaking = soil.saturated - soil.unit_weight
        directions = (
            self._across(1, 1),
            self._across(WATER_UNIT_WEIGHT - soaking, -soaking),
            (cosd(turn), sind(turn)),
        )
        flooded = positive(height - level - self.water_depth) ** 2 / 2
        is_wet = bool(np.any(flooded))
        # Of the plane to the start of each stretch, and of the wedge over it.
        run, rise, weight, greatest = -lean * height, height, 0.0, np.zeros(())
        for start, end, gradient, pressure in self._stretches():
            length = positive(end - np.maximum(start, back.setback))
            widening = rise - gradient * run
            gain = soil.unit_weight * widening / 2 + pressure
            driving, relief, holding = ((x * run + y * rise, x + y * gradient) for x, y in directions)
            reach: Values = length
            if driving[1] < 0:
                reach = 0.0
                for _ in range(WET_PASSES if is_wet and gradient else 1):
                    curve = _product((weight, gain), driving)
                    if is_wet:
                        top = rise + gradient * reach
                        growth, area = flooded * widening / top**2, flooded * ((run + reach) / top + lean)
                        lost = _product((area - growth * reach, growth), relief)
                        curve = curve[0] - lost[0], curve[1] - lost[1], curve[2] - lost[2]
                    reach = np.clip(_peak(curve, holding), 0.0, length)
            force = (weight + gain * reach) * (driving[0] + driving[1] * reach)
            if is_wet:
                area = flooded * ((run + reach) / (rise + gradient * reach) + lean)
                force = force - area * (relief[0] + relief[1] * reach)
            greatest = np.maximum(greatest, force / np.maximum(holding[0] + holding[1] * reach, ROUNDING))
            if end < FAR:
                run, rise, weight = run + length, rise + gradient * length, weight + gain * length
        if self.shaking.kh:
            # No push that leans so far can balance the leaning weight.
            greatest = np.where(back.friction + back.tilt + self.shaking.angle < 90, greatest, FAR**2)
        return as_array(greatest * cosd(back.friction + back.tilt))

    def _across(self, weight: float, mass: float) -> tuple[Values, Values]:
        """A weight and its inertia, across the reaction of a plane: for each unit of its run and its rise."""
        angle, down, out = self.soil.friction_angle, self.shaking.gravity * weight, self.shaking.kh * mass
        return out * cosd(angle) - down * sind(angle), down * cosd(angle) + out * sind(angle)

    def _stretches(self) -> Iterator[tuple[float, float, float, float]]:
        """The start, end, gradient and load of each straight and evenly loaded part of the ground."""
        brow = float(self.behind.run(FAR)) if self.behind.angle else 0.0
        edges = (edge for load in self.strips for edge in (load.offset, load.offset + load.width))
        for start, end in pairwise(sorted({0.0, brow, FAR, *edges})):
            gradient = self.behind.gradient if start < brow else 0.0
            yield start, end, gradient, self.surcharge + pressure_at(self.strips, (start + end) / 2)


def pushes(back: Back, cases: Sequence[Wedges]) -> list[Push]:
    """The level force and its moment in each case. A batch of designs has few different backs."""
    if is_traced(*vars(back).values()):
        return [_sampled(case, back) for case in cases]
    alike, sizes = _different([back.height, back.friction, back.setback, back.tilt])
    found = np.empty((len(cases), 2, len(sizes[0])))
    for start in range(0, len(sizes[0]), BATCH):
        part = slice(start, start + BATCH)
        height, *others = (size[part] for size in sizes)
        upper_parts = Back(per_row(height) * SHARES, *map(per_row, others))
        for (force, moment), case in zip(found, cases, strict=True):
            thrusts = case.thrust(upper_parts)
            force[part], moment[part] = thrusts[:, -1], (thrusts * WEIGHTS).sum(axis=-1) * height
    return [Push(force[alike], moment[alike]) for force, moment in found]


def _sampled(case: Wedges, back: Back) -> Push:
    """Over the height and its square, the force and the moment hardly bend."""

    def scaled(height: Array, *others: Array) -> Array:
        height = np.maximum(height, LEAST_SAMPLED)
        (push,) = pushes(Back(height, *others), [case])
        return np.column_stack([push.force / height, push.moment / height**2])

    heights, frictions, setbacks, tilts = SAMPLES
    narrowest = min((load.width for load in case.strips), default=SAMPLED_WIDTH)
    counts = heights, frictions, setbacks * min(math.ceil(SAMPLED_WIDTH / narrowest), MOST_REFINEMENT), tilts
    force, moment = sampled(repr(case), scaled, 2, [*vars(back).values()], counts)
    return Push(force * back.height, moment * back.height**2)


def pressure_at(strips: Sequence[StripLoad], x: float) -> float:
    return sum(load.pressure for load in strips if load.offset <= x < load.offset + load.width - ROUNDING)


def peak_pressure(strips: Sequence[StripLoad]) -> float:
    """Loads that overlap add up."""
    return max((pressure_at(strips, load.offset) for load in strips), default=0.0)


Line = tuple[Values, Values]
"""A value at 0, and its gradient."""
Parabola = tuple[Values, Values, Values]
"""The coefficients of 1, x and x²."""


def _product(one: Line, other: Line) -> Parabola:
    return one[0] * other[0], one[0] * other[1] + one[1] * other[0], one[1] * other[1]


def _peak(curve: Parabola, holding: Line) -> Values:
    """Where curve / holding is greatest: far away, if the curve bends up."""
    bend, slope = positive(-curve[2]), curve[1] * holding[0] - curve[0] * holding[1]
    half = bend * holding[0]
    at = slope / np.maximum(half + np.sqrt(positive(half**2 + bend * holding[1] * slope)), ROUNDING**2)
    return np.where(curve[2] > 0, FAR, at)


def _different(sizes: Sequence[Values]) -> tuple[Array, list[Array]]:
    """Which of the different sets of sizes each design has, and those sets."""
    key, rounded = np.zeros((), dtype=np.int64), [np.round(size, 11) for size in sizes]
    for size in rounded:
        values = np.unique(size)
        key = key * len(values) + np.searchsorted(values, size)
    _, first, alike = np.unique(key, return_index=True, return_inverse=True)
    return alike.reshape(key.shape), [np.broadcast_to(size, key.shape).flat[first] for size in rounded]
