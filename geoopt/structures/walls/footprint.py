"""The stresses that a base and the ground behind it add to the subsoil, and how the base then moves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.ground.subsoil import Slices, Subsoil
from geoopt.mechanics.settlement import (
    RIGID_POINTS,
    STRIP_EDGES,
    Movement,
    edge_stresses,
    ramp_stresses,
    strip_pressures,
    strip_stresses,
)
from geoopt.mechanics.values import Array, Values, as_array, distinct, per_row, positive


@dataclass(frozen=True)
class Bases:
    """A flat batch. Stresses have the axes: σz or σx, front or rear point, base, slice."""

    subsoil: Subsoil
    embedment: Array
    width: Array
    span: Array
    """From the crest, where the retained ground starts, to the heel."""

    def __getitem__(self, which: Array) -> "Bases":
        return Bases(self.subsoil, self.embedment[which], self.width[which], self.span[which])

    @cached_property
    def slices(self) -> Slices:
        first, alike = distinct([self.embedment])
        return self.subsoil.slices(self.embedment[first])[alike]

    @property
    def overburden(self) -> Values:
        """What the level of the base carried before."""
        return self.subsoil.ground.effective_overburden(self.embedment)

    def from_base(self, mean: Array, offset: Array) -> Array:
        """`offset` is the eccentricity over the width. Digging earns no heave.

        Several loads on each base lie along a first axis, which comes before the bases' in the stresses.
        """
        net = positive(strip_pressures(mean, offset) - per_row(self.overburden))
        steps = np.diff(net, prepend=0.0, append=0.0)
        unit = self._from_edges if steps.ndim == 2 else self._from_edges[:, :, None]
        return as_array((steps[..., None, :] @ unit)[..., 0, :])

    @cached_property
    def _from_edges(self) -> Array:
        """Under a pressure of 1 from each strip's edge on. The edges come before the slices."""
        first, alike = distinct([self.embedment, self.width])
        starts = (STRIP_EDGES - per_row(RIGID_POINTS))[:, None, :, None] * per_row(per_row(self.width[first]))
        return edge_stresses(starts, self.slices.depth[first, None])[:, :, alike]

    @cached_property
    def from_behind(self) -> Array:
        """The new fill, the surcharge and the strip loads."""
        first, alike = distinct([self.embedment, self.width, self.span])
        few = self[first]
        return as_array((few.from_fill() + few.from_surface())[:, :, alike])

    def from_fill(self) -> Array:
        """A slope with no end is levelled as far behind the heel as the subsoil is deep."""
        ground, span, heel = self.subsoil.ground, per_row(self.span), self._to_heel
        stresses = (ground.height + ground.behind.rise(span)) * edge_stresses(heel, self.slices.depth)
        if ground.behind.angle:
            reach = self.subsoil.depth if ground.behind.is_endless else np.inf
            run = positive(ground.behind.run(span + reach) - span)
            stresses = stresses + ground.behind.gradient * ramp_stresses(heel, heel + run, self.slices.depth)
        return as_array(self.subsoil.fill_weight * stresses)

    def from_surface(self) -> Array:
        ground, heel, depth = self.subsoil.ground, self._to_heel, self.slices.depth
        stresses = ground.surcharge * edge_stresses(heel, depth)
        for load in ground.strips:
            start, end = (positive(x - per_row(self.span)) for x in (load.offset, load.offset + load.width))
            stresses = stresses + load.pressure * strip_stresses(heel + start, heel + end, depth)
        return stresses

    def movement(self, stresses: Array) -> Movement:
        """A base below the subsoil's depth gets NaN, which fails."""
        settled = self.slices.shortening(stresses).sum(axis=-1)
        return Movement(self.width, *np.where(self.embedment < self.subsoil.depth, settled, np.nan))

    @property
    def _to_heel(self) -> Array:
        return per_row(per_row(1 - RIGID_POINTS) * self.width)
