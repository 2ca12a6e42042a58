"""What a drawing says of the site round a face: its slopes, its strip loads and any unplanned digging."""

from dataclasses import replace

from geoopt.ground.model import Ground
from geoopt.ground.section import points_in_front
from geoopt.mechanics.values import number
from geoopt.structures.outline import Dimension, Fitting, Outline, Slope, points
from geoopt.text import say

FAR = 1e3


def with_site_marks(
    outline: Outline, ground: Ground, foot: float, crest: float, overdig: float = 0.0
) -> Outline:
    """`foot` and `crest` are the x at which the ground in front and the retained ground start."""
    top, behind, in_front = ground.height, ground.behind, ground.in_front
    slopes, setting, fittings = [*outline.slopes], [*outline.setting], [*outline.fittings]

    def on_the_ground(run: float) -> tuple[float, float]:
        return crest + run, top + number(behind.rise(run))

    if behind.angle:
        x, y = on_the_ground(number(behind.run(FAR)))
        slopes.append(Slope(say("backslope"), ((crest, top), (x, y))))
        setting += [Dimension(say("backslope height"), ((x, top), (x, y)))] * behind.is_broken
    if in_front.angle:
        ((x, y),) = points(points_in_front(ground, (foot, 0.0), [in_front.run(FAR)]))
        slopes.append(Slope(say("toe slope"), ((x, y), (foot, 0.0))))
        setting += [Dimension(say("toe slope height"), ((x, y), (x, 0.0)))] * in_front.is_broken
    for load in ground.strips:
        near, far = on_the_ground(load.offset), on_the_ground(load.offset + load.width)
        offset = say("{pressure:g} kPa: offset", pressure=load.pressure)
        setting.append(Dimension(offset, ((crest, top), near), is_level=True))
        width = say("{pressure:g} kPa: width", pressure=load.pressure)
        setting.append(Dimension(width, (near, far), is_level=True))
    if overdig:
        floor = points(points_in_front(ground, (foot, -overdig), [0.0, *in_front.corners(FAR)]))
        label = say("unplanned excavation that the checks allow for, {depth:.2f} m deep", depth=overdig)
        fittings.append(Fitting("digging", label, [((foot, 0.0), *floor)]))
    return replace(outline, slopes=slopes, setting=setting, fittings=fittings)
