"""Cutting and combining lines for a drawing. A profile runs from left to right, and may have steps."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from geoopt.report.drawing.model import Box, Point
from geoopt.structures.outline import Points

TOUCHING = 1e-6


def level_at(profile: Points, x: float, *, from_left: bool = False) -> float:
    """Level beyond its ends. At a step, the level on the right unless `from_left`."""
    for (x0, y0), (x1, y1) in pairwise(profile):
        if x0 < x <= x1 if from_left else x0 <= x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return profile[0][1] if x <= profile[0][0] else profile[-1][1]


def between(profile: Points, left: float, right: float) -> Points:
    inner = [point for point in profile if left < point[0] < right]
    return (left, level_at(profile, left)), *inner, (right, level_at(profile, right, from_left=True))


def envelope(pick: Callable[[float, float], float], one: Points, other: Points) -> Points:
    """The lower (`min`) or the upper (`max`) of two profiles, over the span of the first."""
    stations = sorted({x for x, _ in (*one, *other) if one[0][0] <= x <= one[-1][0]})
    line: list[Point] = []
    for left, right in pairwise(stations):
        a0, b0 = level_at(one, left), level_at(other, left)
        a1, b1 = level_at(one, right, from_left=True), level_at(other, right, from_left=True)
        line.append((left, pick(a0, b0)))
        if (a0 - b0) * (a1 - b1) < 0:
            line.append(along((left, a0), (right, a1), (a0 - b0) / (a0 - b0 - a1 + b1)))
        line.append((right, pick(a1, b1)))
    return tuple(point for point, _ in groupby(line))


def area(polygon: Points) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in _sides(polygon))) / 2


def middle_of(corners: Points) -> Point:
    return sum(x for x, _ in corners) / len(corners), sum(y for _, y in corners) / len(corners)


def contains(polygon: Points, point: Point) -> bool:
    x, y = point
    crossed = [
        x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in _sides(polygon)
        if (y0 > y) != (y1 > y)
    ]
    return sum(crossed) % 2 == 1


def within(line: Points, box: Box) -> list[Points]:
    """The stretches of a line that lie in a box."""
    left, bottom, right, top = box.left, box.bottom, box.right, box.top
    frame = ((left, bottom), (right, bottom), (right, top), (left, top))
    return stretches(line, [frame], lambda point: box.nearest(point) == point)


def stretches(line: Points, borders: Sequence[Points], keep: Callable[[Point], bool]) -> list[Points]:
    """The parts of a line to keep, where `keep` changes only on the sides of some polygons."""
    cut = [line[0]]
    for start, end in pairwise(line):
        shares = sorted(share for border in borders for share in _crossings(start, end, border))
        cut += [*(along(start, end, share) for share in shares), end]
    runs = groupby(pairwise(cut), key=lambda piece: keep(middle_of(piece)))
    kept = [list(pieces) for is_kept, pieces in runs if is_kept]
    return [(pieces[0][0], *(end for _, end in pieces)) for pieces in kept]


def _crossings(start: Point, end: Point, polygon: Points) -> Iterator[float]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    for (x0, y0), (x1, y1) in _sides(polygon):
        if determinant := dx * (y1 - y0) - dy * (x1 - x0):
            share = ((x0 - start[0]) * (y1 - y0) - (y0 - start[1]) * (x1 - x0)) / determinant
            on_side = ((x0 - start[0]) * dy - (y0 - start[1]) * dx) / determinant
            if 0 < share < 1 and -TOUCHING <= on_side <= 1 + TOUCHING:
                yield share


def _sides(polygon: Points) -> Iterator[tuple[Point, Point]]:
    return pairwise((*polygon, polygon[0]))


def along(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
