"""A section file as the slip-surface search takes it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, degrees, dist
from typing import Any

import numpy as np

from geoopt.ground.layers import NamedMaterial, named_after
from geoopt.ground.shaken_section import FILM
from geoopt.mechanics.values import Array
from geoopt.slip.compiled import MAX_MATERIALS, TooIntricateError
from geoopt.slip.model import Body, LineLoad, Load, Material, Section, Stratum, Ties
from geoopt.slip.soundings import sounding
from geoopt.study import section_parts
from geoopt.study.section import SURVEY_ERROR, SectionTable
from geoopt.study.section_parts import Layer, Nail, Sheet, TabledTie

STATIONS = 33
ANCHORED_WITHIN = 1e-6
"""The length in which an anchored sheet gathers its strength."""


def section_of(table: SectionTable, side: int) -> Section:
    """For the slip engine, which shakes soil alone: a shaken load becomes a heavy film of it."""
    section = stated_section(table, side)
    pressures = [load for load in table.loads if load.x is None]
    shaken = [load for load, stated in zip(section.loads, pressures, strict=True) if stated.shaken]
    if section.seismic and shaken:
        # The search still looks round each load.
        loads = [
            replace(load, pressure=0.0) if any(load is one for one in shaken) else load
            for load in section.loads
        ]
        section = replace(section, loads=loads, bodies=[*section.bodies, *_films(section, shaken)])
    if len(section.strata) + len(section.bodies) > MAX_MATERIALS:
        raise TooIntricateError("the section has too many materials")
    return section


def stated_section(table: SectionTable, side: int) -> Section:
    """As written when `side` is 1, and mirrored when it is -1, since a mass slides only to the left."""

    def line(points: list[list[float]]) -> list[tuple[float, float]]:
        return [(side * x, y) for x, y in points[::side]]

    strata = [
        Stratum(
            _material(layer),
            line(layer.top) if layer.top else None,
        )
        for layer in table.layers
    ]
    loads = [load.placed(side) for load in table.loads]
    section = Section(
        line(table.ground),
        strata,
        table.base,
        bodies=[Body(_body_material(body), line(body.corners)) for body in table.bodies],
        water=line(table.water) if table.water else None,
        water_unit_weight=table.water_unit_weight,
        loads=[load for load in loads if isinstance(load, Load)],
        line_loads=[load for load in loads if isinstance(load, LineLoad)],
        seismic=table.seismic,
        crack_depth=table.crack.depth if table.crack else 0.0,
        crack_water_depth=table.crack.water_depth if table.crack else 0.0,
    )
    rows = [_tie_row(tie, section, side) for tie in table.sheets + table.nails]
    rows += [_tabled_row(tie, side) for tie in table.ties]
    if not rows:
        return section
    *each, stations, pullout = zip(*rows, strict=True)
    x, y, dip, strength, head = map(np.array, each)
    passive = table.reinforcement == "passive"
    return replace(
        section, ties=Ties(x, y, dip, strength, head, _padded(stations), _padded(pullout), passive)
    )


def _material(layer: Layer) -> Material:
    strengths = (layer.cohesion, layer.friction_angle)
    gain = (layer.strength_gain, layer.gain_level)
    return named_after(
        layer, Material(layer.unit_weight, *strengths, layer.saturated_unit_weight, layer.ru, *gain)
    )


def _body_material(body: section_parts.Body) -> Material:
    properties = (body.unit_weight, body.cohesion, body.friction_angle, body.saturated_unit_weight)
    return NamedMaterial(*properties, name=body.name) if body.name else Material(*properties)


def _films(section: Section, loads: Sequence[Load]) -> Iterator[Body]:
    """Each lies on one side of the ground, under one pressure."""
    soil = section.strata[0].material
    edges = {float(edge) for load in loads for edge in (load.x_from, load.x_to)}
    for (left, left_y), (right, right_y) in pairwise(np.array(section.ground).tolist()):
        for start, stop in pairwise(sorted({left, right, *(x for x in edges if left < x < right)})):
            if pressure := sum(float(load.pressure) for load in loads if load.x_from <= start < load.x_to):
                top = [(x, np.interp(x, (left, right), (left_y, right_y))) for x in (start, stop)]
                heavy = replace(
                    soil, unit_weight=soil.unit_weight + pressure / FILM, saturated_unit_weight=None
                )
                yield Body(heavy, [*top, *((x, y - FILM) for x, y in top[::-1])])


def _padded(rows: Sequence[Any]) -> Array:
    most = max(map(len, rows))
    return np.array([np.pad(row, (0, most - len(row)), mode="edge") for row in rows])


def _tabled_row(tie: TabledTie, side: int) -> tuple[float | Array, ...]:
    """As `_tie_row`."""
    head, tip = (side * tie.head[0], tie.head[1]), (side * tie.tip[0], tie.tip[1])
    left, right = sorted((head, tip))
    stations, pullout = np.transpose([[0.0, 0.0], *tie.pullout])
    if left == tip:
        stations, pullout = (along[-1] - along[::-1] for along in (stations, pullout))
    dip = degrees(atan2(left[1] - right[1], right[0] - left[0]))
    return (
        *left,
        dip,
        tie.strength,
        tie.connection if left == head else min(tie.connection, 0.0),
        stations,
        pullout,
    )


def _tie_row(tie: Sheet | Nail, section: Section, side: int) -> tuple[float | Array, ...]:
    """A tie from its left end. Pulled from its tip, it has no head to hold it."""
    head, tip = (side * tie.head[0], tie.head[1]), (side * tie.tip[0], tie.tip[1])
    left, right = sorted((head, tip))
    if left == head:
        left = _on_face(head, tip, section)
    stations = np.linspace(0, dist(left, right), STATIONS)
    if isinstance(tie, Nail):
        strength, at_head = tie.bar_capacity / tie.spacing, tie.head_capacity / tie.spacing
        pullout = stations * tie.bond / tie.spacing
    elif tie.anchored:
        strength = at_head = tie.strength
        pullout = stations * tie.strength / ANCHORED_WITHIN
    else:
        strength, at_head = tie.strength, tie.connection
        x, y = np.linspace(left, right, 2 * STATIONS - 1)[1::2].T
        grip = 2 * tie.pullout_ratio * sounding(section, x, y).strength
        pullout = np.concatenate([[0.0], np.cumsum(grip * np.diff(stations))])
    dip = degrees(atan2(left[1] - right[1], right[0] - left[0]))
    return *left, dip, strength, at_head if head < tip else 0.0, stations, pullout


def _on_face(head: tuple[float, float], tip: tuple[float, float], section: Section) -> tuple[float, float]:
    """A head that rounding left beside the face, moved along its tie onto it."""
    ground = np.array(section.ground, dtype=float)
    along = np.subtract(tip, head) / dist(head, tip)
    aside = (ground - head) @ (-along[1], along[0])
    reach = (ground - head) @ along
    for i in np.flatnonzero((aside[:-1] <= 0) & (aside[1:] > 0)):
        shift = reach[i] + (reach[i + 1] - reach[i]) * aside[i] / (aside[i] - aside[i + 1])
        if abs(shift) <= 2 * SURVEY_ERROR:
            return head[0] + shift * along[0], head[1] + shift * along[1]
    return head
