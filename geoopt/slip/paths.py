"""From any shape to the nearest admissible polyline of the current design, and its factor.

A shape is a list of corners, whose last y is the depth of its crack. The polyline is their lower convex
hull, taken with the corners of the ground and the points that the family must pass under.
"""

from math import cos, inf, radians, sqrt, tan

from geoopt.jit.kernels import entry_point, inlined, kernel, shared
from geoopt.slip.arcs import NARROWEST
from geoopt.slip.columns import ground_at, nearest_station, on_ground
from geoopt.slip.compiled import (
    BASE,
    GROUND,
    MAX_CORNERS,
    OVER,
    SPENCER,
    STRETCHES,
    TOUCH,
    UNDER,
    Work,
)
from geoopt.slip.correia import correia_factor
from geoopt.slip.equilibrium import LEAST_M, gather_terms, solve_factor
from geoopt.slip.line_loads import least_thickness
from geoopt.slip.slices import cut_slices
from geoopt.slip.spencer import NO_SOLUTION, spencer_factor
from geoopt.slip.ties import pull_ties

MOST_CORNERS = 20
STEEPEST_EXIT = tan(radians(45.0))
SHARPEST_TURN, TURN_WITHIN = cos(radians(60.0)), 0.05
"""Within this share of its chord. Plumb slices do not feel the shearing that a sharp corner takes."""
INSIDE = 1e-4
"""How far a polyline that follows a boundary or a base lies within the soil, in m."""


@shared
def shape_factor(work: Work) -> float:
    """Infinite where the shape has no admissible polyline, or Spencer's method no solution on it."""
    if not _fit(work):
        return inf
    factor = path_factor(work, LEAST_M, False)
    return inf if factor == NO_SOLUTION else factor


@shared
def path_factor(work: Work, least_m: float, is_thorough: bool) -> float:
    work.tried += 1
    cut_slices(work)
    pull_ties(work)
    if work.method == SPENCER:
        factor = spencer_factor(work, least_m, is_thorough)
        return correia_factor(work, 1.0) if factor == NO_SOLUTION and is_thorough else factor
    gather_terms(work)
    return solve_factor(work)


@kernel
def _fit(work: Work) -> bool:
    last, ends = work.shape_corners - 1, work.first_point[STRETCHES]
    station = nearest_station(work, work.shape_x[0], work.shape_y[0])[0]
    work.exit_x, work.exit_y, first = on_ground(work, min(max(station, work.stretch[0]), work.stretch[1]))
    work.entry_x = min(max(work.shape_x[last], work.x[ends + 2]), work.x[ends + 3])
    crack = max(work.shape_y[last], 0.0) if work.may_crack else work.crack_depth
    work.entry_y, base = ground_at(work, work.entry_x) - crack, work.y[work.first_point[BASE]]
    if not work.entry_x - work.exit_x >= NARROWEST or min(work.exit_y, work.entry_y) < base - TOUCH:
        return False
    work.corners, work.corner_x[0], work.corner_y[0] = 2, work.exit_x, work.exit_y
    work.corner_x[1], work.corner_y[1] = work.entry_x, work.entry_y
    for i in range(1, last):
        _lower_to(work, work.shape_x[i], max(work.shape_y[i], base))
    for i in range(first + 1, work.first_point[GROUND + 1]):
        if work.x[i] >= work.entry_x:
            break
        if not _lower_to(work, work.x[i], work.y[i]) and work.y[i] < work.exit_y - TOUCH:
            return False
    for i in range(work.first_point[UNDER], work.first_point[OVER]):
        x, y = work.x[i], work.y[i]
        if not _lower_to(work, x, y - INSIDE) and not (
            work.exit_x - TOUCH <= x <= work.entry_x + TOUCH and _level(work, x) <= y + TOUCH
        ):
            return False
    for i in range(work.first_point[OVER], work.first_point[OVER + 1]):
        if work.exit_x < work.x[i] < work.entry_x and _level(work, work.x[i]) < work.y[i]:
            return False
    return work.corners <= MOST_CORNERS and _is_smooth(work) and _is_thick(work, first)


@kernel
def _lower_to(work: Work, x: float, y: float) -> bool:
    """Take a point into the hull, unless it lies above. False if it lies beyond the ends."""
    if not work.exit_x + INSIDE < x < work.entry_x - INSIDE:
        return False
    right = work.corners - 1
    while work.corner_x[right - 1] > x:
        right -= 1
    left = right - 1
    if _bend(work, left, x, y, right) < -TOUCH or work.corners == MAX_CORNERS:
        return True
    while left > 0 and (x - work.corner_x[left] < INSIDE or _bend_at(work, left - 1, left, x, y) < -TOUCH):
        left -= 1
    while right < work.corners - 1 and (
        work.corner_x[right] - x < INSIDE or _bend_at(work, right + 1, right, x, y) < -TOUCH
    ):
        right += 1
    shift = left + 2 - right
    for step in range(work.corners - right):
        i = work.corners - 1 - step if shift > 0 else right + step
        work.corner_x[i + shift], work.corner_y[i + shift] = work.corner_x[i], work.corner_y[i]
    work.corner_x[left + 1], work.corner_y[left + 1], work.corners = x, y, work.corners + shift
    return True


@inlined
def _bend(work: Work, left: int, x: float, y: float, right: int) -> float:
    """How far a point lies below the line between two corners."""
    share = (x - work.corner_x[left]) / (work.corner_x[right] - work.corner_x[left])
    depth: float = work.corner_y[left] + share * (work.corner_y[right] - work.corner_y[left]) - y
    return depth


@inlined
def _bend_at(work: Work, far: int, corner: int, x: float, y: float) -> float:
    """How far a corner lies below the line from a farther one to a point."""
    share = (work.corner_x[corner] - x) / (work.corner_x[far] - x)
    depth: float = y + share * (work.corner_y[far] - y) - work.corner_y[corner]
    return depth


@kernel
def _level(work: Work, x: float) -> float:
    right = 1
    while right < work.corners - 1 and work.corner_x[right] < x:
        right += 1
    return _bend(work, right - 1, x, 0.0, right)


@entry_point
def measure_corners(work: Work) -> None:
    for i in range(work.corners - 1):
        run, rise = work.corner_x[i + 1] - work.corner_x[i], work.corner_y[i + 1] - work.corner_y[i]
        inverse = 1 / sqrt(run * run + rise * rise)
        work.corner_cos[i], work.corner_sin[i] = run * inverse, rise * inverse


@kernel
def _is_smooth(work: Work) -> bool:
    measure_corners(work)
    last = work.corners - 2
    if work.corner_sin[0] < -STEEPEST_EXIT * work.corner_cos[0]:
        return False
    if work.corner_sin[last] > work.steepest * (1 + work.corner_cos[last]):
        return False
    near = TURN_WITHIN**2 * ((work.entry_x - work.exit_x) ** 2 + (work.entry_y - work.exit_y) ** 2)
    before = 0
    for i in range(1, last + 1):
        x, y = work.corner_x[i], work.corner_y[i]
        while (x - work.corner_x[before + 1]) ** 2 + (y - work.corner_y[before + 1]) ** 2 > near:
            before += 1
        if (
            work.corner_cos[before] * work.corner_cos[i] + work.corner_sin[before] * work.corner_sin[i]
            < SHARPEST_TURN
        ):
            return False
    return True


@kernel
def _is_thick(work: Work, first: int) -> bool:
    thickness = least_thickness(work)
    if not thickness > 0:
        return True
    for i in range(1, work.corners):
        if ground_at(work, work.corner_x[i]) - work.corner_y[i] >= thickness:
            return True
    for i in range(first + 1, work.first_point[GROUND + 1]):
        if work.x[i] < work.entry_x and work.y[i] - _level(work, work.x[i]) >= thickness:
            return True
    return False
