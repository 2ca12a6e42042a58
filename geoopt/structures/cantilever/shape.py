"""The cross-section of a cantilever wall. x = 0 is the foot of the face, and the back is plumb."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from geoopt.costs.earthworks import Occupation
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Array, as_array
from geoopt.structures.walls.wall import WORKING_SPACE

# Keeps the formulas finite for a slab that leaves no room for a stem, which the limits reject.
SHORTEST_STEM = 0.1


@dataclass(frozen=True)
class CantileverShape:
    height: float
    embedment: Array
    slab_thickness: Array
    foot: Array
    top: Array
    """The stem's thickness at its foot and at its top."""
    toe: Array
    heel: Array
    key_depth: Array
    key_width: Array

    @classmethod
    def of_stems(cls, height: float, *sizes: Array) -> "CantileverShape":
        """From the four sizes that a stem depends on."""
        return cls(height, *sizes, *[np.zeros(1)] * 4)

    def __getitem__(self, which: Array | slice) -> "CantileverShape":
        """Some of a flat batch."""
        return CantileverShape(self.height, *(getattr(self, size.name)[which] for size in fields(self)[1:]))

    @cached_property
    def base_width(self) -> Array:
        return as_array(self.toe + self.foot + self.heel)

    @cached_property
    def stem_height(self) -> Array:
        return as_array(np.maximum(self.height + self.embedment - self.slab_thickness, SHORTEST_STEM))

    @property
    def crest_middle(self) -> Array:
        return as_array(self.foot - self.top / 2)

    @cached_property
    def slab(self) -> Band:
        front, rear = -self.toe, self.foot + self.heel
        return Band(-self.embedment, self.slab_thickness - self.embedment, (front, front), (rear, rear))

    @cached_property
    def stem(self) -> Band:
        return Band(
            self.height - self.stem_height, self.height, (0.0, self.foot - self.top), (self.foot,) * 2
        )

    @property
    def key(self) -> Band:
        rear = self.slab.right[0]
        front = np.maximum(rear - self.key_width, -self.toe)
        return Band(-self.embedment - self.key_depth, -self.embedment, (front, front), (rear, rear))

    @property
    def key_area(self) -> Array:
        return as_array(self.key_depth * self.key_width)

    @property
    def occupation(self) -> Occupation:
        return Occupation([self.slab, self.stem], self.foot, WORKING_SPACE)

    def ahead(self, values: Sequence[float] | Array) -> Array:
        """`values` along a new first axis, so that each meets every design."""
        return np.reshape(values, (-1,) + (1,) * self.embedment.ndim)
