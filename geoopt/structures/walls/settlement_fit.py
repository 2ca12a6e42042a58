"""How a base moves, on meshes of its sizes and its load, since the sum over slices is too long to trace."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.bounds.lookups import at_least, sampled
from geoopt.bounds.separable import Separable
from geoopt.ground.subsoil import Subsoil
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive
from geoopt.structures.walls.footprint import Bases

# The least and the greatest force of the fit, over a `_column`, and its eccentricity over the width.
LOADS = np.array([[0.4, -0.17], [1.5, 0.22]])
# Of the wall's height. The fit spends no terms on a narrower base.
NARROWEST = 0.35
SAMPLES, TERMS, BATCH = 150, 16, 500
# The nodes along the embedment, the width and the span; the force and its offset; and those of `_least`.
SIZES_MESH, LOAD_MESH, ROUGH_MESH = (12, 40, 9), (24, 40), (5, 20, 8)
OFFSETS = np.array([-0.5, -0.3, -0.15, 0.0, 0.06, 0.12, 0.18, 0.24, 0.3, 0.4, 0.5])


@dataclass(frozen=True)
class SettlementFit:
    """Its sizes are the embedment, the logarithm of the width, and the span over the width."""

    subsoil: Subsoil
    embedments: Array
    widths: Array
    """The least and the greatest of each."""

    def bounds(self, embedment: Values, width: Values, span: Values, block: Block) -> list[Array]:
        """Of traced designs: lower bounds on the settlement, the tilt, and the tilt under the base alone."""
        column = self._column(embedment)
        sizes = [embedment, np.log(width), span / width if self.subsoil.is_uneven else 0.0]
        load = [block.vertical / width / column, block.eccentricity / width]
        # Over a large box the offset is hardly known, so a rough bound does without it.
        known = [np.minimum(embedment, self._range[1, 0]), sizes[1], np.clip(load[0], 0, LOADS[1, 0])]
        (rough,) = sampled("least settlement", self._least, 1, known, ROUGH_MESH)
        (sizes, has_sizes), (load, has_load) = _held(sizes, self._range), _held(load, LOADS)
        of_sizes = sampled("movement by sizes", self._of_sizes, 3 * TERMS, sizes, SIZES_MESH)
        of_load = sampled("movement by load", self._of_load, TERMS, load, LOAD_MESH)
        middle, *leans = (np.hstack(of_sizes).reshape(3, TERMS) * np.hstack(of_load)).sum(axis=-1)
        error, *errors = self._fit.errors
        tilts = [(at_least(lean, -lean) - e) / self._height for lean, e in zip(leans, errors, strict=True)]
        edge = middle - error + at_least(tilts[0] * width / 2)
        edge, *tilts = (np.where(has_sizes & has_load, value, 0.0) for value in (edge, *tilts))
        return [as_array(bound) for bound in (at_least(edge, rough), *tilts)]

    @cached_property
    def _fit(self) -> Separable:
        """Many of its samples lie at the ends of the ranges, where a fit strays most."""
        chance = np.random.default_rng(0)
        sizes, loads = (
            low + (high - low) * np.clip(chance.uniform(-0.2, 1.2, (SAMPLES, len(low))), 0, 1)
            for low, high in (self._range, LOADS)
        )
        return Separable(self._movements, sizes, loads, TERMS)

    @cached_property
    def _range(self) -> Array:
        widths = [np.clip(NARROWEST * self._height, *self.widths), self.widths[1]]
        # A base at the subsoil's depth has no settlement, and fails.
        embedments = np.minimum(self.embedments, self.subsoil.depth - 10 * ROUNDING)
        return np.transpose([embedments, np.log(widths), [0, self.subsoil.is_uneven]])

    @property
    def _height(self) -> float:
        return self.subsoil.ground.height

    def _column(self, embedment: Values) -> Values:
        """The pressure on a base under fill alone."""
        ground = self.subsoil.ground
        return ground.backfill.unit_weight * (ground.height + embedment) + ground.surcharge

    def _of_sizes(self, *sizes: Array) -> Array:
        return self._fit.of_first(np.transpose(sizes)).reshape(len(sizes[0]), -1)

    def _of_load(self, *load: Array) -> Array:
        return self._fit.of_second(np.transpose(load))

    def _least(self, embedment: Array, log_width: Array, force: Array) -> Array:
        """The settlement, wherever the force acts and whatever the span."""
        width, edges = np.exp(log_width), []
        for span in (0, 0.5, 1) if self.subsoil.is_uneven else (0,):
            bases = Bases(self.subsoil, embedment, width, span * width)
            middle, lean, _ = self._moved(bases, force, per_row(OFFSETS))
            # Between two offsets, a lean that changes its sign passes through 0.
            lean = positive(np.maximum(np.minimum(lean[1:], lean[:-1]), -np.maximum(lean[1:], lean[:-1])))
            edges += [*(np.minimum(middle[1:], middle[:-1]) + lean / self._height * width / 2)]
        return per_row(np.min(edges, axis=0))

    def _movements(self, sizes: Array, loads: Array) -> Array:
        """As `Separable` takes them."""
        embedment, width = sizes[:, 0], np.exp(sizes[:, 1])
        bases = Bases(self.subsoil, embedment, width, sizes[:, 2] * width)
        batches = np.array_split(loads, min(len(loads), len(loads) * len(sizes) // BATCH + 1))
        found = [self._moved(bases, some[:, :1], some[:, 1:]) for some in batches]
        return np.concatenate(found, axis=1).transpose(2, 0, 1)

    def _moved(self, bases: Bases, force: Array, offset: Array) -> Array:
        """All in m: how far the base's middle sinks, how far the top leans, and that under the base alone."""
        own = bases.from_base(*np.broadcast_arrays(force * self._column(bases.embedment), offset))
        together, alone = bases.movement(own + bases.from_behind[:, :, None]), bases.movement(own)
        leans = together.tilt * self._height, alone.tilt * self._height
        return np.array([(together.front + together.rear) / 2, *leans])


def _held(values: Sequence[Values], span: Array) -> tuple[list[Values], Array]:
    """Each within its range, and whether all were."""
    held, is_within = [], np.array(True)
    for value, low, high in zip(values, *span, strict=True):
        held.append(np.clip(value, low, high))
        is_within = is_within & (value >= low - 1e-6) & (value <= high + 1e-6)
    return held, is_within
