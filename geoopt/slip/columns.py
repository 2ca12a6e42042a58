"""One design's section, cut into columns within which no two boundaries cross.

Each column is a stack of bands of one material and one unit weight. The overburden is then linear
within a band, so a slice costs the same however many layers lie over it.
"""

from math import inf, sqrt

from geoopt.jit.kernels import entry_point, kernel
from geoopt.mechanics.values import Array
from geoopt.slip.compiled import (
    FIRST_TOP,
    GROUND,
    LINE_LOADS,
    LOADS,
    MAX_BANDS,
    MAX_COLUMNS,
    MAX_EDGES,
    STRETCHES,
    TOUCH,
    WATER,
    TooIntricateError,
    Work,
)

# The edges of a column: these three, the top of each stratum, then the roof and floor of each body.
GROUND_EDGE, WATER_EDGE, STILL_EDGE, STRATUM_EDGES = range(4)
ABSENT = -1e30
BESIDE, STEP = 10 * TOUCH, 1e-3
"""The ground has a vertical step where its levels, this near on either side, differ by that much."""


@entry_point
def load_design(work: Work, points: Array, design: int) -> bool:
    """Make `design` the current one. True when its section or family differs from the last one's."""
    source = min(design, points.shape[1] - 1)
    changed: bool = work.loaded == 0
    size = 0.0
    for point in range(points.shape[0] // 2):
        x, y = points[2 * point, source], points[2 * point + 1, source]
        changed |= (x != work.x[point]) | (y != work.y[point])
        size += abs(x) + abs(y)
        work.x[point], work.y[point] = x, y
    if changed:
        work.loaded = 1
        work.sound = size < inf and work.x[work.first_point[GROUND + 1] - 1] > work.x[0] + TOUCH
        if work.sound:
            _measure_ground(work)
            _cut_columns(work)
            _place_line_loads(work)
    return changed


@kernel
def _measure_ground(work: Work) -> None:
    corners = work.first_point[GROUND + 1]
    work.station[0] = 0.0
    for i in range(1, corners):
        run, rise = work.x[i] - work.x[i - 1], work.y[i] - work.y[i - 1]
        work.station[i] = work.station[i - 1] + sqrt(run * run + rise * rise)
    for end in range(4):
        point = work.first_point[STRETCHES] + end
        work.stretch[end] = nearest_station(work, work.x[point], work.y[point])[0]


@entry_point
def nearest_station(work: Work, x: float, y: float) -> tuple[float, float]:
    """How far along the ground its nearest point lies, and the square of the distance to it."""
    station, least = 0.0, inf
    for i in range(work.first_point[GROUND + 1] - 1):
        length = work.station[i + 1] - work.station[i]
        run, rise = work.x[i + 1] - work.x[i], work.y[i + 1] - work.y[i]
        right, up = x - work.x[i], y - work.y[i]
        share = min(max((right * run + up * rise) / length**2, 0.0), 1.0) if length > 0 else 0.0
        gap = (right - share * run) ** 2 + (up - share * rise) ** 2
        if gap < least:
            station, least = work.station[i] + share * length, gap
    return station, least


@kernel
def on_ground(work: Work, station: float) -> tuple[float, float, int]:
    """The point at a distance along the ground, and the corner before it."""
    i = 0
    while i < work.first_point[GROUND + 1] - 2 and work.station[i + 1] < station:
        i += 1
    length = work.station[i + 1] - work.station[i]
    share = (station - work.station[i]) / length if length > 0 else 0.0
    return work.x[i] + share * (work.x[i + 1] - work.x[i]), work.y[i] + share * (work.y[i + 1] - work.y[i]), i


@kernel
def column_at(work: Work, x: float) -> int:
    """On a side between two, the left one."""
    column = 0
    while column < work.columns - 1 and work.side[column + 1] < x:
        column += 1
    return column


@entry_point
def ground_at(work: Work, x: float) -> float:
    column = column_at(work, x)
    band = work.first_band[column]
    level: float = work.top[band] + work.top_slope[band] * (x - work.side[column])
    return level


@kernel
def _place_line_loads(work: Work) -> None:
    """Leave out those of no size. One that is at a vertical step of the ground stands on its top."""
    count = 0
    for point in range(work.first_point[LINE_LOADS], work.first_point[LINE_LOADS + 1], 2):
        x, height = work.x[point], work.y[point]
        vertical, horizontal = work.x[point + 1], work.y[point + 1]
        if vertical == 0 and horizontal == 0:
            continue
        before, after = ground_at(work, x - BESIDE), ground_at(work, x + BESIDE)
        if abs(after - before) > STEP:
            x += BESIDE if after > before else -BESIDE
        work.line_x[count], work.line_y[count] = x, max(before, after) + height
        work.line_weight[count], work.line_push[count] = vertical, -horizontal
        count += 1
    work.line_loads = count


@kernel
def _cut_columns(work: Work) -> None:
    lowest_water = inf
    for point in range(work.first_point[WATER], work.first_point[WATER + 1]):
        lowest_water = min(lowest_water, work.y[point])
    work.still_level, work.flooded = ABSENT, 0
    end = work.x[work.first_point[GROUND + 1] - 1]
    left, column = work.x[0], 0
    work.first_band[0] = 0
    while left < end - TOUCH:
        if column == MAX_COLUMNS or work.first_band[column] + MAX_EDGES > MAX_BANDS:
            raise TooIntricateError("the section has too many corners and crossings")
        right = _first_crossing(work, left, _find_edges(work, column, left, end))
        middle = (right - left) / 2
        ground = work.edge[GROUND_EDGE] + work.edge_slope[GROUND_EDGE] * middle
        water = work.edge[WATER_EDGE] + work.edge_slope[WATER_EDGE] * middle
        if water > ground + 10 * TOUCH and not work.flooded:
            # Standing water brings one more edge, which the earlier columns lack.
            work.still_level, work.flooded = lowest_water, 1
            left, column = work.x[0], 0
            continue
        work.side[column] = left
        work.water[column], work.water_slope[column] = work.edge[WATER_EDGE], work.edge_slope[WATER_EDGE]
        _stack_bands(work, column, middle)
        left, column = right, column + 1
    work.side[column], work.columns = end, column


@kernel
def _find_edges(work: Work, column: int, left: float, right: float) -> float:
    """Set the edges and the load just right of `left`, and return the x of the next corner."""
    probe = left + TOUCH
    for edge in range(2 + work.strata):
        line = edge if edge < 2 else FIRST_TOP + edge - 2
        first, stop = work.first_point[line], work.first_point[line + 1]
        point = first
        while point < stop and work.x[point] <= probe:
            point += 1
        slope = 0.0
        if first == stop:
            level = ABSENT if line == WATER else -ABSENT
        elif point in (first, stop):
            level = work.y[min(point, stop - 1)]
        else:
            slope = (work.y[point] - work.y[point - 1]) / (work.x[point] - work.x[point - 1])
            level = work.y[point - 1] + slope * (left - work.x[point - 1])
        if point < stop:
            right = min(right, work.x[point])
        slot = edge if edge < 2 else edge + 1
        work.edge[slot], work.edge_slope[slot] = level, slope
    work.edge[STILL_EDGE], work.edge_slope[STILL_EDGE] = work.still_level, 0.0

    for body in range(work.bodies):
        line, slot = FIRST_TOP + work.strata + body, STRATUM_EDGES + work.strata + 2 * body
        first, stop = work.first_point[line], work.first_point[line + 1]
        work.edge[slot] = work.edge[slot + 1] = ABSENT
        work.edge_slope[slot] = work.edge_slope[slot + 1] = 0.0
        found = 0
        for point in range(first, stop):
            other = point - 1 if point > first else stop - 1
            if work.x[point] > probe:
                right = min(right, work.x[point])
            if (work.x[point] > probe) != (work.x[other] > probe) and found < 2:
                slope = (work.y[point] - work.y[other]) / (work.x[point] - work.x[other])
                work.edge[slot + found] = work.y[point] + slope * (left - work.x[point])
                work.edge_slope[slot + found] = slope
                found += 1

    work.pressure[column] = 0.0
    for point in range(work.first_point[LOADS], work.first_point[LOADS + 1], 2):
        if work.x[point] > probe:
            right = min(right, work.x[point])
        elif work.x[point + 1] > probe:
            right = min(right, work.x[point + 1])
            work.pressure[column] += work.y[point]
    return right


@kernel
def _first_crossing(work: Work, left: float, right: float) -> float:
    edges = STRATUM_EDGES + work.strata + 2 * work.bodies
    for one in range(edges):
        if work.edge_slope[one] == 0:
            continue
        for other in range(edges):
            closing = work.edge_slope[one] - work.edge_slope[other]
            run = (work.edge[other] - work.edge[one]) / closing
            if 10 * TOUCH < run < right - left - 10 * TOUCH:
                above_ground = work.edge[one] - work.edge[GROUND_EDGE]
                above_ground += (work.edge_slope[one] - work.edge_slope[GROUND_EDGE]) * run
                if above_ground < TOUCH:
                    right = left + run
    return right


@kernel
def _stack_bands(work: Work, column: int, middle: float) -> None:
    edges = STRATUM_EDGES + work.strata + 2 * work.bodies
    levels = work.cuts
    for edge in range(edges):
        levels[edge] = work.edge[edge] + work.edge_slope[edge] * middle
    first = band = work.first_band[column]
    edge, last_state = GROUND_EDGE, -1
    while edge >= 0:
        probe = levels[edge] - TOUCH
        material = 0
        for stratum in range(work.strata):
            if levels[STRATUM_EDGES + stratum] > probe:
                material = stratum
        for body in range(work.bodies):
            slot = STRATUM_EDGES + work.strata + 2 * body
            if (levels[slot] > probe) != (levels[slot + 1] > probe):
                material = work.strata + body
        wet = levels[WATER_EDGE] > probe
        state = 4 * material + 2 * wet + (levels[STILL_EDGE] > probe)
        if state != last_state:
            work.top[band], work.top_slope[band] = work.edge[edge], work.edge_slope[edge]
            work.material[band] = material
            work.unit_weight[band] = work.wet_weight[material] if wet else work.dry_weight[material]
            weight = weight_slope = 0.0
            if band > first:
                above = band - 1
                weight = work.overburden[above] + work.unit_weight[above] * (work.top[above] - work.top[band])
                thickening = work.top_slope[above] - work.top_slope[band]
                weight_slope = work.overburden_slope[above] + work.unit_weight[above] * thickening
            work.overburden[band], work.overburden_slope[band] = weight, weight_slope
            band, last_state = band + 1, state
        edge, highest = -1, ABSENT
        for lower in range(edges):
            if highest < levels[lower] <= probe and levels[lower] < probe + TOUCH:
                edge, highest = lower, levels[lower]
    work.first_band[column + 1] = band


@kernel
def band_at(work: Work, column: int, x: float, y: float) -> int:
    band: int = work.first_band[column]
    run = x - work.side[column]
    while band + 1 < work.first_band[column + 1] and y < work.top[band + 1] + work.top_slope[band + 1] * run:
        band += 1
    return band
