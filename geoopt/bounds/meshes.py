"""A function of up to three traced values, known at the nodes of a regular mesh.

Between nodes it is taken to stray from their interpolation by no more than `BEND_SHARE` of their second
differences. That is five times what a smooth function does, and more than one with a kink in the cell does.
"""

import numpy as np

from geoopt.bounds.kernels.operations import HUGE
from geoopt.bounds.tape import Sampled
from geoopt.mechanics.values import ROUNDING, Array

BEND_SHARE = 0.625


def sampled_columns(function: Sampled, least: Array, greatest: Array) -> list[Array]:
    """Over that range of each argument, as `plane_of` reads them."""
    axes = [np.linspace(*span) for span in zip(least, greatest + ROUNDING, function.counts, strict=True)]
    values = function.function(*(axis.ravel() for axis in np.meshgrid(*axes, indexing="ij")))
    counts = [*function.counts, 1, 1][:3]
    spans = [(axis[0], axis[1] - axis[0], len(axis)) for axis in axes] + [(0.0, 1.0, 1)] * (3 - len(axes))
    columns = []
    for column in np.clip(np.nan_to_num(values, nan=HUGE), -HUGE, HUGE).T:
        mesh = column.reshape(counts)
        errors = BEND_SHARE * sum(_bends(mesh, axis) for axis in range(len(axes)))
        columns.append(np.concatenate([np.ravel(spans), np.stack([mesh, errors], axis=-1).ravel()]))
    return columns


def _bends(mesh: Array, axis: int) -> Array:
    """The second difference at each node. An end takes its neighbour's."""
    return np.abs(np.diff(mesh, 2, axis)).take(np.arange(mesh.shape[axis]) - 1, axis, mode="clip")
