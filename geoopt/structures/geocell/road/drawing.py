"""A road's cross-section. x = 0 is its axis, where the wheel is drawn."""

from dataclasses import replace

from geoopt.ground.layers import named_after
from geoopt.ground.model import Ground
from geoopt.ground.section import cross_section, strata_under
from geoopt.mechanics.values import number
from geoopt.slip.model import Body, Load, Material
from geoopt.structures.geocell.drawing import centred_box, separator, with_layers
from geoopt.structures.geocell.wheel import WheelLoad
from geoopt.structures.outline import Dimension, Outline, Shape
from geoopt.text import say


def road_outline(ground: Ground, width: float, load: WheelLoad, product: str, layers: int) -> Outline:
    mattress, fill = load.mattress, load.mattress.infill
    height, top = number(mattress.height), number(mattress.thickness)
    whole, cells, cover = (centred_box(width, *levels) for levels in ((0, top), (0, height), (height, top)))
    shapes = []
    dimensions = [Dimension(say("width"), whole[:2]), Dimension(say("thickness"), whole[1:3])]
    if height:
        shapes.append(Shape("fill", say("geocell mattress"), cells))
        dimensions.append(Dimension(say("mattress"), (cells[0], cells[3])))
        dimensions.append(Dimension(say("cover"), cover[1:3]))
    shapes.append(Shape("fill", say("cover"), cover))
    face = [whole[0], whole[3], whole[2], whole[1]]
    section = cross_section(ground, strata_under(ground, undrained=True), face, width, width)
    body = Body(
        named_after(fill, Material(fill.unit_weight, 0.0, fill.friction_angle, fill.saturated)), whole
    )
    tyre = Load(-load.radius, load.radius, load.wheel.tyre_pressure)
    loaded = replace(section, bodies=[body], loads=[tyre])
    outline = Outline(loaded, shapes, dimensions=dimensions, fittings=[separator(whole[:2])])
    return with_layers(outline, cells, number(mattress.cell_size), product, layers) if height else outline
