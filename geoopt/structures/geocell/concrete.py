"""The footing itself: its size, what it costs to build, and its drawing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import NOT_REUSED, REUSES_SPOIL, SITE_SOIL
from geoopt.ground.section import cross_section, strata_under
from geoopt.mechanics.values import Values, number, positive
from geoopt.slip.model import Body, Load, Material
from geoopt.structures.geocell.drawing import centred_box, separator, with_layers
from geoopt.structures.geocell.mattress import Mattress
from geoopt.structures.geocell.subgrade import Subgrade
from geoopt.structures.outline import BaseLoad, Dimension, Fitting, Outline, Points, Shape, points
from geoopt.text import say

COLUMN_WIDTH = 0.3
LEAST_THICKNESS = 0.2
THICKNESS = f"max((B − {COLUMN_WIDTH})/3, {LEAST_THICKNESS})"
COVER = 0.05
STEEL_CONTENT = 40.0
"""kg for each m³ of concrete, under an even pressure."""
KERN_EDGE_RATIO = 2.0
WORKING_SPACE = 0.4
"""Dug beside a plain footing, in all, to set its forms."""
CONCRETE = Material(unit_weight=25.0, cohesion=2000.0, friction_angle=35.0)
INFILL_FROM_SPOIL = (*REUSES_SPOIL, "geocell-infill-site-soil")


def thickness(width: Values) -> Values:
    """Enough to make the footing rigid."""
    return np.maximum(LEAST_THICKNESS, (width - COLUMN_WIDTH) / 3)


def own_weight(subgrade: Subgrade, width: Values) -> Values:
    return CONCRETE.unit_weight * thickness(width) * subgrade.area(width)


def steel_content(subgrade: Subgrade, width: Values) -> Values:
    """The bars grow with the pressure under the heavier edge, as far as a footing may lean."""
    return STEEL_CONTENT * np.minimum(subgrade.contact(width).edge_ratio, KERN_EDGE_RATIO)


def plan_area(subgrade: Subgrade, width: Values, wider: Values) -> Values:
    """Of a mattress or a pit that reaches equally far past each side. Under a circle it is square."""
    return wider * (wider + (subgrade.length_ratio - 1) * width if subgrade.squareness else 1.0)


def quantities(subgrade: Subgrade, width: Values, mattress: Mattress) -> Iterator[Quantity]:
    """All but the geocell."""
    depth, base, thick = subgrade.footing.depth, subgrade.area(width), thickness(width)
    shape = subgrade.footing.shape
    perimeter = {"strip": 2.0, "circle": np.pi * width}.get(shape, 2 * width * (1 + subgrade.length_ratio))
    yield Quantity(
        "concrete-25", base * thick, "m3", "structure", measured=say("the footing in plan × thickness")
    )
    yield Quantity(
        "rebar",
        steel_content(subgrade, width) * base * thick,
        "kg",
        "structure",
        measured=say("an allowance of 40 kg/m³, and up to twice that under a leaning load"),
    )
    yield Quantity(
        "formwork-footing", perimeter * thick, "m2", "structure", measured=say("perimeter × thickness")
    )

    pit = plan_area(subgrade, width, np.where(mattress.present, mattress.width, width + WORKING_SPACE))
    infill, item = pit * mattress.thickness, mattress.infill.item or SITE_SOIL
    dug, refilled = pit * depth + infill, positive(pit * depth - base * np.minimum(thick, depth))
    reused = refilled + (infill if item in INFILL_FROM_SPOIL else 0.0)
    yield Quantity(
        item, infill, "m3", "structure", measured=say("the mattress in plan × its height with the cover")
    )
    yield Quantity(
        "geotextile-nonwoven", pit * mattress.present, "m2", "structure", measured=say("the mattress in plan")
    )
    yield Quantity("site-clearing", pit, "m2", "earthworks", measured=say("the pit in plan"))
    yield Quantity("excavation", dug, "m3", "earthworks", measured=say("the pit in plan × its depth"))
    yield Quantity(
        SITE_SOIL,
        refilled,
        "m3",
        "earthworks",
        measured=say("the pit above the footing's base, less the footing"),
    )
    yield Quantity("spoil-disposal", positive(dug - reused), "m3", "earthworks", measured=NOT_REUSED)


def outline(subgrade: Subgrade, width: float, mattress: Mattress, product: str, layers: int) -> Outline:
    """x = 0 is the footing's axis. The load on top is what the weights below it leave of the whole."""
    base = -subgrade.footing.depth
    top, half = base + number(thickness(width)), width / 2
    footing = centred_box(width, base, top)
    bodies, shapes = [Body(CONCRETE, footing)], [Shape("structure", say("footing"), footing)]
    dimensions = [Dimension(say("width"), footing[:2]), Dimension(say("thickness"), footing[1:3])]
    if base:
        dimensions.append(Dimension(say("depth"), points([(-half, base), (-half, 0.0)])))
    cells: Points = ()
    wide, cover, floor = number(mattress.width), number(mattress.cover), base - number(mattress.thickness)
    if number(mattress.height) and wide:
        cells, infill = centred_box(wide, floor, base - cover), mattress.infill
        bodies.append(Body(mattress.material(), cells))
        shapes.append(Shape("fill", say("geocell mattress"), cells))
        dimensions += [Dimension(say("mattress"), cells[:2]), Dimension(say("height"), cells[1:3])]
        if cover:
            sand = Material(infill.unit_weight, 0.0, mattress.friction_angle, infill.saturated)
            bodies.append(Body(sand, centred_box(wide, base - cover, base)))
            shapes.append(Shape("fill", say("cover"), points(bodies[-1].corners)))
            dimensions.append(Dimension(say("cover"), shapes[-1].corners[1:3]))

    reach = max(wide, width) / 2 + 3 * width - floor
    face = [(-half, 0.0), *([(-half, top), (half, top)] if top > 0 else []), (half, 0.0)]
    above = CONCRETE.unit_weight * (top - base) + number(subgrade.ground.total_overburden(max(-top, 0.0)))
    applied = max(subgrade.footing.load / number(subgrade.area(width)) - above, 0.0)
    ground, beside = subgrade.ground, reach - half
    section = cross_section(ground, strata_under(ground, undrained=True), face, beside, beside)
    section = replace(section, base=floor - 3 * width, bodies=bodies, loads=[Load(-half, half, applied)])
    loads = subgrade.footing
    leaning = BaseLoad((0.0, base), loads.horizontal, loads.force_unit, loads.moment, loads.moment_unit)
    outline = Outline(
        section,
        shapes,
        dimensions=dimensions,
        base_load=None if loads.is_central else leaning,
        fittings=[*_fittings(subgrade, footing, cells)],
        notes=[*_notes(subgrade, width)],
    )
    return with_layers(outline, cells, number(mattress.cell_size), product, layers) if cells else outline


def _fittings(subgrade: Subgrade, footing: Points, cells: Points) -> Iterator[Fitting]:
    (_, base), (half, _), *_ = footing
    content = number(steel_content(subgrade, 2 * half))
    steel = say("steel, billed at {content:.0f} kg/m³; its bars are still to be designed", content=content)
    yield Fitting("steel", steel, [centred_box(2 * (half - COVER), base + COVER, base + COVER)[:2]])
    reach, floor = cells[1] if cells else (half + WORKING_SPACE / 2, base)
    if cells:
        yield separator(cells[:2])
    if floor:
        pit = ((-reach, 0.0), (-reach, floor), (reach, floor), (reach, 0.0))
        yield Fitting("digging", say("pit, which is backfilled round the footing"), [pit], is_framed=True)


def _notes(subgrade: Subgrade, width: float) -> Iterator[str]:
    if subgrade.footing.shape == "circle":
        yield say("The footing is round, and its pit is square.")
    elif subgrade.squareness:
        length = width * subgrade.length_ratio
        yield say(
            "The footing is {length:.2f} m long; its pit reaches equally past each side.", length=length
        )
