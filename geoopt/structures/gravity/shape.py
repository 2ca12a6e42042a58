"""A trapezoidal stem on a slab. x = 0 is the foot of the stem's face, and y = 0 the ground in front."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Array, Values, as_array, positive
from geoopt.structures.variables import Designs

# Keeps the arithmetic finite for a slab that leaves no stem; a limit rejects that design.
THINNEST_STEM = 0.01


@dataclass(frozen=True)
class GravityShape:
    height: float
    designs: Designs

    @cached_property
    def other_widths(self) -> Array:
        sizes = self.designs
        return as_array(sizes["toe"] + sizes["heel"] + sizes["crest_width"] + sizes["front_run"])

    @cached_property
    def asked_back_run(self) -> Array:
        """Negative where the base is too narrow for the other widths."""
        if "base_width" in self.designs:
            return as_array(self.designs["base_width"] - self.other_widths)
        return self.designs["back_run"]

    @cached_property
    def back_run(self) -> Values:
        return positive(self.asked_back_run)

    @cached_property
    def base_width(self) -> Values:
        return self.other_widths + self.back_run

    @cached_property
    def total_height(self) -> Array:
        return self.height + self.designs["embedment"]

    @cached_property
    def crest(self) -> Array:
        """The x of the crest's back edge."""
        return as_array(self.designs["front_run"] + self.designs["crest_width"])

    @property
    def crest_middle(self) -> Values:
        return self.crest - self.designs["crest_width"] / 2

    @cached_property
    def slab(self) -> Band:
        toe, bottom = -self.designs["toe"], -self.designs["embedment"]
        top = np.minimum(bottom + self.designs["slab_thickness"], self.height - THINNEST_STEM)
        heel = toe + self.base_width
        return Band(bottom, top, (toe, toe), (heel, heel))

    @cached_property
    def stem(self) -> Band:
        face = (0.0, self.designs["front_run"])
        return Band(self.slab.top, self.height, face, (self.crest + self.back_run, self.crest))

    @property
    def bands(self) -> list[Band]:
        return [self.slab, self.stem]

    @property
    def back_lean(self) -> Values:
        return self.back_run / self.stem.height
