"""One step of branch and bound for each of some boxes: bound it, trim it, and split what is left.

A box is two rows of positions on the grids, the first and the last of each variable. The program's last
output is the cost, and each other one is above 0 for a design that fails.
"""

from geoopt.bounds.kernels.enclosure import doubt_of
from geoopt.bounds.kernels.exact import entry_point, kernel
from geoopt.bounds.kernels.layout import (
    AWAITS_TABLE,
    CENTRE,
    DOUBTS,
    FAILED,
    HIGH,
    LOW,
    MOST_VARIABLES,
    SLOPES,
    SPREAD,
)
from geoopt.bounds.kernels.operations import HUGE
from geoopt.bounds.kernels.relaxation import GRADIENT, LEAST, MOST, WEIGHED, at_vertex, solve
from geoopt.mechanics.values import Array

MOST_PARTS = MOST_VARIABLES + 2
EDGE = 1e-9
# The dear end of a variable is cut off where that keeps less than this share of it.
KEPT_SHARE = 0.75
# A box that has lost all but one part in so many is enclosed again before it is split.
ENOUGH_SHRINKING = 8
# What a variable's slope counts for beside its doubt, in choosing where to split.
SLOPE_WEIGHT = 0.05


@entry_point
def branch(
    grids: Array,
    enclosures: Array,
    fates: Array,
    boxes: Array,
    floors: Array,
    first_split: Array,
    horizon: float,
    work: Array,
    weights: Array,
    parts: Array,
    part_floors: Array,
    is_point: Array,
) -> int:
    """Fill in the parts that may hold a valid design, each with the least that it can cost; give their count.

    A part that costs well over the `horizon` is cut off to wait. `is_point` marks one design that passed.
    """
    count = 0
    for number in range(len(boxes)):
        # Places count from the box as it was enclosed. The last slot of the parts holds what is left of it.
        rows, whole, box = enclosures[number], boxes[number], parts[len(parts) - 1]
        _copy(whole, box)
        if fates[number] == FAILED or not _trim(grids, rows, whole, box, work):
            continue
        floor, size = max(floors[number], rows[-1, LOW]), _size(whole)
        if size == 1 or fates[number] == AWAITS_TABLE:
            _copy(box, parts[count])
            part_floors[count], is_point[count] = floor, fates[number] != AWAITS_TABLE
            count += 1
            continue
        at_centre, doubt = _relax(rows, work, weights)
        least, first = _least(work, at_centre), count
        if least >= HUGE / 2:
            continue
        floor = max(floor, least)
        reach = max(2 * doubt, max(horizon, floor) - least)
        for axis in range(MOST_VARIABLES):
            gradient = work[GRADIENT, axis]
            if abs(gradient) * (work[MOST, axis] - work[LEAST, axis]) * KEPT_SHARE > reach:
                _copy(box, parts[count])
                side = 1 if gradient > 0 else 0
                _cut(grids, whole, box, work, axis, reach)
                if box[side, axis] != parts[count, side, axis]:
                    parts[count, 1 - side, axis] = box[side, axis] + 2 * side - 1
                    count += 1
        axis = _worst_axis(rows, weights, work, box, first_split)
        _copy(box, parts[count])
        count += 1
        if axis >= 0 and _size(box) * ENOUGH_SHRINKING >= size:
            _copy(box, parts[count])
            parts[count - 1, 1, axis] = (box[0, axis] + box[1, axis]) // 2
            parts[count, 0, axis] = parts[count - 1, 1, axis] + 1
            count += 1
        for part in range(first, count):
            for axis in range(MOST_VARIABLES):
                _measure(grids, whole, parts[part], work, axis)
            part_floors[part], is_point[part] = max(floor, _least(work, at_centre)), False
    return count


@kernel
def _relax(rows: Array, work: Array, weights: Array) -> tuple[float, float]:
    """A plane under the cost of every valid design, as `_combine` gives it; `HUGE` if there is none."""
    solve(rows, work, weights)
    at_centre, doubt = _combine(rows, weights, work)
    if weights[-1]:
        return at_centre, doubt
    if _least(work, at_centre) > 0:
        return 2 * HUGE, 0.0
    for output in range(len(rows)):
        weights[output] = output == len(rows) - 1
    return _combine(rows, weights, work)


@kernel
def _size(box: Array) -> float:
    size = 1.0
    for axis in range(MOST_VARIABLES):
        size *= box[1, axis] - box[0, axis] + 1
    return size


@kernel
def _copy(box: Array, to: Array) -> None:
    for axis in range(MOST_VARIABLES):
        to[0, axis], to[1, axis] = box[0, axis], box[1, axis]


@kernel
def _place(grids: Array, whole: Array, axis: int, position: int) -> float:
    """From -1 to 1 across the `whole` box."""
    low, high = grids[axis, whole[0, axis]], grids[axis, whole[1, axis]]
    return float((2 * grids[axis, position] - low - high) / (high - low)) if high > low else 0.0


@kernel
def _measure(grids: Array, whole: Array, box: Array, work: Array, axis: int) -> None:
    work[LEAST, axis] = _place(grids, whole, axis, box[0, axis])
    work[MOST, axis] = _place(grids, whole, axis, box[1, axis])


@kernel
def _cut(grids: Array, whole: Array, box: Array, work: Array, axis: int, rise: float) -> None:
    """Keep the values of a variable over which `GRADIENT` gains no more than the `rise`; at least one."""
    side, gradient = 1 if work[GRADIENT, axis] > 0 else 0, work[GRADIENT, axis]
    limit, sign = work[LEAST if side else MOST, axis] + rise / gradient, 2 * side - 1
    inner, outer = box[1 - side, axis], box[side, axis] + sign
    while abs(outer - inner) > 1:
        middle = (inner + outer) // 2
        if sign * (_place(grids, whole, axis, middle) - limit) <= EDGE:
            inner = middle
        else:
            outer = middle
    box[side, axis] = inner
    _measure(grids, whole, box, work, axis)


@kernel
def _trim(grids: Array, rows: Array, whole: Array, box: Array, work: Array) -> bool:
    """Drop the values of each variable at which a check fails whatever the others are. False if all go."""
    for axis in range(MOST_VARIABLES):
        work[LEAST, axis], work[MOST, axis] = -1.0, 1.0
    for check in range(len(rows) - 1):
        if rows[check, HIGH] <= 0:
            continue
        for axis in range(MOST_VARIABLES):
            work[GRADIENT, axis] = rows[check, SLOPES + axis]
        room = -_least(work, rows[check, CENTRE] - doubt_of(rows, check))
        if room < 0:
            return False
        for axis in range(MOST_VARIABLES):
            if abs(work[GRADIENT, axis]) * (work[MOST, axis] - work[LEAST, axis]) > room:
                _cut(grids, whole, box, work, axis, room)
    return True


@kernel
def _combine(rows: Array, weights: Array, work: Array) -> tuple[float, float]:
    """The weighted sum of the outputs: its least value at the centre, and its doubt. It fills `GRADIENT`."""
    centre, doubt = 0.0, 0.0
    for axis in range(MOST_VARIABLES):
        work[GRADIENT, axis] = 0.0
    for node in range(len(rows)):
        weight = weights[node]
        if weight:
            centre, doubt = centre + weight * rows[node, CENTRE], doubt + weight * doubt_of(rows, node)
            for axis in range(MOST_VARIABLES):
                work[GRADIENT, axis] += weight * rows[node, SLOPES + axis]
    return centre - doubt, doubt


@kernel
def _least(work: Array, at_centre: float) -> float:
    for axis in range(MOST_VARIABLES):
        at_centre += min(work[GRADIENT, axis] * work[LEAST, axis], work[GRADIENT, axis] * work[MOST, axis])
    return at_centre


@kernel
def _worst_axis(rows: Array, weights: Array, work: Array, box: Array, first_split: Array) -> int:
    """The variable most in doubt, in the cost and in the checks that the cheapest corner may fail."""
    for axis in range(MOST_VARIABLES):
        work[WEIGHED, axis] = 0.0
    cost_spread = max(rows[-1, SPREAD], EDGE)
    for node in range(len(rows)):
        weight = weights[node]
        if node < len(rows) - 1 and not weight and rows[node, HIGH] > 0:
            doubt = max(doubt_of(rows, node), EDGE)
            chance = min(max((at_vertex(rows, node, work) + doubt) / (2 * doubt), 0.0), 1.0)
            weight = chance / 2 * cost_spread / max(rows[node, SPREAD], EDGE)
        for axis in range(MOST_VARIABLES if weight else 0):
            work[WEIGHED, axis] += weight * (
                rows[node, DOUBTS + axis] + SLOPE_WEIGHT * abs(rows[node, SLOPES + axis])
            )
    worst, greatest = -1, -1.0
    for axis in range(MOST_VARIABLES):
        width = box[1, axis] - box[0, axis]
        score = work[WEIGHED, axis] * (work[MOST, axis] - work[LEAST, axis]) + EDGE * width
        score = HUGE * HUGE / (axis + 1) if first_split[axis] else score
        if width and score > greatest:
            worst, greatest = axis, score
    return worst
