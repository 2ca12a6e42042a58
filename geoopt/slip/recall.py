"""Polylines that failed one design, tried on others.

A place is a shape and two anchors: the points of the design, such as a heel or a nail's tip, that it passes
close by. On another design it is tried where it lay, and then moved with its anchors.
"""

from math import cos, radians, sin

import numpy as np

from geoopt.jit.kernels import entry_point, kernel
from geoopt.mechanics.values import Array
from geoopt.slip.columns import load_design
from geoopt.slip.compiled import GROUND, MAX_POINTS, OVER, TOUCH, UNDER, TieArrays, Work
from geoopt.slip.packing import Packed
from geoopt.slip.paths import shape_factor
from geoopt.slip.refinement import SHAPE_SIZE, load_shape
from geoopt.slip.ties import load_ties

NEAR = 0.04
"""An anchor lies within this share of the chord from the polyline."""
SPREAD = np.linspace(0, 1, 24).reshape(-1, 1, 1)
"""Where along each side that is measured."""
NO_ANCHOR = -1
ANCHORS = SHAPE_SIZE
"""Each is its number, its x and its y. The points of the section are numbered first, then heads and tips."""
PLACE_SIZE = SHAPE_SIZE + 6


def place_of(packed: Packed, shape: Array, path: Array) -> Array:
    work, first = packed.work, packed.work["first_point"]
    ties = [MAX_POINTS + 2 * int(tie) for tie in np.flatnonzero(packed.ties.strength[0] > 0)]
    reach = NEAR * float(np.hypot(*(path[-1] - path[0])))
    spread = (path[:-1] + SPREAD * np.diff(path, axis=0)).reshape(-1, 2)
    anchors: list[float] = []
    for numbers, near in (
        ([*range(first[GROUND + 1]), *ties], path[:1]),
        ([*range(first[UNDER], first[OVER + 1]), *(tie + 1 for tie in ties)], spread),
    ):
        found = np.reshape(
            [(number, *anchor_point(work, packed.ties, 0, number)) for number in numbers], (-1, 3)
        )
        gaps = np.hypot(*(found[:, np.newaxis, 1:] - near).T).min(axis=0)
        # Of the points that it passes, the last decides how wide the mass is.
        order = np.argsort(gaps if len(near) == 1 else -found[:, 1], kind="stable")
        anchors += next((found[at].tolist() for at in order if gaps[at] < reach), [NO_ANCHOR, *near[-1]])
    return np.concatenate([shape, anchors])


@entry_point
def anchor_point(work: Work, ties: TieArrays, design: int, number: int) -> tuple[float, float]:
    if number < MAX_POINTS:
        return work.x[number], work.y[number]
    tie = min((number - MAX_POINTS) // 2, ties.x.shape[1] - 1)
    along = number % 2 * ties.stations[min(design, len(ties.stations) - 1), tie, ties.stations.shape[2] - 1]
    dip = radians(ties.dip[min(design, len(ties.dip) - 1), tie])
    x, y = ties.x[min(design, len(ties.x) - 1), tie], ties.y[min(design, len(ties.y) - 1), tie]
    return x + along * cos(dip), y - along * sin(dip)


@entry_point
def mark_failing(
    work: Work, points: Array, ties: TieArrays, places: Array, factor: float, failed: Array
) -> None:
    culprit = 0
    for design in range(len(failed)):
        load_design(work, points, design)
        load_ties(work, ties, design)
        failed[design] = not work.sound
        for turn in range(len(places) if work.sound else 0):
            i = culprit if turn == 0 else turn - (turn <= culprit)
            load_shape(work, places[i])
            has_moved = _move_with_anchors(work, ties, design, places[i])
            least = shape_factor(work)
            if has_moved and not least < factor:
                load_shape(work, places[i])
                least = shape_factor(work)
            if least < factor:
                failed[design], culprit = True, i
                break


@kernel
def _move_with_anchors(work: Work, ties: TieArrays, design: int, place: Array) -> bool:
    left_x, left_y = _shift(work, ties, design, place, ANCHORS)
    right_x, right_y = _shift(work, ties, design, place, ANCHORS + 3)
    start, last = work.shape_x[0], work.shape_corners - 1
    for i in range(last + 1):
        share = min((work.shape_x[i] - start) / max(place[ANCHORS + 4] - start, TOUCH), 1.0)
        work.shape_x[i] += left_x + share * (right_x - left_x)
        work.shape_y[i] += (left_y + share * (right_y - left_y)) * (i < last)
    return abs(left_x) + abs(left_y) + abs(right_x) + abs(right_y) > TOUCH


@kernel
def _shift(work: Work, ties: TieArrays, design: int, place: Array, at: int) -> tuple[float, float]:
    if place[at] == NO_ANCHOR:
        return 0.0, 0.0
    x, y = anchor_point(work, ties, design, int(place[at]))
    return x - place[at + 1], y - place[at + 2]
