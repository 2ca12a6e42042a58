"""The force in each tie that the current surface pulls."""

from math import cos, inf, radians, sin, sqrt

from geoopt.jit.kernels import entry_point, inlined, kernel, shared
from geoopt.mechanics.values import Array
from geoopt.slip.columns import band_at, column_at
from geoopt.slip.compiled import BISHOP, JANBU, TOUCH, TieArrays, Work

GRIP = 10 * TOUCH
"""A head must lie this far inside the mass, so that a surface through a head leaves its tie out."""
Crossing = tuple[float, float, float, float]
"""How far from its head a tie enters the mass and leaves it, and the sine and cosine of the surface there."""
MISSED = (0.0, 0.0, 0.0, 1.0)


@entry_point
def load_ties(work: Work, ties: TieArrays, design: int) -> None:
    """Take in those that a design has."""
    x, y, dip = _row(ties.x, design), _row(ties.y, design), _row(ties.dip, design)
    strength, head = _row(ties.strength, design), _row(ties.head, design)
    along, gathered = min(design, len(ties.stations) - 1), min(design, len(ties.pullout) - 1)
    count, stations, last_dip, dip_cos, dip_sin = 0, ties.stations.shape[2], 0.0, 1.0, 0.0
    for tie in range(ties.x.shape[1]):
        if not ties.strength[strength, tie] > 0:
            continue
        if ties.dip[dip, tie] != last_dip:
            last_dip = ties.dip[dip, tie]
            dip_cos, dip_sin = cos(radians(last_dip)), sin(radians(last_dip))
        work.tie_x[count], work.tie_y[count] = ties.x[x, tie], ties.y[y, tie]
        work.tie_cos[count], work.tie_sin[count] = dip_cos, dip_sin
        work.tie_strength[count], work.tie_head[count] = ties.strength[strength, tie], ties.head[head, tie]
        work.tie_length[count] = ties.stations[along, tie, stations - 1]
        for station in range(stations):
            work.tie_station[count * stations + station] = ties.stations[along, tie, station]
            work.tie_pullout[count * stations + station] = ties.pullout[gathered, tie, station]
        count += 1
    work.ties, work.stations = count, stations


@kernel
def _row(table: Array, design: int) -> int:
    return min(design, len(table) - 1)


@shared
def pull_ties(work: Work) -> None:
    """A tie is pulled where it leaves the mass through the surface, on its way from the head.

    One that first enters through it is slack there, so only its length within the mass holds it.
    One that leaves through a stated tension crack does not count. Level ties need no more than their sum in
    the methods of Bishop and Janbu; the rest are listed.
    """
    pulls, level_pull = 0, 0.0
    for tie in range(work.ties):
        x, y, dip_cos, dip_sin = work.tie_x[tie], work.tie_y[tie], work.tie_cos[tie], work.tie_sin[tie]
        if work.corners:
            enters, leaves, base_sin, base_cos = _through_lines(work, x, y, dip_cos, dip_sin)
        else:
            enters, leaves, base_sin, base_cos = _through_arc(work, x, y, dip_cos, dip_sin)
        if not GRIP < leaves < work.tie_length[tie]:
            continue

        holds_head = enters < -GRIP and x > work.exit_x - GRIP
        first, at_cut = tie * work.stations, _gathered(work, tie, leaves)
        behind = work.tie_pullout[first + work.stations - 1] - work.tie_pullout[first] - at_cut
        if holds_head:
            in_front = at_cut + work.tie_head[tie]
        else:
            enters = max(enters, (work.exit_x - x) / dip_cos, 0.0)
            in_front = at_cut - _gathered(work, tie, enters)
        if not (behind > 0 and in_front > 0):
            continue
        force = min(work.tie_strength[tie], behind, in_front)

        if dip_sin == 0 and work.method == BISHOP:
            level_pull += force * base_cos
        elif dip_sin == 0 and work.method == JANBU:
            level_pull += force
        else:
            work.pull[pulls], work.dip_cos[pulls], work.dip_sin[pulls] = force, dip_cos, dip_sin
            cut_x, cut_y = x + leaves * dip_cos, y - leaves * dip_sin
            # Across a crack, it is the surface's last point that takes the pull.
            base_y = min(cut_y, work.entry_y) if cut_x > work.entry_x - TOUCH else cut_y
            work.pull_from[pulls] = x if holds_head else x + enters * dip_cos
            work.pull_x[pulls], work.pull_y[pulls] = cut_x, base_y
            work.pull_couple[pulls] = force * dip_cos * (cut_y - base_y)
            work.pull_sin[pulls], work.pull_cos[pulls] = base_sin, base_cos
            work.pull_tan[pulls] = _friction_at(work, cut_x, base_y)
            pulls += 1
    work.pulls, work.level_pull = pulls, level_pull


@inlined
def _gathered(work: Work, tie: int, reach: float) -> float:
    """The pullout between a tie's head and a distance from it."""
    total = 0.0
    for i in range(tie * work.stations, (tie + 1) * work.stations - 1):
        near, far = work.tie_station[i], work.tie_station[i + 1]
        if not reach > near:
            break
        gain = work.tie_pullout[i + 1] - work.tie_pullout[i]
        total += gain if reach >= far else gain * (reach - near) / (far - near)
    return total


@kernel
def _through_arc(work: Work, x: float, y: float, cos: float, sin: float) -> Crossing:
    right, up, radius = x - work.centre_x, y - work.centre_y, work.radius
    nearest, aside = up * sin - right * cos, up * cos + right * sin
    square = (radius - aside) * (radius + aside)
    if not square > 0:
        return MISSED
    enters, leaves = nearest - sqrt(square), nearest + sqrt(square)
    cut_x, cut_y = x + leaves * cos, y - leaves * sin
    if not (work.exit_x <= cut_x <= work.entry_x and cut_y <= work.centre_y):
        return MISSED
    return enters, leaves, (cut_x - work.centre_x) / radius, max((work.centre_y - cut_y) / radius, 1e-9)


@kernel
def _through_lines(work: Work, x: float, y: float, cos: float, sin: float) -> Crossing:
    enters, last = -inf, work.corners - 2
    before = (work.corner_x[0] - x) * sin + (work.corner_y[0] - y) * cos + GRIP
    for i in range(last + 1):
        after = (work.corner_x[i + 1] - x) * sin + (work.corner_y[i + 1] - y) * cos + GRIP
        if (before < 0) != (after < 0):
            cut_x = work.corner_x[i] + (work.corner_x[i + 1] - work.corner_x[i]) * before / (before - after)
            if after < 0:
                enters = (cut_x - x) / cos
            elif cut_x > x:
                return enters, (cut_x - x) / cos, work.corner_sin[i], work.corner_cos[i]
        before = after
    if before < 0 and work.may_crack:
        return enters, (work.entry_x - x) / cos, work.corner_sin[last], work.corner_cos[last]
    return MISSED


@kernel
def _friction_at(work: Work, x: float, y: float) -> float:
    friction: float = work.friction[work.material[band_at(work, column_at(work, x), x, y)]]
    return friction
