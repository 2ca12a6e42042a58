"""What a reader of a slope's factor should also know: a doubtful surface, or an input without effect."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist, radians

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.model import Surface
from geoopt.slip.paths import SHARPEST_TURN
from geoopt.study.section import SectionTable
from geoopt.text import say

NEAR = 0.01
"""Within this many metres a surface touches the base or an end of the ground."""
SKIN = 0.02
"""A mass thinner than this share of the ground's relief is a skin."""
SAMPLES = 100
SLIGHT_HUMP = radians(5.0)
ELASTIC_KEYS = ("modulus", "poisson", "dilation", "stiffness")


def lowest_level(surface: Surface) -> float:
    path_x, path_y = surface.path.T
    if surface.circle and path_x.min() < surface.circle[0] < path_x.max():
        return surface.circle[1] - surface.circle[2]
    return float(path_y.min())


def surface_warnings(table: SectionTable, surface: Surface) -> Iterator[str]:
    if surface.factor >= LARGEST_FACTOR:
        yield say("Next to nothing drives a slide; the factor is shown as {factor:g}.", factor=surface.factor)
        return
    if not (surface.balanced or surface.circle):
        yield say("Parallel forces cannot balance this surface's moments, so the factor is by forces alone.")
    elif not surface.balanced:
        yield say("Spencer's method has no solution on this circle, so the factor is Bishop's.")
    if table.surface:
        yield from _corner_warnings(surface.path)
    if table.circle or table.surface:
        return
    ground = np.array(table.ground)
    for end in (ground[0], ground[-1]):
        if min(dist(end, surface.path[0]), dist(end, surface.path[-1])) < NEAR:
            yield say("The surface touches the end of the ground at x = {x:g}; extend the ground.", x=end[0])
    if table.limits and surface.path[-1, 1] < surface.path[0, 1] - NEAR:
        yield say("The surface enters the ground below its exit; check that entry and exit are not swapped.")
    if table.base < ground[:, 1].min() and lowest_level(surface) < table.base + NEAR:
        yield say("The surface touches the base; lower the base unless it is firm ground.")
    thickness = _thickness(ground, surface.path)
    if thickness < max(SKIN * np.ptp(ground[:, 1]), NEAR):
        if not table.least_depth:
            yield say("The critical mass is a thin skin; set least_depth to look for deeper slides.")
        elif thickness < table.least_depth / 2:
            yield say(
                "The critical mass is a thin skin on a steep face; raise least_depth, which is vertical."
            )


def _thickness(ground: Array, path: Array) -> float:
    """Square to the face: how far the path gets from the ground."""
    points = np.linspace(path[:-1], path[1:], SAMPLES // len(path) + 2).reshape(-1, 1, 2) - ground[:-1]
    sides = np.diff(ground, axis=0)
    shares = np.clip((points * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=1), ROUNDING), 0, 1)
    return float(np.linalg.norm(points - shares[..., np.newaxis] * sides, axis=2).min(axis=1).max())


def _corner_warnings(path: Array) -> Iterator[str]:
    run, rise = np.diff(path, axis=0).T
    turns = np.diff(np.arctan2(rise, abs(run))[run != 0])
    if (odd := np.flatnonzero((turns < -SLIGHT_HUMP) | (np.cos(turns) < SHARPEST_TURN - ROUNDING))).size:
        yield say(
            "The surface has a hump or a sharp corner at x = {x:g}, where slices can give a false factor.",
            x=path[odd[0] + 1, 0],
        )


def has_weak_layer(table: SectionTable) -> bool:
    """Whether a layer no thicker than its depth, or than the relief, is anywhere weaker than one over it."""
    tops = _tops(table)
    levels = np.maximum.accumulate(np.clip(tops, table.base, tops[0])[::-1])[::-1]
    thickness = -np.diff(levels, axis=0, append=table.base)
    weight, cohesion, friction, ru = np.transpose(
        [(each.unit_weight, each.cohesion, each.friction_angle, each.ru) for each in table.layers]
    )[..., np.newaxis]
    stress = np.cumsum(weight * thickness, axis=0) - weight * thickness / 2
    is_thin = thickness <= np.maximum(tops[0] - levels, np.ptp(tops[0]))
    for index in range(1, len(table.layers)):
        strength = cohesion + stress[index] * (1 - ru) * np.tan(np.radians(friction))
        strongest = np.where(thickness > ROUNDING, strength, 0)[:index].max(axis=0)
        if np.any(is_thin[index] & (thickness[index] > ROUNDING) & (strength[index] < strongest)):
            return True
    return False


def unused_inputs(table: SectionTable) -> Iterator[str]:
    parts = (*table.layers, *table.sheets, *table.nails)
    given = [key for key in ELASTIC_KEYS if any(key in part.model_fields_set for part in parts)]
    if given and not table.also_simulated:
        yield say("Limit equilibrium does not use {keys}; geoopt simulate does.", keys=", ".join(given))
    yield from idle_inputs(table)


def idle_inputs(table: SectionTable) -> Iterator[str]:
    """Those that no analysis would use."""
    if not table.water and any(layer.saturated_unit_weight for layer in table.layers):
        yield say("There is no water line, so saturated_unit_weight is not used.")
    if not table.seismic and any(load.shaken for load in table.loads):
        yield say("There is no seismic force, so no load is shaken.")
    for index, layer in enumerate(table.layers):
        if layer.top and max(y for _, y in layer.top) <= table.base:
            yield say("layers[{index}] lies below the base, where no surface goes.", index=index)
        if _is_replaced(table, index):
            yield say("layers[{index}] appears nowhere between the ground and later layers.", index=index)
        if layer.ru and table.water:
            yield say(
                "layers[{index}] takes its pore pressure from ru, not from the water line.", index=index
            )
    for key, ties in table.reinforced_by.items():
        for index, tie in enumerate(ties):
            if max(tie.head[1], tie.tip[1]) < table.base:
                yield say("{key}[{index}] lies below the base, where no surface goes.", key=key, index=index)


def _is_replaced(table: SectionTable, index: int) -> bool:
    """Whether later layers cover a layer everywhere, as they do when they are listed from the bottom up."""
    tops = _tops(table)
    covered = tops[index + 1 :].max(axis=0, initial=-np.inf)
    return bool(np.all(covered >= np.minimum(tops[index], tops[0]) - ROUNDING))


def _tops(table: SectionTable) -> Array:
    """The level of each layer's line, at points across the ground."""
    lines = [np.array(layer.top or table.ground) for layer in table.layers]
    corners = np.unique([x for line in lines for x in line[:, 0]])
    x = np.concatenate([np.linspace(left, right, 12)[1:-1] for left, right in pairwise(corners)])
    x = x[(table.ground[0][0] < x) & (x < table.ground[-1][0])]
    return np.array([np.interp(x, *line.T) for line in lines])
