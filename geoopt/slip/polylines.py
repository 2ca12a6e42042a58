"""The family of polylines, and the factor on a given one."""

from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Self

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.blocks import block_groups, crack_at, shape_blocks
from geoopt.slip.circles import arc_points, unsound
from geoopt.slip.columns import ground_at
from geoopt.slip.compiled import BISHOP, TOUCH, Work
from geoopt.slip.landmarks import find_landmarks
from geoopt.slip.model import Bounds, Method, Section, Surface
from geoopt.slip.packing import Packed, loaded, pack
from geoopt.slip.paths import measure_corners, path_factor
from geoopt.slip.recall import PLACE_SIZE, mark_failing, place_of
from geoopt.slip.refinement import SHAPE_SIZE, refine, try_shapes
from geoopt.slip.search import rough_places
from geoopt.slip.spencer import NO_SOLUTION
from geoopt.slip.trials import try_places

CIRCLES, CIRCLE_CORNERS = 3, 7
STARTS, FINALISTS = 8, 3
PROMISING, RIVAL = 1.5, 1.08
"""A shape goes on to a descent, and then to a fine one, within these multiples of the least factor."""
ROUGH = (0.06, 3, 6, 3e-3)
FINE = (0.03, 5, 12, 5e-4)
"""The first step, the number of steps, the most corners and the least gain of a descent."""


@dataclass(frozen=True)
class Polylines(Bounds):
    """Convex ones with no sharp corner. The search starts from circles and from blocks."""

    steepest: float = 80.0
    method: Method = "spencer"

    @classmethod
    def within(cls, bounds: Bounds, may_crack: bool) -> Self:
        return cls(
            bounds.exits,
            bounds.entries,
            bounds.under,
            bounds.over,
            least_depth=bounds.least_depth,
            may_crack=may_crack,
        )

    def critical(self, section: Section) -> Surface | None:
        packed = loaded(section, self)
        work = packed.work
        if not work["sound"]:
            return unsound()
        shapes, factors = _starts(packed)
        for descent, within, count in ((ROUGH, PROMISING, STARTS), (FINE, RIVAL, FINALISTS)):
            shapes = shapes[_best(factors, within, count)]
            factors = np.array([refine(work, shape, *descent) for shape in shapes])
        if not len(shapes):
            return None
        shape = shapes[factors.argmin()]
        try_shapes(work, shape[np.newaxis], factors)
        path = _path(work)
        tried, balanced = int(work["tried"]), bool(work["balanced"])
        return Surface(float(factors[0]), None, path, place_of(packed, shape, path), tried, balanced)

    def fails(self, section: Section, places: Array, factor: float, count: int) -> Array:
        failed = np.zeros(count, dtype=bool)
        if count:
            places = np.array(places, dtype=float, order="C").reshape(-1, PLACE_SIZE)
            mark_failing(*pack(section, self, count), places, float(factor), failed)
        return failed


def surface_along(section: Section, corners: Array, method: Method = "spencer") -> Surface | None:
    """The factor on a polyline under the ground, from its exit on the left to its entry or its crack's foot.

    None if Spencer's method has no solution on it.
    """
    ends = (section.ground[0], section.ground[-1])
    work = loaded(section, Bounds(ends, ends, method=method)).work
    if not work["sound"]:
        return unsound()
    work["corners"] = count = len(corners)
    work["corner_x"][:count], work["corner_y"][:count] = corners.T
    (work["exit_x"], work["exit_y"]), (work["entry_x"], work["entry_y"]) = corners[0], corners[-1]
    measure_corners(work)
    factor = path_factor(work, 0.0, True)
    return None if factor == NO_SOLUTION else Surface(factor, None, _path(work), np.empty(0), 1)


def _starts(packed: Packed) -> tuple[Array, Array]:
    """The worst circles as polygons, and the worst block of each group."""
    work, marks = packed.work, find_landmarks(packed)
    method, work["method"] = work["method"], BISHOP
    circles = []
    for place in rough_places(work, marks, CIRCLES):
        try_places(work, np.array([place]), np.empty(1))
        circles += _polygons(work)
    work["method"] = method
    groups = [group for group in block_groups(work, marks) if len(group)]
    shapes = np.zeros((len(circles) + sum(map(len, groups)), SHAPE_SIZE))
    shapes[: len(circles)] = np.reshape(circles, (-1, SHAPE_SIZE))
    if groups:
        shape_blocks(work, np.concatenate(groups), shapes[len(circles) :])
    factors = np.empty(len(shapes))
    try_shapes(work, shapes, factors)
    edges = np.cumsum([0, *[2] * (len(circles) // 2), *map(len, groups)])
    best = [start + factors[start:stop].argmin() for start, stop in pairwise(edges)]
    return shapes[best], factors[best]


def _polygons(work: Work) -> list[Array]:
    """In the current arc: one whole, and one cut short by a crack."""
    arc = arc_points(work)
    crack, shapes = min(crack_at(work, arc[-1, 0]), 0.6 * np.ptp(arc[:, 1])), []
    for depth, kept in (
        (0.0, arc),
        (crack, arc[: np.flatnonzero(arc[:, 1] <= arc[-1, 1] - crack)[-1] + 1] if work["may_crack"] else arc),
    ):
        corners = kept[[round(i * ((len(kept) - 1) / (CIRCLE_CORNERS - 1))) for i in range(CIRCLE_CORNERS)]]
        shape = np.zeros(SHAPE_SIZE)
        shape[: 1 + corners.size] = CIRCLE_CORNERS, *corners.ravel()[:-1], depth
        shapes.append(shape)
    return shapes


def _best(factors: Array, within: float, count: int) -> Array:
    """Positions of the lowest few, of which no two are alike."""
    _, order = np.unique(factors.round(5), return_index=True)
    is_rival = (factors[order] < inf) & (factors[order] <= within * factors.min(initial=inf))
    return np.asarray(order[is_rival][:count])


def _path(work: Work) -> Array:
    count = int(work["corners"])
    path = np.column_stack([work["corner_x"][:count], work["corner_y"][:count]])
    top = ground_at(work, path[-1, 0])
    return np.vstack([path, (path[-1, 0], top)]) if top > path[-1, 1] + TOUCH else path
