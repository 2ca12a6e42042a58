"""The default grids of a cantilever's footing, and the rules of size that they start from."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geoopt.mechanics.values import Values
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.variables import Number
from geoopt.study.site import Site

STEP = 0.05
LEAST_THICKNESS = 0.2
SOIL_OVER_TOE = 0.2
KEY_SHARE = 0.08
THICKEST = 6.0


def least_key_depth(stem_height: Values) -> Values:
    """A token key must not earn the friction of soil on soil."""
    return np.maximum(KEY_SHARE * stem_height, LEAST_THICKNESS)


def footing_limits(shape: CantileverShape) -> Iterator[Check]:
    keyed = shape.key_depth > 0
    yield AtLeast("slab_thickness", shape.slab_thickness, LEAST_THICKNESS, source=JUDGEMENT)
    yield AtLeast("soil_over_toe", shape.embedment - shape.slab_thickness, SOIL_OVER_TOE, source=JUDGEMENT)
    yield AtLeast(
        "key_depth", shape.key_depth, least_key_depth(shape.stem_height), source=JUDGEMENT, applies=keyed
    )
    yield AtLeast("key_width", shape.key_width, LEAST_THICKNESS, source=JUDGEMENT, applies=keyed)
    yield AtMost("key_fits", shape.key_width * keyed, shape.base_width, source=JUDGEMENT, applies=keyed)


def slab_variable(site: Site) -> Number:
    thickest = max(site.height / 4, 0.8)
    return Number.every("slab_thickness", LEAST_THICKNESS, thickest, STEP, least=0.1, most=THICKEST)


def toe_variable(site: Site, is_alone: bool) -> Number:
    """`is_alone` when the study rules a heel out. Then, or with little room behind, the toe does its work."""
    share = 1.8 if is_alone or site.space_behind is not None else 1.0
    return Number.every("toe", 0, share * max(site.height, 2.2), STEP)


def heel_variable(site: Site) -> Number:
    return Number.every("heel", 0, max(2.2 * site.height, 6.0), STEP)


def key_variables(site: Site, is_absent: bool) -> list[Number]:
    """`is_absent` when the study rules a key out, so that its width is no longer open."""
    least = float(least_key_depth(site.height + SOIL_OVER_TOE))
    depth = Number.every("key_depth", least, max(2.2 * least, 0.8), STEP, most=20.0, unstated=0)
    width = Number.every(
        "key_width", LEAST_THICKNESS, max(site.height / 12, 0.35), STEP, most=THICKEST, part_of="key_depth"
    )
    return [replace(depth, default=[0, *depth.default]), replace(width, default=[0]) if is_absent else width]
