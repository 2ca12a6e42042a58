"""A slip check of which many designs have the same section."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from geoopt.mechanics.values import Array, Values, as_array, distinct, number
from geoopt.slip.model import Surface
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Designs


@dataclass(frozen=True, kw_only=True)
class SlopeCheck(SlipCheck):
    """Each section is searched once, whatever the variables that a design has no use for."""

    identity: Callable[[Designs], Sequence[Values]]
    """The numbers that tell one section from another."""
    searched: dict[tuple[float, ...], Surface | None] = field(default_factory=dict, compare=False)

    def critical(self, design: Designs) -> Surface | None:
        key = tuple(map(number, self.identity(design)))
        if key not in self.searched:
            self.searched[key] = super().critical(design)
        return self.searched[key]

    def fails(self, designs: Designs, count: int, places: Array, factor: float) -> Array:
        first, alike = distinct([np.broadcast_to(values, count) for values in self.identity(designs)])
        unlike = {name: values[first] for name, values in designs.items()}
        return as_array(super().fails(unlike, len(first), places, factor)[alike])
