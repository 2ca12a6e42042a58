"""Planes, and two wedges with a rough, plumb interface that cracks rather than pull.

The wedges are those of Stocker et al. (1979), second-hand. A plane has no second wedge.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, per_row, tand
from geoopt.slip.model import Point
from geoopt.slip.soundings import Base, Interface, base, interface
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.families import polyline
from geoopt.structures.nailed.nails import Nails

# The chord from a plane's exit to its entry, and the base of a second wedge, in degrees.
PLANE_ANGLES = (8.0, 89.5)
SECOND_ANGLES = (35.0, 80.0)


def nail_effect(base: Base, cos: Values, sin: Values, share: Values) -> Array:
    """What a unit force at that dip adds to a base's surplus. A nail cannot push."""
    return np.asarray(np.maximum(cos * base.level_effect(share) - sin * base.lift_effect(share), 0))


@dataclass(frozen=True)
class Mechanism:
    """From the toe."""

    cut: Cut
    bend: Point
    second_angle: Values
    """It is raised where the first base or the ground behind is steeper."""

    @cached_property
    def entry(self) -> Point:
        cut, (x, y) = self.cut, self.bend
        slope, first = cut.ground.behind, self.first.sin / self.first.cos
        gradient = np.maximum(tand(self.second_angle), np.maximum(first, slope.gradient + 0.1))
        run = np.maximum(slope.meets(x - cut.crest, y - cut.height, gradient), 0)
        return x + run, y + run * gradient

    @cached_property
    def first(self) -> Base:
        return base(self.cut.section, 0.0, 0.0, *self.bend)

    @cached_property
    def second(self) -> Base:
        return base(self.cut.section, *self.bend, *self.entry)

    @cached_property
    def interface(self) -> Interface:
        return interface(self.cut.section, *self.bend)

    def nail_reaches(self, nails: Nails) -> tuple[Array, Array]:
        """How far from its head each row leaves the first wedge, and the whole mass."""
        to_first = nails.distance_to(0.0, 0.0, self.first.cos, self.first.sin)
        to_interface = (per_row(self.bend[0]) - nails.x) / nails.cos
        to_second = nails.distance_to(*self.bend, self.second.cos, self.second.sin)
        return np.minimum(to_first, to_interface), np.where(to_first <= to_interface, to_first, to_second)

    def nail_forces(self, nails: Nails) -> tuple[Array, Array]:
        """What each row holds the first wedge with, and the whole mass.

        They differ for a row that crosses the interface: it pulls on the second wedge for the rest.
        """
        out_of_first, out_of_both = self.nail_reaches(nails)
        return nails.force(out_of_first), nails.force(out_of_both)

    def surplus(self, share: Values, cos: Values, sin: Values, on_first: Values, on_both: Values) -> Array:
        """Along the first base, once the interface has brought the second wedge to rest."""
        first, water = self.first, self.interface.water
        normal, shear, _ = self.between(
            share, (on_both - on_first) * nail_effect(self.second, cos, sin, share)
        )
        pushed = (normal + water) * first.level_effect(share) + shear * first.lift_effect(share)
        return np.asarray(first.surplus(share) - pushed + on_first * nail_effect(first, cos, sin, share))

    def between(self, share: Values, held: Values) -> tuple[Array, Array, Array]:
        """The normal force and the shear on the interface, and whether it is rough.

        `held` is what the nails add to the second wedge's surplus.
        """
        first, second, between = self.first, self.second, self.interface
        level, lift = second.level_effect(share), np.maximum(second.lift_effect(share), ROUNDING)
        lack = -held - second.surplus(share) - between.water * level
        # A second wedge in better soil may sink more slowly than the first, and then cannot drag it down.
        drags = lift * first.level_effect(share) >= first.lift_effect(share) * level - ROUNDING
        adhesion, friction = drags * between.cohesion * share, drags * between.tan * share
        normal = np.maximum(lack - adhesion * lift, 0) / (level + friction * lift)
        return normal, np.clip(lack / lift, 0, adhesion) + normal * friction, drags

    @property
    def path(self) -> Array:
        return polyline((0.0, 0.0), self.bend, self.entry)


def plane_entry(cut: Cut, steepness: Values) -> Point:
    """Of a plane through the toe; `steepness` runs from 0 to 1."""
    x = cut.crest + cut.height / tand(np.interp(steepness, (0, 1), PLANE_ANGLES))
    return x, cut.level(x)
