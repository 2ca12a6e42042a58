"""The factor of safety of an embankment on undrained clay, by two closed forms.

Both are as Avesani Neto (2013) applies them. `side_slope` is the run for each unit of rise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array, Values, as_array, per_row, positive, tand

TRIALS = 81
MEAN_ARC_DEPTH = 0.65
"""Of Low's circle within the clay, over its greatest depth."""
DEEPEST_ARC = 5.0
"""In heights of the embankment."""


class Clay(NamedTuple):
    """A layer between two depths, with the undrained strength at its top."""

    top: float
    bottom: float
    strength: float
    gain: float


class CrestLoad(NamedTuple):
    """Between two distances from the edge of the crest."""

    start: float
    end: float
    pressure: float


@dataclass(frozen=True)
class Embankment:
    height: float
    crest_width: float
    unit_weight: float
    cohesion: float
    friction_angle: float
    loads: Sequence[CrestLoad] = ()

    @property
    def crest_lengths(self) -> Array:
        """Trials for the part of the crest that fails, crowded near its edge."""
        even = self.crest_width * np.linspace(0, 1, TRIALS) ** 2
        return np.concatenate([even, [load.end for load in self.loads]])


class PintoTrials(NamedTuple):
    """The last axis counts the crest lengths."""

    half_width: Array
    load: Array
    bearing_factor: Array
    factor: Array


def pinto(bank: Embankment, side_slope: Values, clay: Clay, crest_lengths: Array) -> PintoTrials:
    """Pinto (1965), with Massad's (2003) fit of his charts: a slope and some crest act as one strip."""
    run, length = per_row(side_slope) * bank.height, crest_lengths
    pressure = bank.unit_weight * bank.height
    weight = pressure * (length + run / 2)
    moment = pressure * (length**2 + length * run + run**2 / 3) / 2
    for load in bank.loads:
        far, near = positive(length - load.start), positive(length - load.end)
        weight = weight + load.pressure * (far - near)
        moment = moment + load.pressure * (far**2 - near**2) / 2
    half_width = moment / weight
    growth = clay.gain * half_width / clay.strength
    deep = np.where(growth <= 2, 6.1 + 2.1 * growth, 7.0 + 1.4 * np.minimum(growth, 20))
    bearing_factor = np.maximum(deep, 1 + growth + 1.5 * half_width / clay.bottom)
    mean_load = weight / (2 * half_width)
    return PintoTrials(half_width, mean_load, bearing_factor, bearing_factor * clay.strength / mean_load)


class LowTrials(NamedTuple):
    """The last axis counts the depths of the circle."""

    depth: Array
    clay_number: Array
    fill_number: Array
    friction_number: Array
    strength: Array
    factor: Array


def low(bank: Embankment, side_slope: Values, clays: Sequence[Clay], load: Values) -> LowTrials:
    """Low (1989), with the closed form of his charts. `load` is γ·H, or more under a loaded crest."""
    deepest = min(clays[-1].bottom, DEEPEST_ARC * bank.height)
    shallowest = min(bank.height / 2, deepest)
    bottoms = np.clip([clay.bottom for clay in clays], shallowest, deepest)
    depth = np.concatenate([np.linspace(shallowest, deepest, TRIALS), bottoms])
    slope, ratio = per_row(side_slope), depth / bank.height
    middle, flatness = ratio + 0.5, slope**2 + 1
    first = 1.564 * middle + 0.1303 * flatness / middle
    shape = first**1.47 / (first * middle - middle**2 / 2 - flatness / 24)
    numbers = (
        3.06 * ratio**0.53 * shape,
        1.53 * ((ratio + 1) ** 0.53 - ratio**0.53) * shape,
        0.19 + 0.02 * slope / ratio,
    )
    strength = strength_along_arc(clays, depth)
    return LowTrials(depth, *numbers, strength, low_factor(bank, numbers, strength, per_row(load)))


def low_factor(
    bank: Embankment, numbers: tuple[Values, Values, Values], strength: Values, load: Values
) -> Array:
    """From N1, N2 and λ."""
    of_clay, of_fill, of_friction = numbers
    fill = bank.cohesion / load + of_friction * tand(bank.friction_angle)
    return as_array(of_clay * strength / load + of_fill * fill)


def strength_along_arc(clays: Sequence[Clay], depth: Array) -> Array:
    """The mean over a circle that reaches `depth`. In one layer it is Low's c0 + 0.65·c1·depth."""
    # The length of arc within a height s of its lowest point grows as s to this power.
    power = 1 / MEAN_ARC_DEPTH - 1
    total = np.zeros_like(depth)
    for clay in clays:
        upper, lower = positive(1 - clay.top / depth), positive(1 - clay.bottom / depth)
        at_lowest = clay.strength + clay.gain * (depth - clay.top)
        total += at_lowest * (upper**power - lower**power)
        total -= clay.gain * depth * (1 - MEAN_ARC_DEPTH) * (upper ** (power + 1) - lower ** (power + 1))
    return total
