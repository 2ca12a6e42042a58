"""Where a search of polylines starts: blocks along every boundary, and wedges from every exit."""

from collections.abc import Iterator
from itertools import product
from math import atan2, inf, radians, sqrt, tan

import numpy as np

from geoopt.jit.kernels import entry_point, kernel
from geoopt.mechanics.values import Array, Values
from geoopt.slip.columns import column_at, ground_at, nearest_station
from geoopt.slip.compiled import BASE, FIRST_TOP, GROUND, OVER, STRETCHES, UNDER, Work
from geoopt.slip.landmarks import Landmarks
from geoopt.slip.paths import INSIDE, MOST_CORNERS

PASSIVE, TURN, ACTIVE = radians(28.0), radians(55.0), tan(radians(54.0))
ON_GROUND = 30 * INSIDE
STARTS = (0.0, 0.3, 0.55, 0.75, 0.87, 0.95)
"""Of a floor, as shares of the exits."""
RUNS = (0.1, 0.25, 0.45, 0.7, 1.0, 1.5, 2.2, 3.2)
"""To the bend, from the last exit, in heights of the mass."""
GRADIENTS = np.array([0.0, 0.25, 0.55, 1.0, 1.7])[:, np.newaxis]
"""Of a wedge's first side."""
UNDER_TOE = (0.03, 0.1, 0.25)
"""The depths of wedges that heave the ground in front, in heights of the mass."""
MOST_MARKS, MOST_EXITS = 10, 16
LEVEL = -1
LINE, OFFSET, START_X, START_Y, BEND_X, BEND_Y = range(6)
"""A floor follows a line of the section at an offset, or else runs straight from its start to its bend."""


def block_groups(work: Work, marks: Landmarks) -> Iterator[Array]:
    """Tables of blocks, each of one floor or one exit."""
    first, xs, ys = work["first_point"].tolist(), work["x"], work["y"]
    left, right, near, far = xs[first[STRETCHES] : first[STRETCHES] + 4].tolist()
    top = max(ys[first[STRETCHES] + 2 : first[STRETCHES] + 4].tolist())
    sides = work["side"][1 : work["columns"]].tolist()
    crossed = _some([side for side in sides if left < side <= right])
    starts = sorted({*(left + share * (right - left) for share in STARTS), *crossed})
    tips = [x + INSIDE for x in _some(sorted({x for x, *_ in marks.points}))]

    def bends(start: float, level: float) -> set[float]:
        runs = (max(start, min(right, near)) + run * (top - level) for run in RUNS)
        found = (*runs, *_some([side for side in sides if side > start]), *tips)
        return {x for x in found if start + 0.01 < x < far}

    floors = [(LEVEL, y - INSIDE) for y in sorted({*ys[first[UNDER] : first[OVER]].tolist()})]
    floors += [(LEVEL, y + INSIDE) for y in sorted({*ys[first[OVER] : first[OVER + 1]].tolist()})]
    floors += [(LEVEL, float(ys[first[BASE]]) + INSIDE)]
    floors += product(range(FIRST_TOP + 1, FIRST_TOP + work["strata"]), (INSIDE, -INSIDE))
    for line, offset in floors:
        along = ([0], [0]) if line == LEVEL else [each[first[line] : first[line + 1]] for each in (xs, ys)]
        lowest = float(min(along[1])) + offset
        ends = np.array(sorted({*bends(starts[0], lowest), *starts[1:]}))[:, np.newaxis]
        start_y, end_y = np.interp(starts, *along) + offset, np.interp(ends, *along) + offset
        table = _table(line, offset, np.array(starts), start_y, ends, end_y)
        yield table[table[:, START_X] < table[:, BEND_X]]

    corners, (first_exit, last_exit) = first[GROUND + 1], work["stretch"][:2].tolist()
    exits = [*marks.exit_corners, *_some(marks.heads, MOST_EXITS), 1.0]
    for share, depth in dict.fromkeys([*product(exits, [0.0]), *product(marks.exit_corners[:2], UNDER_TOE)]):
        station = last_exit if share == 1 else first_exit + share * (last_exit - first_exit)
        x, y = (float(np.interp(station, work["station"][:corners], each[:corners])) for each in (xs, ys))
        y -= depth * (top - y)
        bend = np.array(sorted(bends(x, y)))
        yield _table(LEVEL, 0.0, x, y, bend, y + INSIDE + GRADIENTS * (bend - x))


def _some(values: list[float], count: int = MOST_MARKS) -> list[float]:
    if len(values) <= count:
        return values
    stride = (len(values) - 1) / (count - 1)
    return [values[round(i * stride)] for i in range(count)]


def _table(*columns: Values) -> Array:
    """A row for each of the values that the columns take when broadcast together."""
    table = np.empty((*np.broadcast(*columns).shape, len(columns)))
    for at, column in enumerate(columns):
        table[..., at] = column
    return table.reshape(-1, len(columns))


@entry_point
def shape_blocks(work: Work, blocks: Array, shapes: Array) -> None:
    """Give each a passive wedge in front and an active one behind. One that starts in the air is void."""
    for row in range(len(blocks)):
        line, offset = int(blocks[row, LINE]), blocks[row, OFFSET]
        x, y, bend_x, bend_y = (
            blocks[row, START_X],
            blocks[row, START_Y],
            blocks[row, BEND_X],
            blocks[row, BEND_Y],
        )
        shape, count = shapes[row], 0
        if nearest_station(work, x, y)[1] > ON_GROUND**2:
            passive = tan(max(min(PASSIVE, TURN - atan2(bend_y - y, bend_x - x)), PASSIVE / 4))
            run = _to_ground(work, x, y, -1.0, passive) if y < ground_at(work, x) else inf
            if run == inf:
                shape[0], shape[1], shape[2], shape[3], shape[4] = 2, work.x[0], work.y[0], -inf, inf
                continue
            count = _added(shape, count, x - run, y + run * passive)
        count = _added(shape, count, x, y)
        if line != LEVEL:
            first, stop = work.first_point[line], work.first_point[line + 1]
            for i in range(first, stop, (stop - first) // (MOST_CORNERS - 8) + 1):
                if x < work.x[i] < bend_x:
                    count = _added(shape, count, work.x[i], work.y[i] + offset)
        if bend_y >= ground_at(work, bend_x):  # a plane
            gradient = (bend_y - y) / (bend_x - x)
            bend_x, bend_y = x + ON_GROUND, y + ON_GROUND * gradient
        else:
            gradient = max(ACTIVE, (bend_y - y) / (bend_x - x))
            count = _added(shape, count, bend_x, bend_y)
        run = min(_to_ground(work, bend_x, bend_y, 1.0, gradient), work.side[work.columns] - bend_x)
        crack = min(crack_at(work, bend_x + run), 0.8 * run * gradient)
        shape[0] = _added(shape, count, bend_x + run - crack / max(gradient, 0.1), crack)


@entry_point
def crack_at(work: Work, x: float) -> float:
    """A first guess at its depth: Rankine's, with a typical share of the strength."""
    if not work.may_crack:
        return float(work.crack_depth)
    column = column_at(work, x)
    band = work.first_band[column]
    cohesion, friction = 0.7 * work.cohesion[work.material[band]], 0.7 * work.friction[work.material[band]]
    depth: float = (
        2 * cohesion * (sqrt(1 + friction**2) + friction) - work.pressure[column]
    ) / work.unit_weight[band]
    return max(depth, 0.0)


@kernel
def _added(shape: Array, count: int, x: float, y: float) -> int:
    shape[1 + 2 * count], shape[2 + 2 * count] = x, y
    return count + 1


@kernel
def _to_ground(work: Work, x: float, y: float, way: float, gradient: float) -> float:
    """The run of a line that rises to the left or the right, to where it first meets the ground."""
    least = inf
    for i in range(work.first_point[GROUND + 1] - 1):
        before = work.y[i] - y - gradient * way * (work.x[i] - x)
        after = work.y[i + 1] - y - gradient * way * (work.x[i + 1] - x)
        if (before < 0) != (after < 0):
            run = way * (work.x[i] + (work.x[i + 1] - work.x[i]) * before / (before - after) - x)
            if run >= 0:
                least = min(least, run)
    return least
