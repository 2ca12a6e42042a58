"""A drawing as SVG, for a page or as a file of its own."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, floor, log10
from xml.etree.ElementTree import Element, SubElement, tostring

from geoopt.report.drawing.lettering import TEXT_SIZE
from geoopt.report.drawing.model import (
    ALARM,
    INK,
    TICK,
    Box,
    Drawing,
    Label,
    Measure,
    Point,
    Style,
    tag_radius,
)
from geoopt.report.drawing.panels import legend_strip
from geoopt.report.drawing.sheet import Sheet
from geoopt.report.language import Language
from geoopt.report.plain_text import shortened

LEFT, RIGHT, TOP, UNDER_AXIS = 52, 14, 32, 30
TICK_SPACING = 60
AXIS = Style("notes", "#8793a0", width=0.8)
DIMENSION = Style("dimensions", width=0.8)
EXTENSION = Style("dimensions", "#6b7785", width=0.5)


def svg_text(drawing: Drawing, language: Language) -> str:
    """With its title, its axes and its legend."""
    root = _root(drawing.title)
    view = _Canvas(root, drawing, (LEFT, TOP))
    right, bottom = view.on_paper((drawing.window.right, drawing.window.bottom))
    title = shortened(drawing.title, int((right - LEFT) / TEXT_SIZE / 0.6))
    view.text((LEFT, TOP / 2), title, ALARM if drawing.alarming else INK, "start").set("font-weight", "bold")
    view.paint()
    view.axes(right, bottom, language)
    width, height = f"{right + RIGHT:.0f}", f"{_legend(root, drawing, bottom + UNDER_AXIS, right - LEFT):.0f}"
    root.attrib |= {"viewBox": f"0 0 {width} {height}", "width": width, "height": height}
    return tostring(root, encoding="unicode")


def sheet_svg(sheet: Sheet) -> str:
    """At its true size, so that it prints to scale."""
    paper, port = sheet.paper, sheet.port
    root, width, height = _root(paper.title), paper.window.width, paper.window.height
    SubElement(root, "style").text = f"@page {{ size: {width:g}mm {height:g}mm; margin: 0 }}"
    _Canvas(root, sheet.view, (port.left / paper.dot, (height - port.top) / paper.dot)).paint()
    _Canvas(root, paper, (0, 0)).paint()
    view_box = f"0 0 {width / paper.dot:g} {height / paper.dot:g}"
    root.attrib |= {"viewBox": view_box, "width": f"{width:g}mm", "height": f"{height:g}mm"}
    return tostring(root, encoding="unicode")


def _root(title: str) -> Element:
    look = {
        "font-family": "Arial, Liberation Sans, Helvetica, sans-serif",
        "font-size": str(TEXT_SIZE),
        "stroke-linejoin": "round",
    }
    root = Element("svg", look, xmlns="http://www.w3.org/2000/svg", role="img")
    SubElement(root, "title").text = title
    SubElement(root, "rect", width="100%", height="100%", fill="white")
    return root


def _legend(root: Element, drawing: Drawing, top: float, width: float) -> float:
    """In two columns. Returns where it ends."""
    keys, half, bottom = drawing.legend, ceil(len(drawing.legend) / 2), top
    for x, column in ((LEFT, keys[:half]), (LEFT + width / 2, keys[half:])):
        y = top
        for strip in (legend_strip(key, width / 2 - 8) for key in column):
            _Canvas(root, Drawing("", 1, Box(0, 0, 0, 0), False, strip.paths, strip.labels), (x, y)).paint()
            y += strip.height
        bottom = max(bottom, y)
    return bottom + 6


@dataclass(frozen=True)
class _Canvas:
    root: Element
    drawing: Drawing
    corner: Point
    """Where the top left of its window lies."""

    def paint(self) -> None:
        drawing = self.drawing
        for path in drawing.paths:
            self.line(map(self.on_paper, path.points), path.style, path.closed)
        for measure in drawing.measures:
            self.measure_lines(measure)
        written = [Label(DIMENSION, m.text, m.text_centre, angle=m.text_angle) for m in drawing.measures]
        for label in [*written, *drawing.labels]:
            self.label(label)

    def on_paper(self, point: Point) -> Point:
        window, dot, (left, top) = self.drawing.window, self.drawing.dot, self.corner
        return left + (point[0] - window.left) / dot, top + (window.top - point[1]) / dot

    def line(self, points: Iterable[Point], style: Style, closed: bool = False) -> None:
        attributes = {
            "class": style.layer,
            "points": " ".join(f"{x:.2f},{y:.2f}" for x, y in points),
            "fill": (closed and style.fill) or "none",
            "stroke": style.line or "none",
            "stroke-width": f"{style.width:g}",
        }
        if style.dashes:
            attributes["stroke-dasharray"] = " ".join(map(str, style.dashes))
        SubElement(self.root, "polygon" if closed else "polyline", attributes)

    def text(self, at: Point, text: str, colour: str = INK, anchor: str = "middle") -> Element:
        place = {"x": f"{at[0]:.1f}", "y": f"{at[1] + 0.35 * TEXT_SIZE:.1f}", "text-anchor": anchor}
        element = SubElement(self.root, "text", place, fill=colour)
        element.text = text
        return element

    def label(self, label: Label) -> None:
        (x, y), colour = self.on_paper(label.centre), label.style.line or INK
        if label.ringed:
            ring = {"cx": f"{x:.1f}", "cy": f"{y:.1f}", "r": f"{tag_radius(label.text):.1f}"}
            SubElement(self.root, "circle", ring, fill="white", stroke=colour)
            self.text((x, y - 0.7), label.text, colour).set("font-size", "11")
            return
        text = self.text((x, y), label.text, colour, "start" if label.starts else "middle")
        if label.angle:
            text.set("transform", f"rotate({-label.angle:g} {x:.1f} {y:.1f})")
        if label.bold:
            text.set("font-weight", "bold")

    def measure_lines(self, measure: Measure) -> None:
        line = [self.on_paper(point) for point in measure.line]
        self.line(line, DIMENSION)
        for end, (x, y) in zip(measure.ends, line, strict=True):
            self.line([self.on_paper(end), (x, y)], EXTENSION)
            self.line([(x - TICK, y + TICK), (x + TICK, y - TICK)], Style("dimensions", width=1.4))

    def axes(self, right: float, bottom: float, language: Language) -> None:
        """They give the scale, and the coordinates that the checks quote."""
        window, least = self.drawing.window, TICK_SPACING * self.drawing.dot
        power = 10.0 ** floor(log10(least))
        step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= least)
        decimals = max(0, -floor(log10(step) + 1e-9))
        self.line([(LEFT, TOP), (LEFT, bottom), (right, bottom)], AXIS)
        for count in range(ceil(window.left / step), floor(window.right / step) + 1):
            x = self.on_paper((count * step, 0))[0]
            self.line([(x, bottom), (x, bottom + 5)], AXIS)
            self.text((x, bottom + 14), language.number(count * step, decimals), "#5b6775")
        for count in range(ceil(window.bottom / step), floor(window.top / step) + 1):
            y = self.on_paper((0, count * step))[1]
            self.line([(LEFT - 5, y), (LEFT, y)], AXIS)
            self.text((LEFT - 8, y), language.number(count * step, decimals), "#5b6775", "end")
