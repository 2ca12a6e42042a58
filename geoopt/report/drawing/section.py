"""The drawing of a structure or of a slope."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np

from geoopt.analyses.result import Result
from geoopt.analyses.slope import SlopeOutcome
from geoopt.report.blocks import Amount
from geoopt.report.drawing.actions import draw_loads, draw_water
from geoopt.report.drawing.annotations import draw_dimensions, draw_limits, draw_tag
from geoopt.report.drawing.forces import draw_base_load, draw_line_loads
from geoopt.report.drawing.geometry import contains, within
from geoopt.report.drawing.ground import draw_ground, ground_in, soil_text
from geoopt.report.drawing.model import INK, Box, Drawing, Path, Point, Style
from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.report.tables import STATUS_LABELS
from geoopt.slip.model import Material, Section, Surface
from geoopt.structures.outline import Outline, Points, Shape, Stroke, points
from geoopt.text import say, term

WIDTH, GREATEST_HEIGHT = 850, 560
ROOM_ASIDE, ROOM_BELOW, ROOM_ABOVE = 130, 60, 50
"""In dots, for dimensions and loads."""
LEAST_WIDTH = 2.0
GROUND_BELOW = 0.15
"""Of the structure's width, so that a flat one is seen with the soil that carries it."""
SURFACE_REACH = 0.6
"""How far the view widens to follow a slip surface, as a share of the structure's size."""
DECIDING_REACH, DECIDING = 6.0, 0.9
"""And to follow one whose check is used to this share or more."""
LIMIT_REACH = 1.5
"""And to show a limit of the site."""

SOLID_STYLES = {
    "structure": Style("structure", INK, "#b9c0c8", 1.5, hatch=(45, 8)),
    "facing": Style("structure", INK, "#7d8791", 1.2, hatch=(135, 4)),
    "drain": Style("structure", "#4d7f99", "#c5e1ee", 0.8, hatch=(0, 4)),
}
FILL_STYLES = (
    Style("structure", "#9a7b2f", "#f6dc9c", hatch=(60, 18)),
    Style("structure", "#9a7b2f", "#e9b877", hatch=(120, 10)),
)
REINFORCEMENT_COLOURS = ("#0b5cad", "#0a7a4b", "#7a3fa0", "#8a4b08", "#00798a", "#a12568", "#4d5a00")
SURFACE_STYLES = (
    Style("surfaces", "#c62828", width=1.8, dashes=(8, 4)),
    Style("surfaces", "#d96c00", width=1.8, dashes=(10, 3, 2, 3)),
    Style("surfaces", "#8e24aa", width=1.8, dashes=(3, 3)),
)


def structure_drawing(result: Result, language: Language) -> Drawing:
    """Of a result with a design. The title carries its status, since a drawing travels alone."""
    assert result.outline
    outline, status = result.outline, STATUS_LABELS[result.status]
    title = say("{name}: {type}, {status}", name=result.name, type=term(result.type), status=status)
    if result.status != "valid":
        title = say("FAILS ITS CHECKS, DO NOT BUILD. {title}", title=title)
    body = _body(outline)
    span = LIMIT_REACH * max(body.width, body.height)
    near = [limit for limit in outline.limits if body.left - span <= limit.ends[1][0] <= body.right + span]
    dimensions = [*outline.dimensions, *near]
    measured = [point for dimension in dimensions for point in dimension.ends]
    setting = body.grown(max(LEAST_WIDTH - body.width, 0) / 2, GROUND_BELOW * body.width, 0)
    pushes = points((load.x, body.top + load.height) for load in outline.section.line_loads)
    focus = Box.around([*setting.corners, *_followed(result, body), *measured, *pushes])
    drawing = _framed(printable(language(title)), focus, outline.section, ROOM_ASIDE, ROOM_BELOW)
    drawing.alarming = result.status != "valid"
    surfaces = {
        language(say("critical surface, {check}: F = {factor:.2f}", check=term(name), factor=s.factor)): s
        for name, s in sorted(result.surfaces.items(), key=lambda named: named[0] != "global")
    }
    _draw(drawing, outline, surfaces, language)
    draw_limits(drawing, outline.limits, language)
    draw_dimensions(drawing, dimensions, body, language)
    return _finished(drawing)


def slope_drawing(outcome: SlopeOutcome, language: Language) -> Drawing:
    section, path = outcome.section, _path(outcome.surface)
    outline = Outline(section, (), _ties(section))
    ground = Box.around([*points(section.ground), *path])
    mass = Box.around([*path, *(point for tie in outline.reinforcement for point in tie.points)])
    reach = max(mass.width, ground.height) * 1.5
    focus = Box(
        max(ground.left, mass.left - reach),
        max(np.asarray(section.base).item(), min(ground.bottom, mass.bottom) - reach / 4),
        min(ground.right, mass.right + reach),
        ground.top,
    )
    drawing = _framed(printable(outcome.title), focus, section, 0, 10)
    given = say("given circle") if outcome.surface.circle else say("given surface")
    name = given if outcome.is_given else say("critical surface")
    text = language(say("{surface}: F = {factor:.3f}", surface=name, factor=outcome.factor))
    _draw(drawing, outline, {text: outcome.surface}, language)
    return _finished(drawing)


def _body(outline: Outline) -> Box:
    corners = [point for shape in outline.shapes for point in shape.corners]
    return Box.around([*corners, *(point for stroke in outline.reinforcement for point in stroke.points)])


def _followed(result: Result, body: Box) -> Iterator[Point]:
    """The points of the slip surfaces, as far as the view goes with them."""
    deciding = {check.name for check in result.checks if check.utilisation >= DECIDING}
    for name, surface in result.surfaces.items():
        reach = (DECIDING_REACH if name in deciding else SURFACE_REACH) * max(body.width, body.height)
        yield from map(body.grown(reach, reach, reach).nearest, _path(surface))


def _path(surface: Surface) -> Points:
    return tuple((x, y) for x, y in surface.path.tolist())


def _ties(section: Section) -> list[Stroke]:
    if (ties := section.ties) is None:
        return []
    lengths, dips = ties.stations[..., -1], np.radians(ties.dip)
    rows = zip(*np.broadcast_arrays(ties.x, ties.y, lengths, dips, ties.strength), strict=True)
    return [
        Stroke(
            say("reinforcement of {strength}", strength=Amount(float(strength), unit="kN/m")),
            points([(x, y), (x + length * np.cos(dip), y - length * np.sin(dip))]),
        )
        for x, y, length, dip, strength in rows
    ]


def _framed(title: str, focus: Box, section: Section, aside: float, below: float) -> Drawing:
    dot = max(focus.width / (WIDTH - 2 * aside), focus.height / (GREATEST_HEIGHT - below - ROOM_ABOVE))
    window = focus.grown((WIDTH * dot - focus.width) / 2, below * dot, 0)
    # Sloping ground takes more of the paper, and does not shrink the structure.
    ground = Box.around(ground_in(window, section))
    bottom = min(window.bottom, ground.bottom - 10 * dot)
    top = max(focus.top, ground.top) + ROOM_ABOVE * dot
    return Drawing(title, dot, replace(window, bottom=bottom, top=top))


def _draw(drawing: Drawing, outline: Outline, surfaces: Mapping[str, Surface], language: Language) -> None:
    section = outline.section
    hidden = draw_ground(drawing, outline, language)
    _draw_shapes(drawing, outline.shapes, hidden, language)
    draw_water(drawing, section, language)
    draw_loads(drawing, outline, language)
    draw_line_loads(drawing, section, language)
    if outline.base_load:
        draw_base_load(drawing, outline.base_load, language)
    _draw_reinforcement(drawing, outline, language)
    for (text, surface), style in zip(surfaces.items(), cycle(SURFACE_STYLES)):
        drawing.paths += [Path(style, line) for line in within(_path(surface), drawing.window)]
        drawing.explain(text, style)
    if section.seismic:
        drawing.explain(language(say("seismic coefficient {value:g}", value=section.seismic)))
    drawing.explain(language(say("Lengths in m, at the same scale both ways.")))


def _draw_shapes(
    drawing: Drawing, shapes: Sequence[Shape], hidden: Sequence[tuple[Material, Point]], language: Language
) -> None:
    fills = dict(
        zip(dict.fromkeys(shape.label for shape in shapes if shape.kind == "fill"), cycle(FILL_STYLES))
    )
    for shape in shapes:
        style, text = fills[shape.label] if shape.kind == "fill" else SOLID_STYLES[shape.kind], shape.label
        drawing.paths.append(Path(style, shape.corners, closed=True))
        inside = {material for material, point in hidden if contains(shape.corners, point)}
        if shape.kind == "fill" and len(inside) == 1:
            text = soil_text(inside.pop(), text)
        drawing.explain(language(text), style)


def _draw_reinforcement(drawing: Drawing, outline: Outline, language: Language) -> None:
    kinds: dict[str, list[Stroke]] = {}
    for stroke in outline.reinforcement:
        kinds.setdefault(language(stroke.label), []).append(stroke)
    solids = [shape.corners for shape in outline.shapes if shape.kind != "fill"]
    others = []
    for number, ((text, strokes), colour) in enumerate(zip(kinds.items(), cycle(REINFORCEMENT_COLOURS)), 1):
        style, tag = Style("reinforcement", colour, width=2), str(number)
        drawing.paths += [Path(style, stroke.points) for stroke in strokes]
        drawing.explain(text, style, tag)
        draw_tag(drawing, strokes[0].points, tag, style, solids, needed=True)
        others += [(stroke.points, tag, style) for stroke in strokes[1:]]
    for line, tag, style in others:
        draw_tag(drawing, line, tag, style, solids, needed=False)


def _finished(drawing: Drawing) -> Drawing:
    """Widened to hold all its text."""
    margin = 6 * drawing.dot
    corners = [corner for box in drawing.taken for corner in box.grown(0, margin, margin).corners]
    drawing.window = Box.around([*drawing.window.corners, *corners])
    return drawing
