"""The elastic settlement and tilt of a rigid footing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.pad import Contact, elastic_settlement, elastic_tilt
from geoopt.mechanics.values import Values
from geoopt.structures.checks import AtMost
from geoopt.structures.geocell.subgrade import Subgrade
from geoopt.text import say

ROCKING_DEPTH = 0.25
"""Half of a base's tilt is taken to arise within so many widths below it."""


@dataclass(frozen=True)
class Settlement:
    subgrade: Subgrade
    width: Values
    reached: Contact
    """Where the load comes to the subgrade, under the mattress if there is one."""

    @property
    def greatest(self) -> Values:
        """Of the lower edge."""
        at_centre = elastic_settlement(self._load / self._area, self._area, self._modulus)
        return at_centre + self.tilt * self.width / 2

    @cached_property
    def tilt(self) -> Values:
        """In radians. The mattress earns nothing, and soft ground just under the base counts for more."""
        subgrade, width, shallow = self.subgrade, self.width, ROCKING_DEPTH * self.width
        if subgrade.footing.is_central:
            return 0.0
        deep = subgrade.plane_modulus(width, self._length)
        modulus = np.minimum(deep, subgrade.plane_modulus(shallow, shallow))
        moment = self.reached.moment * self._metres
        return elastic_tilt(moment, width, self._length, self.reached.is_round, modulus)

    def check(self, limit: float) -> AtMost:
        formula = "Qt / (1.1·E*·√(At))"
        terms = {"Qt": (self._load, "kN"), "E*": (self._modulus, "kPa"), "At": (self._area, "m²")}
        if not self.subgrade.footing.is_central:
            formula += " + ωt·B/2"
            terms |= {"ωt": (self.tilt, "rad"), "B": (self.width, "m")}
        source = say("elasticity")
        return AtMost(
            "settlement", self.greatest, limit, detailing=False, formula=formula, source=source, terms=terms
        )

    @property
    def _length(self) -> Values:
        return self.subgrade.length_ratio * self.width

    @property
    def _metres(self) -> Values:
        """Of a strip, whose figures are for one."""
        return 1.0 if self.subgrade.squareness else self._length

    @property
    def _load(self) -> Values:
        return self.subgrade.footing.load * self._metres

    @property
    def _area(self) -> Values:
        return self.reached.area * self._metres

    @cached_property
    def _modulus(self) -> Values:
        wider = self.reached.width
        return self.subgrade.plane_modulus(wider, self._length + wider - self.width)
