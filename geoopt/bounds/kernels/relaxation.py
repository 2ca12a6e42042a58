"""The linear programme of a box: the least cost that the affine forms allow, by the dual simplex method.

Only its multipliers are used, and any that are not negative give a true bound. So its rounding is harmless.
"""

from geoopt.bounds.kernels.enclosure import doubt_of
from geoopt.bounds.kernels.exact import kernel
from geoopt.bounds.kernels.layout import CENTRE, MOST_VARIABLES, SLOPES, SPREAD
from geoopt.bounds.kernels.operations import HUGE
from geoopt.mechanics.values import Array

# The rows of the working array, after those of the inverse basis.
LEAST, MOST, VERTEX, PRICES, HELD, COLUMN, GRADIENT, WEIGHED, WORK_ROWS = range(
    MOST_VARIABLES, MOST_VARIABLES + 9
)
MOST_PIVOTS = 24
NEGLIGIBLE = 1e-9


@kernel
def at_vertex(rows: Array, node: int, work: Array) -> float:
    value = rows[node, CENTRE]
    for axis in range(MOST_VARIABLES):
        value += rows[node, SLOPES + axis] * work[VERTEX, axis]
    return float(value)


@kernel
def solve(rows: Array, work: Array, weights: Array) -> None:
    """The weight of each output. That of the cost, the last, is 0 where no point can meet all the rest."""
    for axis in range(MOST_VARIABLES):
        slope = rows[-1, SLOPES + axis]
        for other in range(MOST_VARIABLES):
            work[other, axis] = 0.0
        work[axis, axis], work[PRICES, axis], work[HELD, axis] = -1.0 if slope >= 0 else 1.0, abs(slope), 0
        work[VERTEX, axis] = work[LEAST if slope >= 0 else MOST, axis]
    for output in range(len(rows)):
        weights[output] = output == len(rows) - 1
    for _ in range(MOST_PIVOTS):
        entering, excess = _most_broken(rows, work)
        if excess <= 0:
            break
        leaving, step = -1, HUGE
        for held in range(MOST_VARIABLES):
            if work[COLUMN, held] > NEGLIGIBLE and work[PRICES, held] < step * work[COLUMN, held]:
                leaving, step = held, work[PRICES, held] / work[COLUMN, held]
        if leaving < 0:
            for held in range(MOST_VARIABLES):
                work[PRICES, held] = -work[COLUMN, held]
            weights[entering - 1], weights[-1] = 1.0, 0.0
            break
        _pivot(work, leaving, step, excess)
        work[HELD, leaving] = entering
    for held in range(MOST_VARIABLES):
        if work[HELD, held]:
            weights[int(work[HELD, held]) - 1] += max(work[PRICES, held], 0.0)


@kernel
def _most_broken(rows: Array, work: Array) -> tuple[int, float]:
    """The check that the vertex breaks most, from 1, or 0 for a side; and how far. It fills `COLUMN`."""
    entering, side, excess, worst = 0, 0, 0.0, NEGLIGIBLE
    for axis in range(MOST_VARIABLES):
        beyond = max(work[LEAST, axis] - work[VERTEX, axis], work[VERTEX, axis] - work[MOST, axis])
        if beyond > worst:
            side, excess, worst = axis, beyond, beyond
    for output in range(1, len(rows)):
        node = output - 1
        beyond = at_vertex(rows, node, work) - doubt_of(rows, node)
        if beyond > worst * rows[node, SPREAD] > 0:
            entering, excess, worst = output, beyond, beyond / rows[node, SPREAD]
    for held in range(MOST_VARIABLES):
        work[COLUMN, held] = work[held, side] * (1.0 if work[VERTEX, side] > work[MOST, side] else -1.0)
        if entering:
            work[COLUMN, held] = 0.0
            for axis in range(MOST_VARIABLES):
                work[COLUMN, held] += work[held, axis] * rows[entering - 1, SLOPES + axis]
    return entering, excess


@kernel
def _pivot(work: Array, leaving: int, step: float, excess: float) -> None:
    for axis in range(MOST_VARIABLES):
        work[leaving, axis] /= work[COLUMN, leaving]
        work[VERTEX, axis] -= excess * work[leaving, axis]
    for held in range(MOST_VARIABLES):
        if held != leaving and work[COLUMN, held]:
            work[PRICES, held] -= step * work[COLUMN, held]
            for axis in range(MOST_VARIABLES):
                work[held, axis] -= work[COLUMN, held] * work[leaving, axis]
    work[PRICES, leaving] = step
