"""The drawing of a structure or of a slope."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np

from geoopt.analyses.result import Result
from geoopt.analyses.slope import SlopeOutcome
from geoopt.report.blocks import Amount
from geoopt.report.drawing.actions import WATER_MARK, draw_loads, draw_water
from geoopt.report.drawing.dimensions import (
    decimals_of,
    draw_dimension_lines,
    draw_levels,
    level_text,
    links,
    write_dimensions,
)
from geoopt.report.drawing.forces import draw_base_load, draw_line_loads
from geoopt.report.drawing.geometry import contains, within
from geoopt.report.drawing.ground import draw_ground, ground_in, soil_text
from geoopt.report.drawing.limits import draw_limits
from geoopt.report.drawing.model import PAGE, Box, Drawing, Frame, Path, Point, Style
from geoopt.report.drawing.parts import (
    Tag,
    draw_fittings,
    draw_marks,
    draw_reinforcement,
    draw_shapes,
    draw_slopes,
    draw_tags,
)
from geoopt.report.drawing.placing import Placer
from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.report.slices import surface_caption
from geoopt.report.tables import plain_status
from geoopt.slip.model import Material, Section, Surface
from geoopt.structures.outline import Dimension, Outline, Points, Shape, Stroke, points
from geoopt.text import say, term

ROOM_ASIDE, ROOM_BELOW, ROOM_ABOVE = 130, 70, 50
"""In dots, for dimensions and loads."""
SHEET_SLACK = 130
"""In dots. A sheet cannot widen, so its ground leaves room for the text that stands out of it."""
LEAST_WIDTH = 2.0
GROUND_BELOW = 0.15
"""Of the structure's width, so that a flat one is seen with the soil that carries it."""
SURFACE_REACH = 0.6
"""How far the view widens to follow a slip surface, as a share of the structure's size."""
DECIDING_REACH, DECIDING = 6.0, 0.9
"""And to follow one whose check is used to this share or more."""
SITE_REACH = 1.5
"""And to show a limit or a load of the site."""

MOST_OF_THE_SITE = 10
"""Of its dimensions. The legend takes the rest, which would crowd out the structure."""

SURFACE_STYLES = (
    Style("surfaces", "#c62828", width=1.8, dashes=(8, 4)),
    Style("surfaces", "#d96c00", width=1.8, dashes=(10, 3, 2, 3)),
    Style("surfaces", "#8e24aa", width=1.8, dashes=(3, 3)),
)


def drawing_title(result: Result, language: Language) -> str:
    """It carries the status, since a drawing travels alone."""
    status = plain_status(result)
    title = say("{name}: {type}, {status}", name=result.name, type=term(result.type), status=status)
    if result.status != "valid":
        title = say("FAILS ITS CHECKS, DO NOT BUILD. {title}", title=title)
    return printable(language(title))


def structure_drawing(result: Result, language: Language, frame: Frame = PAGE) -> Drawing:
    """Of a result with a design. A sheet keeps its scale for the structure, unless that fails."""
    assert result.outline
    body = result.outline.body
    followed = [*_followed(result, Box.around(body))] if frame == PAGE or result.status != "valid" else []
    surfaces = {
        language(surface_caption(result, name)): s
        for name, s in sorted(result.surfaces.items(), key=lambda named: named[0] != "global")
    }
    drawing = outline_drawing(result.outline, language, frame, surfaces, followed)
    drawing.title, drawing.alarming = drawing_title(result, language), result.status != "valid"
    return drawing


def outline_drawing(
    outline: Outline,
    language: Language,
    frame: Frame,
    surfaces: Mapping[str, Surface],
    followed: Sequence[Point],
) -> Drawing:
    body, site = Box.around(outline.body), [*outline.limits, *outline.setting]
    span = SITE_REACH * max(body.width, body.height)
    sight = body.grown(span, span, span)
    near = [size for size in site if all(sight.nearest(end) == end for end in size.ends)][:MOST_OF_THE_SITE]
    drawing = _framed("", _focus(outline, near, followed), outline.section, frame, ROOM_ASIDE, ROOM_BELOW)
    marks, tags = _draw(drawing, outline, surfaces, language)
    draw_limits(drawing, outline.limits, language)
    for size in outline.setting:
        if size not in near:
            text = say(
                "{name} = {length}, not dimensioned", name=size.label, length=Amount(size.length, 2, "m")
            )
            drawing.explain(language(text))
    placer = Placer(drawing, [shape.corners for shape in outline.shapes if shape.kind != "fill"])
    chain = [*links(outline.chain, drawing.dot, language)]
    laid = draw_dimension_lines(placer, [*outline.dimensions, *near], body, language, chain)
    write_dimensions(placer, laid)
    draw_marks(placer, marks)
    draw_levels(placer, outline.levels, body.left, language)
    draw_slopes(placer, outline.slopes, language)
    _write_water_level(placer, language)
    draw_tags(placer, tags)
    drawing.legend.sort(key=lambda key: key.style is None)
    return drawing.fitted()


def slope_drawing(outcome: SlopeOutcome, language: Language, frame: Frame = PAGE) -> Drawing:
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
    drawing = _framed(printable(outcome.title), focus, section, frame, 0, 10)
    given = say("given circle") if outcome.surface.circle else say("given surface")
    name = given if outcome.is_given else say("critical surface")
    text = language(say("{surface}: F = {factor:.3f}", surface=name, factor=outcome.factor))
    _draw(drawing, outline, {text: outcome.surface}, language)
    return drawing.fitted()


def _focus(outline: Outline, near: Sequence[Dimension], followed: Sequence[Point]) -> Box:
    body = Box.around(outline.body)
    setting = body.grown(max(LEAST_WIDTH - body.width, 0) / 2, GROUND_BELOW * body.width, 0)
    measured = [point for dimension in [*outline.dimensions, *near] for point in dimension.ends]
    pushes = points((load.x, body.top + load.height) for load in outline.section.line_loads)
    built = [fitting for fitting in outline.fittings if fitting.is_framed or fitting.kind != "digging"]
    fitted = [point for fitting in built for line in fitting.lines for point in line]
    return Box.around([*setting.corners, *followed, *measured, *pushes, *fitted])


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


def _framed(title: str, focus: Box, section: Section, frame: Frame, aside: float, below: float) -> Drawing:
    dot = frame.dot_for(focus, 2 * aside, below + ROOM_ABOVE)
    spare = frame.width - focus.width / dot
    if frame.dots:
        spare = min(max(spare - SHEET_SLACK, aside), PAGE.width)
    # Levels and most dimensions stand on the left.
    left = min(spare / 2 + aside / 3, spare * 0.6)
    window = Box(focus.left - left * dot, focus.bottom - below * dot, focus.right + (spare - left) * dot, 0)
    # Sloping ground takes more of the paper, and does not shrink the structure.
    ground = Box.around(ground_in(window, section))
    bottom = min(window.bottom, ground.bottom - 10 * dot)
    top = max(focus.top, ground.top) + ROOM_ABOVE * dot
    return Drawing(title, dot, replace(window, bottom=bottom, top=top))


def _draw(
    drawing: Drawing, outline: Outline, surfaces: Mapping[str, Surface], language: Language
) -> tuple[list[Tag], list[Tag]]:
    """Returns the tags that the reinforcement and the fittings still need."""
    section = outline.section
    hidden = draw_ground(drawing, outline, language)
    draw_shapes(drawing, outline.shapes, lambda shape: language(_shape_text(shape, hidden)))
    tags = draw_fittings(drawing, outline.fittings, language)
    draw_water(drawing, section, language)
    draw_loads(drawing, outline, language)
    draw_line_loads(drawing, section, language)
    if outline.base_load:
        draw_base_load(drawing, outline.base_load, language)
    marks = draw_reinforcement(drawing, outline.reinforcement, language)
    for (text, surface), style in zip(surfaces.items(), cycle(SURFACE_STYLES)):
        drawing.paths += [Path(style, line) for line in within(_path(surface), drawing.window)]
        drawing.explain(text, style)
    if section.seismic:
        drawing.explain(language(say("seismic coefficient {value:g}", value=section.seismic)))
    drawing.explain(language(say("Lengths in m, at the same scale both ways.")))
    return marks, tags


def _shape_text(shape: Shape, hidden: Sequence[tuple[Material, Point]]) -> str:
    inside = {material for material, point in hidden if contains(shape.corners, point)}
    return soil_text(inside.pop(), shape.label) if shape.kind == "fill" and len(inside) == 1 else shape.label


def _write_water_level(placer: Placer, language: Language) -> None:
    for mark in [path for path in placer.drawing.paths if path.style == WATER_MARK]:
        (x, y), dot = mark.points[0], placer.drawing.dot
        text = say("water {level}", level=level_text(y, decimals_of(y), language))
        placer.write(language(text), [(x - 6 * dot, y + 4 * dot)], WATER_MARK.fill or "")
