"""How the layers of a geosynthetic wall end at its face."""

from collections.abc import Mapping, Sequence

from geoopt.mechanics.values import tand
from geoopt.structures.exhibits import Figure
from geoopt.structures.outline import Fitting, Points
from geoopt.text import say

FOLD = 0.85
"""The share of a lift's height at which its return is drawn, clear of the layer above."""


def ends_at_the_face(
    layers: Sequence[Mapping[str, Figure]], height: float, batter: float, thickness: float
) -> Fitting:
    """`layers` are from the top. Those of a wrapped face have a return."""
    lean, levels = float(tand(batter)), [height - row["depth"].value for row in layers]
    lines: list[Points] = [((y * lean, y), (y * lean - thickness, y)) for y in levels]
    if "return_length" not in layers[0]:
        return Fitting("sheet", say("each layer goes on 0.4 m between the blocks"), lines)
    for at, (row, level, above) in enumerate(zip(layers, levels, [height, *levels], strict=False)):
        y = level + FOLD * (above - level)
        lines[at] += ((y * lean - thickness, y), (y * lean + row["return_length"].value, y))
    return Fitting("sheet", say("each layer wraps its lift, and returns into the fill"), lines)
