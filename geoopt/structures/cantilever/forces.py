"""The shear and the moment in the toe and the heel, under each pattern of one combination."""

from dataclasses import dataclass

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.thrust import water_heads
from geoopt.ground.weights import over_heel, over_toe
from geoopt.mechanics.earth_pressure import Push
from geoopt.mechanics.rigid_block import Action
from geoopt.mechanics.values import WATER_UNIT_WEIGHT, Values
from geoopt.standards.reading import bundled
from geoopt.structures.cantilever.demands import Effects, Patterns
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.walls.loading import Loading
from geoopt.study.inputs import DEFAULT_STANDARD

# Shares of the heel, from its end. The net load changes sign along a long heel, so its root is not enough.
HEEL_CUTS = np.arange(1, 9) / 8
# Keeps the formulas finite for a wall that tips over, as a share of its base.
LEAST_CONTACT = 1e-3
GLOBAL_FACTORS = bundled(DEFAULT_STANDARD).combinations["concrete"][0]


def on_heel(ground: Ground, shape: CantileverShape, to: Values) -> list[Action]:
    """What stands between the stem and x = `to`."""
    return list(over_heel(ground, [shape.stem.behind(to)], shape.foot, to))


@dataclass(frozen=True)
class Footing:
    """Of a flat batch. Its arrays hold the patterns along their first axis, and then the heel's cuts."""

    ground: Ground
    shape: CantileverShape
    loading: Loading
    unit_weight: float
    patterns: Patterns

    def toe(self) -> Effects:
        """Soil on the toe may be dug away, so it counts only where it does harm."""
        shape, bare = self.shape, self._lift(True, self.shape.toe)
        soil = self.patterns.block([over_toe(self.ground, shape.stem, -shape.toe)], np.zeros((1, 1)))
        covered = bare + Push(-soil.downward, soil.resisting_moment).times(self.patterns.gravity)
        return self._worst(np.hstack([bare.force, covered.force]), np.hstack([bare.moment, covered.moment]))

    def heel(self) -> Effects:
        ground, shape = self.ground, self.shape
        length, end = shape.ahead(HEEL_CUTS) * shape.heel, shape.slab.right[0]
        cut = end - length
        gravity = self.patterns.gravity
        beyond = [action.times(gravity) for action in on_heel(ground, shape, end)]
        beyond += [action.times(-gravity) for action in on_heel(ground, shape, cut)]
        beyond += self.loading.thrust.actions
        down = self.patterns.block([Action("", a.kind, a.downward, a.resisting_moment) for a in beyond])
        lift = self._lift(False, length)
        return self._worst(
            down.downward - lift.force, down.resisting_moment - down.downward * cut - lift.moment
        )

    def _lift(self, from_toe: bool, length: Values) -> Push:
        """Of ground and water less the slab's weight, from one end to a cut, with its moment about that."""
        block, patterns, width = self.loading.under(self.patterns), self.patterns, self.shape.base_width
        near, far = water_heads(self.ground, self.shape.embedment)[:: 1 if from_toe else -1]
        water = WATER_UNIT_WEIGHT * patterns.multiplier("water", "uplift", 2)
        slab = patterns.gravity * self.unit_weight * self.shape.slab_thickness
        slab = slab * patterns.multiplier("structure", "downward", 2)
        at_end, gradient = water * near - slab, water * (far - near) / width
        vertical = np.asanyarray(block.vertical)[:, np.newaxis]
        offset = np.asanyarray(block.eccentricity)[:, np.newaxis] * (1 if from_toe else -1)
        if patterns.criteria.applied == GLOBAL_FACTORS:
            # They keep the resultant within the middle third, where the whole base bears.
            tilt = vertical / width * np.clip(6 * offset / width, -3, 3)
            return _linear(at_end + vertical / width + tilt, gradient - 2 * tilt / width, length)
        return _linear(at_end, gradient, length) + _bearing(vertical, offset, width, length)

    def _worst(self, shears: Values, moments: Values) -> Effects:
        shear, moment, least = np.abs(shears).max(axis=1), np.max(moments, axis=1), np.min(moments, axis=1)
        return Effects(self.patterns, shear, np.maximum(moment, 0.0), np.maximum(-least, 0.0))


def _bearing(force: Values, offset: Values, width: Values, length: Values) -> Push:
    """Of a linear pressure with no tension, whose resultant lies `offset` from the middle towards the end."""
    contact = np.clip(3 * (width / 2 - np.abs(offset)), LEAST_CONTACT * width, width)
    mean, tilt = force / contact, np.clip(6 * offset / width, -1, 1)
    past_gap = length - np.where(offset < 0, width - contact, 0.0)
    borne = np.clip(past_gap, 0, contact)
    push = _linear(mean * (1 + tilt), -2 * mean * tilt / contact, borne)
    return Push(push.force, push.moment + push.force * (past_gap - borne))


def _linear(at_end: Values, gradient: Values, length: Values) -> Push:
    return Push((at_end + gradient / 2 * length) * length, (at_end / 2 + gradient / 6 * length) * length**2)
