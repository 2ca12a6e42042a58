"""Dimensions and levels. All their lines are laid first, so that no text lies on one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise
from math import dist

import numpy as np

from geoopt.report.drawing.geometry import TOUCHING, middle_of
from geoopt.report.drawing.lettering import TEXT_SIZE
from geoopt.report.drawing.model import INK, TICK, Box, Drawing, Label, Measure, Path, Style
from geoopt.report.drawing.placing import Placer, is_crossed
from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.structures.outline import Dimension, Points

CLEARANCE, TIER, FARTHEST_TEXT, LONE_LINK = 18, 24, 240, 36
"""In dots. A link of a chain that is margins than the last has no room for its own text."""
LEVEL = Style("dimensions", width=0.8)


def links(chain: Points, dot: float, language: Language) -> Iterator[Dimension]:
    """A run of equal links that are too short for their texts is one dimension."""
    for gap, same in groupby(pairwise(chain), key=lambda ends: round(ends[1][1] - ends[0][1], 6)):
        run = [(low, high) for low, high in same]
        if len(run) > 1 and gap < LONE_LINK * dot:
            name = f"{len(run)} × {language.number(gap, decimals_of(gap))} ="
            yield Dimension(name, (run[0][0], (run[0][0][0], run[-1][1][1])))
        else:
            yield from (Dimension("", (low, (low[0], high[1]))) for low, high in run)


def decimals_of(*lengths: float) -> int:
    """Millimetres only for a size that is stated in them."""
    in_mm = [round(1000 * length) for length in lengths if abs(round(length, 3) - length) < TOUCHING]
    return 3 if any(length % 10 for length in in_mm) else 2


def draw_dimension_lines(
    placer: Placer,
    dimensions: Sequence[Dimension],
    body: Box,
    language: Language,
    chain: Sequence[Dimension] = (),
) -> list[Measure]:
    """Each goes outside the body on its nearer side: the chain nearest, and then the shortest.

    Returns them with no place for their texts yet.
    """
    drawing, laid = placer.drawing, []
    taken = [*drawing.taken]
    for size in [*chain, *sorted(dimensions, key=lambda size: size.length)]:
        if size.length > TOUCHING:
            decimals, plumb = decimals_of(size.length), size.is_plumb
            name, value = printable(language(size.label)), language.number(size.length, decimals)
            width = drawing.text_size(f"{name} {value}")[0]
            # Text that is too long for a level line stands past its end, where no neighbour may claim it.
            overhang = width if width > size.length and not plumb else -drawing.dot / 99
            tiers = _tiers(size, body, drawing.dot, overhang, is_chain=size in chain)
            line, room = next(tier for tier in tiers if not any(map(tier[1].meets, taken)))
            laid.append(Measure(name, value, decimals, size.ends, line, middle_of(line), 90 * plumb, plumb))
            taken.append(room)
    lines = [part for one in laid for part in (one.line, *zip(one.ends, one.line, strict=True))]
    tick = TICK * drawing.dot
    placer.avoid(*lines, *(((x - tick, y - tick), (x + tick, y + tick)) for one in laid for x, y in one.line))
    _move_aside(placer, np.reshape(lines, (-1, 4)))
    return laid


def write_dimensions(placer: Placer, laid: Sequence[Measure]) -> None:
    """The texts that fit on their lines are written first."""
    drawing, crowded = placer.drawing, []
    for measure in laid:
        if box := next(filter(placer.is_clear, _on_its_line(drawing, measure)), None):
            drawing.measures.append(replace(measure, text_centre=box.centre))
            drawing.taken.append(box)
        else:
            crowded.append(measure)
    for measure in sorted(crowded, key=lambda measure: len(measure.text)):
        middle, size = measure.text_centre, drawing.text_size(measure.text)
        box = (
            next(filter(placer.is_clear, _past_its_ends(drawing, measure)), None)
            or placer.around([middle], *size)[1]
        )
        drawing.measures.append(replace(measure, text_centre=box.centre, text_angle=0))
        drawing.taken.append(box)
        placer.lead(middle, box.nearest(middle), INK)


def level_text(level: float, decimals: int, language: Language) -> str:
    sign = "±" if abs(level) < TOUCHING else "+" if level > 0 else "−"
    return sign + language.number(abs(level), decimals)


def draw_levels(placer: Placer, levels: Sequence[float], left: float, language: Language) -> None:
    """In the first clear column past `left` and the dimensions. The earlier levels win a crowded place."""
    drawing, dot, decimals = placer.drawing, placer.drawing.dot, decimals_of(*levels)
    texts: dict[float, str] = {}
    for y in levels:
        if all(abs(y - other) > (TEXT_SIZE + 3) * dot for other in texts):
            texts[y] = level_text(y, decimals, language)
    width, height = max(map(drawing.text_size, texts.values()))

    def room(x: float, y: float) -> Box:
        return Box(x - 7 * dot - width, y + dot, x + 10 * dot, y + height)

    start = min([left, *(x for measure in drawing.measures for x, _ in measure.line if measure.plumb)])
    columns = (start - offset * dot for offset in count(TIER, TIER / 2))
    x = next(x for x in columns if all(placer.is_clear(room(x, y)) for y in texts))
    for y, text in texts.items():
        box, mark = room(x, y), ((x, y), (x - 5 * dot, y + 8 * dot), (x + 5 * dot, y + 8 * dot), (x, y))
        drawing.paths += [Path(LEVEL, mark), Path(LEVEL, ((box.left, y), (box.right, y)))]
        placer.avoid(drawing.paths[-1].points)
        placer.put(Label(LEVEL, text, (box.left + width / 2, box.centre[1])), box)


def _tiers(
    dimension: Dimension, body: Box, dot: float, overhang: float, is_chain: bool
) -> Iterator[tuple[Points, Box]]:
    """Each line farther out, with the room that it and its text take. Those that meet may share a line."""
    span, axis = Box.around(dimension.ends), int(not dimension.is_plumb)
    side = 1 if span.corners[0][axis] > body.centre[axis] + TOUCHING and not is_chain else -1
    edge = side * max(side * box.corners[side > 0][axis] for box in (body, span))
    for offset in count(CLEARANCE, TIER / 4):
        at = edge + side * offset * dot
        line = tuple((x, at) if axis else (at, y) for x, y in dimension.ends)
        far = tuple(
            (x, at + side * (TIER - 4) * dot) if axis else (at + side * (TIER - 4) * dot, y) for x, y in line
        )
        margins = (overhang, dot, dot) if axis else (dot, overhang, overhang)
        yield line, Box.around([*line, *far]).grown(*margins)


def _on_its_line(drawing: Drawing, measure: Measure) -> Iterator[Box]:
    """Between its ends, on the outer side and then on the inner."""
    (width, height), length, along = drawing.text_size(measure.text), dist(*measure.line), int(measure.plumb)
    outwards = 1 if measure.line[0][1 - along] > measure.ends[0][1 - along] else -1
    for side in (outwards, -outwards) if width < length else ():
        for share in (0, 0.5, -0.5, 0.95, -0.95):
            shift = [share * (length - width) / 2, side * (height / 2 + drawing.dot)][:: 1 - 2 * along]
            centre = measure.text_centre[0] + shift[0], measure.text_centre[1] + shift[1]
            yield Box.centred(centre, *[width, height][:: 1 - 2 * along])


def _past_its_ends(drawing: Drawing, measure: Measure) -> Iterator[Box]:
    """In line with a level dimension."""
    (width, height), (x, y) = drawing.text_size(measure.text), measure.text_centre
    for gap in () if measure.plumb else range(6, FARTHEST_TEXT, 6):
        for side in (-1, 1):
            yield Box.centred(
                (x + side * ((dist(*measure.line) + width) / 2 + gap * drawing.dot), y), width, height
            )


def _move_aside(placer: Placer, segments: np.ndarray) -> None:
    """The labels that these lines cross."""
    drawing = placer.drawing
    for at, label in enumerate(drawing.labels):
        box = next((box for box in drawing.taken if dist(box.centre, label.centre) < TOUCHING), None)
        if box and is_crossed(box, segments):
            drawing.taken.remove(box)
            (x, y), steps = box.centre, (side * far * drawing.dot for far in count(4, 4) for side in (1, -1))
            moved = (Box.centred((x + step, y), box.width, box.height) for step in steps)
            box = next(one for one in moved if drawing.is_free(one) and not is_crossed(one, segments))
            drawing.labels[at] = replace(label, centre=box.centre)
            drawing.taken.append(box)
