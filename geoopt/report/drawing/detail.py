"""The drawing of a part alone, such as a wall's bars or a nail's head."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle, pairwise
from math import dist

import numpy as np

from geoopt.report.drawing.dimensions import draw_dimension_lines, write_dimensions
from geoopt.report.drawing.geometry import along, middle_of
from geoopt.report.drawing.model import PAGE, Box, Drawing, Frame, Label, Path, Point, Style
from geoopt.report.drawing.parts import (
    REINFORCEMENT_COLOURS,
    draw_fittings,
    draw_shapes,
    draw_slopes,
    draw_tags,
)
from geoopt.report.drawing.placing import Placer, stations
from geoopt.report.language import Language
from geoopt.structures.outline import Bar, Detail, Points, circle, points

ROOM, BAR_PITCH, DOT_RADIUS = 90, 56, 2.0
"""In dots: round the part, between the bars that are drawn apart from it, and of a bar seen end on."""
PALE = "#f1f3f5"
MOST_DOTS = 400


def detail_drawing(detail: Detail, language: Language, frame: Frame = PAGE) -> Drawing:
    lines = [*(shape.corners for shape in detail.shapes), *(a for f in detail.fittings for a in f.lines)]
    body = Box.around(point for line in lines for point in line)
    upright = sum(_is_upright(bar) for bar in detail.bars if bar.legs)
    level = sum(bool(bar.legs) for bar in detail.bars) - upright
    dot = frame.dot_for(body, 2 * ROOM + upright * BAR_PITCH, 3 * ROOM / 2 + level * BAR_PITCH)
    drawing = Drawing(language(detail.title), dot, body.grown(ROOM * dot, 0, 0))
    draw_shapes(drawing, detail.shapes, lambda shape: language(shape.label))
    if detail.bars:
        _pale(drawing)
    tags = draw_fittings(drawing, detail.fittings, language)
    styles = [Style("reinforcement", colour, width=2) for colour in REINFORCEMENT_COLOURS]
    bars = list(zip(detail.bars, cycle(styles)))
    for bar, style in bars:
        drawing.paths += _in_place(bar, style, dot)
    placer = Placer(drawing, [shape.corners for shape in detail.shapes])
    laid = draw_dimension_lines(placer, detail.dimensions, body, language)
    write_dimensions(placer, laid)
    for bar, style in bars:
        anchors = stations(bar.lines[0], (0.6, 0.8, 0.4)) if bar.legs else _dots(bar)[1::3] or _dots(bar)
        placer.tag(bar.mark, anchors[len(anchors) // 3 :][:3], style.line or "")
    draw_tags(placer, tags)
    draw_slopes(placer, detail.slopes, language)
    used = Box.around(
        [
            *body.corners,
            *(p for one in laid for p in one.line),
            *(c for b in drawing.taken for c in b.corners),
        ]
    )
    _draw_apart(placer, [(bar, style) for bar, style in bars if bar.legs], used, language)
    return drawing.fitted()


def _pale(drawing: Drawing) -> None:
    """A hatch or a dark fill would hide the bars."""
    drawing.paths = [
        replace(path, style=replace(path.style, fill=PALE, hatch=None)) for path in drawing.paths
    ]
    drawing.legend.clear()


def _is_upright(bar: Bar) -> bool:
    box = Box.around(bar.lines[0])
    return box.height > box.width and len(bar.legs) < 3


def _dots(bar: Bar) -> list[Point]:
    dots: list[Point] = []
    for line in bar.lines:
        ends = np.cumsum([0, *(dist(*ends) for ends in pairwise(line))])
        count = int(np.clip(round(ends[-1] / bar.spacing), 1, MOST_DOTS))
        pitch = min(bar.spacing, ends[-1] / count) if count < MOST_DOTS else ends[-1] / count
        at = ends[-1] / 2 + (np.arange(count) - (count - 1) / 2) * pitch
        dots += points(zip(*(np.interp(at, ends, axis) for axis in zip(*line, strict=True)), strict=True))
    return dots


def _in_place(bar: Bar, style: Style, dot: float) -> list[Path]:
    if bar.legs:
        return [Path(style, bar.lines[0])]
    return [
        Path(replace(style, fill=style.line, width=0.5), circle(at, DOT_RADIUS * dot)[:-1:2], closed=True)
        for at in _dots(bar)
    ]


def _draw_apart(placer: Placer, bars: Sequence[tuple[Bar, Style]], used: Box, language: Language) -> None:
    """Each bent as it is fixed: the upright ones to the right of the part, and the rest below it."""
    drawing, dot, shapes = placer.drawing, placer.drawing.dot, []
    right, bottom = used.right, used.bottom
    for bar, style in bars:
        box = Box.around(bar.lines[0])
        if _is_upright(bar):
            shift, right = (
                (right + BAR_PITCH * dot * 0.7 - box.left, 0.0),
                right + BAR_PITCH * dot + box.width,
            )
        else:
            shift, bottom = (
                (0.0, bottom - BAR_PITCH * dot * 0.6 - box.top),
                bottom - BAR_PITCH * dot - box.height,
            )
        shapes.append(line := tuple((x + shift[0], y + shift[1]) for x, y in bar.lines[0]))
        drawing.paths.append(Path(style, line))
        placer.avoid(line)
    for (bar, style), line in zip(bars, shapes, strict=True):
        legs = [(language.number(leg, 0), ends) for leg, ends in zip(bar.legs, pairwise(line), strict=True)]
        longest = max(pairwise(line), key=lambda ends: dist(*ends))
        for text, ends in [(language(bar.label), longest), *legs]:
            _write_along(placer, text, ends, style.line or "")


def _write_along(placer: Placer, text: str, ends: Points, colour: str) -> None:
    span = Box.around(ends)
    is_turned = span.height > span.width
    if box := next(filter(placer.is_clear, _beside(placer.drawing, text, ends, is_turned)), None):
        placer.put(Label(Style("notes", colour), text, box.centre, angle=90 * is_turned), box)
    else:
        placer.write(text, [middle_of(ends)], colour)


def _beside(drawing: Drawing, text: str, ends: Points, is_turned: bool) -> Iterator[Box]:
    (width, height), (x, y) = drawing.text_size(text), along(ends[0], ends[1], 0.5)
    for gap in (2, 5, 9):
        for side in (1, -1):
            aside = side * (height / 2 + gap * drawing.dot)
            yield (
                Box.centred((x - aside, y), height, width)
                if is_turned
                else Box.centred((x, y + aside), width, height)
            )
