"""The soils of a drawing."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import cycle
from string import ascii_uppercase

import numpy as np

from geoopt.ground.layers import NamedMaterial
from geoopt.report.blocks import Amount
from geoopt.report.drawing.geometry import (
    TOUCHING,
    area,
    between,
    contains,
    envelope,
    level_at,
    middle_of,
    stretches,
)
from geoopt.report.drawing.model import TAG_RADIUS, Box, Drawing, Label, Path, Point, Style
from geoopt.report.language import Language
from geoopt.slip.model import Material, Section
from geoopt.structures.outline import Outline, Points, points
from geoopt.text import joined, say

SOIL_COLOURS = ("#f3ead7", "#e0d3b8", "#dde3cd", "#e8d2c3", "#d3d0c6", "#efe2b4", "#cfd9d6", "#dcc9a3")
GROUND = Style("ground", "#5c4a2b", width=1.6)
BOUNDARY = Style("ground", "#a3926f", width=0.8)
TAG_INSET = 60


def material_text(material: Material) -> str:
    parts: list[str] = [
        say("γ = {value}", value=Amount(material.unit_weight, unit="kN/m³")),
        say("c = {value}", value=Amount(material.cohesion, unit="kPa")),
        say("φ = {value}", value=Amount(material.friction_angle, unit="°")),
    ]
    if not (material.cohesion or material.friction_angle):
        return joined([*parts[: bool(material.unit_weight)], say("no stated strength")], "; ")
    if material.strength_gain:
        parts[1] = joined([parts[1], say("+ {value}", value=Amount(material.strength_gain, unit="kPa/m"))])
    if material.ru:
        parts.append(say("ru = {value}", value=Amount(material.ru)))
    return joined(parts, "; ")


def soil_text(material: Material, unnamed: str) -> str:
    name = material.name if isinstance(material, NamedMaterial) else unnamed
    return say("{name}: {properties}", name=name, properties=material_text(material))


def ground_in(window: Box, section: Section) -> Points:
    ground = points(section.ground)
    return between(ground, max(window.left, ground[0][0]), min(window.right, ground[-1][0]))


def draw_ground(drawing: Drawing, outline: Outline, language: Language) -> list[tuple[Material, Point]]:
    """Returns each soil that the shapes hide, with a point of it, for their own legend."""
    section, window = outline.section, drawing.window
    ground = ground_in(window, section)
    lowest = window.bottom if outline.shapes else max(window.bottom, np.asarray(section.base).item())
    tops = _tops(section, ground, lowest)
    shapes = [shape.corners for shape in outline.shapes]
    is_bare = partial(_is_outside, shapes)

    def is_buried(point: Point) -> bool:
        x, y = point
        surface = min(level_at(ground, x), level_at(ground, x, from_left=True))
        return lowest + TOUCHING < y < surface - TOUCHING and is_bare(point)

    soils = [
        (stratum.material, (*top, *reversed(bottom)), list(_tag_places(drawing, top, bottom)))
        for stratum, top, bottom in zip(section.strata, tops, tops[1:], strict=False)
    ]
    for body in section.bodies:
        soils.append((body.material, points(body.corners), [middle_of(points(body.corners))]))
    hidden = []
    looks: dict[str, tuple[str, str]] = {}
    unused = zip(cycle(ascii_uppercase), cycle(SOIL_COLOURS))
    for material, corners, places in soils:
        if area(corners) <= TOUCHING:
            continue
        if places and not any(map(is_bare, places)):
            hidden.append((material, max(places, key=lambda place: place[1])))
        else:
            text = language(soil_text(material, say("soil")))
            letter, colour = looks[text] = looks.get(text) or next(unused)
            drawing.paths.append(Path(Style("ground", None, colour), corners, closed=True))
            drawing.explain(text, drawing.paths[-1].style, letter)
            _tag(drawing, letter, list(filter(is_bare, places)))
    for top in dict.fromkeys(tops[1:-1]):
        drawing.paths += [Path(BOUNDARY, line) for line in stretches(top, shapes, is_buried)]
    drawing.paths += [Path(GROUND, line) for line in stretches(ground, shapes, is_bare)]
    return hidden


def _tops(section: Section, ground: Points, lowest: float) -> list[Points]:
    """Where each stratum starts to show, and then the floor. A later stratum replaces the earlier ones."""
    tops: list[Points] = [((ground[0][0], lowest), (ground[-1][0], lowest))]
    for stratum in reversed(section.strata):
        top = envelope(min, ground, points(stratum.top)) if stratum.top else ground
        tops.insert(0, envelope(max, top, tops[0]))
    return tops


def _is_outside(shapes: Sequence[Points], point: Point) -> bool:
    return not any(contains(shape, point) for shape in shapes)


def _tag_places(drawing: Drawing, top: Points, bottom: Points) -> Iterator[Point]:
    """Midway down a stratum, from the right, and first where it is thick enough for a tag."""
    inset = min(TAG_INSET * drawing.dot, (top[-1][0] - top[0][0]) / 4)
    stations = np.linspace(top[-1][0] - inset, top[0][0] + inset, 24).tolist()
    columns = [(x, level_at(top, x), level_at(bottom, x)) for x in stations]
    columns.sort(key=lambda column: column[1] - column[2] < 3 * TAG_RADIUS * drawing.dot)
    return ((x, (upper + lower) / 2) for x, upper, lower in columns if upper - lower > TOUCHING)


def _tag(drawing: Drawing, letter: str, places: Sequence[Point]) -> None:
    size = 2 * TAG_RADIUS * drawing.dot
    if box := next(filter(drawing.is_free, (Box.centred(place, size, size) for place in places)), None):
        drawing.labels.append(Label(Style("notes", GROUND.line), letter, box.centre, ringed=True))
        drawing.taken.append(box)
