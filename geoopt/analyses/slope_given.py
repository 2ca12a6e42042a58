"""The factor on the circle or the polyline that a section file gives."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from geoopt.analyses.slope_search import turned
from geoopt.analyses.slope_warnings import NEAR, lowest_level
from geoopt.errors import refused
from geoopt.fem.geometry import distance_to
from geoopt.ground.section_file import section_of
from geoopt.mechanics.values import Array
from geoopt.slip.circles import NoMassError, surface_on
from geoopt.slip.compiled import TOUCH
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.model import Method, Surface
from geoopt.slip.polylines import surface_along
from geoopt.slip.working.laid import Laid
from geoopt.study.schema import shown
from geoopt.study.section import SURVEY_ERROR, SectionTable
from geoopt.text import say

ARC_SAMPLES = 50


def on_circle(table: SectionTable, circle: list[float], method: Method) -> Surface:
    x, y, radius = circle
    if table.arc:
        ends = _ends_of_arc(np.array(table.ground), circle, sorted(table.arc))
        ways = [
            (Laid(section_of(table, side), method, ends[::side] * (side, 1), (side * x, y, radius)), side)
            for side in (1, -1)
        ]
        found = [turned(surface, side) for laid, side in ways if (surface := laid.surface())]
        return _worst(table, found, f"section.circle = {shown(circle)}")
    surfaces = []
    for side in (1, -1):
        try:
            surface = surface_on(section_of(table, side), (side * x, y, radius), method)
        except NoMassError:
            continue
        surfaces.append(turned(surface, side))
    if not surfaces:
        below = say(", passing below the crack") if table.crack else ""
        raise refused(
            "no-surface",
            "{path} = {value} cuts out no mass; its lower half must enter and leave the ground{below}.",
            "section.circle",
            value=shown(circle),
            below=below,
        )
    return _worst(table, surfaces, f"section.circle = {shown(circle)}")


def on_polyline(table: SectionTable, points: list[list[float]], method: Method) -> Surface:
    """It slides whichever way it is driven, and away from its crack."""
    ground, line = np.array(table.ground), np.array(points)
    corners = _under_ground(ground, line)
    cracks = {side: _crack_depth(ground, line[::side], corners[::side]) for side in (1, -1)}
    if all(cracks.values()):
        raise refused(
            "bad-line",
            "{path} is vertical at both ends; only its upper end may be a crack.",
            "section.surface",
        )
    ways = []
    for side in (side for side in (1, -1) if not cracks[-side]):
        section, path = section_of(table, side), corners[::side] * (side, 1)
        if table.crack:
            path = _cut_by_crack(np.array(section.ground), path, table.crack.depth, cracks[side])
        # Janbu's method always has a solution, so it tells which way the mass is driven.
        if (rough := surface_along(section, path, "janbu")) and rough.factor < LARGEST_FACTOR:
            ways.append((rough.factor, side, Laid(section, method, path, None, table.searched).surface()))
        else:
            ways.append((LARGEST_FACTOR, side, rough))
    ways.sort(key=lambda way: way[0])
    rough_factor, _, surface = ways[0]
    if surface is None:
        raise refused(
            "no-solution",
            "Spencer's method has no solution on {path}; ease its steepest sides, end it in a crack, or "
            'use the method "janbu", which gives {factor:.3f}.',
            "section.surface",
            factor=rough_factor,
        )
    if rough_factor == LARGEST_FACTOR and any(cracks.values()):
        raise refused(
            "no-solution", "nothing drives the mass away from the crack that ends {path}.", "section.surface"
        )
    return _worst(table, [turned(found, side) for _, side, found in ways if found], "section.surface")


def _ends_of_arc(ground: Array, circle: list[float], span: list[float]) -> Array:
    x, y, radius = circle
    along = np.linspace(span[0], span[1], ARC_SAMPLES)
    arc = np.column_stack([along, y - np.sqrt(np.maximum(radius**2 - (along - x) ** 2, 0))])
    is_on_circle = x - radius - TOUCH <= span[0] < span[1] <= x + radius + TOUCH
    gaps = distance_to([(x, y) for x, y in ground.tolist()], arc)
    is_in_air = (arc[:, 1] > np.interp(along, *ground.T)) & (gaps > SURVEY_ERROR)
    if not is_on_circle or gaps[[0, -1]].max() > SURVEY_ERROR or is_in_air.any():
        raise refused(
            "no-surface",
            "{path} = {value} must be two x where the circle meets the ground, with soil between.",
            "section.arc",
            value=shown(span),
        )
    return arc[[0, -1]]


def _worst(table: SectionTable, surfaces: list[Surface], name: str) -> Surface:
    worst = min(surfaces, key=lambda surface: surface.factor)
    if (lowest := lowest_level(worst)) < table.base - NEAR:
        raise refused(
            "outside-ground",
            "{path} goes down to {lowest:g}, below base = {base:g}.",
            name,
            lowest=lowest,
            base=table.base,
        )
    return replace(worst, tried=1)


def _under_ground(ground: Array, line: Array) -> Array:
    """The corners of the one stretch that lies in the soil, without a crack's vertical side."""
    for x, y in line[[0, -1]].tolist():
        if ground[0, 0] <= x <= ground[-1, 0] and (depth := _depth(ground, x, y)) > SURVEY_ERROR:
            raise refused(
                "bad-line",
                "{path} ends at {end}, {depth:.3g} m under the ground; take it up to the ground, "
                "vertically for a crack.",
                "section.surface",
                end=shown([x, y]),
                depth=depth,
            )
    sloping = np.flatnonzero(np.diff(line[:, 0]))
    line = line[sloping[0] : sloping[-1] + 2]
    stretches = _stretches_under(ground, line)
    # Rounded figures can leave a shaving beside the mass.
    masses = [each for each in stretches if each[2] > SURVEY_ERROR] or stretches
    if not masses:
        raise refused(
            "no-surface", "{path} cuts out no mass; it must pass under the ground.", "section.surface"
        )
    if len(masses) > 1:
        raise refused(
            "bad-line",
            "{path} comes out of the ground between x = {x_from:g} and {x_to:g}; it must cut out one mass.",
            "section.surface",
            x_from=masses[0][1],
            x_to=masses[1][0],
        )
    corners = _between(line, *masses[0][:2])
    for x, y in corners[[0, -1]]:
        if line[0, 0] < x < line[-1, 0] and _depth(ground, x, y) > SURVEY_ERROR:
            raise refused(
                "outside-ground",
                "{path} passes under the end of the ground, at x = {x:g}.",
                "section.surface",
                x=x,
            )
    return corners


def _crack_depth(ground: Array, line: Array, corners: Array) -> float:
    """Of the vertical side at the last point of `line`; 0 if it has none in the soil."""
    depth = _depth(ground, *corners[-1])
    return depth if line[-1, 0] == line[-2, 0] and depth > SURVEY_ERROR else 0.0


def _cut_by_crack(ground: Array, path: Array, depth: float, drawn: float) -> Array:
    if drawn > depth + SURVEY_ERROR:
        raise refused(
            "conflict",
            "{path} ends in a crack {drawn:.3g} m deep, but crack.depth = {depth:g}.",
            "section.surface",
            drawn=drawn,
            depth=depth,
        )
    if drawn and drawn > depth - SURVEY_ERROR:
        return path
    if not (deeper := _stretches_under(ground - (0, depth), path)):
        raise refused(
            "conflict",
            "{path} is nowhere deeper than crack.depth = {depth:g}.",
            "section.surface",
            depth=depth,
        )
    return _between(path, path[0, 0], deeper[-1][1])


def _stretches_under(ground: Array, line: Array) -> list[tuple[float, float, float]]:
    """The first x, the last x and the greatest depth of each."""
    xs = np.union1d(ground[:, 0], line[:, 0])
    xs = xs[(max(ground[0, 0], line[0, 0]) <= xs) & (xs <= min(ground[-1, 0], line[-1, 0]))]
    stretches: list[tuple[float, float, float]] = []
    for left, right in pairwise(xs.tolist()):
        # From within, since the ground may step at either end.
        within = left + (right - left) * np.array([1 / 3, 2 / 3])
        near, far = (np.interp(within, *ground.T) - np.interp(within, *line.T)).tolist()
        first, last = 2 * near - far, 2 * far - near
        if (depth := max(first, last)) <= TOUCH:
            continue
        start = left + (right - left) * first / (first - last) if first < -TOUCH else left
        stop = left + (right - left) * first / (first - last) if last < -TOUCH else right
        if stretches and stretches[-1][1] >= start - TOUCH:
            start, _, deepest = stretches.pop()
            depth = max(depth, deepest)
        stretches.append((start, stop, depth))
    return stretches


def _between(line: Array, left: float, right: float) -> Array:
    xs = np.array([left, *(x for x in line[:, 0] if left + TOUCH < x < right - TOUCH), right])
    return np.column_stack([xs, np.interp(xs, *line.T)])


def _depth(ground: Array, x: float, y: float) -> float:
    """Below the ground, or below the foot of a step at that x."""
    return float(np.interp([x - TOUCH, x + TOUCH], *ground.T).min() - y)
