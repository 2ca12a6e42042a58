"""From a place in the unit cube to an arc of the current design's family.

The arcs between an exit and an entry differ by their bulge: the sagitta over half the chord, which
is the tangent of a quarter of the angle at the centre. Each rule of the family bounds the bulge.
"""

from math import inf, sqrt

from geoopt.jit.kernels import kernel, shared
from geoopt.slip.columns import on_ground
from geoopt.slip.compiled import BASE, OVER, TOUCH, UNDER, Work
from geoopt.slip.line_loads import least_thickness

FLATTEST = 1e-4
NARROWEST = 1e-3
NO_ROOM = -2.0
SNUG = 1e-7
LEAST_STRIDE = 0.004


@shared
def locate(work: Work, along_exits: float, along_entries: float, depth: float) -> bool:
    """Set the arc and `work.place`, or return False when the place has no admissible arc.

    An entry too near for any arc moves away to the first that has one: the worst circle under a wide
    base is often the tightest, and stays so for the next design.
    """
    if not (0 <= along_exits <= 1 and 0 <= along_entries <= 1 and 0 <= depth <= 1):
        return False
    room = _room(work, along_exits, along_entries)
    if room < 0:
        if not work.entry_x - work.exit_x >= NARROWEST:
            return False
        along_entries = _first_with_room(work, along_exits, along_entries, room)
        if along_entries > 1:
            return False
    span = work.deepest - work.shallowest
    if work.guided and span > 0:
        depth = min(max((_guided(work) - work.shallowest) / span, 0.0), 1.0)
    work.place[0], work.place[1], work.place[2] = along_exits, along_entries, depth
    work.centre_x, work.centre_y, work.radius = _circle(work, work.shallowest + depth * span)
    return True


@kernel
def _first_with_room(work: Work, along_exits: float, near: float, lack: float) -> float:
    """Stride to an entry that has an arc and close in by the Illinois rule. Infinite without one.

    The strides lead away from the exit, unless a guide lies the other way.
    """
    stride = LEAST_STRIDE
    if work.guided and _room(work, along_exits, near - LEAST_STRIDE) > lack:
        stride = -stride
    far, spare = near, lack
    while spare < 0:
        if far == (stride > 0):
            return inf
        near, lack, far = far, spare, min(max(far + stride, 0.0), 1.0)
        spare = _room(work, along_exits, far)
        if spare > lack:
            stride *= max(min(1.2 * spare / (lack - spare), 0.2 / abs(stride)), LEAST_STRIDE / abs(stride))
        elif work.guided and spare > NO_ROOM:
            return inf
        else:
            stride *= 4
    room = spare
    for _ in range(40):
        if 0 <= room < SNUG or abs(far - near) < SNUG:
            break
        was_near = room < 0
        trial = near + (far - near) * (0.5 if lack <= NO_ROOM else lack / (lack - spare))
        room = _room(work, along_exits, trial)
        if room < 0:
            near, lack, spare = trial, room, spare / 2 if was_near else spare
        else:
            far, spare, lack = trial, room, lack if was_near or lack <= NO_ROOM else lack / 2
    if room < 0:
        _room(work, along_exits, far)
    return far


@kernel
def _room(work: Work, along_exits: float, along_entries: float) -> float:
    """Set the arc's ends and the bounds of its bulge; return the room between them, or round the guide."""
    start = work.stretch[0] + along_exits * (work.stretch[1] - work.stretch[0])
    stop = work.stretch[2] + along_entries * (work.stretch[3] - work.stretch[2])
    work.exit_x, work.exit_y, first = on_ground(work, start)
    work.entry_x, ground_y, last = on_ground(work, stop)
    work.entry_y = ground_y - work.crack_depth
    run, rise = work.entry_x - work.exit_x, work.entry_y - work.exit_y
    base = work.y[work.first_point[BASE]]
    if not run >= NARROWEST or min(work.exit_y, work.entry_y) < base - TOUCH:
        return NO_ROOM

    tilt = rise / (sqrt(run * run + rise * rise) + run)
    deepest = min((work.steepest - tilt) / (1 + work.steepest * tilt), (1 + tilt) / (1 - tilt))
    deepest = min(deepest, _touching(work, 0.0, base, 1.0, 0.0))
    shallowest = FLATTEST
    for corner in range(first + 1, last + 1):
        shallowest = max(shallowest, _through(work, work.x[corner], work.y[corner]))
    for point in range(work.first_point[UNDER], work.first_point[OVER + 1]):
        x, y = work.x[point], work.y[point]
        spanned = work.exit_x - TOUCH <= x <= work.entry_x + TOUCH
        if point < work.first_point[OVER]:
            if not spanned:
                return NO_ROOM
            shallowest = max(shallowest, _through(work, x, y))
        elif spanned and not _is_end(work, x, y):
            deepest = min(deepest, _through(work, x, y))
    thickness = least_thickness(work)
    if thickness > work.crack_depth:
        shallowest = max(shallowest, _thick_enough(work, first, last, thickness))
    work.shallowest, work.deepest = shallowest, deepest
    room: float = deepest - shallowest
    if work.guided:
        bulge = _guided(work)
        room = min(bulge - shallowest, deepest - bulge)
    return max(room, NO_ROOM)


@kernel
def _guided(work: Work) -> float:
    x, y, cos, sin = work.guide[0], work.guide[1], work.guide[2], work.guide[3]
    return _touching(work, x, y, cos, sin) if cos > 0 else _through(work, x, y)


@kernel
def _is_end(work: Work, x: float, y: float) -> bool:
    gap: float = min(
        abs(x - work.exit_x) + abs(y - work.exit_y), abs(x - work.entry_x) + abs(y - work.entry_y)
    )
    return gap < TOUCH


@kernel
def _through(work: Work, x: float, y: float) -> float:
    """The bulge of the arc through a point: 0 above the chord, and at most 2."""
    ax, ay, bx, by = work.exit_x - x, work.exit_y - y, work.entry_x - x, work.entry_y - y
    sine, cosine = bx * ay - ax * by, -(ax * bx + ay * by)
    if sine <= 0 or _is_end(work, x, y):
        return 0.0
    bulge: float = min(sine / (sqrt(sine * sine + cosine * cosine) + cosine), 2.0)
    return bulge


@kernel
def _touching(work: Work, x: float, y: float, cos: float, sin: float) -> float:
    """The bulge of the arc that touches, from above, the line through a point in a direction."""
    exit_height = max((work.exit_y - y) * cos - (work.exit_x - x) * sin, 0.0)
    entry_height = max((work.entry_y - y) * cos - (work.entry_x - x) * sin, 0.0)
    run, rise = work.entry_x - work.exit_x, work.entry_y - work.exit_y
    heights = exit_height + entry_height + 2 * sqrt(exit_height * entry_height)
    bulge: float = heights / (sqrt(run * run + rise * rise) + run * cos + rise * sin)
    return bulge


@kernel
def _thick_enough(work: Work, first: int, last: int, depth: float) -> float:
    """The least bulge that reaches `depth` under the ground: at a corner, or touching a side."""
    least = inf
    for i in range(first, last + 1):
        x, y = work.x[i], work.y[i] - depth
        if i > first:
            least = min(least, _through(work, x, y))
        length = work.station[i + 1] - work.station[i]
        if work.x[i + 1] > x:
            cos, sin = (work.x[i + 1] - x) / length, (work.y[i + 1] - work.y[i]) / length
            bulge = _touching(work, x, y, cos, sin)
            centre_x, _, radius = _circle(work, bulge)
            if max(x, work.exit_x) <= centre_x + radius * sin <= min(work.x[i + 1], work.entry_x):
                least = min(least, bulge)
    return least


@kernel
def _circle(work: Work, bulge: float) -> tuple[float, float, float]:
    run, rise = work.entry_x - work.exit_x, work.entry_y - work.exit_y
    offset = (1 - bulge * bulge) / (4 * bulge)
    radius = sqrt(run * run + rise * rise) * (1 + bulge * bulge) / (4 * bulge)
    return work.exit_x + run / 2 - offset * rise, work.exit_y + rise / 2 + offset * run, radius
