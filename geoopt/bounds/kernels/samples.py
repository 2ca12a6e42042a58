"""The plane that fits a sampled function over a box."""

import math

from geoopt.bounds.kernels.exact import kernel
from geoopt.bounds.kernels.layout import HIGH, LOW
from geoopt.bounds.kernels.operations import HUGE
from geoopt.mechanics.values import Array

# A column starts with the origin, the step and the count of each axis. Each node's value and error follow.
HEAD = 9


@kernel
def plane_of(
    samples: Array, at: int, rows: Array, a: int, b: int, c: int
) -> tuple[float, float, float, float, float]:
    """The gradient along each of three nodes, the value at 0 and the error, over their ranges."""
    i0, i1, _ = _covering(samples, at, rows[a, LOW], rows[a, HIGH])
    j0, j1, wide = _covering(samples, at + 3, rows[b, LOW], rows[b, HIGH])
    k0, k1, deep = _covering(samples, at + 6, rows[c, LOW], rows[c, HIGH])
    i_step, j_step, first = 2 * wide * deep, 2 * deep, at + HEAD
    rise_i = rise_j = rise_k = 0.0
    for corner in range(8):
        i, j, k = i1 if corner & 1 else i0, j1 if corner & 2 else j0, k1 if corner & 4 else k0
        value = samples[first + i * i_step + j * j_step + 2 * k] / 4
        rise_i += (value if corner & 1 else -value) / max(i1 - i0, 1)
        rise_j += (value if corner & 2 else -value) / max(j1 - j0, 1)
        rise_k += (value if corner & 4 else -value) / max(k1 - k0, 1)
    below, above, error = HUGE, -HUGE, 0.0
    for i in range(i0, i1 + 1):
        for j in range(j0, j1 + 1):
            for k in range(k0, k1 + 1):
                place = first + i * i_step + j * j_step + 2 * k
                rest = samples[place] - rise_i * i - rise_j * j - rise_k * k
                below, above, error = min(below, rest), max(above, rest), max(error, samples[place + 1])
    along, across, down = rise_i / samples[at + 1], rise_j / samples[at + 4], rise_k / samples[at + 7]
    at_zero = (below + above) / 2 - along * samples[at] - across * samples[at + 3] - down * samples[at + 6]
    return along, across, down, at_zero, (above - below) / 2 + error


@kernel
def _covering(samples: Array, at: int, low: float, high: float) -> tuple[int, int, int]:
    """The first and the last node of an axis that hold a range between them, and its count of nodes."""
    origin, step, last = samples[at], samples[at + 1], samples[at + 2] - 1
    start, end = (low - origin) / step, (high - origin) / step
    return math.floor(min(max(start, 0.0), last)), math.ceil(min(max(end, 0.0), last)), int(last) + 1
