"""Spencer (1967): forces and moments both balance, with parallel forces between the slices.

It takes a surface of any shape, since moments are about the middle of its chord.
"""

from math import asin, atan2, cos, radians, sin, sqrt

from geoopt.jit.kernels import inlined, kernel, shared
from geoopt.slip.compiled import LANES, Work
from geoopt.slip.equilibrium import LARGEST_FACTOR, LEAST_M
from geoopt.slip.slices import whole_lanes

LONGEST_TURN = radians(15.0)
ANY_TILT, SEARCHED_TILTS = (radians(-85.0), radians(85.0)), (radians(-0.5), radians(70.0))
"""Beyond these a search finds false solutions: below level, the shear would drive the slices apart."""
ROUGH_TILT = radians(20.0)
HEAVY_PULL = 0.1
"""The ties' forces over the weight, from which on a mass counts as fully reinforced."""
STEPS = 20
OTHER_TILTS = (0.0, radians(20.0), radians(-10.0), radians(40.0), radians(-30.0), radians(60.0))
NO_SOLUTION = -1.0


@shared
def spencer_factor(work: Work, least_m: float, is_thorough: bool) -> float:
    """`NO_SOLUTION` if there is none at which every slice has an m of `least_m` or more."""
    least_sin, most_sin, weight = 1.0, -1.0, 0.0
    for i in range(work.slices):
        base_sin, base_cos = work.sin[i], work.cos[i]
        uplift = min(work.pore[i] * work.length[i], work.weight[i] / base_cos)
        normal = work.weight[i] * base_cos - work.push[i] * base_sin - uplift
        work.capacity[i] = work.bond[i] * work.length[i] + normal * work.tan[i]
        work.upright[i] = work.weight[i] * base_sin + work.push[i] * base_cos
        least_sin, most_sin, weight = (
            min(least_sin, base_sin),
            max(most_sin, base_sin),
            weight + abs(work.weight[i]),
        )
    # A start from which no slice is near to locking.
    tilt = 0.7 * atan2(work.entry_y - work.exit_y, work.entry_x - work.exit_x)
    tilt = min(max(tilt, asin(most_sin) - radians(70.0)), asin(least_sin) + radians(55.0))
    tilts = ANY_TILT if is_thorough else (_least_tilt(work, weight), SEARCHED_TILTS[1])
    factor, work.balanced = _newton(work, max(tilt, tilts[0]), tilts, weight, least_m), 1
    if factor == NO_SOLUTION and work.pulls and not is_thorough:
        factor, work.balanced = _as_wedges(work, weight, least_m), 0
    for other in OTHER_TILTS:
        if factor == NO_SOLUTION and is_thorough:
            factor = _newton(work, other, tilts, weight, least_m)
    return factor


@kernel
def _least_tilt(work: Work, weight: float) -> float:
    """Active ties bring flat solutions that spare the soil all shearing at a bend, which no slide can."""
    pull = 0.0
    for tie in range(0 if work.passive else work.pulls):
        pull += work.pull[tie]
    return SEARCHED_TILTS[0] + (ROUGH_TILT - SEARCHED_TILTS[0]) * min(pull / (HEAVY_PULL * weight), 1.0)


@kernel
def _as_wedges(work: Work, weight: float, least_m: float) -> float:
    """By forces alone, for a reinforced mass whose moments parallel forces cannot balance.

    Each tie holds the ground along its front half, much as in the wedges of Stocker et al. (1979), so
    the force that leans between the slices is the soil's own.
    """
    for tie in range(work.pulls):
        start = work.pull_from[tie]
        end, run, rise, tan = (start + work.pull_x[tie]) / 2, 0.0, 0.0, 0.0
        for i in range(work.slices):
            width = work.length[i] * work.cos[i]
            shared = max(min(work.base_x[i] + width / 2, end) - max(work.base_x[i] - width / 2, start), 0.0)
            run, rise, tan = (
                run + shared,
                rise + shared * work.sin[i] / work.cos[i],
                tan + shared * work.tan[i],
            )
        if run > 0:
            length = sqrt(run * run + rise * rise)
            work.pull_sin[tie], work.pull_cos[tie], work.pull_tan[tie] = (
                rise / length,
                run / length,
                tan / run,
            )
    return _newton(work, ROUGH_TILT, (ROUGH_TILT, ROUGH_TILT), weight, least_m)


@kernel
def _newton(work: Work, tilt: float, tilts: tuple[float, float], weight: float, least_m: float) -> float:
    """On the mobilised share of the strength alone until it is near, then on the tilt too, if it has room."""
    tie_couple = _list_ties(work)
    couple, couple_by_share = (work.couple, tie_couple) if work.passive else (work.couple + tie_couple, 0.0)
    share, last_share, last_tilt = 0.0, 0.0, tilt
    known_tilt, tilt_cos, tilt_sin = tilt, cos(tilt), sin(tilt)
    for step in range(STEPS):
        if tilt != known_tilt:
            known_tilt, tilt_cos, tilt_sin = tilt, cos(tilt), sin(tilt)
        force, force_by_share, force_by_tilt, moment, by_share, by_tilt, locked, tight = _surpluses(
            work, share, tilt_cos, tilt_sin, least_m
        )
        moment, by_share = moment - couple - share * couple_by_share, by_share - couple_by_share
        if locked:
            if step == 0:
                break
            share, tilt = (share + last_share) / 2, (tilt + last_tilt) / 2
            continue
        if force >= 0 and share <= 1 / LARGEST_FACTOR:
            # Forces that lean steeply can hold any mass, so only the flattest show that nothing drives it.
            if tilt == max(tilts[0], 0.0):
                return LARGEST_FACTOR
            share = last_share = 0.0
            tilt = last_tilt = max(tilts[0], 0.0)
            continue
        if not force_by_share > 0:
            return 0.0 if share == 0 and force_by_share == 0 else NO_SOLUTION
        last_share, last_tilt = share, tilt
        gain = -force / force_by_share
        left_over = moment + by_share * gain
        stiffness = by_share * force_by_tilt / force_by_share - by_tilt
        # It is negative where the slices pull on one another in the main, and a search shuns such solutions.
        turn = left_over / (stiffness if tilts[1] == ANY_TILT[1] else abs(stiffness))
        is_balanced = abs(left_over) <= 1e-9 * weight * (work.entry_x - work.exit_x)
        if is_balanced or tilts[0] == tilts[1] or not abs(gain) < 0.3 * share:
            turn = 0.0
        turn = min(max(turn, -LONGEST_TURN), LONGEST_TURN)
        gain -= turn * force_by_tilt / force_by_share
        if abs(gain) < 1e-4 * share and abs(turn) < 1e-3:
            return NO_SOLUTION if tight else min(1 / (share + gain), LARGEST_FACTOR)
        share, tilt = max(share + gain, share / 4), tilt + turn
        if not tilts[0] <= tilt <= tilts[1]:
            break
    return NO_SOLUTION


@kernel
def _list_ties(work: Work) -> float:
    """After the slices, as more of them; then blanks, up to a whole number of lanes. Returns their couple."""
    couple = 0.0
    for tie in range(work.pulls):
        i, (along, friction) = work.slices + tie, _tie_terms(work, tie)
        work.sin[i], work.cos[i], work.tan[i] = work.pull_sin[tie], work.pull_cos[tie], work.pull_tan[tie]
        work.base_x[i], work.base_y[i] = work.pull_x[tie], work.pull_y[tie]
        work.capacity[i], work.upright[i] = friction, -along
        couple += work.pull_couple[tie]
    for blank in range(LANES):
        i = work.slices + work.pulls + blank
        work.sin[i], work.cos[i], work.tan[i] = work.sin[0], work.cos[0], work.tan[0]
        work.base_x[i] = work.base_y[i] = work.capacity[i] = work.upright[i] = 0.0
    return couple


@inlined
def _surpluses(
    work: Work, share: float, tilt_cos: float, tilt_sin: float, least_m: float
) -> tuple[float, float, float, float, float, float, bool, bool]:
    """Of force and of moment, each with its derivatives by the share and the tilt.

    Then whether the forces would lock a slice, round which false solutions crowd, and if an m is too low.
    """
    centre_x, centre_y = (work.exit_x + work.entry_x) / 2, (work.exit_y + work.entry_y) / 2
    force = force_by_share = force_by_tilt = moment = by_share = by_tilt = 0.0
    locked = tight = False
    for i in range(whole_lanes(work.slices + work.pulls)):
        base_sin, base_cos, tan, growth = work.sin[i], work.cos[i], work.tan[i], work.capacity[i]
        x, y, spare = work.base_x[i] - centre_x, work.base_y[i] - centre_y, share * growth - work.upright[i]
        if i >= work.slices:
            spare, growth = _held(work, share, spare, growth)
        along, across = base_cos * tilt_cos + base_sin * tilt_sin, base_sin * tilt_cos - base_cos * tilt_sin
        m = along + share * tan * across
        locked |= not (m > LEAST_M * along) & (along > 0)
        tight |= m < least_m
        inverse, arm = 1 / m, x * tilt_sin - y * tilt_cos
        net = spare * inverse
        net_by_share = (growth - net * tan * across) * inverse
        net_by_tilt = net * (share * tan * along - across) * inverse
        force += net
        force_by_share += net_by_share
        force_by_tilt += net_by_tilt
        moment += net * arm
        by_share += net_by_share * arm
        by_tilt += net_by_tilt * arm + net * (x * tilt_cos + y * tilt_sin)
    return force, force_by_share, force_by_tilt, moment, by_share, by_tilt, locked, tight


@kernel
def tie_hold(work: Work, tie: int, share: float) -> float:
    """What a tie adds along the base that it crosses."""
    along, friction = _tie_terms(work, tie)
    return _held(work, share, along + share * friction, friction)[0]


@inlined
def _tie_terms(work: Work, tie: int) -> tuple[float, float]:
    """Its pull along the base, and the friction that its pull across it could bring."""
    base_sin, base_cos, pull = work.pull_sin[tie], work.pull_cos[tie], work.pull[tie]
    along = base_cos * work.dip_cos[tie] - base_sin * work.dip_sin[tie]
    across = base_sin * work.dip_cos[tie] + base_cos * work.dip_sin[tie]
    return pull * along, pull * across * work.pull_tan[tie]


@inlined
def _held(work: Work, share: float, held: float, growth: float) -> tuple[float, float]:
    """A tie's force and its derivative by the share, as they count: it cannot push, and may be passive."""
    if held <= 0:
        return 0.0, 0.0
    return (share * held, held + share * growth) if work.passive else (held, growth)
