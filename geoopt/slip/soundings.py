"""What one design's section holds at points, up plumb lines and along straight ones."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geoopt.jit.kernels import entry_point
from geoopt.mechanics.values import ROUNDING, Array, Values
from geoopt.slip.columns import band_at, column_at
from geoopt.slip.compiled import TOUCH, Work
from geoopt.slip.model import Bounds, Section
from geoopt.slip.packing import loaded
from geoopt.slip.paths import measure_corners
from geoopt.slip.slices import cut_slices


@dataclass(frozen=True)
class Sounding:
    """At a point, under the soil's own weight. All are 0 above the ground."""

    overburden: Array
    strength: Array
    """On a level plane."""
    tan: Array


@dataclass(frozen=True)
class Interface:
    """A plumb line from a point up to the ground."""

    cohesion: Array
    """A force, as is `water`."""
    tan: Array
    """The mean of tan φ, in proportion to the overburden."""
    water: Array


@dataclass(frozen=True)
class Base:
    """A straight piece of slip surface, and the ground that stands on it."""

    sin: Array
    cos: Array
    length: Array
    soil_weight: Array
    weight: Array
    """With the loads."""
    uplift: Array
    cohesion: Array
    """A force, as is `friction`."""
    friction: Array
    tan: Array
    """The mean of tan φ, in proportion to the weight on each layer."""
    push: Array
    """Of the line loads, to the left."""

    def surplus(self, share: Values) -> Array:
        """The force to spare along it, with that share of the strength."""
        return np.asarray(
            share * (self.cohesion + self.friction) - self.weight * self.sin - self.push * self.cos
        )

    def level_effect(self, share: Values) -> Array:
        """What a level unit force, towards the retained ground, adds to the surplus."""
        return np.asarray(self.cos + self.sin * self.tan * share)

    def lift_effect(self, share: Values) -> Array:
        """What an upward unit force adds to the surplus."""
        return np.asarray(self.sin - self.cos * self.tan * share)


def sounding(section: Section, x: Values, y: Values) -> Sounding:
    return Sounding(*_measured(section, sound_points, 6, x, y)[:3])


def interface(section: Section, x: Values, y: Values) -> Interface:
    return Interface(*_measured(section, sound_points, 6, x, y)[3:])


def base(section: Section, x: Values, y: Values, end_x: Values, end_y: Values) -> Base:
    """A level one that lies on a boundary is in the layer above."""
    return Base(*_measured(section, weigh_lines, 10, x, y, end_x, end_y))


def _measured(section: Section, measure: Callable[..., None], count: int, *coordinates: Values) -> Array:
    ends = (section.ground[0], section.ground[-1])
    work = loaded(section, Bounds(ends, ends)).work
    given = np.stack(np.broadcast_arrays(*coordinates), axis=-1, dtype=float)
    found = np.zeros((count, *given.shape[:-1]))
    if work["sound"]:
        measure(work, np.ascontiguousarray(given).reshape(-1, len(coordinates)), found.reshape(count, -1))
    return found


@entry_point
def sound_points(work: Work, points: Array, found: Array) -> None:
    for i in range(len(points)):
        x, y = points[i, 0], points[i, 1]
        column = column_at(work, x + TOUCH)
        run, first, last = x - work.side[column], work.first_band[column], band_at(work, column, x, y)
        ground, pressing = work.top[first] + work.top_slope[first] * run, 0.0
        water = min(work.water[column] + work.water_slope[column] * run, ground)
        for band in range(first, last + 1 if y <= ground else first):
            material, top = work.material[band], work.top[band] + work.top_slope[band] * run
            height = top - (y if band == last else work.top[band + 1] + work.top_slope[band + 1] * run)
            tan, ru = work.friction[material], work.ru[material]
            for depth in (height / 2, height):
                soil = (
                    work.overburden[band] + work.overburden_slope[band] * run + work.unit_weight[band] * depth
                )
                pore = ru * soil if ru > 0 else work.water_weight * max(water - top + depth, 0.0)
                bond = work.cohesion[material] + work.gain[material] * max(
                    work.gain_level[material] - top + depth, 0.0
                )
                found[0, i], found[1, i], found[2, i] = soil, bond + max(soil - pore, 0.0) * tan, tan
                if depth < height:
                    found[3, i], found[5, i] = found[3, i] + bond * height, found[5, i] + pore * height
                    found[4, i], pressing = found[4, i] + tan * soil * height, pressing + soil * height
        found[4, i] /= max(pressing, ROUNDING)


@entry_point
def weigh_lines(work: Work, lines: Array, found: Array) -> None:
    work.corners = 2
    for i in range(len(lines)):
        work.exit_x, work.exit_y, work.entry_y = lines[i, 0], lines[i, 1], lines[i, 3]
        work.entry_x = max(lines[i, 2], work.exit_x + 10 * TOUCH)
        work.corner_x[0], work.corner_y[0] = work.exit_x, work.exit_y
        work.corner_x[1], work.corner_y[1] = work.entry_x, work.entry_y
        measure_corners(work)
        cut_slices(work)
        found[0, i], found[1, i], pressing = work.corner_sin[0], work.corner_cos[0], 0.0
        for j in range(work.slices):
            length, weight, tan = work.length[j], work.weight[j], work.tan[j]
            found[2, i] += length
            if length:
                found[3, i] += weight - work.pressure[column_at(work, work.base_x[j])] * length * work.cos[j]
            else:  # a line load
                found[7, i] -= work.push[j] * work.sin[j] * tan
                found[9, i] += work.push[j]
            found[4, i] += weight
            found[5, i] += work.pore[j] * length
            found[6, i] += work.bond[j] * length
            found[7, i] += (weight * work.cos[j] - work.pore[j] * length) * tan
            found[8, i] += (abs(weight) + ROUNDING) * tan
            pressing += abs(weight) + ROUNDING
        found[8, i] /= pressing
