"""The water and the loads of a drawing."""

from collections.abc import Sequence

import numpy as np

from geoopt.ground.section import PermanentLoad
from geoopt.report.blocks import Amount
from geoopt.report.drawing.geometry import TOUCHING, between, level_at, within
from geoopt.report.drawing.ground import ground_in
from geoopt.report.drawing.model import Box, Drawing, Label, Path, Style
from geoopt.report.language import Language
from geoopt.slip.model import Load, Section
from geoopt.structures.outline import Outline, Points, points
from geoopt.text import say

WATER = Style("water", "#1679c4", width=1.4, dashes=(9, 3))
WATER_MARK = Style("water", "#1679c4", "#1679c4")
LOAD = Style("loads", "#46525f")
ARROW_LENGTH, ARROW_SPACING, LOAD_TIER = 16, 24, 36


def draw_water(drawing: Drawing, section: Section, language: Language) -> None:
    if not section.water:
        return
    ground, dot = ground_in(drawing.window, section), drawing.dot
    lines = within(between(points(section.water), ground[0][0], ground[-1][0]), drawing.window)
    if not lines:
        level = Amount(max(y for _, y in points(section.water)), 2, "m")
        drawing.explain(language(say("water table at y = {level}, outside the drawing", level=level)))
        return
    drawing.paths += [Path(WATER, line) for line in lines]
    x = max(lines[-1][-1][0] - 30 * dot, lines[-1][0][0])
    y = level_at(lines[-1], x)
    mark = ((x, y), (x - 6 * dot, y + 9 * dot), (x + 6 * dot, y + 9 * dot))
    drawing.paths.append(Path(WATER_MARK, mark, closed=True))
    drawing.explain(language(say("water table")), WATER)


def draw_loads(drawing: Drawing, outline: Outline, language: Language) -> None:
    """A load that overlaps another stands on top of it."""
    ground = ground_in(drawing.window, outline.section)
    spans: list[tuple[float, float, int]] = []
    for load in outline.section.loads:
        start, end, pressure = (np.asarray(v).item() for v in (load.x_from, load.x_to, load.pressure))
        left, right = max(start, ground[0][0]), min(end, ground[-1][0])
        if not pressure:
            continue
        amount = _named(load, outline.section.loads)
        if left >= right:
            where = {"start": Amount(start, 2), "end": Amount(end, 2, "m")}
            note = say("{load} from x = {start} to {end}, outside the drawing", load=amount, **where)
            drawing.explain(language(note))
            continue
        below = {tier for first, last, tier in spans if first < right and left < last}
        tier = min(set(range(len(below) + 1)) - below)
        spans.append((left, right, tier))
        surface = _loaded_surface(between(ground, left, right), [shape.corners for shape in outline.shapes])
        lift = tier * LOAD_TIER * drawing.dot
        _draw_load(drawing, tuple((x, y + lift) for x, y in surface), language(amount), language)


def _named(load: Load, loads: Sequence[Load]) -> str | Amount:
    """Its pressure, and its kind where the drawing has permanent loads."""
    amount = Amount(np.asarray(load.pressure).item(), unit="kPa")
    if isinstance(load, PermanentLoad):
        return say("{load}, permanent", load=amount)
    has_permanent = any(isinstance(other, PermanentLoad) for other in loads)
    return say("{load}, live", load=amount) if has_permanent else amount


def _loaded_surface(ground: Points, shapes: Sequence[Points]) -> Points:
    """The ground, or the top of a shape that stands on it under the whole load."""
    for box in map(Box.around, shapes):
        is_under = box.left - TOUCHING <= ground[0][0] and ground[-1][0] <= box.right + TOUCHING
        if is_under and box.top > max(y for _, y in ground):
            ground = ((ground[0][0], box.top), (ground[-1][0], box.top))
    return ground


def _draw_load(drawing: Drawing, surface: Points, text: str, language: Language) -> None:
    dot, left, right = drawing.dot, surface[0][0], surface[-1][0]
    length, gap = ARROW_LENGTH * dot, ARROW_SPACING * dot / 2
    for x in np.linspace(left, right, max(2, round((right - left) / dot / ARROW_SPACING) + 1)).tolist():
        y = level_at(surface, x)
        head = ((x - 2.5 * dot, y + 6 * dot), (x, y), (x + 2.5 * dot, y + 6 * dot))
        drawing.paths += [Path(LOAD, ((x, y + length), (x, y))), Path(LOAD, head)]
        drawing.taken.append(Box(max(x - gap, left), y, min(x + gap, right), y + length))
    drawing.paths.append(Path(LOAD, tuple((x, y + length) for x, y in surface)))
    width, height = drawing.text_size(text)
    x = (left + right) / 2
    y = max(y for _, y in between(surface, x - width / 2, x + width / 2)) + length + 0.6 * height
    if drawing.is_free(box := Box.centred((x, y), width, height)):
        drawing.labels.append(Label(LOAD, text, (x, y)))
        drawing.taken.append(box)
    else:
        ends = {"start": Amount(left, 2), "end": Amount(right, 2, "m")}
        drawing.explain(language(say("{load} from x = {start} to {end}", load=text, **ends)))
