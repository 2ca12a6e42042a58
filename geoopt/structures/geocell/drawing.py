"""The parts of drawings and plots that both types use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geoopt.structures.exhibits import Figure, Series, rows_of
from geoopt.structures.outline import Fitting, Outline, Points, Schedule, Slope, Stroke, box, points
from geoopt.text import say, term

MOST_CELLS = 500


def centred_box(width: float, bottom: float, top: float, centre: float = 0.0) -> Points:
    """Anticlockwise from the lower left corner."""
    return box(centre - width / 2, bottom, centre + width / 2, top)


def cell_walls(cells: Points, cell_size: float, label: str, mark: str = "") -> Stroke:
    """The walls that a section through a mattress cuts, as one comb."""
    (left, bottom), _, (right, top), _ = cells
    count = max(round((right - left) / max(cell_size, (right - left) / MOST_CELLS, 0.01)), 1)
    teeth = [(x, y) for x in np.linspace(left, right, count + 1) for y in (bottom, top, bottom)]
    return Stroke(label, points(teeth), mark)


def with_layers(outline: Outline, cells: Points, cell_size: float, product: str, count: int) -> Outline:
    """With each layer of a factory geocell, counted from the top."""
    (left, bottom), _, (right, top), _ = cells
    levels = np.linspace(top, bottom, count + 1).tolist()
    strokes = [
        cell_walls(box(left, low, right, high), cell_size, product, str(mark))
        for mark, (high, low) in enumerate(pairwise(levels), 1)
    ]
    columns = {
        "layer": Figure(np.arange(1, count + 1)),
        "level": Figure(np.array(levels[1:]), "m"),
        "height": Figure((top - bottom) / count, "m"),
        "width": Figure(right - left, "m"),
        "cell_size": Figure(cell_size, "m"),
        "product": Figure(product),
    }
    return replace(
        outline,
        reinforcement=strokes,
        chain=tuple((left, y) for y in levels[::-1]) if count > 1 else (),
        schedule=Schedule(say("Schedule of layers"), rows_of(columns)),
    )


def side_slope(toe: tuple[float, float], brow: tuple[float, float]) -> Slope:
    ratio = (brow[0] - toe[0]) / (brow[1] - toe[1])
    return Slope(say("side slope 1V:{slope:g}H", slope=ratio), (toe, brow))


def separator(line: Points) -> Fitting:
    return Fitting("sheet", say("geotextile separator"), [line])


def governed_curve(
    name: str, aspects: Sequence[float], least: Sequence[tuple[float, str]]
) -> Iterator[Series]:
    """A curve of the least value and its check at each h/d, then its points by check, for a printed page."""
    yield Series(name, aspects, [value for value, _ in least], [term(check) for _, check in least])
    for check in dict.fromkeys(check for _, check in least):
        x, y = zip(*((x, y) for x, (y, by) in zip(aspects, least, strict=True) if by == check), strict=True)
        yield Series(say("{check} governs", check=term(check)), x, y, joined=False)
