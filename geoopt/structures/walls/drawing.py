"""The parts that every backfilled wall pays for, as they are drawn."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, sqrt

import numpy as np

from geoopt.costs.earthworks import DRAIN_THICKNESS, Earthworks, Occupation
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import number, tand
from geoopt.structures.exhibits import Figure, rows_of
from geoopt.structures.outline import Fitting, Outline, Schedule, Slope, box, circle, closed, points
from geoopt.structures.site_marks import with_site_marks
from geoopt.text import say

BLINDING = 0.05
FACE_PER_WEEP_HOLE = 2.0
DRAIN_PIPE, WEEP_PIPE = 0.1, 0.075
PAD_WIDTH, PAD_HEIGHT = 0.3, 0.15


def with_groundworks(outline: Outline, wall: Occupation, works: Earthworks, overdig: float) -> Outline:
    """With the digging, the drain's pipe and filter, and the marks of the site."""
    drain = points(wall.drain.corners)
    (x, y), radius = drain[0], DRAIN_PIPE / 2
    pipe = circle((x + DRAIN_THICKNESS / 2, y + 2 * radius), radius)
    fittings = [
        *outline.fittings,
        Fitting("sheet", say("geotextile filter behind the drain"), [drain[1:3]]),
        Fitting("pipe", say("perforated drain pipe Ø100 mm"), [pipe]),
    ]
    slopes = [*outline.slopes]
    if works.site.works == "cut":
        cut = _cut(wall, works)
        fittings.append(cut)
        slopes.append(Slope(say("temporary cut"), cut.lines[0][-2:]))
        outline = replace(outline, cut_reach=number(works.reach(wall)))
    else:
        fittings += _trench_and_fill(wall, works)
    dug = replace(outline, fittings=fittings, slopes=slopes, foot=number(wall.foot))
    return with_site_marks(dug, works.ground, min(number(wall.toe), 0.0), number(wall.crest), overdig)


def cast_fittings(wall: Occupation, height: float, blinded_to: float = inf) -> Iterator[Fitting]:
    """Of a solid wall on a cast base. A key takes the place of the blinding past `blinded_to`."""
    toe, heel, base = number(wall.toe), min(number(wall.heel), blinded_to), -number(wall.embedment)
    blinding = closed(box(toe, base - BLINDING, heel, base))
    yield Fitting("concrete", say("lean concrete, 0.05 m thick"), [blinding])
    stem, rows = wall.bands[-1], max(round(height / sqrt(FACE_PER_WEEP_HOLE)), 1)
    lowest = max(number(stem.bottom), 0.0)
    levels = lowest + (np.arange(rows) + 0.2) * (height - lowest) / rows
    pipes = [closed(points(stem.above(level).below(level + WEEP_PIPE).corners)) for level in levels]
    spacing = rows * FACE_PER_WEEP_HOLE / height
    yield Fitting("pipe", say("weep holes Ø75 mm, every {spacing:.2f} m in each row", spacing=spacing), pipes)


def levelling_pad(face: Band, room_in_front: float | None) -> Fitting:
    """Centred under the facing, unless it would then cross the site's limit."""
    front, back, base = number(face.left[0]), number(face.right[0]), number(face.bottom)
    left = front - min((PAD_WIDTH - back + front) / 2, inf if room_in_front is None else room_in_front)
    pad = closed(box(left, base - PAD_HEIGHT, left + PAD_WIDTH, base))
    return Fitting("concrete", say("levelling pad, 0.30 × 0.15 m"), [pad])


def setting_out(wall: Occupation) -> Schedule:
    """The faces of a solid wall at each change of section, from the top down."""
    cuts = [
        [number(size) for size in (level, band.left[end] - wall.foot, band.right[end] - wall.foot)]
        for band in reversed(wall.bands)
        for end, level in ((1, band.top), (0, band.bottom))
    ]
    level, front, back = np.array(cuts).T
    columns = {"level": level, "front": front, "back": back, "width": back - front}
    title = say("Setting out, from the foot of the face")
    return Schedule(title, rows_of({name: Figure(sizes, "m") for name, sizes in columns.items()}))


def _cut(wall: Occupation, works: Earthworks) -> Fitting:
    base, back, run = -number(wall.embedment), number(wall.back), number(works.cut_run(wall))
    front = _front(wall, works, wall.working_space)
    top = back + run, base + run * float(tand(works.site.cut_slope))
    label = say("limit of the excavation, which is backfilled round the wall")
    return Fitting("digging", label, [((front, 0.0), (front, base), (back, base), top)], is_framed=True)


def _trench_and_fill(wall: Occupation, works: Earthworks) -> Iterator[Fitting]:
    front, base = _front(wall, works, wall.working_space / 2), -number(wall.embedment)
    rear = number(wall.bands[0].below(0.0).right[1]) + wall.working_space / 2
    rear = min(rear, max(number(wall.foot) + (works.site.space_behind or inf), number(wall.back)))
    trench = ((front, 0.0), (front, base), (rear, base), (rear, 0.0))
    yield Fitting("digging", say("trench for the base"), [trench], is_framed=True)
    end, ground = works.envelope(wall), works.ground
    if end > number(wall.bands[-1].right[1]):
        top = ground.height + number(ground.behind.rise(end - wall.crest))
        label = say("end of the billed backfill, {reach:.2f} m from the foot", reach=end - number(wall.foot))
        yield Fitting("digging", label, [((end, 0.0), (end, top))])


def _front(wall: Occupation, works: Earthworks, working_space: float) -> float:
    """At a limit of the site, the base is cast against the ground."""
    toe, room = number(wall.toe) - wall.facing, works.site.space_in_front
    return min(toe, max(toe - working_space, -inf if room is None else number(wall.foot) - room))
