"""A section file as the slip-surface search takes it."""

from dataclasses import replace
from math import atan2, degrees, dist

import numpy as np

from geoopt.ground.layers import named_after
from geoopt.mechanics.values import Array
from geoopt.slip.model import LineLoad, Load, Material, Section, Stratum, Ties
from geoopt.slip.soundings import sounding
from geoopt.study.section import SURVEY_ERROR, SectionTable
from geoopt.study.section_parts import Layer, Nail, Sheet

STATIONS = 33
ANCHORED_WITHIN = 1e-6
"""The length in which an anchored sheet gathers its strength."""


def section_of(table: SectionTable, side: int) -> Section:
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
        water=line(table.water) if table.water else None,
        water_unit_weight=table.water_unit_weight,
        loads=[load for load in loads if isinstance(load, Load)],
        line_loads=[load for load in loads if isinstance(load, LineLoad)],
        seismic=table.seismic,
        crack_depth=table.crack.depth if table.crack else 0.0,
        crack_water_depth=table.crack.water_depth if table.crack else 0.0,
    )
    rows = [_tie_row(tie, section, side) for tie in table.sheets + table.nails]
    if not rows:
        return section
    x, y, dip, strength, head, stations, pullout = (np.array(column) for column in zip(*rows, strict=True))
    passive = table.reinforcement == "passive"
    return replace(section, ties=Ties(x, y, dip, strength, head, stations, pullout, passive))


def _material(layer: Layer) -> Material:
    strengths = (layer.cohesion, layer.friction_angle)
    return named_after(layer, Material(layer.unit_weight, *strengths, layer.saturated_unit_weight, layer.ru))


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
