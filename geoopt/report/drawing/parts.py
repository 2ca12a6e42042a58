"""The solids, the reinforcement and the fittings of a drawing, with their tags."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from math import atan2, cos, degrees, sin
from string import ascii_lowercase

from geoopt.report.blocks import Amount
from geoopt.report.drawing.geometry import within
from geoopt.report.drawing.model import INK, Box, Drawing, Path, Style, tag_radius
from geoopt.report.drawing.placing import Placer, stations
from geoopt.report.language import Language
from geoopt.structures.outline import Fitting, Points, Shape, Slope, Stroke
from geoopt.text import joined

SHAPE_STYLES = {
    "structure": (
        Style("structure", INK, "#b9c0c8", 1.5, hatch=(45, 8)),
        Style("structure", INK, "#dcb9a4", 1.5, hatch=(135, 5)),
    ),
    "facing": (Style("structure", INK, "#7d8791", 1.2, hatch=(135, 4)),),
    "drain": (Style("structure", "#4d7f99", "#c5e1ee", 0.8, hatch=(0, 4)),),
    "fill": (
        Style("structure", "#9a7b2f", "#f6dc9c", hatch=(60, 18)),
        Style("structure", "#9a7b2f", "#e9b877", hatch=(120, 10)),
    ),
}
FITTING_STYLES = {
    "concrete": Style("fittings", INK, "#e3e6ea", 0.8),
    "pipe": Style("fittings", "#14537d", "#ffffff", 1.0),
    "sheet": Style("fittings", "#0a7a4b", width=1.6, dashes=(5, 2)),
    "steel": Style("fittings", "#6d1b1b", "#8c4a4a", 1.2),
    "digging": Style("earthworks", "#8a4b08", width=1.3, dashes=(10, 4)),
}
REINFORCEMENT_COLOURS = ("#0b5cad", "#7a3fa0", "#a12568", "#00798a", "#8a4b08", "#4d5a00", "#0a7a4b")
Tag = tuple[str, Sequence[Points], str]
"""Its text, the lines that it names, and its colour."""


def draw_shapes(drawing: Drawing, shapes: Sequence[Shape], named: Callable[[Shape], str]) -> None:
    """Each material has a look of its own."""
    unused = {kind: cycle(styles) for kind, styles in SHAPE_STYLES.items()}
    looks: dict[str, Style] = {}
    for shape in shapes:
        style = looks[shape.label] = looks.get(shape.label) or next(unused[shape.kind])
        drawing.paths.append(Path(style, shape.corners, closed=True))
        drawing.explain(named(shape), style)


def draw_fittings(drawing: Drawing, fittings: Sequence[Fitting], language: Language) -> list[Tag]:
    """One that lies beyond the view is only named in the legend."""
    tags: list[Tag] = []
    letters = cycle(ascii_lowercase)
    for fitting in fittings:
        style, is_cropped = FITTING_STYLES[fitting.kind], fitting.kind == "digging"
        lines = [
            part
            for line in fitting.lines
            for part in (within(line, drawing.window) if is_cropped else [line])
        ]
        if not lines:
            drawing.explain(language(fitting.label))
            continue
        if all(line[0] != line[-1] for line in lines):
            style = replace(style, fill=None)
        drawing.paths += [Path(style, line, closed=line[0] == line[-1]) for line in lines]
        tags.append((letter := next(letters), lines, style.line or INK))
        drawing.explain(language(fitting.label), style, letter)
    return tags


def draw_reinforcement(drawing: Drawing, strokes: Sequence[Stroke], language: Language) -> list[Tag]:
    colours = dict(zip(dict.fromkeys(language(s.label) for s in strokes), cycle(REINFORCEMENT_COLOURS)))
    tags: list[Tag] = []
    for stroke in strokes:
        text = language(stroke.label)
        style = Style("reinforcement", colours[text], width=2 if stroke.mark else 1.4)
        drawing.paths.append(Path(style, stroke.points))
        drawing.explain(text, style)
        tags += [(stroke.mark, [stroke.points], colours[text])] * bool(stroke.mark)
    return tags


def draw_marks(placer: Placer, tags: Sequence[Tag]) -> None:
    """Past each line's end. Of those that find no room there, the first and the last go aside."""
    for text, (line,), colour in [*tags[:1], *tags[1:][-1:], *tags[1:-1]]:
        box = next(filter(placer.is_clear, _past_the_end(line, text, placer.drawing.dot)), None)
        if box and placer.can_lead(line[-1], box.centre):
            placer.ring(text, line[-1], box, colour)
        elif text in (tags[0][0], tags[-1][0]):
            placer.tag(text, line[-1:], colour)


def draw_tags(placer: Placer, tags: Sequence[Tag]) -> None:
    for text, lines, colour in tags:
        placer.tag(text, stations(lines[(len(lines) - 1) // 2]), colour)


def draw_slopes(placer: Placer, slopes: Sequence[Slope], language: Language) -> None:
    for slope in slopes:
        (x0, y0), (x1, y1) = slope.ends
        angle = Amount(round(degrees(atan2(abs(y1 - y0), abs(x1 - x0))), 1), unit="°")
        text = language(joined([slope.label, language(angle)], ": "))
        if seen := within(slope.ends, placer.drawing.window):
            placer.write(text, stations(seen[0], (0.5, 0.7, 0.3, 0.85, 0.15)))
        else:
            placer.drawing.explain(text)


def _past_the_end(line: Points, text: str, dot: float) -> Iterator[Box]:
    (x, y), (before_x, before_y), radius = line[-1], line[0], tag_radius(text) * dot
    heading = atan2(y - before_y, x - before_x)
    for reach in range(3, 20):
        centre = x + reach * radius / 2 * cos(heading), y + reach * radius / 2 * sin(heading)
        yield Box.centred(centre, 2 * radius, 2 * radius)
