"""Finding room on a drawing: where text covers no other text and no line."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from math import cos, dist, pi, sin

import numpy as np

from geoopt.report.drawing.geometry import along, contains
from geoopt.report.drawing.model import INK, Box, Drawing, Label, Path, Point, Style, tag_radius
from geoopt.structures.outline import Points

HEADINGS = [twelfth * pi / 6 for twelfth in (0, 6, 1, -1, 5, -5, 2, -2, 4, -4, 3, -3)]
STEP, ADJACENT = 7, 16
"""In dots. Text that is farther than `ADJACENT` from what it names gets a leader."""


class Placer:
    """It knows the lines that the drawing had when it was made, and those added through it."""

    def __init__(self, drawing: Drawing, solids: Sequence[Points] = ()) -> None:
        self.drawing, self.solids, self._segments = drawing, solids, np.empty((0, 4))
        paths = (path for path in drawing.paths if path.style.line)
        self.avoid(*((*path.points, path.points[0]) if path.closed else path.points for path in paths))

    def avoid(self, *lines: Points) -> None:
        added = [(*start, *end) for line in lines for start, end in pairwise(line)]
        self._segments = np.vstack([self._segments, np.reshape(added, (-1, 4))])

    def is_clear(self, box: Box) -> bool:
        if not self.drawing.is_free(box) or is_crossed(box, self._segments):
            return False
        return not any(contains(solid, box.centre) for solid in self.solids)

    def around(self, anchors: Sequence[Point], width: float, height: float) -> tuple[Point, Box]:
        """The clear box that is nearest to one of the anchors, and that anchor."""
        boxes = self._fan(anchors, width, height)
        return next((anchor, box) for anchor, box in boxes if self.is_clear(box))

    def write(
        self, text: str, anchors: Sequence[Point], colour: str = INK, adjacent: float = ADJACENT
    ) -> None:
        anchor, box = self.around(anchors, *self.drawing.text_size(text))
        self.put(Label(Style("notes", colour), text, box.centre), box)
        self.lead(anchor, box.nearest(anchor), colour, least=adjacent)

    def tag(self, text: str, anchors: Sequence[Point], colour: str) -> None:
        size = 2 * (tag_radius(text) + 1) * self.drawing.dot
        self.ring(text, *self.around(anchors, size, size), colour)

    def ring(self, text: str, anchor: Point, box: Box, colour: str) -> None:
        self.put(Label(Style("notes", colour), text, box.centre, ringed=True), box)
        radius = tag_radius(text) * self.drawing.dot
        self.lead(anchor, along(box.centre, anchor, radius / dist(box.centre, anchor)), colour)

    def put(self, label: Label, box: Box) -> None:
        self.drawing.labels.append(label)
        self.drawing.taken.append(box)

    def lead(self, anchor: Point, end: Point, colour: str, least: float = 0.0) -> None:
        if dist(anchor, end) > least * self.drawing.dot:
            self.drawing.paths.append(Path(Style("notes", colour, width=0.5), (anchor, end)))
            self.avoid((anchor, end))

    def _fan(self, anchors: Sequence[Point], width: float, height: float) -> Iterator[tuple[Point, Box]]:
        """A box whose leader would cross other text is passed over, while there is hope of a better one."""
        for ring in count(1):
            reach = ring * (1 + ring / 12) * STEP * self.drawing.dot
            for anchor in anchors:
                for angle in HEADINGS:
                    near = anchor[0] + reach * cos(angle), anchor[1] + reach * sin(angle)
                    x = near[0] + width / 2 * round(1.4 * cos(angle))
                    y = near[1] + height / 2 * round(1.4 * sin(angle))
                    if ring > 10 or self.can_lead(anchor, near):
                        yield anchor, Box.centred((x, y), width, height)

    def can_lead(self, anchor: Point, end: Point) -> bool:
        span = Box.around([anchor, end]).grown(self.drawing.dot, self.drawing.dot, self.drawing.dot)
        met = (box for box in self.drawing.taken if box.meets(span) and box.nearest(anchor) != anchor)
        return not any(is_crossed(box, np.array([[*anchor, *end]])) for box in met)


def is_crossed(box: Box, segments: np.ndarray) -> bool:
    """`segments` has a row of x0, y0, x1 and y1 for each."""
    (x, y), (x0, y0, x1, y1) = box.centre, segments.T
    run, rise, right, up = np.abs(x1 - x0), np.abs(y1 - y0), (x0 + x1) / 2 - x, (y0 + y1) / 2 - y
    spans_meet = (2 * np.abs(right) < run + box.width) & (2 * np.abs(up) < rise + box.height)
    passes_near = 2 * np.abs(right * (y1 - y0) - up * (x1 - x0)) < box.width * rise + box.height * run
    return bool(np.any(spans_meet & passes_near))


def stations(line: Points, shares: Iterable[float] = (0.5, 0.3, 0.7)) -> list[Point]:
    """Points of a line's longest stretch."""
    start, end = max(pairwise(line), key=lambda ends: dist(*ends))
    return [along(start, end, share) for share in shares]
