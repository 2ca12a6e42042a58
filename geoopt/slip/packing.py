"""A problem as the arrays that the kernels read."""

from collections.abc import Sequence
from itertools import accumulate
from math import radians, tan
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array, Values
from geoopt.slip import compiled
from geoopt.slip.columns import load_design
from geoopt.slip.compiled import TieArrays, Work
from geoopt.slip.model import Bounds, Material, Point, Section, Ties
from geoopt.slip.ties import load_ties

METHODS = {
    "bishop": compiled.BISHOP,
    "fellenius": compiled.FELLENIUS,
    "janbu": compiled.JANBU,
    "spencer": compiled.SPENCER,
}
BOTTOMLESS = -1e9


class Packed(NamedTuple):
    work: Work
    points: Array
    """[x and y of each point in turn, designs]; one column where all designs share them."""
    ties: TieArrays


def pack(section: Section, bounds: Bounds, count: int) -> Packed:
    materials = [part.material for part in section.strata] + [body.material for body in section.bodies]
    lines = _lines(section, bounds)
    first_point = [0, *accumulate(len(line) for line in lines)]
    if len(section.ground) < 2 or not section.strata:
        raise ValueError("a section needs two points of ground and a stratum")
    if first_point[-1] > compiled.MAX_POINTS or len(materials) > compiled.MAX_MATERIALS:
        raise ValueError("the section has too many points or materials")
    if len(section.line_loads) > compiled.MAX_LINE_LOADS:
        raise ValueError(f"a section takes at most {compiled.MAX_LINE_LOADS} line loads")

    work = Work()
    work["method"] = METHODS[bounds.method]
    work["strata"], work["bodies"] = len(section.strata), len(section.bodies)
    work["passive"] = section.ties is not None and section.ties.passive
    work["first_point"][: len(first_point)] = first_point
    work["loaded"] = work["guided"] = work["tried"] = work["corners"] = 0
    work["may_crack"] = bounds.may_crack
    settings = {
        "water_weight": section.water_unit_weight,
        "seismic": section.seismic,
        "crack_depth": section.crack_depth,
        "crack_water": section.crack_water_depth,
        "steepest": tan(radians(min(bounds.steepest, 90.0)) / 2),
        "least_depth": bounds.least_depth,
    }
    for name, value in settings.items():
        work[name] = value
    properties = [_properties(material) for material in materials]
    for name in properties[0]:
        work[name][: len(materials)] = [entry[name] for entry in properties]

    points = _table([number for line in lines for point in line for number in point], count)
    if not np.isfinite(sum(settings.values()) + sum(sum(entry.values()) for entry in properties)):
        points[:] = np.nan
    return Packed(work, points, _tie_arrays(section.ties, count))


def loaded(section: Section, bounds: Bounds) -> Packed:
    """Of one design, ready for its surfaces to be tried."""
    packed = pack(section, bounds, 1)
    load_design(packed.work, packed.points, 0)
    load_ties(packed.work, packed.ties, 0)
    return packed


def _lines(section: Section, bounds: Bounds) -> list[Sequence[Point]]:
    loads = [(x, load.pressure) for load in section.loads for x in (load.x_from, load.x_to)]
    return [
        section.ground,
        () if section.water is None else section.water,
        (*bounds.exits, *bounds.entries),
        bounds.under,
        bounds.over,
        loads,
        [pair for at in section.line_loads for pair in ((at.x, at.height), (at.vertical, at.horizontal))],
        [(0.0, np.maximum(section.base, BOTTOMLESS))],
        *(() if stratum.top is None else stratum.top for stratum in section.strata),
        *(body.corners for body in section.bodies),
    ]


def _properties(material: Material) -> dict[str, float]:
    saturated = material.saturated_unit_weight
    return {
        "dry_weight": material.unit_weight,
        "wet_weight": material.unit_weight if saturated is None else saturated,
        "cohesion": material.cohesion,
        "friction": tan(radians(material.friction_angle)),
        "ru": material.ru,
        "gain": material.strength_gain,
        "gain_level": material.gain_level,
    }


def _table(numbers: list[Values], count: int) -> Array:
    varies = count > 1 and any(isinstance(number, np.ndarray) and number.size > 1 for number in numbers)
    table = np.empty((len(numbers), count if varies else 1))
    for row, number in enumerate(numbers):
        table[row] = number
    return table


def _tie_arrays(ties: Ties | None, count: int) -> TieArrays:
    if ties is None:
        flat, deep = np.empty((1, 0)), np.empty((1, 0, 2))
        return TieArrays(flat, flat, flat, flat, flat, deep, deep)
    each = [np.asarray(part, float) for part in (ties.x, ties.y, ties.dip, ties.strength, ties.head)]
    along = [np.asarray(part, float) for part in (ties.stations, ties.pullout)]
    _, number, stations = np.broadcast(
        np.empty((count, 1, 1)), *(part[..., np.newaxis] for part in each), *along
    ).shape
    if number > compiled.MAX_TIES or stations < 2:
        raise ValueError(f"a section takes at most {compiled.MAX_TIES} ties, each with two stations or more")
    if number * stations > compiled.MAX_STATIONS:
        raise ValueError(f"a section's ties take at most {compiled.MAX_STATIONS} stations in all")
    return TieArrays(
        *(_rows(part, (number,), count) for part in each),
        *(_rows(part, (number, stations), count) for part in along),
    )


def _rows(values: Array, shape: tuple[int, ...], count: int) -> Array:
    """Always the same array type, so that each kernel is compiled once."""
    varies = values.ndim > len(shape) and values.shape[0] > 1 and values.strides[0] != 0
    full = (count if varies else 1, *shape)
    if values.shape == full and values.flags.c_contiguous and values.flags.writeable:
        return values
    rows = np.empty(full)
    rows[:] = values if varies or values.ndim <= len(shape) else values[:1]
    return rows
