"""Each method's terms for the slices and the pulls that the engine found."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.equilibrium import LEAST_M
from geoopt.slip.spencer import ANY_TILT
from geoopt.slip.working import symbols
from geoopt.slip.working.model import Symbol
from geoopt.text import say

TILTS, ZOOMS = 341, 3
LEVEL_DIVISOR = f"m = max(cos α + sin α·tan φ / F, {LEAST_M}·cos α)"
LEANING_HOLD = "P = T·(cos(α + ψ) + sin(α + ψ)·tan φ / F) / m"


class Slices(NamedTuple):
    """Angles are in radians, as in `Pulls`."""

    x: Array
    y: Array
    slope: Array
    length: Array
    weight: Array
    push: Array
    pore: Array
    cohesion: Array
    tan: Array

    @property
    def width(self) -> Array:
        return np.asarray(self.length * np.cos(self.slope))


class Pulls(NamedTuple):
    x: Array
    y: Array
    slope: Array
    tan: Array
    dip: Array
    force: Array


@dataclass(frozen=True)
class Mass:
    slices: Slices
    pulls: Pulls
    factor: float
    passive: bool
    couple: float
    pivot: Array

    @property
    def tie_share(self) -> float:
        return 1 / self.factor if self.passive else 1.0


@dataclass(frozen=True)
class Balance:
    method: str
    formulas: Sequence[str]
    tie_formulas: Sequence[str]
    of_slices: dict[Symbol, Array]
    of_pulls: dict[Symbol, Array]
    given: dict[Symbol, float] = field(default_factory=dict)


def bishop(mass: Mass) -> Balance:
    each = mass.slices
    m, resisting, hold = _with_level_forces(mass)
    return Balance(
        say("Bishop's simplified method"),
        [LEVEL_DIVISOR, "R = (c·b + max(W − u·b, 0)·tan φ) / m", "D = W·sin α + H·cos α"],
        ["P = T·(cos(α + ψ) + sin ψ·tan φ / (F·m))"],
        {
            symbols.WIDTH: each.width,
            symbols.DIVISOR: m,
            symbols.RESISTING: resisting,
            symbols.DRIVING: _along(each),
        },
        {symbols.HOLD: hold},
    )


def janbu(mass: Mass) -> Balance:
    each, cos = mass.slices, np.cos(mass.slices.slope)
    m, resisting, hold = _with_level_forces(mass)
    return Balance(
        say("Janbu's simplified method, uncorrected"),
        [LEVEL_DIVISOR, "R = (c·b + max(W − u·b, 0)·tan φ) / (m·cos α)", "D = W·tan α + H"],
        ["P = T·(cos(α + ψ) + sin ψ·tan φ / (F·m)) / cos α"],
        {
            symbols.WIDTH: each.width,
            symbols.DIVISOR: m,
            symbols.RESISTING: resisting / cos,
            symbols.DRIVING: _along(each) / cos,
        },
        {symbols.HOLD: hold / np.cos(mass.pulls.slope)},
    )


def fellenius(mass: Mass) -> Balance:
    each = mass.slices
    normal = _across(each) - each.pore * each.length
    resisting = (
        each.cohesion * each.length + np.where(each.length > 0, np.maximum(normal, 0), normal) * each.tan
    )
    return Balance(
        say("Fellenius's ordinary method"),
        ["R = c·l + max(W·cos α − H·sin α − u·l, 0)·tan φ", "D = W·sin α + H·cos α"],
        ["P = T·(cos(α + ψ) + sin(α + ψ)·tan φ / F)"],
        {symbols.LENGTH: each.length, symbols.RESISTING: resisting, symbols.DRIVING: _along(each)},
        {symbols.HOLD: _hold(mass)},
    )


def as_wedges(mass: Mass, tilt: float) -> Balance:
    """By forces alone."""
    m, resisting, driving, hold = _with_leaning_forces(mass, tilt)
    return Balance(
        say("Spencer's method by forces alone, since parallel forces cannot balance the moments"),
        [
            "m = cos(α − θ) + sin(α − θ)·tan φ / F",
            "R = (c·l + (W·cos α − H·sin α − min(u·l, W / cos α))·tan φ) / m",
            "D = (W·sin α + H·cos α) / m",
        ],
        [LEANING_HOLD],
        {
            symbols.LENGTH: mass.slices.length,
            symbols.DIVISOR: m,
            symbols.RESISTING: resisting,
            symbols.DRIVING: driving,
        },
        {symbols.HOLD: hold},
        {symbols.TILT: np.degrees(tilt)},
    )


def spencer(mass: Mass, run: str) -> Balance:
    """`run` is the formula of a point's distance from the pivot, away from the exit."""
    tilt = _balancing_tilt(mass)
    forces, (_, of_slices, of_pulls) = as_wedges(mass, tilt), _unbalanced(mass, tilt)
    arm = f"({run}·sin θ − (y − ym)·cos θ)"
    return Balance(
        say("Spencer's method"),
        [*forces.formulas, f"Mq = (R / F − D)·{arm}"],
        [LEANING_HOLD, f"Mq = {_mobilised(mass)}·{arm}"],
        forces.of_slices | {symbols.MOMENT: of_slices},
        forces.of_pulls | {symbols.MOMENT: of_pulls},
        forces.given,
    )


def correia(mass: Mass, bell: Array, run: str) -> Balance:
    """`bell` is each slice's part of the shear, at any scale."""
    each = mass.slices
    m, resisting, driving, hold = _with_leaning_forces(mass, 0.0)
    more_resisting, more_driving = bell * np.cos(each.slope) * each.tan / m, bell * np.sin(each.slope) / m
    scale = -_unbalanced(mass, 0.0)[0] / np.sum(more_resisting / mass.factor - more_driving)
    resisting, driving = resisting + scale * more_resisting, driving + scale * more_driving
    (x, y), net = mass.pivot, resisting / mass.factor - driving
    return Balance(
        say("Correia's method, since Spencer's parallel forces cannot balance this surface"),
        [
            "m = cos α + sin α·tan φ / F",
            "R = (c·l + ((W + ΔX)·cos α − H·sin α − min(u·l, W / cos α))·tan φ) / m",
            "D = ((W + ΔX)·sin α + H·cos α) / m",
            f"Mq = ΔX·{run} − (R / F − D)·(y − ym)",
        ],
        [LEANING_HOLD, f"Mq = −{_mobilised(mass)}·(y − ym)"],
        {
            symbols.LENGTH: each.length,
            symbols.SHEAR: scale * bell,
            symbols.DIVISOR: m,
            symbols.RESISTING: resisting,
            symbols.DRIVING: driving,
            symbols.MOMENT: scale * bell * (each.x - x) - net * (each.y - y),
        },
        {symbols.HOLD: hold, symbols.MOMENT: -mass.tie_share * hold * (mass.pulls.y - y)},
    )


def _mobilised(mass: Mass) -> str:
    return "(P / F)" if mass.passive else "P"


def _along(each: Slices) -> Array:
    return np.asarray(each.weight * np.sin(each.slope) + each.push * np.cos(each.slope))


def _across(each: Slices) -> Array:
    return np.asarray(each.weight * np.cos(each.slope) - each.push * np.sin(each.slope))


def _divisor(at: Slices | Pulls, factor: float, tilt: float | Array = 0.0) -> Array:
    return np.asarray(np.cos(at.slope - tilt) + np.sin(at.slope - tilt) * at.tan / factor)


def _hold(mass: Mass) -> Array:
    pulls = mass.pulls
    angle = pulls.slope + pulls.dip
    return np.asarray(pulls.force * np.maximum(np.cos(angle) + np.sin(angle) * pulls.tan / mass.factor, 0))


def _with_level_forces(mass: Mass) -> tuple[Array, Array, Array]:
    """m, R and P."""
    each, pulls, factor = mass.slices, mass.pulls, mass.factor
    m, at_pulls = (np.maximum(_divisor(at, factor), LEAST_M * np.cos(at.slope)) for at in (each, pulls))
    capacity = each.cohesion * each.width + np.maximum(each.weight - each.pore * each.width, 0) * each.tan
    effect = np.cos(pulls.slope + pulls.dip) + np.sin(pulls.dip) * pulls.tan / (factor * at_pulls)
    return m, capacity / m, pulls.force * np.maximum(effect, 0)


def _with_leaning_forces(mass: Mass, tilt: float | Array) -> tuple[Array, Array, Array, Array]:
    """m, R, D and P."""
    each, m = mass.slices, _divisor(mass.slices, mass.factor, tilt)
    uplift = np.minimum(each.pore * each.length, each.weight / np.cos(each.slope))
    capacity = each.cohesion * each.length + (_across(each) - uplift) * each.tan
    return m, capacity / m, _along(each) / m, _hold(mass) / _divisor(mass.pulls, mass.factor, tilt)


def _unbalanced(mass: Mass, tilt: float | Array) -> tuple[Array, Array, Array]:
    """The force to spare, and the moment of each slice and each pull."""
    _, resisting, driving, hold = _with_leaning_forces(mass, tilt)
    (x, y), nets = mass.pivot, (resisting / mass.factor - driving, mass.tie_share * hold)
    arms = [(at.x - x) * np.sin(tilt) - (at.y - y) * np.cos(tilt) for at in (mass.slices, mass.pulls)]
    return nets[0].sum(axis=-1) + nets[1].sum(axis=-1), nets[0] * arms[0], nets[1] * arms[1]


def _balancing_tilt(mass: Mass) -> float:
    """The engine keeps only the factor, so this is the tilt that leaves least force and moment at it."""
    (low, high), size = ANY_TILT, np.hypot(np.ptp(mass.slices.x), np.ptp(mass.slices.y))
    for _ in range(ZOOMS):
        tilts, step = np.linspace(low, high, TILTS, retstep=True)
        each = tilts[:, np.newaxis]
        with np.errstate(divide="ignore", invalid="ignore"):
            force, of_slices, of_pulls = _unbalanced(mass, each)
        moment = of_slices.sum(axis=-1) + of_pulls.sum(axis=-1) - mass.couple
        is_free = np.all(_divisor(mass.slices, mass.factor, each) > 0, axis=-1)
        best = tilts[np.argmin(np.where(is_free, np.hypot(force, moment / size), np.inf))]
        low, high = best - 2 * step, best + 2 * step
    return float(best)
