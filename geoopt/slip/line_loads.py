"""The line loads that the current mass carries. Each bears on the surface as a slice of no width."""

from math import sqrt

from geoopt.jit.kernels import inlined, kernel
from geoopt.slip.columns import band_at, column_at
from geoopt.slip.compiled import TOUCH, Work
from geoopt.slip.model import LINE_LOAD_WIDTH


@inlined
def carries(work: Work, load: int) -> bool:
    return bool(work.exit_x - TOUCH <= work.line_x[load] <= work.entry_x + TOUCH)


@inlined
def least_thickness(work: Work) -> float:
    """Of the current mass. Under a line load a smaller one is always worse, down to no size at all."""
    least: float = work.least_depth
    if least == 0:
        for load in range(work.line_loads):
            if carries(work, load):
                least = LINE_LOAD_WIDTH
    return least


@kernel
def bear_line_load(work: Work, load: int, i: int) -> None:
    """Make slice `i` of a load. It keeps clear of the mass's ends, where the base may be vertical."""
    inset = min(LINE_LOAD_WIDTH, work.entry_x - work.exit_x) / 2
    x = min(max(work.line_x[load], work.exit_x + inset), work.entry_x - inset)
    if work.corners:
        side = 0
        while side < work.corners - 2 and work.corner_x[side + 1] < x:
            side += 1
        sin, cos = work.corner_sin[side], work.corner_cos[side]
        y = work.corner_y[side] + (x - work.corner_x[side]) * sin / cos
    else:
        sin = (x - work.centre_x) / work.radius
        cos = sqrt(1 - sin * sin)
        y = work.centre_y - work.radius * cos
    weight, push = work.line_weight[load], work.line_push[load]
    work.base_x[i], work.base_y[i], work.sin[i], work.cos[i], work.length[i] = x, y, sin, cos, 0.0
    work.weight[i], work.push[i], work.pore[i], work.bond[i] = weight, push, 0.0, 0.0
    work.tan[i] = work.friction[work.material[band_at(work, column_at(work, x), x, y)]]
    work.couple += weight * (work.line_x[load] - x) - push * (work.line_y[load] - y)
