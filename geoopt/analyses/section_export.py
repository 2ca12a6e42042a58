"""The section of a structure's slip check as a section file, on which `slope` finds the same factor."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from math import isclose
from typing import Any

import numpy as np

from geoopt.analyses.slides import Slide
from geoopt.analyses.slope_given import on_circle, on_polyline
from geoopt.errors import InputError
from geoopt.ground.shaken_section import without_film
from geoopt.mechanics.values import Values, number
from geoopt.slip.model import Body, Load, Material, Point, Section, Ties
from geoopt.study.schema import validated
from geoopt.study.section import SectionTable

Data = dict[str, Any]
PLACES, FORCE_PLACES = 9, 5
"""A critical surface often grazes a corner, a head or a layer, so coarser points could change its factor."""
SAME_FACTOR = 2e-4
SLIVER = 1e-6


def section_data(slide: Slide) -> Data:
    """The `[section]` table. It has `arc` or `searched` only where the surface alone would not do."""
    surface, data = slide.surface, _ground_data(slide.section)
    if surface.circle:
        data["circle"] = list(surface.circle)
        exact: Data = {"arc": surface.path[[0, -1], 0].tolist()}
    else:
        data["surface"] = _points(surface.path.tolist())
        data |= {"method": slide.method} if slide.method != "spencer" else {}
        exact = {"searched": True}
    return data if _gives_its_factor(data, slide) else data | exact


def _gives_its_factor(data: Data, slide: Slide) -> bool:
    assert slide.method
    try:
        table = validated(SectionTable, data)
        if table.circle:
            found = on_circle(table, table.circle, slide.method)
        else:
            found = on_polyline(table, data["surface"], slide.method)
    except InputError:
        return False
    has_its_ends = np.allclose(found.path[[0, -1]], slide.surface.path[[0, -1]], atol=1e-3)
    return has_its_ends and isclose(found.factor, slide.surface.factor, rel_tol=SAME_FACTOR)


def _ground_data(section: Section) -> Data:
    section, shaken = without_film(section)
    ground = _points(section.ground)
    span = ground[0][0], ground[-1][0]
    loads = [
        *_pressures(section.loads, span),
        *(load | {"shaken": True} for load in _pressures(shaken, span)),
    ]
    for load in section.line_loads:
        forces = _given(vertical=load.vertical, horizontal=load.horizontal)
        height = _given(height=load.height) if "horizontal" in forces else {}
        loads += [{"x": _rounded(load.x)} | forces | height] if forces else []
    layers = [
        ({"top": _points(stratum.top)} if stratum.top else {}) | _soil(stratum.material, bool(section.water))
        for stratum in section.strata
    ]
    ties = list(_ties(section.ties)) if section.ties else []
    optional = {
        "water": section.water and _points(section.water),
        "seismic": _rounded(section.seismic),
        "loads": loads,
        "bodies": list(_bodies(section.bodies, bool(section.water))),
        "ties": ties,
        "reinforcement": ties and section.ties and ("passive" if section.ties.passive else "active"),
    }
    data = {"ground": ground, "base": _rounded(section.base), "layers": layers}
    return data | {key: value for key, value in optional.items() if value}


def _soil(material: Material, is_wet: bool) -> Data:
    name = {"name": name} if (name := getattr(material, "name", "")) else {}
    strengths = {
        key: _rounded(getattr(material, key)) for key in ("unit_weight", "cohesion", "friction_angle")
    }
    others = _given(
        saturated_unit_weight=(material.saturated_unit_weight or 0.0) * is_wet,
        ru=material.ru,
        strength_gain=material.strength_gain,
    )
    level = {"gain_level": _rounded(material.gain_level)} if material.strength_gain else {}
    return name | strengths | others | level


def _bodies(bodies: Iterable[Body], is_wet: bool) -> Iterator[Data]:
    for body in bodies:
        x, y = np.transpose(corners := _points(body.corners))
        if abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) > SLIVER:
            yield {"corners": corners} | _soil(body.material, is_wet)


def _pressures(loads: Iterable[Load], span: tuple[float, float]) -> Iterator[Data]:
    for load in loads:
        start, stop = (_rounded(np.clip(x, *span)) for x in (load.x_from, load.x_to))
        if stop > start and (pressure := _rounded(load.pressure)):
            yield {"x_from": start, "x_to": stop, "pressure": pressure}


def _ties(ties: Ties) -> Iterator[Data]:
    each = (
        np.asarray(part)[..., np.newaxis] for part in (ties.x, ties.y, ties.dip, ties.strength, ties.head)
    )
    table = np.stack(np.broadcast_arrays(*each, ties.stations, ties.pullout), axis=-2)
    for *sizes, stations, pullout in table.reshape(-1, *table.shape[-2:]):
        x, y, dip, strength, head = (float(size[0]) for size in sizes)
        if strength > 0:
            run, fall = stations[-1] * np.cos(np.radians(dip)), stations[-1] * np.sin(np.radians(dip))
            start, tip = _points([(x, y), (x + run, y - fall)])
            yield {
                "head": start,
                "tip": tip,
                "strength": round(strength, FORCE_PLACES),
                "connection": round(head, FORCE_PLACES) + 0.0,
                "pullout": _bends(stations.tolist(), (pullout - pullout[0]).tolist()),
            }


def _bends(stations: list[float], pullout: list[float]) -> list[list[float]]:
    """The points of a pullout line after its head, without those that lie on a straight part."""
    along, force = np.array(sorted(dict(zip(map(_rounded, stations), pullout, strict=True)).items())).T
    is_bent = ~np.isclose(np.diff(np.diff(force) / np.diff(along)), 0, atol=SLIVER)
    kept = [*np.flatnonzero(is_bent) + 1, -1]
    return [[float(along[at]), round(float(force[at]), FORCE_PLACES)] for at in kept]


def _given(**values: Values) -> Data:
    return {key: rounded for key, value in values.items() if (rounded := _rounded(value))}


def _points(line: Iterable[Point]) -> list[list[float]]:
    return [point for point, _ in groupby([_rounded(x), _rounded(y)] for x, y in line)]


def _rounded(value: Values) -> float:
    return round(number(value), PLACES) + 0.0
