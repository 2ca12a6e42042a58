"""A quick estimate of how bases move, by which a search drops the designs that clearly fail."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geoopt.ground.subsoil import Subsoil
from geoopt.mechanics.settlement import Movement
from geoopt.mechanics.values import Array, Values, per_row
from geoopt.structures.walls.footprint import Bases

# The nodes. Widths are in heights of the wall, and pressures in those of the soil that it holds.
LOG_WIDTHS = np.linspace(np.log(0.3), np.log(3.0), 12)
SPAN_SHARES = np.linspace(0.0, 1.0, 5)
PRESSURES = np.linspace(0.0, 1.8, 13)
OFFSETS = np.linspace(-0.2, 0.2, 9)
# Of a settlement: more than the error of interpolating between the loads.
LOAD_ERROR = 0.02


@dataclass(frozen=True)
class Estimate:
    """For each of some bases, the settlement of its two points at each node of the loads."""

    bases: Bases
    settled: Array
    error: Array
    """As a share of the settlement; 1 for a base beyond the nodes."""

    @property
    def unloaded(self) -> Movement:
        """Under the ground behind alone."""
        return Movement(self.bases.width, *self.settled[:, :, 0])

    @property
    def usual(self) -> Movement:
        """Under about the soil's own weight, with the resultant well forward."""
        node = np.searchsorted(PRESSURES, 1.0) * OFFSETS.size + np.searchsorted(OFFSETS, 0.09)
        return Movement(self.bases.width, *self.settled[:, :, node])

    def under(self, which: Array, mean: Values, offset: Values) -> tuple[Movement, Array]:
        """Of the bases `which`, with the error. Loads beyond the nodes have an error of 1 too."""
        pressure = mean / _usual_pressure(self.bases.subsoil, self.bases.embedment)[which]
        first, points = which * self.settled.shape[-1], self.settled.reshape(2, -1)
        settled = sum(
            points.take(first + node, axis=1) * weight
            for node, weight in _corners(pressure, PRESSURES, offset, OFFSETS)
        )
        is_beyond = (pressure > PRESSURES[-1]) | (np.abs(offset) > OFFSETS[-1])
        movement = Movement(self.bases.width[which], *np.asanyarray(settled))
        return movement, np.maximum(self.error[which], is_beyond)


@dataclass(frozen=True)
class SettlementTable:
    subsoil: Subsoil
    _by_embedment: dict[float, tuple[Array, Array]] = field(default_factory=dict, init=False)

    def estimate(self, bases: Bases) -> Estimate:
        settled = np.zeros((2, len(bases.width), PRESSURES.size * OFFSETS.size), dtype=np.float32)
        error = np.zeros(len(bases.width))
        log_width = np.log(bases.width / (self.subsoil.ground.height + bases.embedment))
        share = bases.span / bases.width
        for embedment in np.unique(bases.embedment).tolist():
            if embedment not in self._by_embedment:
                self._by_embedment[embedment] = self._tabulated(embedment)
            (table, errors), here = self._by_embedment[embedment], bases.embedment == embedment
            for node, weight in _corners(log_width[here], LOG_WIDTHS, share[here], self._shares):
                settled[:, here] += table[:, node] * per_row(weight)
                error[here] = np.maximum(error[here], errors[node])
        is_beyond = (log_width < LOG_WIDTHS[0]) | (log_width > LOG_WIDTHS[-1]) | (share > 1)
        return Estimate(bases, settled, np.maximum(np.minimum(error + LOAD_ERROR, 1.0), is_beyond))

    @cached_property
    def _shares(self) -> Array:
        return SPAN_SHARES if self.subsoil.is_uneven else SPAN_SHARES[:1]

    def _tabulated(self, embedment: float) -> tuple[Array, Array]:
        """By point, size and load; and for each size, the error that the table's curvature implies."""
        widths = np.exp(LOG_WIDTHS) * (self.subsoil.ground.height + embedment)
        nodes = np.meshgrid(widths, self._shares, PRESSURES, OFFSETS, indexing="ij")
        width, share, pressure, offset = (values.ravel() for values in nodes)
        bases = Bases(self.subsoil, np.full(width.shape, embedment), width, share * width)
        own = bases.from_base(pressure * _usual_pressure(self.subsoil, bases.embedment), offset)
        movement = bases.movement(own + bases.from_behind)
        table = np.reshape([movement.front, movement.rear], (2, len(widths), len(self._shares), -1))
        bends = sum(_bend(table, axis) for axis in (1, 2) if table.shape[axis] > 1)
        errors = np.max(bends / np.maximum(table.max(axis=0), 1e-6), axis=(0, -1)) / 2
        return table.reshape(2, errors.size, -1).astype(np.float32), errors.ravel()


def _usual_pressure(subsoil: Subsoil, embedment: Array) -> Array:
    ground = subsoil.ground
    return ground.backfill.unit_weight * (ground.height + embedment) + ground.surcharge


def _bend(table: Array, axis: int) -> Array:
    """The second difference at each node. An end takes its neighbour's."""
    inner = np.abs(np.diff(table, 2, axis))
    return inner.take(np.arange(table.shape[axis]) - 1, axis, mode="clip")


def _corners(row: Values, rows: Array, column: Values, columns: Array) -> Iterator[tuple[Array, Array]]:
    """Of bilinear interpolation between even nodes: each corner's flat index, and its weight."""
    across = list(_ends(column, columns))
    for upper, upper_weight in _ends(row, rows):
        for lower, lower_weight in across:
            yield upper * len(columns) + lower, upper_weight * lower_weight


def _ends(value: Values, nodes: Array) -> Iterator[tuple[Array, Array]]:
    place = np.zeros(np.shape(value), dtype=np.float32)
    if len(nodes) > 1:
        place += np.clip((value - nodes[0]) / (nodes[1] - nodes[0]), 0, len(nodes) - 1.001)
    low = np.floor(place)
    index, share = low.astype(np.intp), place - low
    yield index, 1 - share
    if len(nodes) > 1:
        yield index + 1, share
