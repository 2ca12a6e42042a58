"""The mechanisms of a published method as a slip check takes them."""

from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.model import Section, Surface
from geoopt.slip.working.model import Working
from geoopt.structures.nailed.families import GREATEST_FACTOR, Mechanisms
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.working import working_of


@dataclass(frozen=True)
class Crossing:
    """Mechanisms with the nails that they cross, as a `Family` on the section of their own cut."""

    mechanisms: Mechanisms
    nails: Nails

    def critical(self, section: Section) -> Surface:
        return self.mechanisms.critical(self.nails)

    def fails(self, section: Section, places: Array, factor: float, count: int) -> Array:
        return self.mechanisms.fails(self.nails, places, factor)

    def working(self, surface: Surface) -> Working | None:
        if not 0 < surface.factor < GREATEST_FACTOR:
            return None
        return working_of(self.mechanisms, self.nails, surface.place[np.newaxis], surface.factor)
