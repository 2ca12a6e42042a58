"""A wall as a free body: the forces of one table, the earth's pressure behind it and the ground's below."""

from math import copysign

from geoopt.analyses.forces import Force, ForceTable, Pressures
from geoopt.analyses.result import Result
from geoopt.report.blocks import Amount
from geoopt.report.drawing.forces import LENGTH, draw_arrow
from geoopt.report.drawing.model import TAG_RADIUS, Box, Drawing, Label, Path, Point, Style
from geoopt.report.language import Language
from geoopt.structures.outline import Outline
from geoopt.text import say

BODY = Style("structure", "#5b6775", "#e4e7eb")
PLANE = Style("notes", "#8793a0", width=0.8, dashes=(5, 4))
EARTH, GROUND = Style("loads", "#9a5b13", "#f6e3c8"), Style("loads", "#1f6f54", "#d3ecdf")
TAG = Style("loads")
WIDEST, TALLEST, DIAGRAM = 400, 300, 60
"""In dots: the body, and each diagram's greatest ordinate."""


def free_body_drawing(
    result: Result, outline: Outline, number: int, table: ForceTable, language: Language
) -> Drawing:
    assert table.pressures and result.design
    pressures, base = table.pressures, -result.design["embedment"]
    shapes = [shape for shape in outline.shapes if shape.kind in ("structure", "fill")]
    heel = pressures.toe + pressures.width
    corners = [corner for shape in shapes for corner in shape.corners]
    body = Box.around([*corners, *((heel, base + height) for height, _ in pressures.earth)])
    dot = max(body.width / WIDEST, body.height / TALLEST)
    aside = max((2 * WIDEST * dot - body.width) / 2 - 60 * dot, 200 * dot)
    title = language(say("The forces of table {number}", number=number))
    drawing = Drawing(title, dot, body.grown(aside, (DIAGRAM + 40) * dot, (LENGTH + 24) * dot))
    drawing.paths += [Path(BODY, shape.corners, closed=True) for shape in shapes]
    drawing.paths.append(
        Path(PLANE, ((heel, base), (heel, body.top), max(corners, key=lambda corner: corner[::-1])))
    )
    _draw_base_pressure(drawing, pressures, body.bottom - 6 * dot, language)
    _draw_earth_pressure(drawing, pressures, (body.right + 2.6 * LENGTH * dot, base), language)
    for row in table.rows:
        force = result.forces.forces[row.number - 1]
        _draw_force(drawing, force, str(row.number), Box(pressures.toe, base, heel, body.top))
        if force.x is not None or force.y is not None:
            drawing.explain(language(force.name), TAG, str(row.number))
    return drawing


def _draw_force(drawing: Drawing, force: Force, tag: str, body: Box) -> None:
    length = LENGTH * drawing.dot
    if force.y is not None:
        x, y = body.right if force.horizontal > 0 else body.left, body.bottom + force.y
        if force.centre:
            x = body.left + force.centre[0] - length
        _draw_tagged(drawing, (x, y), (copysign(length, force.horizontal), 0.0), tag)
    if force.x is not None:
        level = force.centre[1] if force.centre else body.bottom if force.vertical < 0 else body.top
        y = level if force.y is None else body.bottom + force.y
        _draw_tagged(drawing, (body.left + force.x, y), (0.0, copysign(length, force.vertical)), tag)


def _draw_tagged(drawing: Drawing, tip: Point, back: Point, tag: str) -> None:
    """The arrow grows backwards until its tag is clear of the others."""
    size = 2 * TAG_RADIUS * drawing.dot
    tails = [(tip[0] + share * back[0], tip[1] + share * back[1]) for share in (1, 1.55, 2.1)]
    others = [Box.centred(label.centre, size, size) for label in drawing.labels]
    tail = next(
        (t for t in tails if not any(Box.centred(t, size, size).meets(box) for box in others)), tails[-1]
    )
    draw_arrow(drawing, (tail, tip))
    drawing.labels.append(Label(TAG, tag, tail, ringed=True))


def _draw_base_pressure(drawing: Drawing, pressures: Pressures, level: float, language: Language) -> None:
    if not pressures.base:
        return
    scale = DIAGRAM * drawing.dot / max(pressure for _, pressure in pressures.base)
    ends = [(pressures.toe + x, level - scale * pressure) for x, pressure in pressures.base]
    drawing.paths.append(Path(GROUND, ((ends[0][0], level), *ends, (ends[1][0], level)), closed=True))
    for (x, y), (_, pressure), side in zip(ends, pressures.base, (-1, 1), strict=True):
        _write(drawing, GROUND, pressure, (x, y - 6 * drawing.dot), side, language)
    drawing.explain(language(say("pressure under the base")), GROUND)


def _draw_earth_pressure(drawing: Drawing, pressures: Pressures, foot: Point, language: Language) -> None:
    if not pressures.earth:
        return
    x, scale = foot[0], DIAGRAM * drawing.dot / max(pressure for _, pressure in pressures.earth)
    ends = [(x + scale * pressure, foot[1] + height) for height, pressure in pressures.earth]
    drawing.paths.append(Path(EARTH, (foot, *ends, (x, ends[1][1])), closed=True))
    for end, (_, pressure) in zip(ends, pressures.earth, strict=True):
        _write(drawing, EARTH, pressure, end, 1, language)
    drawing.explain(
        language(say("level earth pressure, as the straight line with the same resultant")), EARTH
    )


def _write(
    drawing: Drawing, style: Style, pressure: float, beside: Point, side: int, language: Language
) -> None:
    text = language(Amount(pressure, 1, "kPa"))
    drawing.labels.append(
        Label(style, text, (beside[0] + side * 0.55 * drawing.text_size(text)[0], beside[1]))
    )
