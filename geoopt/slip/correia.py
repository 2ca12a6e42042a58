"""Correia (1988): forces and moments both balance, with a bell of shear between the slices.

It completes Spencer's method, whose parallel forces often cannot balance clay that is in tension at its
top. Both surpluses are linear in the bell's height, so that one equation is left, in the share.
"""

from math import nan, pi, sin

from geoopt.jit.kernels import kernel, shared
from geoopt.slip.compiled import Work
from geoopt.slip.equilibrium import LARGEST_FACTOR, LEAST_M
from geoopt.slip.spencer import NO_SOLUTION, tie_hold

STEPS = 30


@shared
def correia_factor(work: Work, guess: float) -> float:
    """By secants, after `spencer_factor`, whose terms it uses. `lean` takes each slice's part of the bell."""
    run = bell = 0.0
    for i in range(work.slices):
        run += work.length[i] * work.cos[i]
        beyond = sin(pi * run / (work.entry_x - work.exit_x)) ** 2
        work.lean[i], bell = beyond - bell, beyond
    share, last_share, last_moment = 1 / guess, 0.0, _moment_left(work, 0.0)
    for _ in range(STEPS):
        moment = _moment_left(work, share)
        if not abs(moment) >= 0:
            share = (share + last_share) / 2
            continue
        gain = -moment * (share - last_share) / (moment - last_moment)
        if abs(gain) < 1e-6 * share:
            return min(1 / (share + gain), LARGEST_FACTOR)
        last_share, last_moment, share = share, moment, max(share + gain, share / 4)
    return NO_SOLUTION


@kernel
def _moment_left(work: Work, share: float) -> float:
    """With the bell that balances the forces; NaN where level forces would lock a slice."""
    force = force_by_bell = by_bell = 0.0
    moment: float = -work.couple
    for i in range(work.slices):
        friction, height = share * work.tan[i], work.base_y[i] - work.entry_y
        m = work.cos[i] + friction * work.sin[i]
        if not m > LEAST_M * work.cos[i]:
            return nan
        net = (share * work.capacity[i] - work.upright[i]) / m
        net_by_bell = work.lean[i] * (friction * work.cos[i] - work.sin[i]) / m
        force, moment = force + net, moment - net * height
        force_by_bell += net_by_bell
        by_bell += work.lean[i] * (work.base_x[i] - work.exit_x) - net_by_bell * height
    for tie in range(work.pulls):
        m = work.pull_cos[tie] + share * work.pull_tan[tie] * work.pull_sin[tie]
        net = tie_hold(work, tie, share) / m
        force, moment = force + net, moment - net * (work.pull_y[tie] - work.entry_y)
        moment -= work.pull_couple[tie] * (share if work.passive else 1.0)
    return moment - by_bell * force / force_by_bell
