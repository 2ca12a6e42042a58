"""The descent of a polyline: a pattern search that moves its corners, alone and in groups.

A corner slides along either of its sides, so a side that lies in a thin weak layer stays in it.
"""

from math import inf, sqrt

from geoopt.jit.kernels import entry_point, kernel
from geoopt.mechanics.values import Array
from geoopt.slip.columns import ground_at, nearest_station, on_ground
from geoopt.slip.compiled import TOUCH, Work
from geoopt.slip.paths import MOST_CORNERS, shape_factor

SLIDE_BEFORE, SLIDE_AFTER, LIFT, LIFT_SIDE, SHIFT_TAIL, SHIFT_HEAD, SWING_TAIL, SWING_HEAD, ADD, MOVES = (
    range(10)
)
SHAPE_SIZE = 1 + 2 * MOST_CORNERS
"""A row holds the number of corners, then the x and y of each."""
SWEEPS = 4


@entry_point
def try_shapes(work: Work, shapes: Array, factors: Array) -> None:
    """Fill in the factors, and leave the last shape's polyline in `work`."""
    for row in range(len(shapes)):
        load_shape(work, shapes[row])
        factors[row] = shape_factor(work)


@entry_point
def refine(work: Work, shape: Array, step: float, levels: int, most: int, gain: float) -> float:
    """Improve `shape` in place, up to `most` corners, by steps that start at that share of its chord.

    The step is halved when a sweep lowers the factor by less than the share `gain`.
    """
    load_shape(work, shape)
    best = shape_factor(work)
    if not 0 < best < inf:
        return best
    _keep(work)
    for _ in range(levels):
        last = work.best_corners - 1
        stride = step * sqrt(
            (work.best_x[last] - work.best_x[0]) ** 2 + (work.best_y[last] - work.best_y[0]) ** 2
        )
        for _ in range(SWEEPS):
            before, corner = best, 0
            while corner < work.best_corners:
                for move in range(MOVES):
                    best = _follow(work, move, corner, stride, most, best)
                corner += 1
            if not best < before * (1 - gain):
                break
        step /= 2
    shape[0] = work.best_corners
    for i in range(work.best_corners):
        shape[1 + 2 * i], shape[2 + 2 * i] = work.best_x[i], work.best_y[i]
    last = work.best_corners - 1
    shape[2 + 2 * last] = ground_at(work, work.best_x[last]) - work.best_y[last]
    return best


@kernel
def load_shape(work: Work, shape: Array) -> None:
    work.shape_corners = int(shape[0])
    for i in range(work.shape_corners):
        work.shape_x[i], work.shape_y[i] = shape[1 + 2 * i], shape[2 + 2 * i]


@kernel
def _keep(work: Work) -> None:
    work.best_corners = work.corners
    for i in range(work.corners):
        work.best_x[i], work.best_y[i] = work.corner_x[i], work.corner_y[i]


@kernel
def _follow(work: Work, move: int, corner: int, stride: float, most: int, best: float) -> float:
    """Make a move either way, and go on with ever longer strides while it pays."""
    for sign in (1.0, -1.0):
        step, start = sign * stride, best
        while corner < work.best_corners and _moved(work, move, corner, step, most):
            factor = shape_factor(work)
            if not factor < best * (1 - 1e-6):
                break
            best, step = factor, 2 * step
            _keep(work)
            if move == ADD:
                break
        if best < start:
            break
    return best


@kernel
def _moved(work: Work, move: int, i: int, step: float, most: int) -> bool:
    """Set the shape to the best one after a move. False if that corner has no such move."""
    last, x, y = work.best_corners - 1, work.shape_x, work.shape_y
    work.shape_corners = last + 1
    for j in range(last + 1):
        x[j], y[j] = work.best_x[j], work.best_y[j]
    back_x, back_y, back = _side(work, max(i - 1, 0))
    on_x, on_y, on = _side(work, min(i, last - 1))
    if move == ADD:
        if i == last or last + 1 >= most or (step < 0 and i == 0):
            return False
        for j in range(last, i - 1, -1):
            x[j + 1], y[j + 1] = x[j], y[j]
        work.shape_corners, last = last + 2, last + 1
        if step > 0:  # let the next side sag
            x[i + 1] += on * on_x / 2 + step * on_y / 4
            y[i + 1] += on * on_y / 2 - step * on_x / 4
        else:  # cut the corner off
            cut = min(back, on) / 3
            x[i], y[i] = x[i] - cut * back_x, y[i] - cut * back_y
            x[i + 1], y[i + 1] = x[i + 1] + cut * on_x, y[i + 1] + cut * on_y
    y[last] = crack = ground_at(work, x[last]) - y[last]
    if move == ADD:
        return True
    if i == 0:
        x[0], y[0], _ = on_ground(work, max(nearest_station(work, x[0], y[0])[0] + step, 0.0))
        return move == SLIDE_BEFORE
    if i == last:
        if move == SLIDE_AFTER:
            x[i] += step
            return True
        x[i] += step * back_x * (move == SLIDE_BEFORE)
        y[i] -= step * (back_y if move == SLIDE_BEFORE else 1.0)
        return move <= LIFT and work.may_crack != 0 and (step < 0 or crack > TOUCH)
    if move in (SLIDE_BEFORE, SHIFT_TAIL):
        for j in range(i, last + 1 if move == SHIFT_TAIL else i + 1):
            x[j], y[j] = x[j] + step * back_x, y[j] + step * back_y * (j < last)
    elif move in (SLIDE_AFTER, SHIFT_HEAD):
        for j in range(0 if move == SHIFT_HEAD else i, i + 1):
            x[j], y[j] = x[j] + step * on_x, y[j] + step * on_y * (j > 0)
    elif move == LIFT:
        x[i], y[i] = x[i] - step * (back_y + on_y) / 4, y[i] + step * (back_x + on_x) / 4
    elif move == LIFT_SIDE:
        for j in range(i, i + 2):
            x[j], y[j] = x[j] - step * on_y / 2, y[j] + step * on_x / 2
        return bool(i + 1 < last)
    else:
        end, way = (last, 1) if move == SWING_TAIL else (0, -1)
        for j in range(i + way, end + way, way):
            x[j] += step * (work.best_x[j] - work.best_x[i]) / (work.best_x[end] - work.best_x[i])
        return abs(end - i) > 1
    return True


@kernel
def _side(work: Work, i: int) -> tuple[float, float, float]:
    """The direction and the length of the side that follows a corner."""
    run, rise = work.best_x[i + 1] - work.best_x[i], work.best_y[i + 1] - work.best_y[i]
    length = sqrt(run * run + rise * rise)
    return run / length, rise / length, length
