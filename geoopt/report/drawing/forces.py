"""The single forces of a drawing. Each arrow points the way that its force acts."""

from math import copysign, dist

import numpy as np

from geoopt.mechanics.values import number
from geoopt.report.blocks import Amount
from geoopt.report.drawing.actions import LOAD
from geoopt.report.drawing.geometry import TOUCHING, level_at
from geoopt.report.drawing.ground import ground_in
from geoopt.report.drawing.model import Box, Drawing, Label, Path, Point, Style
from geoopt.report.language import Language
from geoopt.slip.model import Section
from geoopt.structures.outline import BaseLoad, Points, points
from geoopt.text import say

FORCE = Style("loads", LOAD.line, width=2.0)
LENGTH, HEAD, TURN_RADIUS = 32, 8, 16
LEAST_HEIGHT = 5
"""Of a level arrow over the ground, which would hide it."""


def draw_line_loads(drawing: Drawing, section: Section, language: Language) -> None:
    ground, dot = ground_in(drawing.window, section), drawing.dot
    for load in section.line_loads:
        x, vertical, horizontal, height = map(number, (load.x, load.vertical, load.horizontal, load.height))
        if not (vertical or horizontal):
            continue
        place = Amount(x, 2, "m")
        if not ground[0][0] <= x <= ground[-1][0]:
            drawing.explain(language(say("line load at x = {x}, outside the drawing", x=place)))
            continue
        y = max(level_at(ground, x + aside) for aside in (-TOUCHING, TOUCHING))
        if horizontal:
            top = min(y + max(height, LEAST_HEIGHT * dot), drawing.window.top - HEAD * dot)
            tip, amount = (x + copysign(LENGTH * dot, horizontal), top), Amount(abs(horizontal), unit="kN/m")
            drawing.paths.append(Path(LOAD, ((x, y), (x, top))))
            draw_arrow(drawing, ((x, top), tip))
            _label(
                drawing,
                amount,
                say("horizontal, at x = {x}", x=place),
                tip,
                copysign(1, horizontal),
                language,
            )
        if vertical:
            tail = (x, y + LENGTH * dot)
            draw_arrow(drawing, (tail, (x, y)))
            amount = Amount(vertical, unit="kN/m")
            _label(drawing, amount, say("vertical, at x = {x}", x=place), tail, 0, language)


def draw_base_load(drawing: Drawing, load: BaseLoad, language: Language) -> None:
    """The figures go in the legend, since a footing's dimensions crowd round its base."""
    (x, y), dot = load.point, drawing.dot
    if load.horizontal:
        start, level = x + copysign(1.5 * TURN_RADIUS * dot, load.horizontal), y + LEAST_HEIGHT * dot
        draw_arrow(drawing, ((start, level), (start + copysign(LENGTH * dot, load.horizontal), level)))
        amount = Amount(abs(load.horizontal), unit=load.force_unit)
        drawing.explain(language(say("horizontal load at the base: {load}", load=amount)), FORCE)
    if load.moment:
        turns = copysign(1, load.moment) * np.radians(np.linspace(-75, 75, 11))
        arc = (x, y) + TURN_RADIUS * dot * np.column_stack([np.sin(turns), np.cos(turns)])
        draw_arrow(drawing, points(arc.tolist()))
        amount = Amount(abs(load.moment), unit=load.moment_unit)
        drawing.explain(language(say("moment about the base's centre: {load}", load=amount)), FORCE)


def draw_arrow(drawing: Drawing, shaft: Points) -> None:
    (before_x, before_y), (x, y) = shaft[-2:]
    scale = HEAD * drawing.dot / dist(*shaft[-2:])
    run, rise = (before_x - x) * scale, (before_y - y) * scale
    left, right = ((x + run + side * rise, y + rise - side * run) for side in (-0.4, 0.4))
    drawing.paths += [Path(FORCE, shaft), Path(FORCE, (left, (x, y), right))]
    drawing.taken.append(Box.around([*shaft, left, right]))


def _label(
    drawing: Drawing, amount: Amount, name: str, beside: Point, side: float, language: Language
) -> None:
    """To the left of a point, over it or to its right. Where there is no room, it goes in the legend."""
    width, height = drawing.text_size(text := language(amount))
    centre = beside[0] + side * (width / 2 + drawing.dot), beside[1] + height * (0.2 if side else 0.6)
    box = Box.centred(centre, width, height)
    if drawing.is_free(box) and drawing.window.left <= box.left and box.right <= drawing.window.right:
        drawing.labels.append(Label(LOAD, text, centre))
        drawing.taken.append(box)
    else:
        drawing.explain(language(say("{load} {place}", load=amount, place=name)), FORCE)
