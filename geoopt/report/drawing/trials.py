"""Several surfaces on one section: those tried on a slope, or that of each published method."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from geoopt.analyses.methods import StructureMethods
from geoopt.analyses.slope import SlopeOutcome
from geoopt.report.drawing.geometry import within
from geoopt.report.drawing.model import PAGE, Box, Drawing, Frame, Label, Path, Style
from geoopt.report.drawing.section import slope_drawing, structure_drawing
from geoopt.report.language import Language
from geoopt.slip.circles import PATH_POINTS
from geoopt.slip.model import Surface
from geoopt.structures.outline import points
from geoopt.text import say, term

TRIAL = Style("surfaces", "#7b8794", width=0.7)
CENTRE = Style("surfaces", "#c62828", width=1.2)
RADIUS = Style("surfaces", "#c62828", width=0.6, dashes=(2, 4))
COLOURS = ("#c62828", "#d96c00", "#8e24aa", "#0a7a4b", "#00798a", "#6d4c41", "#d81b60", "#303f9f")
DASHES = ((), (8, 4), (10, 3, 2, 3), (3, 3))
CROSS, HEADROOM = 6, 30
"""In dots."""
HIGHEST_CENTRE = 0.4
"""How far the view grows upwards to show the centre, as a share of its width."""


def trials_drawing(
    outcome: SlopeOutcome, others: Sequence[Surface], language: Language, frame: Frame = PAGE
) -> Drawing:
    drawing = slope_drawing(outcome, language, frame)
    for surface in others:
        drawing.paths += [Path(TRIAL, line) for line in within(points(surface.path), drawing.window)]
    if others:
        least, most = others[0].factor, others[-1].factor
        text = say("other circles: F from {least:.2f} to {most:.2f}", least=least, most=most)
        drawing.explain(language(text), TRIAL)
    if outcome.surface.circle:
        _draw_centre(drawing, outcome.surface, language)
    drawing.legend.sort(key=lambda key: key.style is None)
    return drawing


def methods_drawing(entry: StructureMethods, language: Language) -> Drawing:
    drawing = structure_drawing(replace(entry.result, surfaces={}), language)
    surfaces = [(outcome.method, outcome.surface) for outcome in entry.outcomes if outcome.surface]
    for (method, surface), colour, dashes in zip(surfaces, cycle(COLOURS), cycle(DASHES)):
        style = Style("surfaces", colour, width=1.8, dashes=dashes)
        drawing.paths += [Path(style, line) for line in within(points(surface.path), drawing.window)]
        text = say("{surface}: F = {factor:.2f}", surface=term(method), factor=surface.factor)
        drawing.explain(language(text), style)
    drawing.legend.sort(key=lambda key: key.style is None)
    return drawing


def _draw_centre(drawing: Drawing, surface: Surface, language: Language) -> None:
    assert surface.circle
    (x, y, radius), window, size = surface.circle, drawing.window, CROSS * drawing.dot
    text = say("centre ({x:.2f}; {y:.2f}), radius {radius:.2f}", x=x, y=y, radius=radius)
    is_seen = window.left < x < window.right and y < window.top + HIGHEST_CENTRE * window.width
    drawing.explain(language(text), RADIUS if is_seen else None)
    if is_seen:
        drawing.window = Box.around([*window.corners, (x, y + HEADROOM * drawing.dot)])
        leaves, enters = points(surface.path[[0, PATH_POINTS - 1]])
        drawing.paths += [
            Path(RADIUS, (leaves, (x, y), enters)),
            Path(CENTRE, ((x - size, y), (x + size, y))),
            Path(CENTRE, ((x, y - size), (x, y + size))),
        ]
        factor = language(say("F = {factor:.3f}", factor=surface.factor))
        drawing.labels.append(Label(CENTRE, factor, (x, y + 2.8 * size)))
