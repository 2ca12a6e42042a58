"""The balance of the current slices: Fellenius (1936), Bishop (1955) and Janbu (1954, uncorrected).

Each method is a surplus of resistance at a mobilised share of the strength, 1 / F. The surplus never
falls as the share rises, so its sign at the required factor decides a design without iteration.
"""

from geoopt.jit.kernels import kernel, shared
from geoopt.slip.compiled import FELLENIUS, JANBU, Work
from geoopt.slip.slices import whole_lanes

LARGEST_FACTOR = 1000.0
"""The factor of a mass that nothing drives."""
SMALLEST_FACTOR = 1e-4
"""Below this the factor is 0."""
LEAST_M = 0.2
"""Bishop's m is held at this share of cos(alpha), or a steep exit would resist without limit."""


@kernel
def gather_terms(work: Work) -> None:
    """Write each slice's resistance as share * capacity / (upright + share * lean)."""
    if work.method == FELLENIUS:
        for i in range(whole_lanes(work.slices)):
            normal = work.weight[i] * work.cos[i] - work.push[i] * work.sin[i] - work.pore[i] * work.length[i]
            # A line load's slice has no length, and may take friction from the soil round it.
            pressing = max(normal, 0.0) if work.length[i] else normal
            work.capacity[i] = work.bond[i] * work.length[i] + pressing * work.tan[i]
            work.upright[i], work.lean[i] = 1.0, 0.0
    else:
        for i in range(whole_lanes(work.slices)):
            plan = work.length[i] * work.cos[i]
            effective = max(work.weight[i] - work.pore[i] * plan, 0.0)
            work.capacity[i] = work.bond[i] * plan + effective * work.tan[i]
            work.upright[i], work.lean[i] = work.cos[i], work.sin[i] * work.tan[i]
    driving = 0.0
    if work.method == JANBU:
        for i in range(whole_lanes(work.slices)):
            work.capacity[i] /= work.cos[i]
            driving += work.weight[i] * work.sin[i] / work.cos[i] + work.push[i]
    else:
        for i in range(whole_lanes(work.slices)):
            driving += work.weight[i] * work.sin[i] + work.push[i] * work.cos[i]
        driving += work.couple / work.radius
    work.driving = driving


@kernel
def soil_resistance(work: Work, share: float) -> float:
    total = 0.0
    for i in range(whole_lanes(work.slices)):
        total += work.capacity[i] / max(work.upright[i] + share * work.lean[i], LEAST_M * work.upright[i])
    return share * total


@kernel
def tie_resistance(work: Work, share: float) -> float:
    total: float = work.level_pull
    for i in range(work.pulls):
        sin, cos, friction = work.pull_sin[i], work.pull_cos[i], share * work.pull_tan[i]
        effect = cos * work.dip_cos[i] - sin * work.dip_sin[i]
        if work.method == FELLENIUS:
            effect += (sin * work.dip_cos[i] + cos * work.dip_sin[i]) * friction
        else:
            effect += work.dip_sin[i] * friction / max(cos + sin * friction, LEAST_M * cos)
        if work.method == JANBU:
            effect /= cos
        total += work.pull[i] * max(effect, 0.0)  # a tie cannot push
    return total * share if work.passive else total


@shared
def solve_factor(work: Work) -> float:
    """The factor at which the surplus is nil, by secants kept within a bracket. NaN gives 0."""
    low, high = 0.0, 2 / SMALLEST_FACTOR
    last_share, last_surplus = 0.0, -work.driving
    share = 0.7
    for step in range(100):
        surplus = soil_resistance(work, share) + tie_resistance(work, share) - work.driving
        if surplus >= 0:
            high = share
        elif surplus < 0:
            low = share
        else:
            return 0.0
        if high <= 1 / LARGEST_FACTOR:
            return LARGEST_FACTOR
        if low >= 1 / SMALLEST_FACTOR:
            return 0.0
        trial = share - surplus * (share - last_share) / (surplus - last_surplus)
        if abs(trial - share) < 1e-7 * share and step > 0:
            return min(1 / trial, LARGEST_FACTOR)
        if not low < trial < high or step > 20:
            trial = (low * high) ** 0.5 if low > 0 else 1 / LARGEST_FACTOR
        last_share, last_surplus, share = share, surplus, trial
    return 1 / high
