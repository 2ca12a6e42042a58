"""The family of circles, and the factor on a given one."""

from collections.abc import Iterator
from itertools import pairwise
from math import asin, inf, sqrt

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.compiled import GROUND, TOUCH, Work
from geoopt.slip.model import Bounds, Method, Section, Surface
from geoopt.slip.packing import loaded, pack
from geoopt.slip.search import worst_place
from geoopt.slip.trials import MEMORY_SIZE, arc_factor, mark_failures, try_places

PATH_POINTS = 49
Circle = tuple[float, float, float]
Corner = tuple[float, float]


class NoMassError(ValueError):
    """A given circle's lower half does not enter and leave the ground."""


class Circles(Bounds):
    def critical(self, section: Section) -> Surface | None:
        """A section that holds NaN has a factor of 0 and no circle."""
        packed = loaded(section, self)
        if not packed.work["sound"]:
            return unsound()
        factor, place = worst_place(packed)
        if factor == inf:
            return None
        packed.work["guided"] = 0
        try_places(packed.work, np.array([place]), np.empty(1))
        return arc_surface(packed.work, factor, place.copy())

    def fails(self, section: Section, places: Array, factor: float, count: int) -> Array:
        failed = np.zeros(count, dtype=bool)
        places = np.array(places, dtype=float, order="C").reshape(-1, 3)
        if count and not factor <= 0:
            memory = np.zeros((len(places), MEMORY_SIZE))
            mark_failures(*pack(section, self, count), places, float(factor), memory, failed)
        return failed


def surface_on(section: Section, circle: Circle, method: Method = "bishop") -> Surface:
    """The factor on a given circle; the least, if it cuts out several masses.

    Raises NoMassError when it cuts out none. `section.base` does not bind it, and it has no place.
    """
    ends = (section.ground[0], section.ground[-1])
    work = loaded(section, Bounds(ends, ends, method=method)).work
    if not work["sound"]:
        return unsound()
    corners = work["first_point"][GROUND + 1]
    ground = list(zip(work["x"][:corners].tolist(), work["y"][:corners].tolist(), strict=True))
    work["centre_x"], work["centre_y"], work["radius"] = circle
    cracked = _buried_arcs([(x, y - section.crack_depth) for x, y in ground], circle)
    crack_feet = [entry for _, entry in cracked if entry]
    surfaces = []
    for start, stop in _buried_arcs(ground, circle):
        if start is None:
            continue
        feet = [
            foot for foot in crack_feet if start[0] + TOUCH < foot[0] <= (stop[0] if stop else inf) + TOUCH
        ]
        if feet and (stop or section.crack_depth > 0):
            work["exit_x"], work["exit_y"] = start
            work["entry_x"], work["entry_y"] = feet[-1]
            surfaces.append(arc_surface(work, arc_factor(work), np.empty(0)))
    if not surfaces:
        raise NoMassError(f"the circle {circle} cuts out no mass")
    return min(surfaces, key=lambda surface: surface.factor)


def _buried_arcs(ground: list[Corner], circle: Circle) -> Iterator[tuple[Corner | None, Corner | None]]:
    """The ends of each stretch of ground within the circle; None for an end not on its lower half."""
    centre_x, centre_y, radius = circle
    start: Corner | None = None
    stop: Corner | None = None
    inside = False
    for (x, y), (next_x, next_y) in pairwise(ground):
        length = sqrt((next_x - x) ** 2 + (next_y - y) ** 2)
        if length == 0:
            continue
        cos, sin = (next_x - x) / length, (next_y - y) / length
        nearest = (centre_x - x) * cos + (centre_y - y) * sin
        square = radius**2 - ((centre_x - x) * sin - (centre_y - y) * cos) ** 2
        half = sqrt(max(square, 0.0))
        enters, leaves = nearest - half, nearest + half
        spans = half > 0 and leaves > TOUCH and enters < length - TOUCH
        # Ground over the top of the circle still lies on the arc, so only the lower half ends a mass.
        if spans and not inside and enters > -TOUCH and y + enters * sin <= centre_y + TOUCH:
            start, inside = (x + enters * cos, y + enters * sin), True
        if spans and leaves < length + TOUCH and y + leaves * sin <= centre_y + TOUCH:
            stop = (x + leaves * cos, y + leaves * sin)
            yield start, stop
            start, inside = None, False
    if inside:
        yield start, None


def arc_points(work: Work) -> Array:
    x, y, radius = work["centre_x"], work["centre_y"], work["radius"]
    start, stop = (asin(min(max((work[end] - x) / radius, -1.0), 1.0)) for end in ("exit_x", "entry_x"))
    angles = start + np.arange(PATH_POINTS) * ((stop - start) / (PATH_POINTS - 1))
    path = np.empty((PATH_POINTS, 2))
    path[:, 0], path[:, 1] = x + radius * np.sin(angles), y - radius * np.cos(angles)
    path[0], path[-1] = (work["exit_x"], work["exit_y"]), (work["entry_x"], work["entry_y"])
    return path


def arc_surface(work: Work, factor: float, place: Array) -> Surface:
    x, y, radius = float(work["centre_x"]), float(work["centre_y"]), float(work["radius"])
    path = arc_points(work)
    if work["crack_depth"] > 0:
        path = np.vstack([path, path[-1] + (0.0, work["crack_depth"])])
    return Surface(factor, (x, y, radius), path, place, int(work["tried"]), bool(work["balanced"]))


def unsound() -> Surface:
    return Surface(0.0, None, np.empty((0, 2)), np.full(3, np.nan), 0)
