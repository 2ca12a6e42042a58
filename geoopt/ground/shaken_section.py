"""A section in an earthquake, for a slip engine that shakes soil alone, and only sideways."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.wedge import FAR, peak_pressure, pressure_at
from geoopt.slip.model import Body, LineLoad, Load, Material, Point, Section, Stratum

# The loads become a heavy film of soil this thick at most, under a skin as thick, in m.
FILM = 1e-3


@dataclass(frozen=True)
class Film(Stratum):
    """It stands for these loads. The next stratum is the first one again."""

    loads: Sequence[Load] = ()


def without_film(section: Section) -> tuple[Section, Sequence[Load]]:
    """The soils alone, and the loads that were shaken with them."""
    first, *others = section.strata
    if not (others and isinstance(film := others[0], Film)):
        return section, ()
    return replace(section, strata=[first, *others[2:]]), film.loads


def shaken_section(ground: Ground, section: Section) -> Section:
    """Of a section from `cross_section`, with its bodies."""
    if not (shaking := ground.shaking):
        return section
    section = weighed_section(ground, _loads_as_soil(ground, section))
    seismic = shaking.kh / shaking.gravity
    return replace(
        section, line_loads=[_shaken(load, seismic) for load in section.line_loads], seismic=seismic
    )


def weighed_section(ground: Ground, section: Section) -> Section:
    """Under kv alone. Water keeps its pressure."""
    if not (shaking := ground.shaking):
        return section
    share = shaking.gravity
    return replace(
        section,
        strata=[replace(part, material=_weighed(part.material, share)) for part in section.strata],
        bodies=[replace(part, material=_weighed(part.material, share)) for part in section.bodies],
        loads=[replace(load, pressure=share * load.pressure) for load in section.loads],
        line_loads=[replace(load, vertical=share * load.vertical) for load in section.line_loads],
    )


def _loads_as_soil(ground: Ground, section: Section) -> Section:
    """That gives them inertia. The skin is there because the search sizes cracks by the topmost soil."""
    if not (peak := ground.surcharge + peak_pressure(ground.strips)):
        return section
    crest, slope, top = section.loads[0].x_from, ground.behind, ground.height
    edges = (edge for load in ground.strips for edge in (load.offset, load.offset + load.width))
    runs = sorted({0.0, float(slope.run(FAR)), FAR, *edges})
    skin: list[Point] = [(section.ground[0][0], top), (crest, top)]
    film = skin.copy()
    for start, end in pairwise(runs):
        thickness = FILM * (ground.surcharge + pressure_at(ground.strips, (start + end) / 2)) / peak
        for run in (start, end):
            reach = np.minimum(run, section.ground[-1][0] - crest)
            skin.append((crest + reach, top + slope.rise(reach) - FILM))
            film.append((crest + reach, top + slope.rise(reach) - FILM - thickness))
    first, *others = section.strata
    soil = first.material
    heavy = replace(soil, unit_weight=soil.unit_weight + peak / FILM, saturated_unit_weight=None)
    bodies = [
        Body(body.material, [(x, np.minimum(y, top - 2 * FILM)) for x, y in body.corners])
        for body in section.bodies
    ]
    loaded = Film(heavy, skin, weighed_section(ground, section).loads)
    return replace(section, strata=[first, loaded, Stratum(soil, film), *others], bodies=bodies, loads=())


def _weighed(soil: Material, share: float) -> Material:
    wet = soil.saturated_unit_weight
    return replace(soil, unit_weight=share * soil.unit_weight, saturated_unit_weight=wet and share * wet)


def _shaken(load: LineLoad, seismic: float) -> LineLoad:
    """Its inertia acts on the ground, and drives the mass as its push does."""
    push = load.horizontal - seismic * load.vertical
    return replace(
        load, horizontal=push, height=load.height * load.horizontal / push if np.any(push) else 0.0
    )
