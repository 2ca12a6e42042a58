"""Small sections of several structures, all at one scale."""

from collections.abc import Sequence
from math import floor, log10
from xml.etree.ElementTree import Element, SubElement, tostring

from geoopt.report.blocks import Amount
from geoopt.report.drawing.geometry import between
from geoopt.report.drawing.model import INK, Box
from geoopt.report.language import Language
from geoopt.structures.outline import Outline, Points, points

WIDTH, GREATEST_HEIGHT, MARGIN, SCALE_BAND = 200, 190, 12, 22
"""In dots."""
SOIL, GROUND, REINFORCEMENT, WATER = "#efe8d8", "#6b5a36", "#0b5cad", "#2aa7d6"
FILLS = {"fill": "#f6dc9c", "drain": "#c5e1ee", "facing": "#7d8791"}
SOLID = "#b9c0c8"


def lineup(outlines: Sequence[Outline], language: Language) -> list[str]:
    """An SVG of each. They are of one size, and a level of the site is at one height in all."""
    bodies = [Box.around(outline.body) for outline in outlines]
    bottom, top = min(body.bottom for body in bodies), max(body.top for body in bodies)
    widest = max(body.width for body in bodies)
    dot = max(widest / (WIDTH - 2 * MARGIN), (top - bottom) / (GREATEST_HEIGHT - 2 * MARGIN))
    windows = [
        Box(body.centre[0], bottom, body.centre[0], top).grown(
            WIDTH * dot / 2, (MARGIN + SCALE_BAND) * dot, MARGIN * dot
        )
        for body in bodies
    ]
    return [_section(*pair, dot, language) for pair in zip(outlines, windows, strict=True)]


def _section(outline: Outline, window: Box, dot: float, language: Language) -> str:
    height = window.height / dot
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {WIDTH} {height:.0f}")

    def draw(tag: str, line: Points, fill: str, stroke: str, width: float = 0.7) -> None:
        on_paper = " ".join(f"{(x - window.left) / dot:.2f},{(window.top - y) / dot:.2f}" for x, y in line)
        SubElement(root, tag, {"stroke-width": f"{width:g}"}, points=on_paper, fill=fill, stroke=stroke)

    ground = between(points(outline.section.ground), window.left, window.right)
    draw("polygon", (*ground, (window.right, window.bottom), (window.left, window.bottom)), SOIL, "none")
    draw("polyline", ground, "none", GROUND, 1)
    for shape in outline.shapes:
        edge = "none" if shape.kind == "fill" else INK
        draw("polygon", shape.corners, FILLS.get(shape.kind, SOLID), edge)
    for stroke in outline.reinforcement:
        draw("polyline", stroke.points, "none", REINFORCEMENT, 0.9)
    if water := outline.section.water:
        draw("polyline", between(points(water), window.left, window.right), "none", WATER, 1.2)
    length = _round_length(window.width / 2.5)
    x, y = window.left + MARGIN * dot, window.bottom + 8 * dot
    draw("polyline", ((x, y + 4 * dot), (x, y), (x + length, y), (x + length, y + 4 * dot)), "none", INK, 1)
    place = {"x": f"{MARGIN + length / dot + 6:.1f}", "y": f"{height - 7:.1f}", "font-size": "13"}
    SubElement(root, "text", place, fill=INK).text = language(Amount(length, unit="m"))
    return tostring(root, encoding="unicode")


def _round_length(most: float) -> float:
    power = 10.0 ** floor(log10(most))
    return next(power * multiple for multiple in (5, 2, 1) if power * multiple <= most)
