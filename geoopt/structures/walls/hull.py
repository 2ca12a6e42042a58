"""A wall that is at least as safe, on a surface that passes under it, as each of a box of designs.

It has the box's widest and deepest base, so that its surfaces pass under them all. On such a surface the
designs differ from it only by weights, and it is held back by a level force that helps more than those can.
"""

from dataclasses import replace

import numpy as np

from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Array, Values
from geoopt.slip.model import LINE_LOAD_WIDTH, LineLoad, Problem
from geoopt.structures.walls.section import WallSection

# A weight on a base at α helps as a level force of tan(φm − α) times itself does. This allows for 56°.
GREATEST_HELP = 1.5
# Held back by more than this share of γ·H², a wall would hardly ever fail.
WORTH_A_TRY = 0.05
BOTTOM, TOP, TOE, BROW, HEEL, CREST = range(6)


def corners_of(section: WallSection) -> list[Values]:
    """The crest, then six measures of each band and of any key."""
    bands = [*section.wall.bands, *filter(None, [section.key])]
    return [section.wall.crest, *(size for b in bands for size in (b.bottom, b.top, *b.left, *b.right))]


def hull_problem(like: WallSection, least: Array, greatest: Array) -> tuple[Array, Problem | None]:
    """`like` is the section of any design. The others are the range of its `corners_of`."""
    ground = like.ground
    help_ = GREATEST_HELP * _changing_weight(like, least, greatest)
    if shaking := ground.shaking:
        help_ = help_ * (shaking.gravity + shaking.kh)
    is_tried = help_ < WORTH_A_TRY * ground.backfill.unit_weight * ground.height**2
    if not is_tried.any():
        return is_tried, None
    section = _hull(like, least[:, is_tried], greatest[:, is_tried])
    problem, wall = section.global_problem(), section.wall
    holding = LineLoad(wall.crest, 0.0, help_[is_tried], -ground.height - wall.embedment)
    held = replace(problem.section, line_loads=[*problem.section.line_loads, holding])
    return is_tried, replace(problem, section=held)


def _by_band(measures: Array) -> Array:
    return measures[1:].reshape(-1, 6, measures.shape[-1])


def _outermost(least: Array, greatest: Array) -> tuple[Array, Array]:
    """The crest and the bands of the hull: midway through the box, but for what surfaces must clear."""
    low, high = _by_band(least), _by_band(greatest)
    bands = (low + high) / 2
    for part in {0, len(bands) - 1} if len(bands) > 2 else {0}:
        bands[part, BOTTOM] = low[part, BOTTOM]
        bands[part, TOE : BROW + 1], bands[part, HEEL:] = low[part, TOE : BROW + 1], high[part, HEEL:]
    if len(bands) > 2:
        bands[-1, TOP] = bands[0, BOTTOM]
    return (least[0] + greatest[0]) / 2, bands


def _hull(like: WallSection, least: Array, greatest: Array) -> WallSection:
    crest, sizes = _outermost(least, greatest)
    bands = [Band(bottom, top, (toe, brow), (heel, back)) for bottom, top, toe, brow, heel, back in sizes]
    count = len(like.wall.bands)
    return replace(
        like, wall=replace(like.wall, bands=bands[:count], crest=crest), key=like.key and bands[-1]
    )


def _changing_weight(like: WallSection, least: Array, greatest: Array) -> Array:
    """The most by which a design's weights and loads differ from the hull's, each taken as positive."""
    ground, body, (crest, bands) = like.ground, like.material, _outermost(least, greatest)
    low, high = _by_band(least), _by_band(greatest)
    moves, crest_move = np.maximum(bands - low, high - bands), greatest[0] - crest
    own = [body.unit_weight, body.saturated_unit_weight or body.unit_weight]
    soils = [weight for layer in ground.layers for weight in (layer.soil.unit_weight, layer.soil.saturated)]
    contrast, heaviest = max(max(own) - min(soils), max(soils) - min(own)), max(*own, *soils)
    heights, widths = high[:, TOP] - low[:, BOTTOM], high[:, HEEL] - low[:, TOE]
    fronts, backs = (heights * (moves[:, at] + moves[:, at + 1]) / 2 for at in (TOE, HEEL))
    buried = contrast * (fronts + backs + widths * (moves[:, BOTTOM] + moves[:, TOP])).sum(axis=0)
    # Above the ground in front, a face has air before it, and perhaps water behind.
    floor, count = -ground.overdig, len(like.wall.bands)
    shares = np.clip((high[:count, TOP] - floor) / np.maximum(heights[:count], ROUNDING), 0, 1)
    bare = (fronts[:count] * np.minimum(2 * shares, 1)).sum(axis=0)
    bare += (high[0, TOP] > floor) * moves[0, TOP] * (high[count - 1, BROW] - low[0, TOE])
    reach = like.reach_from(-low[0, BOTTOM])
    slopes = crest_move * ground.behind.rise(reach) + moves[0, TOE] * ground.in_front.rise(reach)
    loads = crest_move * (ground.surcharge + 2 * sum(load.pressure for load in ground.strips))
    seat = np.minimum((crest_move + moves[count - 1, BROW]) / LINE_LOAD_WIDTH, 1)
    exposed = (heaviest + WATER_UNIT_WEIGHT * ground.is_wet) * (bare + slopes)
    return np.asarray(buried + exposed + loads + seat * ground.top_load.vertical)
