"""The slices of the current surface, and the forces on each.

The surface is cut wherever a column or a band ends, so that everything is smooth along each piece. The
slices then sit at Gauss points, which makes thirty of them as exact as thousands of even ones.

Where water stands on the ground, the pressure of a still pool at the lowest level of the water line is
taken off every force. A pool is in equilibrium by itself, so this changes nothing in Bishop's or
Janbu's method, and it keeps the other two from degrading with the depth of the water.
"""

from math import ceil, sqrt

from geoopt.jit.kernels import inlined, kernel, shared
from geoopt.slip.columns import band_at
from geoopt.slip.compiled import LANES, MAX_SLICES, TOUCH, TooIntricateError, Work
from geoopt.slip.line_loads import bear_line_load, carries

PANELS = 10
GAUSS_OFFSET = 0.5 / sqrt(3.0)


@shared
def cut_slices(work: Work) -> None:
    work.slices, work.couple = 0, 0.0
    left, column, segment = work.exit_x, 0, 0
    widest = 0.0 if work.corners else (_on_arc(work, work.entry_x)[0] - _on_arc(work, left)[0]) / PANELS
    while column < work.columns - 1 and work.side[column + 1] <= left + TOUCH:
        column += 1
    ground, level = work.exit_y, work.water[max(column - 1, 0)]
    if column > 0:
        level += work.water_slope[column - 1] * (left - work.side[column - 1])
    while True:
        side, top = work.side[column], work.first_band[column]
        is_last = column == work.columns - 1 or work.side[column + 1] >= work.entry_x - TOUCH
        right = work.entry_x if is_last else work.side[column + 1]
        first_slice, step_top = work.slices, work.top[top] + work.top_slope[top] * (left - side)
        if step_top < ground:
            level = work.water[column] + work.water_slope[column] * (left - side)
        if work.corners:
            segment = _cut_lines(work, column, left, right, segment)
        else:
            _cut_arc(work, column, left, right, widest)
        if work.flooded:
            _press_face(work, first_slice, ground, step_top, level)
        ground = work.top[top] + work.top_slope[top] * (right - side)
        level = work.water[column] + work.water_slope[column] * (right - side)
        if is_last:
            break
        left, column = right, column + 1

    if ground > work.entry_y + TOUCH:  # a crack, or a face that falls to the right
        if column < work.columns - 1 and work.side[column + 1] <= right + TOUCH:
            level = work.water[column + 1]
        _press_face(work, work.slices - 1, ground, work.entry_y, max(level, work.entry_y + work.crack_water))
    for load in range(work.line_loads):
        if carries(work, load):
            bear_line_load(work, load, _more_slices(work, 1))
    for blank in range(LANES):
        i = work.slices + blank
        work.sin[i], work.cos[i], work.tan[i] = 0.0, 1.0, 0.0
        work.length[i] = work.weight[i] = work.push[i] = work.pore[i] = work.bond[i] = 0.0


@kernel
def _cut_lines(work: Work, column: int, left: float, right: float, segment: int) -> int:
    """Slice a polyline within one column, from `segment` on. Returns the segment that it ends in."""
    while True:
        while segment < work.corners - 2 and work.corner_x[segment + 1] <= left + TOUCH:
            segment += 1
        sin, cos = work.corner_sin[segment], work.corner_cos[segment]
        slope, stop = sin / cos, max(min(right, work.corner_x[segment + 1]), left + TOUCH)
        y = work.corner_y[segment] + slope * (left - work.corner_x[segment])
        for band in range(work.first_band[column] + 1, work.first_band[column + 1]):
            gap = work.top[band] + work.top_slope[band] * (left - work.side[column]) - y
            closing = slope - work.top_slope[band]
            if gap * (gap - closing * (stop - left)) < 0 and gap / closing > TOUCH:
                stop = left + gap / closing
        width, first = stop - left, _more_slices(work, 2)
        band, length = band_at(work, column, left + width / 2, y + slope * width / 2), width / 2 / cos
        for half in range(2):
            run = width * (0.5 + GAUSS_OFFSET * (2 * half - 1))
            _weigh(work, first + half, column, band, left + run, y + slope * run, sin, cos, length)
        _flood_and_shake(work, first, column, band)
        left = stop
        if left >= right - TOUCH:
            return segment


@kernel
def _cut_arc(work: Work, column: int, left: float, right: float, widest: float) -> None:
    (start, left_y), (end, right_y) = _on_arc(work, left), _on_arc(work, right)
    crossings = _band_crossings(work, column, left, right, left_y, right_y)
    for cut in range(crossings + 1):
        stop = end if cut == crossings else _on_arc(work, work.cuts[cut])[0]
        _add_slices(work, column, start, stop, widest)
        start = stop


@kernel
def _on_arc(work: Work, x: float) -> tuple[float, float]:
    """The tangent of half the arc's slope at x, which measures the arc without trigonometry, and its y."""
    sin = min(max((x - work.centre_x) / work.radius, -1.0), 1.0)
    cos = sqrt(1 - sin * sin)
    return sin / (1 + cos), work.centre_y - work.radius * cos


@kernel
def _band_crossings(work: Work, column: int, left: float, right: float, left_y: float, right_y: float) -> int:
    """Put in `work.cuts`, in order, each x between `left` and `right` where the arc changes band."""
    highest = max(left_y, right_y)
    lowest = work.centre_y - work.radius if left < work.centre_x < right else min(left_y, right_y)
    count = 0
    for band in range(work.first_band[column] + 1, work.first_band[column + 1]):
        slope = work.top_slope[band]
        at_left = work.top[band] + slope * (left - work.side[column])
        at_right = at_left + slope * (right - left)
        if max(at_left, at_right) <= lowest:
            break
        if min(at_left, at_right) >= highest:
            continue
        height = at_left + slope * (work.centre_x - left) - work.centre_y
        secant = 1 + slope * slope
        square = work.radius**2 * secant - height * height
        if square <= 0:
            continue
        for sign in range(-1, 2, 2):
            x = work.centre_x + (sign * sqrt(square) - slope * height) / secant
            if left + TOUCH < x < right - TOUCH:
                slot = count
                while slot > 0 and work.cuts[slot - 1] > x:
                    work.cuts[slot] = work.cuts[slot - 1]
                    slot -= 1
                work.cuts[slot] = x
                count += 1
    return count


@kernel
def _add_slices(work: Work, column: int, start: float, stop: float, widest: float) -> None:
    """Slice a piece of the arc that lies in one band."""
    panels = max(ceil(min((stop - start) / widest - 1e-6, PANELS)), 1)
    first = _more_slices(work, 2 * panels)
    radius, centre_x, centre_y, width = work.radius, work.centre_x, work.centre_y, (stop - start) / panels
    # Off the middle, where an arc that touches a boundary would be on it.
    half = start + 0.4 * (stop - start)
    reach = 2 * radius / (1 + half * half)
    band = band_at(work, column, centre_x + reach * half, centre_y + radius - reach)
    for step in range(whole_lanes(2 * panels)):  # the next slices overwrite the spare ones
        half = start + width * ((step >> 1) + 0.5 + GAUSS_OFFSET * (2 * (step & 1) - 1))
        scale = 1 / (1 + half * half)
        sin, cos, length = 2 * half * scale, 2 * scale - 1, radius * width * scale
        x, y = centre_x + radius * sin, centre_y - radius * cos
        _weigh(work, first + step, column, band, x, y, sin, cos, length)
    _flood_and_shake(work, first, column, band)


@inlined
def whole_lanes(count: int) -> int:
    return (count + LANES - 1) & -LANES


@inlined
def _more_slices(work: Work, count: int) -> int:
    first: int = work.slices
    if first + count > MAX_SLICES:
        raise TooIntricateError("the section has too many corners and crossings")
    work.slices = first + count
    return first


@inlined
def _weigh(
    work: Work, i: int, column: int, band: int, x: float, y: float, sin: float, cos: float, length: float
) -> None:
    """Set the forces on the slice whose base is at a point."""
    material, run = work.material[band], x - work.side[column]
    soil, ru = _overburden(work, band, run, y), work.ru[material]
    head = max(work.water[column] + work.water_slope[column] * run - y, 0.0)
    work.base_x[i], work.base_y[i], work.sin[i], work.cos[i], work.length[i] = x, y, sin, cos, length
    work.weight[i], work.push[i] = (soil + work.pressure[column]) * length * cos, 0.0
    work.pore[i] = ru * soil + (ru == 0) * work.water_weight * head  # a branch would keep it off the vectors
    work.bond[i] = work.cohesion[material] + work.gain[material] * max(work.gain_level[material] - y, 0.0)
    work.tan[i] = work.friction[material]


@inlined
def _overburden(work: Work, band: int, run: float, y: float) -> float:
    depth = work.top[band] + work.top_slope[band] * run - y
    weight: float = work.overburden[band] + work.overburden_slope[band] * run + work.unit_weight[band] * depth
    return weight


@inlined
def _flood_and_shake(work: Work, first: int, column: int, band: int) -> None:
    """Add standing water and an earthquake to the slices from `first` on."""
    if not work.flooded and work.seismic == 0:
        return
    top = work.first_band[column]
    for i in range(first, work.slices):
        run, y, plan = work.base_x[i] - work.side[column], work.base_y[i], work.length[i] * work.cos[i]
        if work.flooded:
            ground = work.top[top] + work.top_slope[top] * run
            water = work.water[column] + work.water_slope[column] * run
            standing = work.water_weight * max(water - ground, 0.0)
            still = work.water_weight * max(work.still_level - y, 0.0)
            excess = standing - work.water_weight * max(work.still_level - ground, 0.0)
            work.weight[i] += (standing - still) * plan
            work.pore[i] -= still
            work.push[i] = -excess * work.top_slope[top] * plan
            work.couple -= work.push[i] * (ground - y)
        if work.seismic != 0:
            work.push[i] += work.seismic * _overburden(work, band, run, y) * plan
            work.couple -= work.seismic * plan * _weight_moment(work, top, band, run, y)


@kernel
def _weight_moment(work: Work, top: int, band: int, run: float, y: float) -> float:
    """The weight of the soil over a point, times its height above that point."""
    moment, base = 0.0, y
    for above in range(band, top - 1, -1):
        roof = work.top[above] + work.top_slope[above] * run
        moment += work.unit_weight[above] * (roof - y) * ((roof + y) / 2 - base)
        y = roof
    return moment


@kernel
def _press_face(work: Work, onto: int, left_y: float, right_y: float, level: float) -> None:
    """Add to a slice the thrust of water at `level` on a vertical step of the mass's outline."""
    for pool in range(2):
        surface = work.still_level if pool else level
        before, after = max(surface - left_y, 0.0), max(surface - right_y, 0.0)
        if before != after:
            unit_weight = -work.water_weight if pool else work.water_weight
            push = unit_weight * (after**2 - before**2) / 2
            work.push[onto] += push
            work.couple += push * (work.base_y[onto] - surface) + unit_weight * (after**3 - before**3) / 3
